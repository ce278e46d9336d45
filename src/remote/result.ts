/** The columns and rows of a relation on the server. */
import { fromRecordBatch } from '../columnar/arrow/from-arrow.js';
import { arrowLibrary } from '../columnar/arrow/library.js';
import { sliceBatch } from '../columnar/batches.js';
import { narrowVector } from '../columnar/narrow.js';
import { readRows } from '../columnar/read.js';
import type { Batch } from '../columnar/vector.js';
import { SqlError } from '../errors/sql-error.js';
import { registerArrowCodecs } from '../formats/arrow/codecs.js';
import type { Scan } from '../plan/logical-plan.js';
import { field, sameType, STRING, structType, type Schema } from '../types/data-type.js';
import type { Value } from '../values/value.js';
import type { ConnectClient } from './connect/client.js';
import { brokenStream, execute } from './connect/execute.js';
import type { WireType } from './connect/messages.js';
import { limit, numbered, project, rename, type RemoteRelation } from './connect/relations.js';
import { fromWireType } from './connect/types.js';

export interface RemoteResult {
  readonly relation: RemoteRelation;
  readonly schema: Schema;
}

/** Has the server analyze the relation. A column of a type that we lack is cast to STRING there. */
export async function describe(
  client: ConnectClient,
  root: RemoteRelation,
  signal?: AbortSignal,
): Promise<RemoteResult> {
  const { result } = await client.call('AnalyzePlan', { schemaOf: { plan: { root } } }, { signal });
  const fields = result?.schema.struct?.fields ?? [];
  const types = fields.map(({ type }) => fromWireType(type));
  const schema = fields.map(({ name = '', nullable = false }, index) => field(name, types[index] ?? STRING, nullable));
  if (types.every(Boolean)) return { relation: root, schema };
  const columns = types.map((type, index) => (type ? `c${index}` : `CAST(c${index} AS STRING)`));
  const names = schema.map(({ name }) => name);
  return { relation: rename(project(numbered(root, types.length), columns), names), schema };
}

/** The server sends only the columns that the scan has, and no more rows than it can use. */
export async function* scanRows(
  client: ConnectClient,
  whole: RemoteResult,
  { ordinals, output, filters, limit: count }: Scan,
  { batchRows, signal }: { batchRows: number; signal: AbortSignal },
): AsyncGenerator<Batch> {
  const limited = count === undefined || filters.length > 0 ? whole.relation : limit(whole.relation, count);
  const isWhole = ordinals.length === whole.schema.length && ordinals.every((ordinal, index) => ordinal === index);
  const picked = ordinals.map((ordinal) => `c${ordinal}`);
  const relation = isWhole ? limited : project(numbered(limited, whole.schema.length), picked);
  const schema = ordinals.map((ordinal) => whole.schema[ordinal]);
  for await (const batch of batchesOf(client, { relation, schema }, signal)) {
    const { length } = batch;
    const columns = batch.columns.map((column, index) => narrowVector(column, schema[index].type, output[index].type));
    for (let start = 0; start < length; start += batchRows)
      yield sliceBatch({ length, columns }, start, Math.min(start + batchRows, length));
  }
}

async function* batchesOf(
  client: ConnectClient,
  { relation, schema }: RemoteResult,
  signal?: AbortSignal,
): AsyncGenerator<Batch> {
  let received = 0;
  for await (const response of execute(client, { root: relation }, signal)) {
    if (response.schema) requireSchema(response.schema, schema);
    if (!response.batch) continue;
    const { data, rows = 0, startOffset = received } = response.batch;
    const batches = decodeBatches(data, schema);
    if (startOffset !== received || batches?.reduce((sum, { length }) => sum + length, 0) !== rows)
      throw brokenStream(client, 'sent a damaged or misplaced batch of rows');
    received += rows;
    yield* batches.filter(({ length }) => length > 0);
  }
}

/** The values of a relation that has one row. */
export async function onlyRow(client: ConnectClient, relation: RemoteRelation, signal?: AbortSignal): Promise<Value[]> {
  const result = await describe(client, relation, signal);
  const types = result.schema.map(({ type }) => type);
  const rows: Value[][] = [];
  for await (const batch of batchesOf(client, result, signal)) rows.push(...readRows(batch, types));
  return rows[0];
}

/** The server analyzes a query afresh each time that it runs, and a view may have been replaced in between. */
function requireSchema(wire: WireType, schema: Schema): void {
  const fields = wire.struct?.fields ?? [];
  const types = fields.map(({ type }) => fromWireType(type));
  const found = types.flatMap((type, index) => (type ? field(schema.at(index)?.name ?? '', type) : []));
  if (sameType(structType(found), structType(schema))) return;
  throw new SqlError(
    'SCHEMA_CHANGED_WHILE_READING',
    'The columns of this query have changed on the server. Run it again.',
  );
}

function decodeBatches(data: Uint8Array, schema: Schema): Batch[] | undefined {
  registerArrowCodecs();
  try {
    // The copy aligns the buffers, which lie anywhere in the message.
    const batches = arrowLibrary().RecordBatchReader.from(new Uint8Array(data)).readAll().map(fromRecordBatch);
    return batches.every(({ columns }) => columns.length === schema.length) ? batches : undefined;
  } catch {
    return undefined;
  }
}
