/** Values of any type as JSON, from vectors to bytes. */
import { isUtf8 } from 'node:buffer';
import type { BytesVector, FloatVector, ListVector, StructVector, Vector } from '../../columnar/vector.js';
import { isNested, type DataType, type MapType, type Schema } from '../../types/data-type.js';
import { encodeUtf8 } from '../../values/utf8.js';
import { ByteWriter } from './byte-writer.js';
import { flagOption } from './options.js';
import { scalarWriter, type CellWriter, type TextStyle } from './scalars.js';

const [QUOTE, COMMA, COLON, BACKSLASH] = [0x22, 0x2c, 0x3a, 0x5c];
const [OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = [0x5b, 0x5d, 0x7b, 0x7d];

function writeString(out: ByteWriter, source: Uint8Array, start: number, end: number): void {
  const data = out.reserve(end - start + 2);
  let at = out.size;
  let seen = 0;
  data[at++] = QUOTE;
  for (let from = start; from < end; from++) {
    const byte = source[from];
    if (byte < 0x20 || byte === QUOTE || byte === BACKSLASH) return writeEscaped(out, source, start, end);
    seen |= data[at++] = byte;
  }
  if (seen >= 0x80 && !isUtf8(source.subarray(start, end))) return writeEscaped(out, source, start, end);
  data[at] = QUOTE;
  out.size = at + 1;
}

/** JSON has no way to hold bytes that are not UTF-8, so they become U+FFFD. */
function writeEscaped(out: ByteWriter, source: Uint8Array, start: number, end: number): void {
  const text = Buffer.from(source.buffer, source.byteOffset + start, end - start).toString();
  out.text(JSON.stringify(text));
}

function writeBase64(out: ByteWriter, vector: Vector, row: number): void {
  const { data, starts, ends } = vector as BytesVector;
  out.text(`"${Buffer.from(data.subarray(starts[row], ends[row])).toString('base64')}"`);
}

/** What `write` gives, as a JSON string. */
function asString(write: CellWriter): CellWriter {
  const scratch = new ByteWriter();
  return (out, vector, row) => {
    scratch.size = 0;
    write(scratch, vector, row);
    writeString(out, scratch.data, 0, scratch.size);
  };
}

function orNull(write: CellWriter): CellWriter {
  return (out, vector, row) => {
    if (vector.nulls !== null && vector.nulls[row] !== 0) out.text('null');
    else write(out, vector, row);
  };
}

export function jsonWriter(type: DataType, style: TextStyle): CellWriter {
  switch (type.kind) {
    case 'string':
      return (out, vector, row) => {
        const { data, starts, ends } = vector as BytesVector;
        writeString(out, data, starts[row], ends[row]);
      };
    case 'binary':
      return writeBase64;
    case 'void':
      return (out) => out.text('null');
    case 'boolean':
    case 'tinyint':
    case 'smallint':
    case 'int':
    case 'bigint':
    case 'decimal':
      return scalarWriter(type, style);
    case 'float':
    case 'double': {
      const bare = scalarWriter(type, style);
      const quoted = asString(bare);
      return (out, vector, row) =>
        Number.isFinite((vector as FloatVector).values[row]) ? bare(out, vector, row) : quoted(out, vector, row);
    }
    case 'array':
      return listWriter(OPEN_ARRAY, orNull(jsonWriter(type.element, style)), CLOSE_ARRAY);
    case 'map':
      return listWriter(OPEN_OBJECT, entryWriter(type, style), CLOSE_OBJECT);
    case 'struct': {
      const write = objectWriter(type.fields, style);
      return (out, vector, row) => write(out, (vector as StructVector).children, row);
    }
    default:
      return asString(scalarWriter(type, style));
  }
}

function listWriter(open: number, writeElement: CellWriter, close: number): CellWriter {
  return (out, vector, row) => {
    const { starts, ends, child } = vector as ListVector;
    out.byte(open);
    for (let element = starts[row]; element < ends[row]; element++) {
      if (element > starts[row]) out.byte(COMMA);
      writeElement(out, child, element);
    }
    out.byte(close);
  };
}

function entryWriter({ key, value }: MapType, style: TextStyle): CellWriter {
  const writeKey =
    key.kind === 'string' || key.kind === 'binary'
      ? jsonWriter(key, style)
      : asString(isNested(key) ? jsonWriter(key, style) : scalarWriter(key, style));
  const writeValue = orNull(jsonWriter(value, style));
  return (out, entries, row) => {
    const [keys, values] = (entries as StructVector).children;
    writeKey(out, keys, row);
    out.byte(COLON);
    writeValue(out, values, row);
  };
}

export function objectWriter(
  fields: Schema,
  style: TextStyle,
): (out: ByteWriter, columns: readonly Vector[], row: number) => void {
  const byDefault = style.settings.conf.get('spark.sql.jsonGenerator.ignoreNullFields')?.toLowerCase() !== 'false';
  const skipsNulls = flagOption(style.options, 'ignoreNullFields', byDefault && !style.lossless);
  const keys = fields.map(({ name }) => encodeUtf8(`,${JSON.stringify(name)}:`));
  const writers = fields.map(({ type }) => jsonWriter(type, style));
  return (out, columns, row) => {
    const start = out.size;
    for (let index = 0; index < writers.length; index++) {
      const vector = columns[index];
      const isNull = vector.nulls !== null && vector.nulls[row] !== 0;
      if (isNull && skipsNulls) continue;
      out.bytes(keys[index]);
      if (isNull) out.text('null');
      else writers[index](out, vector, row);
    }
    // The brace takes the place of the first key's comma.
    if (out.size === start) out.byte(OPEN_OBJECT);
    else out.data[start] = OPEN_OBJECT;
    out.byte(CLOSE_OBJECT);
  };
}
