/** The sinks that only keep rows or pass them on. */
import { batchBytes, sliceBatch } from '../../columnar/batches.js';
import type { Encoder } from '../../formats/writer.js';
import type { DataType } from '../../types/data-type.js';
import { allocatePrivate } from '../memory/allocator.js';
import { BlockWriter } from '../memory/block-writer.js';
import { BlockStore, type Block } from '../memory/blocks.js';
import type { Memory } from '../memory/budget.js';
import { concatenate } from '../memory/concatenate.js';
import { byHash, Partitioner, type Run } from '../memory/partitioner.js';
import type { Sink, ThreadContext } from '../operator.js';
import { byRange } from '../sort/key-ranges.js';
import type { Output, Partitioning } from './stage.js';

export interface SplitBlocks {
  readonly index: number;
  readonly blocks: readonly Block[];
}

const BLOCK_BYTES = 256 << 10;

export function blockSink(types: readonly DataType[], memory: Memory): Sink<SplitBlocks[]> {
  const writer = new BlockWriter(types, new BlockStore(memory), BLOCK_BYTES);
  const splits: SplitBlocks[] = [];
  let index = 0;
  return {
    startSplit: (split) => void (index = split),
    push: (batch) => writer.push(batch),
    endSplit: () => void splits.push({ index, blocks: writer.take() }),
    finish: () => splits,
  };
}

export function partitionSink(
  { types, count, by, isOrdered }: Partitioning,
  { memory, threads }: ThreadContext,
): Sink<Run[]> {
  const runs: Run[] = [];
  const assign = 'bounds' in by ? byRange(by) : byHash(by, count);
  const partitioner = new Partitioner(types, count, assign, memory, (run) => runs.push(run));
  return {
    startSplit: (split) => void (partitioner.split = split),
    push: (batch) => partitioner.push(batch),
    endSplit: () => void (isOrdered && threads > 1 && partitioner.flush()),
    finish: () => (partitioner.finish(), runs),
  };
}

/** Gives every batch to each of the sinks. */
export function allSinks<Partial>(sinks: readonly Sink<Partial>[]): Sink<Partial[]> {
  return {
    startSplit: (split) => sinks.forEach((sink) => sink.startSplit?.(split)),
    push: (batch) => sinks.forEach((sink) => sink.push(batch)),
    endSplit: () => sinks.forEach((sink) => sink.endSplit?.()),
    finish: () => sinks.map((sink) => sink.finish()),
  };
}

/** What an output costs besides its data, so that back-pressure holds for rows without columns too. */
const OUTPUT_OVERHEAD = 1024;

export function batchSink(limit: number, emit: (output: Output) => void): Sink<undefined> {
  let wanted = limit;
  return {
    startSplit: () => void (wanted = limit),
    push(batch) {
      const value = concatenate([sliceBatch(batch, 0, Math.min(batch.length, wanted))], allocatePrivate);
      wanted -= value.length;
      emit({ value, bytes: OUTPUT_OVERHEAD + batchBytes(value) });
    },
    isSatisfied: () => wanted <= 0,
    finish: () => undefined,
  };
}

export function chunkSink(encoder: Encoder, live: boolean, emit: (output: Output) => void): Sink<undefined> {
  const flush = (): void => {
    const value = encoder.flush();
    if (value) emit({ value, bytes: OUTPUT_OVERHEAD + value.bytes.buffer.byteLength });
  };
  return {
    push(batch) {
      if (encoder.add(batch) || live) flush();
    },
    endSplit: flush,
    finish: () => undefined,
  };
}
