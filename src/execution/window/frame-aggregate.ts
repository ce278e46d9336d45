/** Any aggregate over any frames, by treating each distinct frame as a group. */
import { builderFor } from '../../columnar/builders.js';
import { allRows, BatchGatherer, Gatherer } from '../../columnar/gather.js';
import { BATCH_ROWS, type Batch, type Vector } from '../../columnar/vector.js';
import type { Accumulator } from '../../functions/accumulator.js';
import type { Frames } from '../../functions/analytic.js';
import type { DataType } from '../../types/data-type.js';

/** Each level of partial states sums up this many items of the level below. */
const FANOUT = 32;

/** With `isAligned`, there is a frame for each row of the inputs. */
export function aggregateFrames(
  create: () => Accumulator,
  inputs: Batch,
  frames: Frames,
  type: DataType,
  isAligned: boolean,
): Vector {
  const fresh = create();
  if (isAligned && fresh.absorbPrevious && !fresh.picksFromFrames && allGrowing(frames))
    return runningResults(fresh, inputs, frames);

  const { distinct, frameOfRow, totalRows } = distinctFrames(frames);
  const { length } = frames.starts;
  const direct = fresh.overFrames?.(inputs.columns, distinct, totalRows);
  if (direct) return direct.length === length ? direct : new Gatherer().take(direct, frameOfRow, length);
  // Partial states add in another order than Spark does, so they are for when row by row would be too slow.
  const level = new Level(create, inputs, false, totalRows > 2 * FANOUT * inputs.length);
  const results = builderFor(type);
  for (let first = 0; first < distinct.starts.length; first += BATCH_ROWS) {
    const starts = distinct.starts.subarray(first, first + BATCH_ROWS);
    const accumulator = create();
    accumulator.grow(starts.length);
    level.feed(accumulator, { starts, ends: distinct.ends.subarray(first, first + BATCH_ROWS) });
    results.appendRange(accumulator.finish(0, starts.length));
  }
  return new Gatherer().take(results.build(), frameOfRow, length);
}

/** Whether each frame holds its own row and starts where that of the row before does, unless that is at this row. */
function allGrowing({ starts, ends }: Frames): boolean {
  let wholePartitions = true;
  for (let row = 0; row < starts.length; row++) {
    if (ends[row] <= row || (starts[row] !== row && starts[row] !== starts[row - 1])) return false;
    if (starts[row] === row && row > 0 && ends[row - 1] > row) return false;
    if (starts[row] !== row && ends[row] !== ends[row - 1]) wholePartitions = false;
  }
  return !wholePartitions;
}

function runningResults(accumulator: Accumulator, { length, columns }: Batch, { starts, ends }: Frames): Vector {
  accumulator.grow(length);
  accumulator.update(allRows(length), columns, length);
  for (let row = 0; row < length; row++) if (starts[row] !== row) accumulator.absorbPrevious?.(row);
  return new Gatherer().take(
    accumulator.finish(0, length),
    ends.map((end) => end - 1),
    length,
  );
}

export function distinctFrames({ starts, ends }: Frames): {
  distinct: Frames;
  frameOfRow: Int32Array;
  totalRows: number;
} {
  const [firsts, afters, frameOfRow] = [0, 1, 2].map(() => new Int32Array(starts.length));
  let count = 0;
  let totalRows = 0;
  for (let row = 0; row < starts.length; row++) {
    if (row === 0 || starts[row] !== starts[row - 1] || ends[row] !== ends[row - 1]) {
      firsts[count] = starts[row];
      afters[count++] = ends[row];
      totalRows += ends[row] - starts[row];
    }
    frameOfRow[row] = count - 1;
  }
  return { distinct: { starts: firsts.subarray(0, count), ends: afters.subarray(0, count) }, frameOfRow, totalRows };
}

/** One level of a segment tree: the input rows, or the states of runs of the level below. */
export class Level {
  private above: Level | undefined;
  private readonly gatherer = new BatchGatherer();
  private readonly items: Int32Array;
  private readonly groups: Int32Array;

  constructor(
    private readonly create: () => Accumulator,
    private readonly batch: Batch,
    private readonly holdsStates: boolean,
    private readonly usesTree: boolean,
  ) {
    this.items = new Int32Array(Math.min(BATCH_ROWS, FANOUT * batch.length));
    this.groups = new Int32Array(this.items.length);
  }

  /** Adds the items of frame `i`, in order, to group `i`. */
  feed(accumulator: Accumulator, frames: Frames): void {
    const { starts, ends } = frames;
    const isLong = (start: number, index: number): boolean => ends[index] - start >= 2 * FANOUT;
    if (!this.usesTree || !starts.some(isLong)) return this.feedItems(accumulator, frames);
    const firsts = starts.map((start, index) => (isLong(start, index) ? Math.ceil(start / FANOUT) : 0));
    const afters = ends.map((end, index) => (isLong(starts[index], index) ? Math.floor(end / FANOUT) : 0));
    const orEnd = (run: number, index: number): number => (afters[index] === 0 ? ends[index] : run * FANOUT);
    this.feedItems(accumulator, { starts, ends: firsts.map(orEnd) });
    (this.above ??= this.summarize()).feed(accumulator, { starts: firsts, ends: afters });
    this.feedItems(accumulator, { starts: afters.map(orEnd), ends });
  }

  private summarize(): Level {
    const length = Math.floor(this.batch.length / FANOUT);
    const starts = new Int32Array(length).map((_, run) => run * FANOUT);
    const accumulator = this.create();
    accumulator.grow(length);
    this.feedItems(accumulator, { starts, ends: starts.map((start) => start + FANOUT) });
    return new Level(this.create, { length, columns: accumulator.exportState(0, length) }, true, true);
  }

  private feedItems(accumulator: Accumulator, { starts, ends }: Frames): void {
    const { items, groups } = this;
    let count = 0;
    for (let group = 0; group < starts.length; group++) {
      for (let item = starts[group]; item < ends[group]; item++) {
        items[count] = item;
        groups[count++] = group;
        if (count < items.length) continue;
        this.flush(accumulator, count);
        count = 0;
      }
    }
    if (count > 0) this.flush(accumulator, count);
  }

  private flush(accumulator: Accumulator, count: number): void {
    const { columns } = this.gatherer.take(this.batch, this.items, count);
    if (this.holdsStates) accumulator.merge(this.groups, columns, count);
    else accumulator.update(this.groups, columns, count);
  }
}
