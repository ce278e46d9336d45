/** SQL values as JSON, for `to_json` and the JSON writers. */
import { childTypes, type DataType, type MapType, type StructType } from '../../types/data-type.js';
import { formatCalendarInterval, formatDayTimeInterval, formatYearMonthInterval } from '../datetime/interval-format.js';
import { datetimeWriter } from '../datetime/record-formats.js';
import { scientificDecimalText } from '../numbers/decimal.js';
import { doubleText, floatText } from '../numbers/float-text.js';
import type { EvalSettings } from '../settings.js';
import type { CalendarInterval, Exact, MapValue, Value } from '../value.js';
import { jsonOptions, type JsonOptions } from './options.js';
import { floatingJson, quoteJson } from './text.js';

type Formatter = (value: Value) => string;

/** Takes NULL too. `options` are Spark's, with lower-case names; as there, NULL fields are left out by default. */
export function jsonFormatter(
  type: DataType,
  settings: EvalSettings,
  options: ReadonlyMap<string, string> = new Map(),
): Formatter {
  return formatterAt(type, jsonOptions(options, settings), 0);
}

/** `depth` counts the enclosing objects, for the indentation of the option `pretty`. */
function formatterAt(type: DataType, options: JsonOptions, depth: number): Formatter {
  const format = presentFormatter(type, options, depth) as Formatter;
  return (value) => (value === null ? 'null' : format(value));
}

function presentFormatter(type: DataType, options: JsonOptions, depth: number): (value: never) => string {
  switch (type.kind) {
    case 'string':
      return quoteJson;
    case 'float':
    case 'double':
      return (value: number) => floatingJson(value, type.kind === 'float' ? floatText : doubleText);
    case 'decimal':
      return (value: Exact) => scientificDecimalText(value, type.scale);
    case 'binary':
      return (value: Uint8Array) => `"${Buffer.from(value).toString('base64')}"`;
    case 'date':
    case 'timestamp':
    case 'timestamp_ntz': {
      const write = datetimeWriter(type.kind, options.formats);
      return (value: Exact) => quoteJson(write(value));
    }
    case 'yearMonthInterval':
      return (value: number) => `"${formatYearMonthInterval(value, type, 'ansi')}"`;
    case 'dayTimeInterval':
      return (value: Exact) => `"${formatDayTimeInterval(value, type, 'ansi')}"`;
    case 'calendarInterval':
      return (value: CalendarInterval) => `"${formatCalendarInterval(value)}"`;
    case 'array': {
      const element = formatterAt(type.element, options, depth);
      if (!options.pretty) return (items: readonly Value[]) => `[${items.map(element).join(',')}]`;
      return (items: readonly Value[]) => (items.length > 0 ? `[ ${items.map(element).join(', ')} ]` : '[ ]');
    }
    case 'map':
      return mapFormatter(type, options, depth);
    case 'struct':
      return structFormatter(type, options, depth);
    default:
      return String;
  }
}

interface ObjectLayout {
  readonly colon: string;
  readonly comma: string;
  readonly enclose: (members: string) => string;
}

function objectLayout({ pretty }: JsonOptions, depth: number): ObjectLayout {
  if (!pretty) return { colon: ':', comma: ',', enclose: (members) => `{${members}}` };
  const outer = `\n${'  '.repeat(depth)}`;
  return {
    colon: ' : ',
    comma: `,${outer}  `,
    enclose: (members) => (members ? `{${outer}  ${members}${outer}}` : '{ }'),
  };
}

function structFormatter(
  { fields }: StructType,
  options: JsonOptions,
  depth: number,
): (row: readonly Value[]) => string {
  const { colon, comma, enclose } = objectLayout(options, depth);
  const labels = fields.map(({ name }) => quoteJson(name) + colon);
  const formatters = fields.map(({ type }) => formatterAt(type, options, depth + 1));
  return (row) => {
    let members = '';
    for (let index = 0; index < labels.length; index++) {
      if (row[index] === null && options.ignoreNullFields) continue;
      members += (members === '' ? '' : comma) + labels[index] + formatters[index](row[index]);
    }
    return enclose(members);
  };
}

function mapFormatter(type: MapType, options: JsonOptions, depth: number): (map: MapValue) => string {
  const { colon, comma, enclose } = objectLayout(options, depth);
  const format = formatterAt(type.value, options, depth + 1);
  return ({ keys, values }) =>
    enclose(keys.map((key, index) => quoteJson(keyText(key, type.key)) + colon + format(values[index])).join(comma));
}

/** Spark names a member by the key's inner form, so a DATE key comes out as its number of days. */
function keyText(key: Value, type: DataType): string {
  if (key === null) return 'null';
  if (type.kind === 'double') return doubleText(key as number);
  if (type.kind === 'float') return floatText(key as number);
  if (type.kind === 'decimal') return scientificDecimalText(key as Exact, type.scale);
  if (type.kind === 'calendarInterval') return formatCalendarInterval(key as CalendarInterval);
  if (!Array.isArray(key)) return String(key);
  const types = childTypes(type);
  return `[${key.map((item: Value, index) => keyText(item, types[type.kind === 'array' ? 0 : index])).join(',')}]`;
}
