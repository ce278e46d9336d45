/** Rows that a function on the main thread hands over, such as those of a program's own data source. */
import type { Batch } from '../columnar/vector.js';
import { internalError, unsupported } from '../errors/sql-error.js';
import { newId } from '../plan/build.js';
import type { Relation, RelationEstimate, Scan } from '../plan/logical-plan.js';
import type { Schema } from '../types/data-type.js';
import type { Source, Split } from './source.js';

/** Gives the scan's output columns. It may leave out rows that fail the scan's filters, which are applied anyway. */
export type ReadRows = (scan: Scan, limits: { batchRows: number; signal: AbortSignal }) => AsyncGenerator<Batch>;

interface StreamSplit extends Split {
  readonly signal: AbortSignal;
}

/** Functions stay out of the relation, which is plain data. */
const readers = new WeakMap<object, ReadRows>();

/** Too large to be taken for the small side of a join. */
const UNKNOWN_SIZE: RelationEstimate = { rows: 100_000, bytes: 4 << 20 };

export function streamedRelation(schema: Schema, location: string, read: ReadRows): Relation {
  const details = {};
  readers.set(details, read);
  const key = `streamed:${newId()}`;
  return {
    format: 'streamed',
    key,
    location,
    schema,
    hidden: [],
    partitionColumns: [],
    estimate: UNKNOWN_SIZE,
    details,
  };
}

export const streamedSource: Source<object, StreamSplit, void> = {
  mainThreadOnly: true,
  open: () => Promise.reject(unsupported('Opening a path as a stream of rows')),
  scan: ({ relation: { estimate } }, { signal }) =>
    Promise.resolve({ splits: [{ bytes: estimate.bytes, signal }], bytes: estimate.bytes }),
  reader(scan, { batchRows }) {
    const read = readers.get(scan.relation.details);
    if (!read) throw internalError(`${scan.relation.location} can be read only on the main thread.`);
    return { read: ({ signal }) => read(scan, { batchRows, signal }) };
  },
};
