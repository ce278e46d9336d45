/** The types and values of partition columns, from the text in folder names. */
import type { EvalSettings } from '../../config/eval-settings.js';
import { setting } from '../../config/settings.js';
import { SqlError } from '../../errors/sql-error.js';
import type { SourceContext } from '../../formats/context.js';
import {
  BIGINT,
  type DataType,
  DATE,
  decimalType,
  DOUBLE,
  type Field,
  INT,
  isNumeric,
  MAX_PRECISION,
  STRING,
  VOID,
} from '../../types/data-type.js';
import { typeSql } from '../../types/type-names.js';
import { parseDayTimeInterval, parseYearMonthInterval } from '../../values/datetime/interval-text.js';
import { parseDate, parseTimestamp, parseTimestampNtz } from '../../values/datetime/text.js';
import { parseTime } from '../../values/datetime/time-of-day.js';
import { zoneOf } from '../../values/datetime/zone.js';
import { fitDecimal } from '../../values/numbers/decimal.js';
import { widthOf } from '../../values/numbers/integers.js';
import { parseBoolean, parseDecimal, parseDouble, parseFloat32, parseInteger } from '../../values/numbers/parse.js';
import { encodeUtf8 } from '../../values/utf8.js';
import type { Value } from '../../values/value.js';

/** The narrowest type that loses nothing of any of the texts. */
export function inferPartitionType(texts: readonly (string | null)[], { settings, detect }: SourceContext): DataType {
  // A month or an hour may be padded to two digits, but more is a code, whose zeros count.
  if (detect && texts.some((text) => /^0\d{2,}$/.test(text ?? ''))) return STRING;
  if (!setting(settings, 'spark.sql.sources.partitionColumnTypeInference.enabled')) return STRING;
  const type = [...new Set(texts)].map((text) => typeOfText(text, settings)).reduce(merge, VOID);
  return type === VOID
    ? STRING
    : detect
      ? losslessType(
          type,
          [...new Set(texts)].filter((text) => text !== null),
        )
      : type;
}

/** Folders with different names have to keep different values, and `3.10` is not `3.1`. */
function losslessType(type: DataType, texts: readonly string[]): DataType {
  if (!isNumeric(type)) return type;
  if (new Set(texts.map((text) => (type.kind === 'double' ? Number(text) : BigInt(text)))).size < texts.length)
    return STRING;
  if (type.kind !== 'double' || !texts.some((text) => /\.\d+0$|^\d+e\d+$/i.test(text))) return type;
  const scales = new Set(texts.map((text) => /^-?\d+\.(\d+)$/.exec(text)?.[1].length));
  const [scale] = scales;
  const precision = texts.reduce((most, text) => Math.max(most, text.replace(/\D/g, '').length), 0);
  return scales.size === 1 && scale !== undefined && precision <= MAX_PRECISION
    ? decimalType(precision, scale)
    : STRING;
}

function typeOfText(text: string | null, settings: EvalSettings): DataType {
  if (text === null) return VOID;
  if (/^[+-]?\d+$/.test(text)) {
    if (parseInteger(text, 32) !== null) return INT;
    if (parseInteger(text, 64) !== null) return BIGINT;
    const digits = text.replace(/^[+-]?0*/, '').length;
    return digits <= MAX_PRECISION ? decimalType(digits, 0) : STRING;
  }
  if (/^[+-]?((\d+\.?\d*|\.\d+)([eE][+-]?\d+)?|Infinity|NaN)$/.test(text)) return DOUBLE;
  if (/^\d{4}-\d\d-\d\d$/.test(text) && parseDate(text) !== undefined) return DATE;
  const isTimestamp = /^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d(\.\d)?$/.test(text) && parseTimestampNtz(text) !== undefined;
  return isTimestamp ? { kind: settings.timestampType } : STRING;
}

function merge(a: DataType, b: DataType): DataType {
  if (a.kind === 'decimal' && b.kind === 'decimal') return a.precision > b.precision ? a : b;
  if (a.kind === b.kind || b === VOID) return a;
  if (a === VOID) return b;
  const holds = (wide: DataType, narrow: DataType): boolean =>
    (narrow === INT && (wide === BIGINT || wide === DOUBLE || wide.kind === 'decimal')) ||
    (narrow === BIGINT && wide.kind === 'decimal') ||
    (narrow === DATE && wide.kind.startsWith('timestamp'));
  return holds(a, b) ? a : holds(b, a) ? b : STRING;
}

export function partitionValue(text: string | null, { name, type }: Field, timeZone: string): Value {
  if (text === null) return null;
  const value = convert(text, type, timeZone) ?? null;
  if (value !== null) return value;
  throw new SqlError('INVALID_PARTITION_VALUE', `The folder ${name}=${text} does not name a ${typeSql(type)}.`);
}

function convert(text: string, type: DataType, timeZone: string): Value | undefined {
  switch (type.kind) {
    case 'string':
      return text;
    case 'binary':
      return encodeUtf8(text);
    case 'boolean':
      return parseBoolean(text);
    case 'tinyint':
    case 'smallint':
    case 'int':
    case 'bigint':
      return parseInteger(text, widthOf(type));
    case 'float':
      return parseFloat32(text);
    case 'double':
      return parseDouble(text);
    case 'decimal': {
      const parsed = parseDecimal(text);
      return parsed && fitDecimal(parsed.unscaled, parsed.scale, type);
    }
    case 'date':
      return parseDate(text);
    case 'timestamp':
      return parseTimestamp(text, zoneOf(timeZone));
    case 'timestamp_ntz':
      return parseTimestampNtz(text);
    case 'yearMonthInterval':
      return parseYearMonthInterval(text, type);
    case 'dayTimeInterval':
      return parseDayTimeInterval(text, type);
    case 'time':
      return parseTime(text);
    case 'void':
    case 'variant':
    case 'calendarInterval':
    case 'array':
    case 'map':
    case 'struct':
      return undefined;
  }
}
