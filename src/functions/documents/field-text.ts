/** Single values as the text of a CSV field or an XML element. */
import type { EvalSettings } from '../../config/eval-settings.js';
import type { OptionMap } from '../../config/options.js';
import { FIELD_OPTIONS } from '../../config/record-options.js';
import { SqlError } from '../../errors/sql-error.js';
import {
  BIGINT,
  BOOLEAN,
  type DataType,
  DATE,
  decimalType,
  DOUBLE,
  INT,
  MAX_PRECISION,
  STRING,
  TIMESTAMP,
  TIMESTAMP_NTZ,
} from '../../types/data-type.js';
import { typeSql } from '../../types/type-names.js';
import { parseCalendarInterval, tryParseInterval } from '../../values/datetime/interval-text.js';
import { usesLegacyPatterns } from '../../values/datetime/legacy-pattern.js';
import { datetimeFormats, datetimeReader, datetimeWriter } from '../../values/datetime/record-formats.js';
import { parseTime } from '../../values/datetime/time-of-day.js';
import { textFormatter } from '../../values/format.js';
import { fitDecimal, scientificDecimalText } from '../../values/numbers/decimal.js';
import { widthOf } from '../../values/numbers/integers.js';
import { parseDecimal, parseDouble, parseFloat32, parseInteger } from '../../values/numbers/parse.js';
import { encodeUtf8 } from '../../values/utf8.js';
import type { Exact, Value } from '../../values/value.js';
import { buildVariant } from '../../values/variant/builder.js';
import { exactNumber } from '../../values/variant/json.js';

/** Gives `undefined` for text that is not a value of the type. */
export type FieldReader = (text: string) => Value | undefined;

export function fieldReader(type: DataType, options: OptionMap, settings: EvalSettings): FieldReader {
  switch (type.kind) {
    case 'void':
      return () => null;
    case 'string':
      return (text) => text;
    case 'binary':
      return encodeUtf8;
    case 'boolean':
      return (text) => (/^(true|false)$/i.test(text) ? text.length === 4 : undefined);
    case 'tinyint':
    case 'smallint':
    case 'int':
    case 'bigint':
      return (text) => (/^[+-]?\d+$/.test(text) ? (parseInteger(text, widthOf(type)) ?? undefined) : undefined);
    case 'float':
    case 'double':
      return floatingReader(type.kind === 'float' ? parseFloat32 : parseDouble, options);
    case 'decimal':
      return (text) => {
        const parsed = text === text.trim() ? parseDecimal(text.replaceAll(',', '')) : null;
        return (parsed && fitDecimal(parsed.unscaled, parsed.scale, type)) ?? undefined;
      };
    case 'date':
    case 'timestamp':
    case 'timestamp_ntz':
      return datetimeReader(type.kind, datetimeFormats(options, settings));
    case 'time':
      return parseTime;
    case 'variant': {
      const typed = typedText(options, settings);
      return (text) => buildVariant((builder) => builder.value(...typed(text)));
    }
    case 'yearMonthInterval':
    case 'dayTimeInterval':
      return (text) => tryParseInterval(text, type);
    case 'calendarInterval':
      return (text) => parseCalendarInterval(text) ?? null;
    case 'array':
    case 'map':
    case 'struct':
      throw new SqlError('UNSUPPORTED_DATATYPE', `A field of text cannot be read as ${typeSql(type)}.`);
  }
}

/** What a field of text is inside a VARIANT. */
export function typedText(options: OptionMap, settings: EvalSettings): (text: string) => [Value, DataType] {
  const strict = new Map([['dateformat', 'yyyy-MM-dd'], ...options]);
  // Made on first use, since a pattern that suits the schema's own types may be refused for these.
  let readers: { type: DataType; read: FieldReader }[] | undefined;
  return (text) => {
    const number =
      exactNumber(text) ?? (/^[+-]?[\d.]+(e[+-]?\d\d?)?$/i.test(text) ? scientificNumber(text) : undefined);
    if (number) return number;
    readers ??= [DATE, TIMESTAMP, BOOLEAN].map((type) => ({ type, read: fieldReader(type, strict, settings) }));
    const { type = STRING, read = String } = readers.find((each) => each.read(text) !== undefined) ?? {};
    return [read(text) ?? null, type];
  };
}

function scientificNumber(text: string): [Value, DataType] | undefined {
  const parsed = parseDecimal(text);
  const type = parsed && parsed.scale <= MAX_PRECISION && decimalType(MAX_PRECISION, Math.max(parsed.scale, 0));
  const value = type ? fitDecimal(parsed.unscaled, parsed.scale, type) : null;
  return type && value !== null ? [value, type] : undefined;
}

function floatingReader(parse: (text: string) => number | null, options: OptionMap): FieldReader {
  const { nanValue, positiveInf, negativeInf } = FIELD_OPTIONS.all(options);
  const words = new Map([
    [nanValue, NaN],
    [positiveInf, Infinity],
    [negativeInf, -Infinity],
  ]);
  // CAST takes more spellings of these words than a file may use.
  return (text) =>
    words.get(text) ?? (/\d|^\s*[+-]?(NaN|Infinity)\s*$/.test(text) ? (parse(text) ?? undefined) : undefined);
}

/** Gives the narrowest type that can read a text, trying `integers` first. */
export function fieldTyper(
  integers: (text: string) => DataType | undefined,
  options: OptionMap,
  settings: EvalSettings,
): (text: string) => DataType {
  const timestamps = settings.timestampType === 'timestamp' ? [TIMESTAMP] : [TIMESTAMP_NTZ, TIMESTAMP];
  const dates = prefersDates(options, settings) ? [DATE] : [];
  const strict = new Map([['dateformat', 'yyyy-MM-dd'], ...options]);
  const readers = [DOUBLE, ...dates, ...timestamps, BOOLEAN].map((type) => ({
    type,
    read: fieldReader(type, strict, settings),
  }));
  return (text) => integers(text) ?? readers.find(({ read }) => read(text) !== undefined)?.type ?? STRING;
}

/** Whether text may be inferred to be a DATE. A legacy date pattern would match the start of a timestamp too. */
export function prefersDates(options: OptionMap, settings: EvalSettings): boolean {
  return FIELD_OPTIONS.get(options, 'preferDate') ?? !usesLegacyPatterns(settings);
}

/** INT or BIGINT, if the text is digits that fit one. */
export function integerTypeOf(text: string): DataType | undefined {
  return /^[+-]?\d+$/.test(text) ? [INT, BIGINT].find((type) => parseInteger(text, widthOf(type)) !== null) : undefined;
}

/** For values that are not NULL. */
export function fieldWriter(type: DataType, options: OptionMap, settings: EvalSettings): (value: Value) => string {
  if (type.kind === 'decimal') return (value) => scientificDecimalText(value as Exact, type.scale);
  if (type.kind !== 'date' && type.kind !== 'timestamp' && type.kind !== 'timestamp_ntz')
    return textFormatter(type, settings);
  const write = datetimeWriter(type.kind, datetimeFormats(options, settings));
  return (value) => write(value as Exact);
}
