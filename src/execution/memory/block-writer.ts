import { BatchBuilder } from '../../columnar/batches.js';
import type { Batch } from '../../columnar/vector.js';
import type { DataType } from '../../types/data-type.js';
import type { Block, BlockStore } from './blocks.js';

const LEAST_BLOCK_ROWS = 256;

/** Gathers rows, however few come at a time, into blocks of about `blockBytes`. */
export class BlockWriter {
  private readonly pending: BatchBuilder;
  private blocks: Block[] = [];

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

  private append(batch: Batch): void {
    this.pending.appendBatch(batch);
    if (this.pending.length + this.pending.usedBytes() >= this.blockBytes) this.flush();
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
