import { BatchGatherer } from '../../columnar/gather.js';
import type { Batch, Vector } from '../../columnar/vector.js';
import type { DataType } from '../../types/data-type.js';
import { hashRows } from '../keys/hash.js';
import { BlockWriter } from './block-writer.js';
import { BlockStore, type Block } from './blocks.js';
import type { Memory } from './budget.js';

/** Each partition's rows, in the order in which they were pushed. */
export type Partitions = readonly (readonly Block[])[];

/** Divides rows by the hash of a key, so that equal keys meet in one partition on every thread. Spills by itself. */
export class Partitioner {
  private readonly writers: BlockWriter[];
  private readonly gatherer = new BatchGatherer();
  private readonly ends: Int32Array;
  private hashes = new Int32Array(0);
  private order = new Int32Array(0);

  /** `count` is a power of two. To divide one partition further, give another `seed`. */
  constructor(
    types: readonly DataType[],
    count: number,
    memory: Memory,
    private readonly seed = 0,
  ) {
    const store = new BlockStore(memory);
    const blockBytes = Math.min(Math.max(memory.share / (2 * count), 4 << 10), 128 << 10);
    this.writers = Array.from({ length: count }, () => new BlockWriter(types, store, blockBytes));
    this.ends = new Int32Array(count);
  }

  /** `keys` has a value for each row of the lent batch. They are not kept, unless they are columns of it too. */
  push(batch: Batch, keys: readonly Vector[]): void {
    const { length } = batch;
    if (this.hashes.length < length) {
      this.hashes = new Int32Array(length);
      this.order = new Int32Array(length);
    }
    hashRows(keys, length, this.hashes, this.seed);
    orderByPartition(this.hashes, length, this.ends, this.order);
    const ordered = this.gatherer.take(batch, this.order, length);
    let start = 0;
    this.ends.forEach((end, partition) => {
      if (end > start) this.writers[partition].append(ordered, start, end);
      start = end;
    });
  }

  finish(): Partitions {
    return this.writers.map((writer) => writer.take());
  }
}

/** A counting sort, which leaves in `ends` where each partition's rows end. */
function orderByPartition(hashes: Int32Array, count: number, ends: Int32Array, order: Int32Array): void {
  const mask = ends.length - 1;
  ends.fill(0);
  for (let row = 0; row < count; row++) ends[hashes[row] & mask]++;
  for (let partition = 0, start = 0; partition <= mask; partition++) {
    const size = ends[partition];
    ends[partition] = start;
    start += size;
  }
  for (let row = 0; row < count; row++) order[ends[hashes[row] & mask]++] = row;
}

/** Joins the results of several partitioners with one count and seed. */
export function mergePartitions(all: readonly Partitions[]): Partitions {
  return (all[0] ?? []).map((_, partition) => all.flatMap((each) => each[partition]));
}
