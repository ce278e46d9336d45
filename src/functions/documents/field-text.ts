/** Single values as the text of a CSV field or an XML element. */
import { SqlError } from '../../errors/sql-error.js';
import {
  BIGINT,
  BOOLEAN,
  DATE,
  DOUBLE,
  INT,
  STRING,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  type DataType,
} from '../../types/data-type.js';
import { typeSql } from '../../types/type-names.js';
import { parseCalendarInterval, tryParseInterval } from '../../values/datetime/interval-text.js';
import { usesLegacyPatterns } from '../../values/datetime/legacy-pattern.js';
import { datetimeFormats, datetimeReader, datetimeWriter } from '../../values/datetime/record-formats.js';
import { optionFlag } from '../../values/json/options.js';
import { fitDecimal, scientificDecimalText } from '../../values/numbers/decimal.js';
import { widthOf } from '../../values/numbers/integers.js';
import { parseDecimal, parseDouble, parseFloat32, parseInteger } from '../../values/numbers/parse.js';
import type { EvalSettings } from '../../values/settings.js';
import { textFormatter } from '../../values/text/format.js';
import { encodeUtf8 } from '../../values/utf8.js';
import type { Exact, Value } from '../../values/value.js';
import type { Options } from './arguments.js';

/** Gives `undefined` for text that is not a value of the type. */
export type FieldReader = (text: string) => Value | undefined;

export function fieldReader(type: DataType, options: Options, settings: EvalSettings): FieldReader {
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
    case 'yearMonthInterval':
    case 'dayTimeInterval':
      return (text) => tryParseInterval(text, type);
    case 'calendarInterval':
      return (text) => parseCalendarInterval(text) ?? null;
    default:
      throw new SqlError('UNSUPPORTED_DATATYPE', `A field of text cannot be read as ${typeSql(type)}.`);
  }
}

function floatingReader(parse: (text: string) => number | null, options: Options): FieldReader {
  const words = new Map([
    [options.get('nanvalue') ?? 'NaN', NaN],
    [options.get('positiveinf') ?? 'Inf', Infinity],
    [options.get('negativeinf') ?? '-Inf', -Infinity],
  ]);
  // CAST takes more spellings of these words than a file may use.
  return (text) =>
    words.get(text) ?? (/\d|^\s*[+-]?(NaN|Infinity)\s*$/.test(text) ? (parse(text) ?? undefined) : undefined);
}

/** Gives the narrowest type that can read a text, trying `integers` first. */
export function fieldTyper(
  integers: (text: string) => DataType | undefined,
  options: Options,
  settings: EvalSettings,
): (text: string) => DataType {
  const timestamps = settings.timestampType === 'timestamp' ? [TIMESTAMP] : [TIMESTAMP_NTZ, TIMESTAMP];
  const dates = optionFlag(options, 'preferDate', !usesLegacyPatterns(settings)) ? [DATE] : [];
  const strict = new Map([['dateformat', 'yyyy-MM-dd'], ...options]);
  const readers = [DOUBLE, ...dates, ...timestamps, BOOLEAN].map((type) => ({
    type,
    read: fieldReader(type, strict, settings),
  }));
  return (text) => integers(text) ?? readers.find(({ read }) => read(text) !== undefined)?.type ?? STRING;
}

/** INT or BIGINT, if the text is digits that fit one. */
export function integerTypeOf(text: string): DataType | undefined {
  return /^[+-]?\d+$/.test(text) ? [INT, BIGINT].find((type) => parseInteger(text, widthOf(type)) !== null) : undefined;
}

/** For values that are not NULL. */
export function fieldWriter(type: DataType, options: Options, settings: EvalSettings): (value: Value) => string {
  if (type.kind === 'decimal') return (value) => scientificDecimalText(value as Exact, type.scale);
  if (type.kind !== 'date' && type.kind !== 'timestamp' && type.kind !== 'timestamp_ntz')
    return textFormatter(type, settings);
  const write = datetimeWriter(type.kind, datetimeFormats(options, settings));
  return (value) => write(value as Exact);
}
