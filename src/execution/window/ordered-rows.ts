/** A window's rows in its order, which may be one batch or more blocks than fit in memory. */
import { BatchBuilder, sliceBatch } from '../../columnar/batches.js';
import { compareRowPairs } from '../../columnar/equality.js';
import { allRows } from '../../columnar/gather.js';
import type { Batch } from '../../columnar/vector.js';
import { SqlError } from '../../errors/sql-error.js';
import type { DataType } from '../../types/data-type.js';
import { readBlock, rowsIn, type Block } from '../memory/blocks.js';
import { batchComparator, type OrderKey } from '../sort/order-keys.js';
import { touched } from '../../columnar/copy.js';

/** What a row begins. */
export const NEW_PEERS = 1;
export const NEW_PARTITION = 2;

/** A frame's start, the current row and a frame's end each move through a block of their own, and into the next. */
const CACHED_BLOCKS = 6;

export class OrderedRows {
  readonly length: number;
  /** The first row of each block, and then the number of rows. */
  readonly firsts: readonly number[];
  /** `NEW_PARTITION`, `NEW_PEERS` or 0 for each row. A byte a row is all that a large partition keeps in memory. */
  readonly marks: Uint8Array;
  private readonly cache = new Map<number, Batch>();

  constructor(
    private readonly blocks: readonly Block[],
    private readonly types: readonly DataType[],
  ) {
    this.length = rowsIn(blocks);
    if (this.length >= 2 ** 31 - 1)
      throw new SqlError(
        'VALUE_TOO_LARGE',
        'One partition of a window has more than 2 billion rows. Add keys to PARTITION BY.',
      );
    let rows = 0;
    this.firsts = [0, ...blocks.map((block) => (rows += block.rows))];
    this.marks = touched(new Uint8Array(this.length)).fill(NEW_PARTITION, 0, 1);
  }

  /** Gives `mark` to the rows of a block that differ in any of the keys from the row before, unless they have one. */
  markChanges(block: number, keys: readonly OrderKey[], mark: number): void {
    if (keys.length === 0) return;
    const batch = this.block(block);
    const marks = this.marks.subarray(this.firsts[block], this.firsts[block + 1]);
    if (block > 0 && marks[0] === 0) {
      const before = this.block(block - 1);
      if (batchComparator(keys)(before, before.length - 1, batch, 0) !== 0) marks[0] = mark;
    }
    const rows = allRows(batch.length);
    const pairs = {
      aRows: rows,
      bRows: rows.subarray(1),
      count: batch.length - 1,
      equal: new Uint8Array(batch.length),
    };
    listUnmarked(marks, pairs.equal);
    for (const { column, type } of keys) compareRowPairs(type, batch.columns[column], batch.columns[column], pairs);
    markUnequal(pairs.equal, mark, marks);
  }

  blockAt(row: number): number {
    let [low, high] = [0, this.blocks.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.firsts[middle] <= row) low = middle;
      else high = middle;
    }
    return low;
  }

  block(index: number): Batch {
    const { cache } = this;
    const batch = cache.get(index) ?? readBlock(this.blocks[index]);
    cache.delete(index);
    cache.set(index, batch);
    for (const oldest of cache.keys()) if (cache.size > CACHED_BLOCKS) cache.delete(oldest);
    return batch;
  }

  /** Rows `start` to `end`, in a batch that may be kept. */
  read(start: number, end: number): Batch {
    const { firsts } = this;
    let index = this.blockAt(start);
    if (end <= firsts[index + 1]) return sliceBatch(this.block(index), start - firsts[index], end - firsts[index]);
    const rows = new BatchBuilder(this.types);
    for (; firsts[index] < end; index++) {
      const first = firsts[index];
      rows.appendBatch(this.block(index), Math.max(start, first) - first, Math.min(end, firsts[index + 1]) - first);
    }
    return rows.build();
  }
}

function listUnmarked(marks: Uint8Array, unmarked: Uint8Array): void {
  for (let row = 1; row < marks.length; row++) unmarked[row - 1] = Number(marks[row] === 0);
}

function markUnequal(equal: Uint8Array, mark: number, marks: Uint8Array): void {
  for (let row = 1; row < marks.length; row++) if (marks[row] === 0) marks[row] = equal[row - 1] === 0 ? mark : 0;
}
