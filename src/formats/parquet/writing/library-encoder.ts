/** Row groups written by parquet-wasm, as files of their own from which the pages are then cut. It takes 30 ms to load. */
import { encodeStream } from '../../../columnar/arrow/ipc.js';
import { toRecordBatch } from '../../../columnar/arrow/to-arrow.js';
import { toArrowSchema } from '../../../columnar/arrow/types.js';
import type { Batch } from '../../../columnar/vector.js';
import { SqlError } from '../../../errors/sql-error.js';
import { requirePackage } from '../../../storage/local/installation.js';
import {
  arrayType,
  BIGINT,
  BOOLEAN,
  childTypes,
  type DataType,
  INT,
  isNested,
  mapType,
  type Schema,
  structType,
} from '../../../types/data-type.js';
import { RowCollector } from '../../row-collector.js';
import type { Encoder } from '../../writer.js';
import { chunkStart, MAGIC, parseFooter } from '../metadata/footer.js';
import type { RowGroup, SchemaElement } from '../metadata/structures.js';
import { type CodecName, moveRowGroup, ROW_GROUP_ROWS } from './row-group.js';
import { VARIANT_GROUP } from './shredding.js';

export function libraryEncoder(schema: Schema, codec: CodecName): Encoder<RowGroup> {
  return new RowCollector(schema, ROW_GROUP_ROWS, (batch) => {
    const file = writeFile(schema, codec, [batch]);
    const [group] = parseFooter(file).rowGroups;
    const ends = group.columns.map(({ metadata }) => (metadata ? chunkStart(metadata) + metadata.compressedSize : 0));
    const bytes = file.slice(
      MAGIC.length,
      ends.reduce((a, b) => Math.max(a, b)),
    );
    return { rows: batch.length, bytes, notes: moveRowGroup(group, -MAGIC.length) };
  });
}

export function librarySchema(schema: Schema): readonly SchemaElement[] {
  const leafTypes = (type: DataType): DataType[] =>
    isNested(type) ? childTypes(type).flatMap(leafTypes) : type.kind === 'variant' ? [type, type] : [type];
  const leaves = leafTypes(structType(schema));
  let next = 0;
  return parseFooter(writeFile(schema, 'none', [])).schema.map((element, at, all) => {
    if (element.physical !== undefined)
      return leaves[next++].kind === 'void' ? { ...element, logical: { alwaysNull: {} } } : element;
    const isVariant = leaves[next]?.kind === 'variant' && all[at + 1].physical !== undefined;
    return isVariant ? { ...element, logical: VARIANT_GROUP } : element;
  });
}

/** The type that Spark stores for one that Parquet has no name for. Both have the same vectors. */
function storedType(type: DataType): DataType {
  switch (type.kind) {
    case 'void':
      return BOOLEAN;
    case 'yearMonthInterval':
      return INT;
    case 'dayTimeInterval':
      return BIGINT;
    case 'array':
      return arrayType(storedType(type.element));
    case 'map':
      return mapType(storedType(type.key), storedType(type.value));
    case 'struct':
      return structType(storedFields(type.fields));
    case 'boolean':
    case 'tinyint':
    case 'smallint':
    case 'int':
    case 'bigint':
    case 'float':
    case 'double':
    case 'decimal':
    case 'string':
    case 'binary':
    case 'variant':
    case 'time':
    case 'date':
    case 'timestamp':
    case 'timestamp_ntz':
    case 'calendarInterval':
      return type;
  }
}

function storedFields(fields: Schema): Schema {
  return fields.map((each) => ({ ...each, type: storedType(each.type) }));
}

function writeFile(schema: Schema, codec: CodecName, batches: readonly Batch[]): Uint8Array {
  const { Compression, EnabledStatistics, Table, writeParquet, WriterPropertiesBuilder } =
    requirePackage<typeof import('parquet-wasm/node')>('parquet-wasm/node');
  const stored = storedFields(schema);
  const arrowSchema = toArrowSchema(stored);
  const stream = encodeStream(
    arrowSchema,
    batches.map((batch) => toRecordBatch(batch, stored, arrowSchema)),
  );
  const properties = new WriterPropertiesBuilder()
    .setCompression(Compression[codec === 'none' ? 'UNCOMPRESSED' : (codec.toUpperCase() as Uppercase<typeof codec>)])
    .setStatisticsEnabled(EnabledStatistics.Chunk)
    .setMaxRowGroupSize(2 ** 31 - 1);
  try {
    return writeParquet(Table.fromIPCStream(stream), properties.build());
  } catch (error) {
    const message = error instanceof Error ? error.message : String(error);
    const reason = message.includes('DepthLimit') ? 'their types nest too deeply' : message;
    throw new SqlError('TASK_WRITE_FAILED', `The rows could not be encoded as Parquet: ${reason}.`);
  }
}
