/** Parquet as an output: each thread encodes whole row groups, and the footer is made of their notes. */
import { setting } from '../../config/settings.js';
import { SqlError } from '../../errors/sql-error.js';
import { containsType, structType, type DataType } from '../../types/data-type.js';
import { encodeUtf8 } from '../../values/utf8.js';
import { codecOption } from '../codecs/names.js';
import { refuseTypes } from '../columns.js';
import type { Assembler, Encoding, FileWriter } from '../writer.js';
import { encodeFooter, MAGIC } from './metadata/footer.js';
import { sparkProperties } from './metadata/spark-properties.js';
import type { RowGroup, SchemaElement } from './metadata/structures.js';
import { PARQUET_OPTIONS } from './options.js';
import { libraryEncoder, librarySchema } from './writing/library-encoder.js';
import { fileSchema, OWN_CODECS, RowGroupEncoder } from './writing/row-group-encoder.js';
import { CODEC_ENDINGS, moveRowGroup, type CodecName } from './writing/row-group.js';

function codecOf({ options, settings }: Encoding): CodecName {
  const name = PARQUET_OPTIONS.get(options, 'compression') ?? setting(settings, 'spark.sql.parquet.compression.codec');
  return codecOption(name, Object.keys(CODEC_ENDINGS) as CodecName[]);
}

/** The codecs that neither we nor Node can write are left to parquet-wasm. */
function isUsual(encoding: Encoding): boolean {
  return OWN_CODECS.includes(codecOf(encoding));
}

export const parquetWriter: FileWriter<RowGroup> = {
  extension(encoding) {
    refuseTypes('Parquet', encoding.schema, ({ kind }) => kind === 'calendarInterval');
    const isEmpty = (type: DataType): boolean => type.kind === 'struct' && type.fields.length === 0;
    if (containsType(structType(encoding.schema), isEmpty)) {
      throw new SqlError(
        'EMPTY_SCHEMA_NOT_SUPPORTED_FOR_DATASOURCE',
        'Parquet cannot hold a row or a struct with no fields.',
      );
    }
    return `${CODEC_ENDINGS[codecOf(encoding)]}.parquet`;
  },

  encoder(encoding) {
    const codec = codecOf(encoding);
    return isUsual(encoding) ? new RowGroupEncoder(encoding.schema, codec) : libraryEncoder(encoding.schema, codec);
  },

  assembler(encoding) {
    parquetWriter.extension(encoding);
    return assembler(encoding, isUsual(encoding) ? fileSchema(encoding.schema) : librarySchema(encoding.schema));
  },
};

function assembler({ schema }: Encoding, elements: readonly SchemaElement[]): Assembler<RowGroup> {
  const rowGroups: RowGroup[] = [];
  let position = MAGIC.length;
  return {
    start: () => [encodeUtf8(MAGIC)],
    append({ bytes, notes }) {
      rowGroups.push(moveRowGroup(notes as RowGroup, position));
      position += bytes.length;
      return [bytes];
    },
    end: () => [
      encodeFooter({
        version: 1,
        schema: elements,
        rows: rowGroups.reduce((sum, { rows }) => sum + rows, 0),
        rowGroups,
        properties: sparkProperties(schema),
        createdBy: 'flintql version 0.1.0 (build 0)',
        columnOrders: elements.filter(({ physical }) => physical !== undefined).map(() => ({ byType: {} })),
      }),
    ],
  };
}
