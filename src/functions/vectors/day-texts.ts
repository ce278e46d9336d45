import { Gatherer } from '../../columnar/gather.js';
import { bytesVector, type BytesVector, type ExactVector, type Vector } from '../../columnar/vector.js';
import { mostBytesOf, putSteps, type TimeStep } from './time-steps.js';
import type { Workbench } from './workbench.js';

/** The years 1900 to 2199, in which a count of microseconds is a safe integer. */
const [FIRST_DAY, LAST_DAY] = [-25_567, 84_005];
/** A batch may bring in this many days for each of its rows, and they may be this many in all. */
const DAYS_PER_ROW = 2;
const MOST_DAYS = 1 << 14;

/** Writes each day's text once, as a dictionary for the rows, where they span few days. */
export class DayTexts {
  private first = 0;
  private entries: BytesVector | undefined;
  private codes = new Int32Array(0);
  private readonly gatherer = new Gatherer();

  constructor(private readonly steps: readonly TimeStep[]) {}

  /** A value's day is `(value + shift) / perDay`. */
  lookUp(bench: Workbench, vector: Vector, perDay: number, shift: number): BytesVector | undefined {
    const { length, nulls } = vector;
    if (this.codes.length < length) this.codes = new Int32Array(length);
    const [values, output] = [
      bench.put(Float64Array, (vector as ExactVector).values, length),
      bench.allocate(4 * length),
    ];
    const [flags, found] = [bench.putNulls(nulls, length), bench.allocate(16)];
    bench.loops.findDays(values, flags, length, perDay, shift, output, found);
    const [low, high] = bench.view(Float64Array, found, 2);
    if (!this.cover(bench, low, high, length)) return undefined;
    bench.loops.codeDays(output, flags, length, this.first);
    const { codes } = this;
    const entries = this.entries as BytesVector;
    codes.set(bench.view(Int32Array, output, length));
    const { starts, ends } = this.gatherer.take(entries, codes, length) as BytesVector;
    return bytesVector(length, nulls, entries.data, starts, ends, { codes, entries });
  }

  private cover(bench: Workbench, low: number, high: number, rows: number): boolean {
    if (!(low >= FIRST_DAY && high <= LAST_DAY && low <= high)) return false;
    const known = this.entries?.length ?? 0;
    if (low >= this.first && high < this.first + known) return true;
    // Rows that come in order of time would otherwise outgrow the days again with each batch.
    const first = known > 0 && low >= this.first ? this.first : low - (known >> 1);
    const end = known > 0 && high < this.first + known ? this.first + known : high + 1 + (known >> 1);
    if (end - first > Math.min(2 * known + DAYS_PER_ROW * rows, MOST_DAYS)) return false;
    const days = new Float64Array(end - first).map((_, index) => first + index);
    const [values, program] = [bench.put(Float64Array, days), putSteps(bench, this.steps)];
    const all = bench.rows(days.length, () => undefined);
    const { data, starts } = bench.takeTexts(all, days.length * mostBytesOf(this.steps), (...output) =>
      bench.loops.writeTimes(program, values, true, days.length, all.flags, ...output),
    );
    const offsets = starts.slice(0, days.length + 1);
    this.entries = bytesVector(days.length, null, data.slice(0, offsets[days.length]), offsets, offsets.subarray(1));
    this.first = first;
    return true;
  }
}
