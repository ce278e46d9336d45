/**
 * Sorting that is parallel in both of its steps, and spills. Each thread sorts runs that fit its share of memory and
 * keeps them as small blocks. The blocks' first rows then cut the key space into ranges that fit in memory, and each
 * range is gathered from all runs and sorted by itself.
 */
import { BatchBuilder, batchBytes, copyBatch, sliceBatch } from '../../columnar/batches.js';
import { BatchGatherer } from '../../columnar/gather.js';
import type { Batch } from '../../columnar/vector.js';
import { allocatePrivate, allocateShared } from '../memory/allocator.js';
import { BlockStore, readBlock, revive, rowsIn, type Block } from '../memory/blocks.js';
import { concatenate } from '../memory/concatenate.js';
import type { Pieces, Sink, ThreadContext } from '../operator.js';
import { batchComparator, type KeyedLayout, type OrderKey } from './order-keys.js';
import { sortedRows } from './sorted-rows.js';

export interface Run {
  readonly blocks: readonly Block[];
  /** The first row of each block. */
  readonly firsts: Batch;
}

export interface KeyRange {
  /** The blocks that may hold rows of the range, run after run. */
  readonly blocks: readonly Block[];
  readonly runs: number;
  /** The range is from row `low` of `bounds` to just before row `high`; -1 is an open end. */
  readonly bounds: Batch;
  readonly low: number;
  readonly high: number;
}

const MOST_RUN_BYTES = 64 << 20;
const BLOCK_BYTES = 256 << 10;
/** A range reads up to two blocks of each run only in part, so it should span several. */
const BLOCKS_PER_RUN_IN_RANGE = 6;

/** `keys` are those that decide a row's range. */
export function runSink(layout: KeyedLayout, keys: readonly OrderKey[], { memory, task }: ThreadContext): Sink<Run[]> {
  const { startSplit, extend } = layout.extender(task);
  const pending = new BatchBuilder(layout.types);
  const store = new BlockStore(memory);
  const reservation = memory.reserve();
  const gatherer = new BatchGatherer();
  const runBytes = Math.min(memory.share / 2, MOST_RUN_BYTES);
  const runs: Run[] = [];
  let bytes = 0;
  let rowsPerRun = Infinity;

  const endRun = (): void => {
    const batch = pending.build();
    // A run's rows are in input order already.
    const rows = sortedRows(
      batch,
      keys.filter((key) => key !== layout.place),
    );
    const blockRows = Math.ceil((batch.length * Math.min(BLOCK_BYTES, runBytes / 8)) / bytes);
    const firsts = new BatchBuilder(layout.types);
    const blocks: Block[] = [];
    for (let start = 0; start < rows.length; start += blockRows) {
      const taken = rows.subarray(start, start + blockRows);
      firsts.appendFrom(batch, taken[0]);
      blocks.push(store.keep(gatherer.take(batch, taken, taken.length)));
    }
    runs.push({ blocks, firsts: firsts.build() });
    pending.reset();
  };

  return {
    startSplit,
    push(batch) {
      pending.appendBatch(extend(batch));
      const before = bytes;
      bytes = batchBytes(pending.build());
      reservation.resize(bytes);
      // The arrays keep their size from run to run, so a later run ends at the first one's length, or if they grow.
      if (pending.length < rowsPerRun && (bytes < runBytes || bytes === before)) return;
      rowsPerRun = pending.length;
      endRun();
    },
    finish() {
      if (pending.length > 0) endRun();
      reservation.resize(0);
      return runs;
    },
  };
}

export function cutIntoRanges(
  runs: readonly Run[],
  keys: readonly OrderKey[],
  { memory }: ThreadContext,
): Pieces<KeyRange> {
  if (runs.length === 0) return { pieces: [], rows: 0 };
  const blocks = runs.flatMap((run) => run.blocks);
  const runOf = runs.flatMap((run, index) => run.blocks.map(() => index));
  const firsts = concatenate(
    runs.map((run) => revive(run.firsts)),
    blocks.length > 1 ? allocateShared : allocatePrivate,
  );
  const compare = batchComparator(keys);
  const rangeBytes = Math.min(Math.max(BLOCKS_PER_RUN_IN_RANGE * runs.length, 16) * BLOCK_BYTES, memory.share / 2);

  const pieces: KeyRange[] = [];
  let open: Block[][] = runs.map(() => []);
  let low = -1;
  let bytes = 0;
  let previous = -1;
  const close = (high: number): void => {
    pieces.push({ blocks: open.flat(), runs: runs.length, bounds: firsts, low, high });
    // The last block that each run has begun may reach into the next range.
    open = open.map((list) => list.slice(-1));
    [low, bytes] = [high, 0];
  };
  for (const block of sortedRows(firsts, keys)) {
    if (bytes >= rangeBytes && compare(firsts, previous, firsts, block) !== 0) close(block);
    open[runOf[block]].push(blocks[block]);
    bytes += blocks[block].bytes;
    previous = block;
  }
  close(-1);
  return { pieces, rows: rowsIn(blocks) };
}

/** The range's rows, run after run. */
export function readRange(range: KeyRange, layout: KeyedLayout, keys: readonly OrderKey[]): Batch {
  const compare = batchComparator(keys);
  const bounds = revive(range.bounds);
  const rowsBefore = (batch: Batch, bound: number): number => {
    let [least, most] = [0, batch.length];
    while (least < most) {
      const middle = (least + most) >>> 1;
      if (compare(batch, middle, bounds, bound) < 0) least = middle + 1;
      else most = middle;
    }
    return least;
  };
  const parts = range.blocks.map((block) => {
    const batch = readBlock(block);
    const start = range.low < 0 ? 0 : rowsBefore(batch, range.low);
    const end = range.high < 0 ? batch.length : rowsBefore(batch, range.high);
    const part = sliceBatch(batch, start, end);
    // A view of a few rows would keep their whole block in memory.
    return 4 * part.length < batch.length ? copyBatch(part, layout.types) : part;
  });
  return parts.length === 1 ? parts[0] : concatenate(parts, allocatePrivate);
}
