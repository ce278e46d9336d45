/** Values as `CAST(x AS STRING)` writes them. */
import type { DataType } from '../../types/data-type.js';
import { formatCalendarInterval, formatDayTimeInterval, formatYearMonthInterval } from '../datetime/interval-format.js';
import { formatDate, formatTimestamp } from '../datetime/text.js';
import { UTC, zoneOf } from '../datetime/zone.js';
import { decimalText, scientificDecimalText } from '../numbers/decimal.js';
import { doubleText, floatText } from '../numbers/float-text.js';
import { confFlag, type EvalSettings } from '../settings.js';
import { decodeUtf8 } from '../utf8.js';
import type { Exact, MapValue, Value } from '../value.js';

export type Formatter = (value: Value) => string;

/** Where the text of `df.show()` and of a cast differ. */
export interface TextStyle {
  /** For a NULL inside a nested value. */
  readonly nullText: string;
  readonly binary: (bytes: Uint8Array) => string;
}

/** `[61 62]`, as `df.show()` writes a binary. */
export function hexBytes(bytes: Uint8Array): string {
  return `[${Array.from(bytes, (byte) => byte.toString(16).toUpperCase().padStart(2, '0')).join(' ')}]`;
}

const CAST_STYLE: TextStyle = { nullText: 'null', binary: (bytes) => decodeUtf8(bytes) };

/** How `spark.sql.binaryOutputStyle` says to show a binary. A cast does not follow it. */
export function binaryStyle({ conf }: EvalSettings, byDefault: 'UTF-8' | 'HEX_DISCRETE'): TextStyle['binary'] {
  switch (conf.get('spark.sql.binaryOutputStyle') ?? byDefault) {
    case 'UTF-8':
      return CAST_STYLE.binary;
    case 'BASIC':
      return (bytes) => `[${Int8Array.from(bytes).join(', ')}]`;
    case 'BASE64':
      return (bytes) => Buffer.from(bytes).toString('base64').replaceAll('=', '');
    case 'HEX':
      return (bytes) => Buffer.from(bytes).toString('hex').toUpperCase();
    default:
      return hexBytes;
  }
}

/** For values that are not NULL. */
export function textFormatter(type: DataType, settings: EvalSettings, style = CAST_STYLE): Formatter {
  return formatterOf(type, settings, style) as Formatter;
}

function formatterOf(type: DataType, settings: EvalSettings, style: TextStyle): (value: never) => string {
  switch (type.kind) {
    case 'float':
      return floatText;
    case 'double':
      return doubleText;
    case 'decimal': {
      const write = settings.ansi ? decimalText : scientificDecimalText;
      return (unscaled: Exact) => write(unscaled, type.scale);
    }
    case 'binary':
      return style.binary;
    case 'date':
      return formatDate;
    case 'timestamp':
    case 'timestamp_ntz': {
      const zone = type.kind === 'timestamp' ? zoneOf(settings.timeZone) : UTC;
      return (micros: Exact) => formatTimestamp(micros, zone);
    }
    case 'yearMonthInterval':
      return (months: number) => formatYearMonthInterval(months, type, 'ansi');
    case 'dayTimeInterval':
      return (micros: Exact) => formatDayTimeInterval(micros, type, 'ansi');
    case 'calendarInterval':
      return formatCalendarInterval;
    case 'array':
    case 'map':
    case 'struct':
      return nestedFormatter(type, settings, style);
    default:
      return String;
  }
}

function nestedFormatter(
  type: DataType & { kind: 'array' | 'map' | 'struct' },
  settings: EvalSettings,
  style: TextStyle,
): (value: never) => string {
  const legacy = confFlag(settings, 'spark.sql.legacy.castComplexTypesToString.enabled');
  const [open, close] = legacy || type.kind === 'array' ? '[]' : '{}';
  /** A NULL that is left out takes the space before it along. */
  const partOf = (part: DataType): ((value: Value, spaced: boolean) => string) => {
    const format = textFormatter(part, settings, style);
    return (value, spaced) =>
      value === null && (legacy || style.nullText === '')
        ? ''
        : (spaced ? ' ' : '') + (value === null ? style.nullText : format(value));
  };
  if (type.kind === 'map') {
    const [key, value] = [partOf(type.key), partOf(type.value)];
    return ({ keys, values }: MapValue) =>
      open + keys.map((each, index) => `${key(each, index > 0)} ->${value(values[index], true)}`).join(',') + close;
  }
  const parts = type.kind === 'array' ? [partOf(type.element)] : type.fields.map((field) => partOf(field.type));
  return (items: readonly Value[]) =>
    open + items.map((item, index) => parts[index % parts.length](item, index > 0)).join(',') + close;
}
