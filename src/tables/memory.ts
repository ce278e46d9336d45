import { batchBytes, sliceBatch } from '../columnar/batches.js';
import { narrowVector } from '../columnar/narrow.js';
import type { Batch } from '../columnar/vector.js';
import { unsupported } from '../errors/sql-error.js';
import { newId } from '../plan/build.js';
import type { Relation } from '../plan/logical-plan.js';
import { MainThreadOnly } from '../plan/main-thread-only.js';
import type { Schema } from '../types/data-type.js';
import type { Split, TableProvider } from './provider.js';

/** Rows that are already in memory: a cached table, a command's result, or a program's own data. */
export function memoryRelation(schema: Schema, batches: readonly Batch[], location = 'memory'): Relation {
  const rows = batches.reduce((sum, batch) => sum + batch.length, 0);
  const bytes = batches.reduce((sum, batch) => sum + batchBytes(batch), 0);
  const key = `memory:${newId()}`;
  return {
    format: 'memory',
    key,
    location,
    schema,
    hidden: [],
    partitionColumns: [],
    estimate: { rows, bytes },
    details: new MainThreadOnly(batches),
  };
}

export const memoryProvider: TableProvider<MainThreadOnly<readonly Batch[]>, Split, void> = {
  mainThreadOnly: true,
  open: () => Promise.reject(unsupported('Opening a path as memory')),
  scan: ({ relation: { estimate } }) => Promise.resolve({ splits: [{ bytes: estimate.bytes }], bytes: estimate.bytes }),
  reader: ({ relation, output, ordinals }, { batchRows }) => ({
    *read() {
      for (const { length, columns } of relation.details.value ?? []) {
        const picked = ordinals.map((ordinal, index) =>
          narrowVector(columns[ordinal], relation.schema[ordinal].type, output[index].type),
        );
        for (let start = 0; start < length; start += batchRows) {
          yield sliceBatch({ length, columns: picked }, start, Math.min(start + batchRows, length));
        }
      }
    },
  }),
};
