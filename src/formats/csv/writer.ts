/** CSV with Spark's writer options. */
import { ByteWriter } from '../../columnar/text/byte-writer.js';
import { jsonStyle, type JsonStyle, jsonValueWriter } from '../../columnar/text/json-writer.js';
import { type CellWriter, scalarWriter } from '../../columnar/text/scalar-writer.js';
import type { BytesVector } from '../../columnar/vector.js';
import { CSV_WRITING_OPTIONS, LOSSLESS_OPTIONS } from '../../config/record-options.js';
import { SqlError } from '../../errors/sql-error.js';
import { type DataType, isNested, isNumeric } from '../../types/data-type.js';
import { encodeUtf8 } from '../../values/utf8.js';
import { refuseTypes } from '../columns.js';
import { isCompressed, linesAssembler, linesEncoder, lineSeparator, linesExtension } from '../lines/line-writer.js';
import type { Encoding, FileWriter } from '../writer.js';
import { FieldWriter } from './field-writer.js';
import { CSV_FILE_OPTIONS } from './options.js';

const NUMBER_CHARACTERS = '0123456789+-.ENaInfity';

export const csvWriter: FileWriter = {
  extension(encoding) {
    if (!isLossless(encoding)) {
      const isRefused = (type: DataType): boolean =>
        isNested(type) || type.kind === 'void' || type.kind === 'variant' || type.kind === 'calendarInterval';
      refuseTypes('CSV', encoding.schema, isRefused);
    }
    const extension = CSV_FILE_OPTIONS.get(encoding.options, 'extension');
    return linesExtension(/^[A-Za-z]+$/.test(extension) ? `.${extension}` : '.csv', encoding.options);
  },

  canAppend: ({ options }) => !isCompressed(options),

  // The command's own CSV may repeat a name, as it does on standard output.
  allowsRepeatedNames: isLossless,

  requireKnownForm({ options }) {
    if (options.has('header') && CSV_WRITING_OPTIONS.given(options, 'sep') !== undefined) return;
    throw new SqlError(
      'INVALID_OPTIONS',
      'To insert among existing CSV files, define the table with the options header and sep.',
    );
  },

  encoder(encoding) {
    const { schema, options } = encoding;
    const lineEnd = lineSeparator(options);
    const fields = new FieldWriter(options, lineEnd);
    const style = jsonStyle(options, encoding.settings);
    const writers = schema.map(({ type }, index) => cellWriter(type, style, fields, index === 0));
    const nullText = encodeUtf8(CSV_WRITING_OPTIONS.get(options, 'nullValue'));
    return linesEncoder(options, (out, { length, columns }) => {
      for (let row = 0; row < length; row++) {
        for (let index = 0; index < writers.length; index++) {
          if (index > 0) out.bytes(fields.separator);
          const vector = columns[index];
          if (vector.nulls === null || vector.nulls[row] === 0) writers[index](out, vector, row);
          else fields.field(out, nullText, 0, nullText.length);
        }
        out.bytes(lineEnd);
      }
    });
  },

  assembler({ schema, options }) {
    if (!CSV_FILE_OPTIONS.get(options, 'header')) return linesAssembler(options);
    const lineEnd = lineSeparator(options);
    const fields = new FieldWriter(options, lineEnd);
    const header = new ByteWriter();
    schema.forEach(({ name }, index) => {
      const bytes = encodeUtf8(name);
      if (index > 0) header.bytes(fields.separator);
      fields.text(header, bytes, 0, bytes.length, index === 0);
    });
    header.bytes(lineEnd);
    return linesAssembler(options, header.take());
  },
};

function isLossless({ options }: Encoding): boolean {
  return LOSSLESS_OPTIONS.get(options, 'lossless');
}

function cellWriter(type: DataType, style: JsonStyle, fields: FieldWriter, isFirst: boolean): CellWriter {
  if (type.kind === 'string' || (type.kind === 'binary' && style.lossless)) {
    return (out, vector, row) => {
      const { data, starts, ends } = vector as BytesVector;
      fields.text(out, data, starts[row], ends[row], isFirst);
    };
  }
  const write = isNested(type)
    ? jsonValueWriter(type, style)
    : type.kind === 'binary'
      ? writeHex
      : scalarWriter(type, style);
  if (isNumeric(type) && fields.leavesAlone(NUMBER_CHARACTERS)) return write;
  const scratch = new ByteWriter();
  return (out, vector, row) => {
    scratch.size = 0;
    write(scratch, vector, row);
    fields.field(out, scratch.data, 0, scratch.size);
  };
}

/** Spark's form for BINARY in CSV: `[41 42]`. */
const writeHex: CellWriter = (out, vector, row) => {
  const { data, starts, ends } = vector as BytesVector;
  const pairs = Array.from(data.subarray(starts[row], ends[row]), (byte) => byte.toString(16).padStart(2, '0'));
  out.text(`[${pairs.join(' ').toUpperCase()}]`);
};
