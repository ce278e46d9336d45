/** CSV with Spark's writer options. */
import type { BytesVector } from '../../columnar/vector.js';
import { isNested, isNumeric, type DataType } from '../../types/data-type.js';
import { encodeUtf8 } from '../../values/utf8.js';
import type { FileFormat } from '../sink.js';
import { ByteWriter } from './byte-writer.js';
import { refuseTypes } from './column-types.js';
import { FieldWriter } from './csv-fields.js';
import { jsonWriter } from './json-values.js';
import { linesAssembler, linesEncoder, lineSeparator, linesExtension } from './lines.js';
import { flagOption } from './options.js';
import { scalarWriter, textStyle, type CellWriter, type TextStyle } from './scalars.js';

const NUMBER_CHARACTERS = '0123456789+-.ENaInfity';

export const csvFormat: FileFormat = {
  extension(encoding) {
    if (!textStyle(encoding).lossless) {
      const isRefused = (type: DataType): boolean =>
        isNested(type) || type.kind === 'void' || type.kind === 'calendarInterval';
      refuseTypes('CSV', encoding.schema, isRefused);
    }
    const extension = encoding.options.get('extension') ?? 'csv';
    return linesExtension(/^[A-Za-z]+$/.test(extension) ? `.${extension}` : '.csv', encoding.options);
  },

  encoder(encoding) {
    const { schema, options } = encoding;
    const lineEnd = lineSeparator(options);
    const fields = new FieldWriter(options, lineEnd);
    const style = textStyle(encoding);
    const writers = schema.map(({ type }, index) => cellWriter(type, style, fields, index === 0));
    const nullText = encodeUtf8(options.get('nullvalue') ?? '');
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
    if (!flagOption(options, 'header', false)) return linesAssembler(options);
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

function cellWriter(type: DataType, style: TextStyle, fields: FieldWriter, isFirst: boolean): CellWriter {
  if (type.kind === 'string' || (type.kind === 'binary' && style.lossless)) {
    return (out, vector, row) => {
      const { data, starts, ends } = vector as BytesVector;
      fields.text(out, data, starts[row], ends[row], isFirst);
    };
  }
  const write = isNested(type)
    ? jsonWriter(type, style)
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
