import { BatchBuilder, batchBytes } from '../../columnar/batches.js';
import type { Batch } from '../../columnar/vector.js';
import type { DataType } from '../../types/data-type.js';
import type { Block, BlockStore } from './blocks.js';

const LEAST_BLOCK_ROWS = 256;

/** Gathers rows, however few come at a time, into blocks of about `blockBytes`. */
export class BlockWriter {
  private readonly pending: BatchBuilder;
  private blocks: Block[] = [];
  /** The number of pending rows at which to measure them next. */
  private measureAt = 1;

  constructor(
    types: readonly DataType[],
    private readonly store: BlockStore,
    private readonly blockBytes: number,
  ) {
    this.pending = new BatchBuilder(types);
  }

  /** A batch that is large enough to be a block is copied only once. */
  push(batch: Batch): void {
    if (batch.length < LEAST_BLOCK_ROWS) return this.append(batch);
    this.flush();
    this.blocks.push(this.store.keep(batch));
  }

  append(batch: Batch, start = 0, end = batch.length): void {
    const { pending } = this;
    pending.appendBatch(batch, start, end);
    if (pending.length < this.measureAt) return;
    const bytes = pending.length + batchBytes(pending.build());
    // The builders' arrays never shrink, so later blocks take the row count of the first, unless their rows are longer.
    if (bytes < this.blockBytes) this.measureAt = Math.ceil(1.5 * pending.length);
    else this.flush();
    if (bytes > 4 * this.blockBytes) this.measureAt = Math.min(this.measureAt, 1024);
  }

  /** The blocks of all rows since the last call. */
  take(): Block[] {
    this.flush();
    const { blocks } = this;
    this.blocks = [];
    return blocks;
  }

  private flush(): void {
    if (this.pending.length > 0) this.blocks.push(this.store.keep(this.pending.build()));
    this.pending.reset();
  }
}
