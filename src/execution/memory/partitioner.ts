/**
 * Divides rows into partitions that any thread can then work on alone. Rows are collected until there are enough, and
 * kept as a run: a copy in the order of the partitions, so that each partition is a slice of each run.
 */
import { BatchBuilder, sliceBatch } from '../../columnar/batches.js';
import { IntBuilder } from '../../columnar/builders.js';
import { BatchGatherer } from '../../columnar/gather.js';
import { hashRows, maskHashes } from '../../columnar/hash.js';
import { groupRows } from '../../columnar/row-groups.js';
import { intVector, type Batch, type Vector } from '../../columnar/vector.js';
import type { DataType } from '../../types/data-type.js';
import { BlockStore, readBlock, type Block } from './blocks.js';
import type { Memory, Reservation } from './budget.js';
import type { Extent } from './spill-file.js';

/** Plain data. */
export interface Run {
  /** The split that its last row came from. */
  readonly split: number;
  /** Where each partition starts, and then the number of rows. */
  readonly starts: Int32Array;
  readonly content: Block | SpilledRun;
}

/** Partition `n` lies in the file from `positions[n]` to `positions[n + 1]`. */
interface SpilledRun {
  readonly file: number;
  readonly positions: Float64Array;
}

/** Borrowed: the partition of each row of a batch. */
export type Assigner = (batch: Batch) => Int32Array;

/** A run in memory stays in the cache while it is ordered. One for the disk is larger, so that its pieces are. */
const RUN_BYTES = 3 << 20;
const LEAST_RUN_BYTES = 32 << 10;
const SPILLED_PIECE_BYTES = 128 << 10;
const PIECE_BYTES = 16 << 10;

/** By the hash of these columns, so that equal keys meet on every thread. To divide a partition further, give another seed. */
export function byHash(keys: readonly number[], count: number, seed = 0): Assigner {
  let hashes = new Int32Array(0);
  return ({ length, columns }) => {
    if (hashes.length < length) hashes = new Int32Array(length);
    const vectors: Vector[] = keys.map((position) => columns[position]);
    hashRows(vectors, length, hashes, seed + 1);
    maskHashes(hashes, length, count - 1);
    return hashes;
  };
}

/** Spills by itself. Each partition's rows stay in the order in which they were pushed. */
export class Partitioner {
  /** The split that rows now come from. */
  split = 0;
  private readonly pending: BatchBuilder;
  private readonly partitions = new IntBuilder();
  private readonly store: BlockStore;
  private readonly reservation: Reservation;
  private readonly gatherer = new BatchGatherer();
  private order = new Int32Array(0);

  constructor(
    types: readonly DataType[],
    private readonly count: number,
    private readonly assign: Assigner,
    private readonly memory: Memory,
    private readonly onRun: (run: Run) => void,
  ) {
    this.pending = new BatchBuilder(types);
    this.store = new BlockStore(memory);
    this.reservation = memory.reserve();
  }

  push(batch: Batch): void {
    const { pending, count, memory } = this;
    this.partitions.appendRange(intVector(batch.length, null, this.assign(batch)));
    pending.appendBatch(batch);
    const wanted = Math.max(count * (this.store.hasRoom() ? PIECE_BYTES : SPILLED_PIECE_BYTES), RUN_BYTES);
    const bytes = pending.usedBytes() + 4 * pending.length;
    if (bytes >= Math.max(Math.min(wanted, memory.share / 4), LEAST_RUN_BYTES)) this.flush();
  }

  flush(): void {
    const { pending, partitions, store, gatherer } = this;
    if (pending.length === 0) return;
    if (this.order.length < pending.length) this.order = new Int32Array(2 * pending.length);
    const starts = new Int32Array(this.count + 1);
    groupRows(partitions.values, pending.length, starts, this.order);
    const ordered = gatherer.take(pending.build(), this.order, pending.length);
    const content = store.hasRoom() ? store.keep(ordered) : this.spill(ordered, starts);
    this.onRun({ split: this.split, starts, content });
    this.reservation.resize(2 * pending.usedBytes());
    pending.reset();
    partitions.reset();
  }

  /** One thread's writes follow each other in its file. */
  private spill(ordered: Batch, starts: Int32Array): SpilledRun {
    const positions = new Float64Array(this.count + 1);
    let file = 0;
    for (let index = 0; index < this.count; index++) {
      positions[index + 1] = positions[index];
      if (starts[index] === starts[index + 1]) continue;
      const extent = this.store.spill(sliceBatch(ordered, starts[index], starts[index + 1])).content as Extent;
      if (file === 0) positions.fill(extent.position, 0, index + 1);
      positions[index + 1] = extent.position + extent.length;
      file = extent.file;
    }
    return { file, positions };
  }

  finish(): void {
    this.flush();
    this.reservation.resize(0);
  }
}

/** The runs of all threads in the order of the input, provided that no run has rows of two splits. */
export function inSplitOrder<T extends { readonly split: number }>(partials: readonly (readonly T[])[]): T[] {
  return partials.flat().sort((a, b) => a.split - b.split);
}

/** One partition. All those of a stage share `runs`, which is therefore posted once. */
export interface Partition<R extends Run = Run> {
  readonly runs: readonly R[];
  readonly index: number;
  readonly rows: number;
  readonly bytes: number;
}

export function partitionsOf<R extends Run>(runs: readonly R[], count: number): Partition<R>[] {
  return Array.from({ length: count }, (_, index) => {
    let [rows, bytes] = [0, 0];
    for (const { starts, content } of runs) {
      const size = starts[index + 1] - starts[index];
      rows += size;
      bytes +=
        'rows' in content
          ? (content.bytes * size) / content.rows
          : content.positions[index + 1] - content.positions[index];
    }
    return { runs, index, rows, bytes };
  });
}

function spilledBlock(starts: Int32Array, { file, positions }: SpilledRun, index: number): Block {
  const length = positions[index + 1] - positions[index];
  return {
    rows: starts[index + 1] - starts[index],
    bytes: length,
    content: { file, position: positions[index], length },
  };
}

/** Each run is revived once, however many partitions are cut from it. */
const revived = new WeakMap<Block, Batch>();

export function rowsOf({ starts, content }: Run, index: number): Batch | undefined {
  if (starts[index + 1] === starts[index]) return undefined;
  if (!('rows' in content)) return readBlock(spilledBlock(starts, content, index));
  let all = revived.get(content);
  if (!all) revived.set(content, (all = readBlock(content)));
  return sliceBatch(all, starts[index], starts[index + 1]);
}

function blockOf(run: Run, index: number): Block | undefined {
  const { content } = run;
  if (run.starts[index + 1] === run.starts[index]) return undefined;
  if (!('rows' in content)) return spilledBlock(run.starts, content, index);
  const slice = rowsOf(run, index);
  return slice && { rows: slice.length, bytes: (content.bytes * slice.length) / content.rows, content: slice };
}

export function blocksOf({ runs, index }: Partition): Block[] {
  return runs.flatMap((run) => blockOf(run, index) ?? []);
}

/** All of a run's rows. */
export function allBlocksOf(run: Run): Block[] {
  if ('rows' in run.content) return [run.content];
  return [...run.starts.subarray(1).keys()].flatMap((index) => blockOf(run, index) ?? []);
}
