import { compareFloats } from '../../../values/ordering.js';

/** A kept value, the number of inputs that it stands for, and the doubt about its rank. */
export type Sample = [value: number, weight: number, doubt: number];

/** These two decide when samples are dropped, and so which of the acceptable answers comes out: they are Spark's. */
const MOST_PENDING = 50_000;
const MOST_SAMPLES = 10_000;

/** Greenwald and Khanna's summary: quantiles whose rank is off by at most `error` times the count. */
export class QuantileSummary {
  private pending: number[] = [];

  constructor(
    private readonly error: number,
    private samples: Sample[] = [],
    private count = 0,
  ) {}

  add(value: number): void {
    if (this.pending.push(value) < MOST_PENDING) return;
    this.absorbPending();
    if (this.samples.length >= MOST_SAMPLES) this.samples = thinned(this.samples, 2 * this.error * this.count);
  }

  /** The samples after a final thinning, which leaves this summary as it is. */
  settled(): Sample[] {
    const copy = new QuantileSummary(this.error, this.samples, this.count);
    if (this.pending.length === 0) return this.samples;
    copy.pending = this.pending;
    copy.absorbPending();
    return thinned(copy.samples, 2 * this.error * copy.count);
  }

  merge(theirs: readonly Sample[]): void {
    const ours = this.settled();
    const [ourCount, theirCount] = [countOf(ours), countOf(theirs)];
    const merged: Sample[] = [];
    for (let i = 0, j = 0; i < ours.length || j < theirs.length;) {
      const takeOurs = j === theirs.length || (i < ours.length && ours[i][0] < theirs[j][0]);
      // Between two samples of the other summary, a rank is unsure by that summary's error as well.
      const between = takeOurs ? j > 0 && j < theirs.length : i > 0 && i < ours.length;
      const [value, weight, doubt] = takeOurs ? ours[i++] : theirs[j++];
      merged.push([
        value,
        weight,
        doubt + (between ? Math.floor(2 * this.error * (takeOurs ? theirCount : ourCount)) : 0),
      ]);
    }
    this.pending = [];
    this.count = ourCount + theirCount;
    this.samples = ourCount === 0 || theirCount === 0 ? merged : thinned(merged, 2 * this.error * this.count);
  }

  quantiles(fractions: readonly number[]): number[] {
    const samples = this.settled();
    if (samples.length === 0) return [];
    const count = countOf(samples);
    const slack = Math.floor(samples.reduce((most, [, weight, doubt]) => Math.max(most, weight + doubt), 0) / 2);
    const greatest = samples[samples.length - 1];
    return fractions.map((fraction) => {
      if (fraction <= this.error) return samples[0][0];
      if (fraction >= 1 - this.error) return greatest[0];
      const rank = Math.ceil(fraction * count);
      let least = 0;
      const found = samples.find(
        ([, weight, doubt]) => (least += weight) + doubt - slack <= rank && rank <= least + slack,
      );
      return (found ?? greatest)[0];
    });
  }

  private absorbPending(): void {
    const incoming = Float64Array.from(this.pending).sort();
    const { samples } = this;
    const merged: Sample[] = [];
    let next = 0;
    incoming.forEach((value, index) => {
      while (next < samples.length && compareFloats(samples[next][0], value) <= 0) merged.push(samples[next++]);
      this.count++;
      const atAnEnd = merged.length === 0 || (next === samples.length && index === incoming.length - 1);
      merged.push([value, 1, atAnEnd ? 0 : Math.floor(2 * this.error * this.count)]);
    });
    this.samples = merged.concat(samples.slice(next));
    this.pending = [];
  }
}

function countOf(samples: readonly Sample[]): number {
  return samples.reduce((sum, [, weight]) => sum + weight, 0);
}

/** Folds samples into their higher neighbour while the rank stays certain enough. Both ends are kept. */
function thinned(samples: readonly Sample[], allowed: number): Sample[] {
  const kept: Sample[] = [];
  samples.toReversed().forEach((sample, index) => {
    const higher = kept.at(-1);
    if (higher && index < samples.length - 1 && sample[1] + higher[1] + higher[2] < allowed) higher[1] += sample[1];
    else kept.push([...sample]);
  });
  return kept.reverse();
}
