/**
 * ORDER BY. The rows are kept, a sample of them cuts the keys into ranges, and all threads divide the rows among those.
 * Each range then fits the cache or at least memory, and is sorted once, by one thread.
 */
import { BatchBuilder } from '../../columnar/batches.js';
import { BatchGatherer } from '../../columnar/gather.js';
import type { Batch } from '../../columnar/vector.js';
import type { SortNode } from '../../planner/physical-plan.js';
import type { DataType } from '../../types/data-type.js';
import { bytesIn, collectBlocks, readBlocks, rowsIn, type Block } from '../memory/blocks.js';
import { blocksOf, partitionsOf, type Partition } from '../memory/partitioner.js';
import type { NodeSpec, Reader, ThreadContext } from '../operator.js';
import { blockPipeline, followedBy, type Pipeline, type Pipelines } from '../pipeline.js';
import type { Scheduler } from '../scheduler.js';
import { cutIntoRanges, hasOneKey } from './key-ranges.js';
import { KeyedColumns, type OrderKey } from './order-keys.js';
import { RowSorter } from './sorted-rows.js';

/** Plain data. */
export interface Sorting {
  /** The plan node that it is charged to. */
  readonly id: number;
  readonly types: readonly DataType[];
  readonly keys: readonly OrderKey[];
  /** How many of the columns are emitted. */
  readonly width: number;
}

interface SortPiece {
  readonly rows: Partition | readonly Block[];
  readonly isSorted: boolean;
}

const RANGE_BYTES = 2 << 20;
const USUAL_MOST_RANGES = 128;
/** A range that is still too large is cut again. */
const MOST_RANGES = 256;
const BATCHES_WITHOUT_RANGES = 16;

export async function* sortPipelines(node: NodeSpec<SortNode>, input: Pipelines, scheduler: Scheduler): Pipelines {
  const { id } = node;
  const columns = new KeyedColumns(node.input, node.keys);
  const { expressions, types, keys } = columns;
  const keyed = columns.isExtended ? followedBy(input, { kind: 'project', id, expressions, input: node.input }) : input;
  const sorting = { id, types, keys, width: node.input.length };
  yield* sortedPipelines(await scheduler.keep(keyed, id, expressions), sorting, scheduler);
}

/** Stable. Empties `blocks`, so that their memory can be freed. */
export async function* sortedPipelines(blocks: Block[], sorting: Sorting, scheduler: Scheduler): Pipelines {
  const { id, types, keys } = sorting;
  const { memory, batchRows } = scheduler.contextOf(id);
  const pipelineOf = (splits: readonly SortPiece[], bytes: number): Pipeline => ({
    reader: { kind: 'sorted', id, sorting },
    operators: [],
    splits,
    bytes,
  });
  const bytes = bytesIn(blocks);
  const isSmall = (rows: number, size: number): boolean =>
    rows <= batchRows || (rows <= BATCHES_WITHOUT_RANGES * batchRows && size <= Math.max(memory.share, RANGE_BYTES));
  if (keys.length === 0 || isSmall(rowsIn(blocks), bytes)) {
    if (blocks.length > 0) yield pipelineOf([{ rows: blocks.splice(0), isSorted: false }], bytes);
    return;
  }

  const wanted = Math.max(
    Math.min(bytes / RANGE_BYTES, USUAL_MOST_RANGES),
    bytes / (memory.share / 4),
    4 * scheduler.limits.threads,
  );
  const ranges = scheduler.charged(id, () =>
    cutIntoRanges(blocks, types, keys, Math.ceil(Math.min(wanted, MOST_RANGES, rowsIn(blocks) / batchRows + 1))),
  );
  const count = ranges.inclusive.length + 1;
  const splitBytes = scheduler.limits.splitBytes ?? Math.min(Math.max(bytes / 64, RANGE_BYTES), 64 << 20);
  const runs = await scheduler.partition([blockPipeline(id, blocks.splice(0), splitBytes)], {
    id,
    types,
    count,
    by: ranges,
    isOrdered: true,
  });

  let pieces: SortPiece[] = [];
  for (const range of partitionsOf(runs, count)) {
    const isSorted = hasOneKey(ranges, range.index);
    if (isSorted) pieces.push(...unsortedPieces(range));
    else if (range.bytes <= memory.share || isSmall(range.rows, range.bytes)) pieces.push({ rows: range, isSorted });
    else {
      yield pipelineOf(pieces, bytes);
      pieces = [];
      yield* sortedPipelines(blocksOf(range), sorting, scheduler);
    }
  }
  yield pipelineOf(pieces, bytes);
}

/** A range of equal keys may be most of the rows, so several threads share it. */
function unsortedPieces(range: Partition): SortPiece[] {
  const runsPerPiece = Math.ceil((range.runs.length * RANGE_BYTES) / Math.max(range.bytes, 1));
  return Array.from({ length: Math.ceil(range.runs.length / runsPerPiece) }, (_, piece) => ({
    rows: { ...range, runs: range.runs.slice(piece * runsPerPiece, (piece + 1) * runsPerPiece) },
    isSorted: true,
  }));
}

export function sortedReader({ types, keys, width }: Sorting, { batchRows, memory }: ThreadContext): Reader<SortPiece> {
  const [builder, sorter, gatherer] = [new BatchBuilder(types), new RowSorter(), new BatchGatherer()];
  const reservation = memory.reserve();
  const narrowed = ({ length, columns }: Batch): Batch => ({ length, columns: columns.slice(0, width) });
  return {
    *read({ rows, isSorted }) {
      const blocks = 'runs' in rows ? blocksOf(rows) : rows;
      if (isSorted) {
        for (const batch of readBlocks(blocks, batchRows)) yield narrowed(batch);
        return;
      }
      reservation.resize(bytesIn(blocks) + RowSorter.BYTES_PER_ROW * rowsIn(blocks));
      const batch = collectBlocks(blocks, builder);
      yield* inOrder(narrowed(batch), sorter.sort(batch, keys), batchRows, gatherer);
    },
    close: () => void reservation.resize(0),
  };
}

/** The given rows of a batch, a few at a time. */
export function* inOrder(
  batch: Batch,
  rows: Int32Array,
  batchRows: number,
  gatherer = new BatchGatherer(),
): Generator<Batch> {
  for (let start = 0; start < rows.length; start += batchRows) {
    const taken = rows.subarray(start, start + batchRows);
    yield gatherer.take(batch, taken, taken.length);
  }
}
