/** The sinks that only keep rows or pass them on. */
import { batchBytes, sliceBatch } from '../../columnar/batches.js';
import type { Encoder } from '../../sources/sink.js';
import type { DataType } from '../../types/data-type.js';
import { allocatePrivate } from '../memory/allocator.js';
import { BlockWriter } from '../memory/block-writer.js';
import { BlockStore, type Block } from '../memory/blocks.js';
import type { Memory } from '../memory/budget.js';
import { concatenate } from '../memory/concatenate.js';
import { Partitioner, type Partitions } from '../memory/partitioner.js';
import type { Sink } from '../operator.js';
import type { Output } from './stage.js';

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
  types: readonly DataType[],
  keys: readonly number[],
  count: number,
  memory: Memory,
): Sink<Partitions> {
  const partitioner = new Partitioner(types, count, memory);
  return {
    push: (batch) =>
      partitioner.push(
        batch,
        keys.map((position) => batch.columns[position]),
      ),
    finish: () => partitioner.finish(),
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
