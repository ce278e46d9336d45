import { compareFloats } from '../../../values/ordering.js';

/** Three numbers for each: a kept value, the number of inputs that it stands for, and the doubt about its rank. */
export type Samples = readonly number[];
const [WEIGHT, DOUBT, SIZE] = [1, 2, 3];

/** These two decide when samples are dropped, and so which of the acceptable answers comes out: they are Spark's. */
const MOST_PENDING = 50_000;
const MOST_SAMPLES = 10_000;

/** Greenwald and Khanna's summary: quantiles whose rank is off by at most `error` times the count. */
export class QuantileSummary {
  private pending: number[] = [];
  private samples: Samples = [];
  private count = 0;

  constructor(private readonly error: number) {}

  add(value: number): void {
    if (this.pending.push(value) < MOST_PENDING) return;
    const all = this.withPending();
    this.count += this.pending.length;
    this.pending = [];
    this.samples = all.length >= SIZE * MOST_SAMPLES ? thinned(all, 2 * this.error * this.count) : Array.from(all);
  }

  /** The samples after a final thinning, which leaves this summary as it is. */
  settled(): Samples {
    if (this.pending.length === 0) return this.samples;
    return thinned(this.withPending(), 2 * this.error * (this.count + this.pending.length));
  }

  merge(theirs: Samples): void {
    const ours = this.settled();
    const [ourCount, theirCount] = [countOf(ours), countOf(theirs)];
    const merged = new Float64Array(ours.length + theirs.length);
    for (let i = 0, j = 0; i < ours.length || j < theirs.length;) {
      const takeOurs = j === theirs.length || (i < ours.length && ours[i] < theirs[j]);
      // Between two samples of the other summary, a rank is unsure by that summary's error as well.
      const between = takeOurs ? j > 0 && j < theirs.length : i > 0 && i < ours.length;
      for (let part = 0; part < SIZE; part++) merged[i + j] = takeOurs ? ours[i++] : theirs[j++];
      if (between) merged[i + j - SIZE + DOUBT] += Math.floor(2 * this.error * (takeOurs ? theirCount : ourCount));
    }
    this.pending = [];
    this.count = ourCount + theirCount;
    this.samples =
      ourCount === 0 || theirCount === 0 ? Array.from(merged) : thinned(merged, 2 * this.error * this.count);
  }

  quantiles(fractions: readonly number[]): number[] {
    const samples = this.settled();
    if (samples.length === 0) return [];
    const [count, last] = [countOf(samples), samples.length - SIZE];
    let widest = 0;
    for (let at = 0; at <= last; at += SIZE) widest = Math.max(widest, samples[at + WEIGHT] + samples[at + DOUBT]);
    const slack = Math.floor(widest / 2);
    return fractions.map((fraction) => {
      if (fraction <= this.error) return samples[0];
      const rank = Math.ceil(fraction * count);
      for (let at = 0, least = 0; at < last && fraction < 1 - this.error; at += SIZE) {
        least += samples[at + WEIGHT];
        if (least + samples[at + DOUBT] - slack <= rank && rank <= least + slack) return samples[at];
      }
      return samples[last];
    });
  }

  private withPending(): Float64Array {
    const incoming = new Float64Array(this.pending).sort();
    const { samples, count, error } = this;
    const merged = new Float64Array(samples.length + SIZE * incoming.length);
    let next = 0;
    for (let index = 0; index < incoming.length; index++) {
      const value = incoming[index];
      while (next < samples.length && compareFloats(samples[next], value) <= 0)
        for (let part = 0; part < SIZE; part++) merged[SIZE * index + next] = samples[next++];
      const at = SIZE * index + next;
      const atAnEnd = at === 0 || (next === samples.length && index === incoming.length - 1);
      merged[at] = value;
      merged[at + WEIGHT] = 1;
      merged[at + DOUBT] = atAnEnd ? 0 : Math.floor(2 * error * (count + index + 1));
    }
    merged.set(samples.slice(next), SIZE * incoming.length + next);
    return merged;
  }
}

function countOf(samples: Samples): number {
  let count = 0;
  for (let at = WEIGHT; at < samples.length; at += SIZE) count += samples[at];
  return count;
}

/** Folds samples into their higher neighbour, in place, while the rank stays certain enough. Both ends are kept. */
function thinned(samples: Float64Array, allowed: number): Samples {
  let higher = samples.length - SIZE;
  for (let at = higher - SIZE; at >= 0; at -= SIZE) {
    if (at > 0 && samples[at + WEIGHT] + samples[higher + WEIGHT] + samples[higher + DOUBT] < allowed) {
      samples[higher + WEIGHT] += samples[at + WEIGHT];
      continue;
    }
    higher -= SIZE;
    for (let part = 0; part < SIZE; part++) samples[higher + part] = samples[at + part];
  }
  return Array.from(samples.subarray(higher));
}
