import { BatchBuilder, batchBytes } from '../columnar/batches.js';
import type { Batch } from '../columnar/vector.js';
import type { Schema } from '../types/data-type.js';
import type { Chunk, Encoder } from './writer.js';

const MOST_BYTES = 64 << 20;

/** An encoder for a format that takes many rows at once. */
export class RowCollector<Notes> implements Encoder<Notes> {
  private rows: BatchBuilder;

  constructor(
    private readonly schema: Schema,
    private readonly mostRows: number,
    private readonly encode: (batch: Batch) => Chunk<Notes>,
  ) {
    this.rows = this.newBuilder();
  }

  add(batch: Batch): boolean {
    this.rows.appendBatch(batch);
    return this.rows.length >= this.mostRows || batchBytes(this.rows.build()) >= MOST_BYTES;
  }

  flush(): Chunk<Notes> | undefined {
    if (this.rows.length === 0) return undefined;
    const batch = this.rows.build();
    // A builder that was only reset would keep its memory, and so always seem full.
    this.rows = this.newBuilder();
    return this.encode(batch);
  }

  private newBuilder(): BatchBuilder {
    return new BatchBuilder(this.schema.map(({ type }) => type));
  }
}
