import { Gatherer } from '../../columnar/gather.js';
import { bytesVector, type BytesVector, type ExactVector, type Vector } from '../../columnar/vector.js';
import type { KernelMemory } from './kernel-memory.js';
import { mostBytesOf, putSteps, type TimeStep } from './time-steps.js';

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
  lookUp(memory: KernelMemory, vector: Vector, perDay: number, shift: number): BytesVector | undefined {
    const { length, nulls } = vector;
    if (this.codes.length < length) this.codes = new Int32Array(length);
    const [values, output] = [
      memory.put(Float64Array, (vector as ExactVector).values, length),
      memory.allocate(4 * length),
    ];
    const [flags, found] = [memory.putNulls(nulls, length), memory.allocate(16)];
    memory.loops.findDays(values, flags, length, perDay, shift, output, found);
    const [low, high] = memory.view(Float64Array, found, 2);
    if (!this.cover(memory, low, high, length)) return undefined;
    memory.loops.codeDays(output, flags, length, this.first);
    const { codes } = this;
    const entries = this.entries as BytesVector;
    codes.set(memory.view(Int32Array, output, length));
    const { starts, ends } = this.gatherer.take(entries, codes, length) as BytesVector;
    return bytesVector(length, nulls, entries.data, starts, ends, { codes, entries });
  }

  private cover(memory: KernelMemory, low: number, high: number, rows: number): boolean {
    if (!(low >= FIRST_DAY && high <= LAST_DAY && low <= high)) return false;
    const known = this.entries?.length ?? 0;
    if (low >= this.first && high < this.first + known) return true;
    // Rows that come in order of time would otherwise outgrow the days again with each batch.
    const first = known > 0 && low >= this.first ? this.first : low - (known >> 1);
    const end = known > 0 && high < this.first + known ? this.first + known : high + 1 + (known >> 1);
    if (end - first > Math.min(2 * known + DAYS_PER_ROW * rows, MOST_DAYS)) return false;
    const days = new Float64Array(end - first).map((_, index) => first + index);
    const [values, program] = [memory.put(Float64Array, days), putSteps(memory, this.steps)];
    const all = memory.rows(days.length, () => undefined);
    const { data, starts } = memory.takeTexts(all, days.length * mostBytesOf(this.steps), (...output) =>
      memory.loops.writeTimes(program, values, true, days.length, all.flags, ...output),
    );
    const offsets = starts.slice(0, days.length + 1);
    this.entries = bytesVector(days.length, null, data.slice(0, offsets[days.length]), offsets, offsets.subarray(1));
    this.first = first;
    return true;
  }
}
