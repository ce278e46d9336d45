/**
 * An aggregate over frames that may reach far beyond the rows in memory. Frames only move on, so those of neighbouring
 * rows share a middle, which is summed up once; only what lies before and after that is read for each of them.
 */
import { builderFor } from '../../columnar/builders.js';
import { allRows, BatchGatherer, Gatherer } from '../../columnar/gather.js';
import type { Batch, Vector } from '../../columnar/vector.js';
import type { Accumulator } from '../../functions/accumulator.js';
import type { Frames } from '../../functions/analytic.js';
import type { DataType } from '../../types/data-type.js';
import { aggregateFrames, distinctFrames, Level } from './frame-aggregate.js';
import type { Chunk } from './frames.js';
import type { OrderedRows } from './ordered-rows.js';

/** The state of rows `start` to `end`, as group 0. */
interface Middle {
  readonly accumulator: Accumulator;
  readonly start: number;
  end: number;
  result?: Vector;
}

/** Serves one call over one `OrderedRows`, whose chunks have to come in order. */
export class LongFrames {
  private middle: Middle | undefined;
  /** The state of each stretch of `step` rows that a middle has spanned. */
  private readonly summaries = new Map<number, Vector[]>();
  private readonly zeros: Int32Array;

  constructor(
    readonly rows: OrderedRows,
    private readonly create: () => Accumulator,
    /** Borrowed: the call's inputs for some rows. */
    private readonly inputsOf: (rows: Batch) => Batch,
    private readonly type: DataType,
    private readonly step: number,
  ) {
    this.zeros = new Int32Array(step);
  }

  aggregate({ start, count, partitions }: Chunk, frames: Frames): Vector {
    const { starts, ends } = frames;
    const isWhole = partitions().starts[0] === start && partitions().ends[count - 1] === start + count;
    if (isWhole)
      return aggregateFrames(this.create, this.read(start, start + count), moved(frames, start), this.type, true);
    const results = builderFor(this.type);
    for (let first = 0, after = 1; first < count; first = after++) {
      while (after < count && Math.max(starts[after] - starts[first], ends[after] - ends[first]) < this.step) after++;
      results.appendRange(
        this.aggregateClose({ starts: starts.subarray(first, after), ends: ends.subarray(first, after) }),
      );
    }
    return results.build();
  }

  /** For frames whose starts lie close together, and whose ends do. */
  private aggregateClose(frames: Frames): Vector {
    const { length } = frames.starts;
    const [first, from] = [frames.starts[0], frames.starts[length - 1]];
    const [to, last] = [frames.ends[0], frames.ends[length - 1]];
    if (from >= to) return aggregateFrames(this.create, this.read(first, last), moved(frames, first), this.type, false);

    const middle = this.middleOf(from, to);
    if (first === from && to === last) {
      middle.result ??= middle.accumulator.finish(0, 1);
      return new Gatherer().take(middle.result, new Int32Array(length), length);
    }
    const state = middle.accumulator.exportState(0, 1);
    const accumulator = this.create();
    if (first === from && accumulator.absorbPrevious) {
      accumulator.grow(last - to + 1);
      accumulator.merge(this.zeros, state, 1);
      accumulator.update(allRows(last - to + 1).subarray(1), this.read(to, last).columns, last - to);
      for (let group = 1; group <= last - to; group++) accumulator.absorbPrevious(group);
      return new Gatherer().take(accumulator.finish(0, last - to + 1), moved(frames, to).ends, length);
    }

    const { distinct, frameOfRow } = distinctFrames(frames);
    const count = distinct.starts.length;
    const same = (position: number): Int32Array => new Int32Array(count).fill(position);
    accumulator.grow(count);
    const head = { starts: moved(distinct, first).starts, ends: same(from - first) };
    new Level(this.create, this.read(first, from), false, true).feed(accumulator, head);
    const states = new BatchGatherer().take({ length: 1, columns: state }, same(0), count);
    accumulator.merge(allRows(count), states.columns, count);
    const tail = { starts: same(0), ends: moved(distinct, to).ends };
    new Level(this.create, this.read(to, last), false, true).feed(accumulator, tail);
    return new Gatherer().take(accumulator.finish(0, count), frameOfRow, length);
  }

  /** A middle that keeps its start grows row by row, in Spark's order. One that moves is put together from summaries. */
  private middleOf(start: number, end: number): Middle {
    const { step, summaries } = this;
    let { middle } = this;
    if (middle?.start !== start) {
      const overlaps = middle !== undefined && middle.end > start;
      middle = this.middle = { accumulator: this.empty(), start, end: start };
      if (overlaps) this.extend(middle, Math.min(Math.ceil(start / step) * step, end));
      for (; overlaps && middle.end + step <= end; middle.end += step) {
        middle.accumulator.merge(this.zeros, this.summaryAt(middle.end), 1);
      }
      for (const row of summaries.keys()) {
        if (row >= start) break;
        summaries.delete(row);
      }
    }
    return this.extend(middle, end);
  }

  private summaryAt(start: number): Vector[] {
    let state = this.summaries.get(start);
    if (!state) {
      const { accumulator } = this.extend({ accumulator: this.empty(), start, end: start }, start + this.step);
      this.summaries.set(start, (state = accumulator.exportState(0, 1)));
    }
    return state;
  }

  private extend(middle: Middle, end: number): Middle {
    while (middle.end < end) {
      const { length, columns } = this.read(middle.end, Math.min(middle.end + this.step, end));
      middle.accumulator.update(this.zeros, columns, length);
      middle.end += length;
      middle.result = undefined;
    }
    return middle;
  }

  private empty(): Accumulator {
    const accumulator = this.create();
    accumulator.grow(1);
    return accumulator;
  }

  private read(start: number, end: number): Batch {
    return this.inputsOf(this.rows.read(start, end));
  }
}

/** Counted from another row. */
function moved({ starts, ends }: Frames, origin: number): Frames {
  const frames = { starts: new Int32Array(starts.length), ends: new Int32Array(starts.length) };
  for (let index = 0; index < starts.length; index++) {
    frames.starts[index] = starts[index] - origin;
    frames.ends[index] = ends[index] - origin;
  }
  return frames;
}
