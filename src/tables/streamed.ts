/** Rows that a function on the main thread hands over, such as those of a program's own data source. */
import type { Batch } from '../columnar/vector.js';
import { internalError, unsupported } from '../errors/sql-error.js';
import { newId } from '../plan/build.js';
import type { Relation, RelationEstimate, Scan } from '../plan/logical-plan.js';
import { MainThreadOnly } from '../plan/main-thread-only.js';
import type { Schema } from '../types/data-type.js';
import type { Split, TableProvider } from './provider.js';

/** Gives the scan's output columns. It may leave out rows that fail the scan's filters, which are applied anyway. */
export type ReadRows = (scan: Scan, limits: { batchRows: number; signal: AbortSignal }) => AsyncGenerator<Batch>;

interface StreamSplit extends Split {
  readonly signal: AbortSignal;
}

/** Too large to be taken for the small side of a join. */
const UNKNOWN_SIZE: RelationEstimate = { rows: 100_000, bytes: 4 << 20 };

export function streamedRelation(schema: Schema, location: string, read: ReadRows): Relation {
  const key = `streamed:${newId()}`;
  return {
    format: 'streamed',
    key,
    location,
    schema,
    hidden: [],
    partitionColumns: [],
    estimate: UNKNOWN_SIZE,
    details: new MainThreadOnly(read),
  };
}

export const streamedProvider: TableProvider<MainThreadOnly<ReadRows>, StreamSplit, void> = {
  mainThreadOnly: true,
  open: () => Promise.reject(unsupported('Opening a path as a stream of rows')),
  scan: ({ relation: { estimate } }, { signal }) =>
    Promise.resolve({ splits: [{ bytes: estimate.bytes, signal }], bytes: estimate.bytes }),
  reader(scan, { batchRows }) {
    const read = scan.relation.details.value;
    if (!read) throw internalError(`${scan.relation.location} can be read only on the main thread.`);
    return { read: ({ signal }) => read(scan, { batchRows, signal }) };
  },
};
