/** Values of any type as JSON, from vectors to bytes: for `to_json`, for files and for the command's output. */
import { isUtf8 } from 'node:buffer';
import type { EvalSettings } from '../../config/eval-settings.js';
import type { OptionMap } from '../../config/options.js';
import { JSON_WRITING_OPTIONS } from '../../config/record-options.js';
import { setting } from '../../config/settings.js';
import { childTypes, type DataType, isNested, isNumeric, type MapType, type Schema } from '../../types/data-type.js';
import { textFormatter } from '../../values/format.js';
import { quoteJson } from '../../values/json/text.js';
import { encodeUtf8 } from '../../values/utf8.js';
import type { Value } from '../../values/value.js';
import { readValue } from '../read.js';
import type { BytesVector, FloatVector, ListVector, StructVector, Vector } from '../vector.js';
import { ByteWriter } from './byte-writer.js';
import { type CellWriter, scalarWriter, writingStyle, type WritingStyle } from './scalar-writer.js';

export interface JsonStyle extends WritingStyle {
  readonly skipsNullFields: boolean;
  readonly pretty: boolean;
}

/** As in Spark, NULL fields are left out by default. */
export function jsonStyle(options: OptionMap, settings: EvalSettings): JsonStyle {
  const style = writingStyle(options, settings);
  const { ignoreNullFields, pretty } = JSON_WRITING_OPTIONS.all(options);
  const byDefault = !style.lossless && setting(settings, 'spark.sql.jsonGenerator.ignoreNullFields');
  return { ...style, skipsNullFields: ignoreNullFields ?? byDefault, pretty };
}

const [QUOTE, BACKSLASH] = [0x22, 0x5c];

/** The punctuation of an array or an object. `first` leads up to its first item, and `next` to each other. */
interface Punctuation {
  readonly first: string;
  readonly next: string;
  readonly close: string;
  readonly empty: string;
}

function arrayPunctuation({ pretty }: JsonStyle): Punctuation {
  return pretty
    ? { first: '[ ', next: ', ', close: ' ]', empty: '[ ]' }
    : { first: '[', next: ',', close: ']', empty: '[]' };
}

/** `depth` counts the enclosing objects. */
function objectPunctuation({ pretty }: JsonStyle, depth: number): Punctuation & { readonly colon: string } {
  if (!pretty) return { first: '{', next: ',', close: '}', empty: '{}', colon: ':' };
  const line = `\n${'  '.repeat(depth)}`;
  return { first: `{${line}  `, next: `,${line}  `, close: `${line}}`, empty: '{ }', colon: ' : ' };
}

/** Spark spells an escape in upper case, and the command's own output in lower. */
function quoted(text: string, { lossless }: JsonStyle): string {
  return lossless ? JSON.stringify(text) : quoteJson(text);
}

/** Adds nothing, and gives false, if the string needs an escape or is not UTF-8. */
function writePlainString(out: ByteWriter, source: Uint8Array, start: number, end: number): boolean {
  const data = out.reserve(end - start + 2);
  let at = out.size;
  let seen = 0;
  data[at++] = QUOTE;
  for (let from = start; from < end; from++) {
    const byte = source[from];
    if (byte < 0x20 || byte === QUOTE || byte === BACKSLASH) return false;
    seen |= data[at++] = byte;
  }
  if (seen >= 0x80 && !isUtf8(source.subarray(start, end))) return false;
  data[at] = QUOTE;
  out.size = at + 1;
  return true;
}

/** JSON has no way to hold bytes that are not UTF-8, so they become U+FFFD. */
function writeString(out: ByteWriter, source: Uint8Array, start: number, end: number, style: JsonStyle): void {
  if (writePlainString(out, source, start, end)) return;
  out.text(quoted(Buffer.from(source.buffer, source.byteOffset + start, end - start).toString(), style));
}

function writeBase64(out: ByteWriter, vector: Vector, row: number): void {
  const { data, starts, ends } = vector as BytesVector;
  out.text(`"${Buffer.from(data.subarray(starts[row], ends[row])).toString('base64')}"`);
}

/** What `write` gives, as a JSON string. */
function asString(write: CellWriter, style: JsonStyle): CellWriter {
  const scratch = new ByteWriter();
  return (out, vector, row) => {
    scratch.size = 0;
    write(scratch, vector, row);
    writeString(out, scratch.data, 0, scratch.size, style);
  };
}

function orNull(write: CellWriter): CellWriter {
  return (out, vector, row) => {
    if (vector.nulls !== null && vector.nulls[row] !== 0) out.text('null');
    else write(out, vector, row);
  };
}

export function jsonValueWriter(type: DataType, style: JsonStyle, depth = 0): CellWriter {
  switch (type.kind) {
    case 'string':
      return (out, vector, row) => {
        const { data, starts, ends } = vector as BytesVector;
        writeString(out, data, starts[row], ends[row], style);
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
      // JSON has no NaN or infinity, so those are written as strings.
      const bare = scalarWriter(type, style);
      const inQuotes = asString(bare, style);
      return (out, vector, row) =>
        Number.isFinite((vector as FloatVector).values[row]) ? bare(out, vector, row) : inQuotes(out, vector, row);
    }
    case 'variant':
      return scalarWriter(type, style);
    case 'date':
    case 'time':
    case 'timestamp':
    case 'timestamp_ntz':
    case 'yearMonthInterval':
    case 'dayTimeInterval':
    case 'calendarInterval':
      return asString(scalarWriter(type, style), style);
    case 'array':
      return listWriter(arrayPunctuation(style), orNull(jsonValueWriter(type.element, style, depth)));
    case 'map':
      return listWriter(objectPunctuation(style, depth), entryWriter(type, style, depth));
    case 'struct': {
      const write = objectWriter(type.fields, style, depth);
      return (out, vector, row) => write(out, (vector as StructVector).children, row);
    }
  }
}

function listWriter(marks: Punctuation, writeElement: CellWriter): CellWriter {
  const [first, next, close, empty] = [marks.first, marks.next, marks.close, marks.empty].map(encodeUtf8);
  return (out, vector, row) => {
    const { starts, ends, child } = vector as ListVector;
    for (let element = starts[row]; element < ends[row]; element++) {
      out.bytes(element === starts[row] ? first : next);
      writeElement(out, child, element);
    }
    out.bytes(starts[row] === ends[row] ? empty : close);
  };
}

function entryWriter({ key, value }: MapType, style: JsonStyle, depth: number): CellWriter {
  const writeKey = keyWriter(key, style);
  const colon = encodeUtf8(objectPunctuation(style, depth).colon);
  const writeValue = orNull(jsonValueWriter(value, style, depth + 1));
  return (out, entries, row) => {
    const [keys, values] = (entries as StructVector).children;
    writeKey(out, keys, row);
    out.bytes(colon);
    writeValue(out, values, row);
  };
}

function keyWriter(type: DataType, style: JsonStyle): CellWriter {
  if (type.kind === 'string' || type.kind === 'binary') return jsonValueWriter(type, style);
  if (isNumeric(type)) return asString(scalarWriter(type, style), style);
  if (style.lossless) return asString(isNested(type) ? jsonValueWriter(type, style) : scalarWriter(type, style), style);
  return (out, keys, row) => out.text(quoteJson(internalText(readValue(keys, row, type), type, style.settings)));
}

/** Spark names a member by the key's internal form, so a DATE key comes out as its number of days. */
function internalText(key: Value, type: DataType, settings: EvalSettings): string {
  if (key === null) return 'null';
  if (isNumeric(type) || type.kind === 'calendarInterval') return textFormatter(type, settings)(key);
  if (!Array.isArray(key)) return String(key);
  const types = childTypes(type);
  return `[${key.map((item: Value, index) => internalText(item, types[index % types.length], settings)).join(',')}]`;
}

export function objectWriter(
  fields: Schema,
  style: JsonStyle,
  depth = 0,
): (out: ByteWriter, columns: readonly Vector[], row: number) => void {
  const marks = objectPunctuation(style, depth);
  const labels = (lead: string): Uint8Array[] =>
    fields.map(({ name }) => encodeUtf8(lead + quoted(name, style) + marks.colon));
  const [firstLabels, nextLabels] = [labels(marks.first), labels(marks.next)];
  const [close, empty] = [encodeUtf8(marks.close), encodeUtf8(marks.empty)];
  const writers = fields.map(({ type }) => jsonValueWriter(type, style, depth + 1));
  const { skipsNullFields } = style;
  return (out, columns, row) => {
    const start = out.size;
    for (let index = 0; index < writers.length; index++) {
      const vector = columns[index];
      const isNull = vector.nulls !== null && vector.nulls[row] !== 0;
      if (isNull && skipsNullFields) continue;
      out.bytes(out.size === start ? firstLabels[index] : nextLabels[index]);
      if (isNull) out.text('null');
      else writers[index](out, vector, row);
    }
    out.bytes(out.size === start ? empty : close);
  };
}
