/** Casts that parse text. */
import { SqlError } from '../../errors/sql-error.js';
import { MAX_PRECISION, type DecimalType } from '../../types/data-type.js';
import { parseCalendarInterval, parseDayTimeInterval, parseYearMonthInterval } from '../datetime/interval-text.js';
import { parseDate, parseTimestamp, parseTimestampNtz } from '../datetime/text.js';
import { zoneOf } from '../datetime/zone.js';
import { decimalOutOfRange, digitCount, fitDecimal, nullInstead } from '../numbers/decimal.js';
import { widthOf } from '../numbers/integers.js';
import { parseBoolean, parseDecimal, parseDouble, parseFloat32, parseInteger } from '../numbers/parse.js';
import { encodeUtf8 } from '../utf8.js';
import type { Value } from '../value.js';
import { malformed, nullOnError, quoteText, type Conversion } from './conversion.js';

type Parser = (text: string) => Value | undefined;

export function fromString(conversion: Conversion): (text: string) => Value {
  const { to, mode } = conversion;
  if (to.kind === 'decimal') return (text) => readDecimal(conversion, to, text);
  if (to.kind === 'calendarInterval') return (text) => parseCalendarInterval(text) ?? null;
  const parse = parserOf(conversion);
  const throwsItself = to.kind === 'yearMonthInterval' || to.kind === 'dayTimeInterval';
  if (throwsItself && mode === 'try') return (text) => nullOnError(() => parse(text) ?? null);
  return (text) => parse(text) ?? malformed(conversion, text);
}

function parserOf({ to, mode, settings }: Conversion): Parser {
  switch (to.kind) {
    case 'binary':
      return encodeUtf8;
    case 'boolean':
      return parseBoolean;
    case 'float':
      return parseFloat32;
    case 'double':
      return parseDouble;
    case 'date':
      return parseDate;
    case 'timestamp': {
      const zone = zoneOf(settings.timeZone);
      return (text) => parseTimestamp(text, zone);
    }
    case 'timestamp_ntz':
      return parseTimestampNtz;
    case 'yearMonthInterval':
      return (text) => parseYearMonthInterval(text, to);
    case 'dayTimeInterval':
      return (text) => parseDayTimeInterval(text, to);
    default: {
      const width = widthOf(to);
      return (text) => parseInteger(text, width, mode === 'legacy');
    }
  }
}

function readDecimal(conversion: Conversion, type: DecimalType, text: string): Value {
  const parsed = parseDecimal(text);
  if (!parsed) return malformed(conversion, text);
  const fitted = fitDecimal(parsed.unscaled, parsed.scale, type);
  if (fitted !== null || conversion.mode !== 'ansi') return fitted;
  if (digitCount(parsed.unscaled) - parsed.scale <= MAX_PRECISION)
    throw decimalOutOfRange(quoteText(text), type, 'try_cast');
  throw new SqlError(
    'NUMERIC_OUT_OF_SUPPORTED_RANGE',
    `${quoteText(text)} has more than ${MAX_PRECISION} digits before the point. ${nullInstead('try_cast')}`,
  );
}
