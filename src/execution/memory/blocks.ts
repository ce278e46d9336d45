/** Rows that are kept for later, in shared memory while there is room and on disk after that. */
import { sliceBatch, sliceVector, type BatchBuilder } from '../../columnar/batches.js';
import {
  bytesVector,
  listVector,
  structVector,
  type Batch,
  type BytesVector,
  type Vector,
} from '../../columnar/vector.js';
import { passingArena, sharedArena, type Allocator } from './allocator.js';
import type { Memory, Reservation } from './budget.js';
import { concatenate } from './concatenate.js';
import { readExtent, writeExtent, type Extent } from './spill-file.js';

/** Plain data that is cheap to post, and that any thread can read until the query ends. */
export interface Block {
  readonly rows: number;
  readonly bytes: number;
  readonly content: Batch | Extent;
}

/** Kept rows leave the rest of the limit to the tables and buffers that will process them. */
const KEPT_FRACTION = 0.35;

export class BlockStore {
  private readonly arena = sharedArena();
  private readonly reservation: Reservation;
  private held = 0;

  constructor(private readonly memory: Memory) {
    this.reservation = memory.reserve();
  }

  hasRoom(): boolean {
    return this.memory.hasRoom(0, KEPT_FRACTION);
  }

  /** Copies a borrowed batch: to memory if there is room, or else to disk. */
  keep(batch: Batch): Block {
    if (!this.hasRoom()) return this.spill(batch);
    const { copy, bytes } = measuredCopy(batch, this.arena);
    this.reservation.resize((this.held += bytes));
    return { rows: batch.length, bytes, content: copy };
  }

  /** Copies a borrowed batch to disk. */
  spill(batch: Batch): Block {
    const { copy, bytes } = measuredCopy(batch, passingArena());
    const content = writeExtent(this.memory, process.getBuiltinModule('node:v8').serialize(copy));
    return { rows: batch.length, bytes, content };
  }
}

function measuredCopy(batch: Batch, allocate: Allocator): { copy: Batch; bytes: number } {
  let bytes = 0;
  const copy = concatenate([batch], (type, length) => {
    bytes += length * type.BYTES_PER_ELEMENT;
    return allocate(type, length);
  });
  return { copy, bytes };
}

export function isInMemory({ content }: Block): boolean {
  return !('file' in content);
}

/** The batch is never reused, so it may be kept. */
export function readBlock({ content }: Block): Batch {
  return revive('file' in content ? process.getBuiltinModule('node:v8').deserialize(readExtent(content)) : content);
}

/** The blocks' rows in order, in batches of at most `batchRows`. */
export function* readBlocks(blocks: Iterable<Block>, batchRows: number): Generator<Batch> {
  for (const block of blocks) yield* slicesOf(readBlock(block), batchRows);
}

/** The blocks' rows as one batch, which lasts until the builder is used again. */
export function collectBlocks(blocks: readonly Block[], builder: BatchBuilder): Batch {
  if (blocks.length === 1) return readBlock(blocks[0]);
  builder.reset();
  for (const block of blocks) builder.appendBatch(readBlock(block));
  return builder.build();
}

export function* slicesOf(batch: Batch, batchRows: number): Generator<Batch> {
  for (let start = 0; start < batch.length; start += batchRows) {
    yield sliceBatch(batch, start, Math.min(start + batchRows, batch.length));
  }
}

export function rowsIn(blocks: readonly Block[]): number {
  return blocks.reduce((sum, block) => sum + block.rows, 0);
}

export function bytesIn(blocks: readonly Block[]): number {
  return blocks.reduce((sum, block) => sum + block.bytes, 0);
}

/** Objects that were posted or deserialized have other shapes in V8, which would deoptimize the loops that get them. */
export function revive(batch: Batch): Batch {
  return { length: batch.length, columns: batch.columns.map(reviveVector) };
}

function reviveVector(vector: Vector): Vector {
  const { length, nulls } = vector;
  if (vector.kind === 'list') return listVector(length, nulls, vector.starts, vector.ends, reviveVector(vector.child));
  if (vector.kind === 'struct') return structVector(length, nulls, vector.children.map(reviveVector));
  if (vector.kind !== 'bytes' || !vector.dictionary) return sliceVector(vector, 0, length);
  const { codes, entries } = vector.dictionary;
  return bytesVector(length, nulls, vector.data, vector.starts, vector.ends, {
    codes,
    entries: reviveVector(entries) as BytesVector,
  });
}
