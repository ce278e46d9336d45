/** Values as the cells that a statement binds. Numbers go as text, so that no digit passes through a double. */
import { SqlError } from '../../errors/sql-error.js';
import type { DataType } from '../../types/data-type.js';
import { typeSql } from '../../types/type-names.js';
import { dayOf, monthOf, yearOf } from '../../values/datetime/calendar.js';
import { daysOf, MICROS_PER_SECOND, timeOf } from '../../values/datetime/micros.js';
import { formatClock, formatFraction, twoDigits } from '../../values/datetime/text.js';
import { dateToTimestamp, toInstant, toLocal, UTC, type Zone } from '../../values/datetime/zone.js';
import { decimalText } from '../../values/numbers/decimal.js';
import type { Exact, Value } from '../../values/value.js';
import type { Cell, DatabaseColumn, Dialect } from './dialect.js';
import { arrayText, innermostType } from './postgres/arrays.js';

export type Encoder = (value: Value) => Cell;

type Target = Pick<DatabaseColumn, 'name' | 'form' | 'delimiter'>;

/** False for a string that holds bytes which are not UTF-8. */
export function isWellFormed(text: string): boolean {
  return !/\p{Surrogate}/u.test(text);
}

export function cellEncoder(type: DataType, target: Target, dialect: Dialect, zone: Zone): Encoder {
  const encode = presentEncoder(type, target, dialect, zone);
  return (value) => (value === null ? null : encode(value as never));
}

function presentEncoder(type: DataType, target: Target, dialect: Dialect, zone: Zone): (value: never) => Cell {
  const { form } = target;
  // A database would take the bytes of a number's text for the value, or the other way round.
  const holdsBytes = form === 'bytes' || form === 'digits';
  if (holdsBytes !== (type.kind === 'binary') && !['string', 'void', 'array'].includes(type.kind))
    throw mismatch(type, target);
  const instantText = (micros: Exact): string => timestampText(micros, dialect.takesOffsets ? '+00' : '');
  switch (type.kind) {
    case 'boolean':
      return form === 'text' ? String : Number;
    case 'tinyint':
    case 'smallint':
    case 'int':
      return Number;
    case 'void':
    case 'bigint':
      return String;
    case 'float':
    case 'double':
      return (value: number) => (Object.is(value, -0) ? '-0' : String(value));
    case 'decimal':
      return (value: Exact) => decimalText(value, type.scale);
    case 'string':
      return (text: string) => {
        if (isWellFormed(text)) return form === 'bytes' ? Buffer.from(text) : text;
        throw new SqlError('INVALID_UTF8_STRING', `A value for ${target.name} is not UTF-8. Cast it to BINARY.`);
      };
    case 'binary':
      return (bytes: Uint8Array) => (form === 'digits' ? Buffer.from(bytes).toString('latin1') : Buffer.from(bytes));
    case 'date':
      if (form === 'year') return yearOf;
      return form === 'instant' ? (days: number) => instantText(dateToTimestamp(days, zone)) : dateText;
    case 'timestamp':
    case 'timestamp_ntz': {
      const [from, to] = type.kind === 'timestamp' ? [UTC, zone] : [zone, UTC];
      if (form === 'instant') return (micros: Exact) => instantText(toInstant(micros, from));
      if (form === 'time') return (micros: Exact) => clockText(toLocal(micros, to));
      return (micros: Exact) => timestampText(toLocal(micros, to), '');
    }
    case 'array': {
      if (target.delimiter === undefined) break;
      const encode = cellEncoder(innermostType(type), target, dialect, zone);
      return (elements: readonly Value[]) => arrayText(elements, encode, target.delimiter);
    }
    case 'yearMonthInterval':
    case 'dayTimeInterval':
    case 'calendarInterval':
    case 'time':
    case 'variant':
    case 'map':
    case 'struct':
      break;
  }
  throw mismatch(type, target);
}

function mismatch(type: DataType, { name }: Target): SqlError {
  return new SqlError(
    'INCOMPATIBLE_DATA_FOR_TABLE.CANNOT_SAFELY_CAST',
    `A ${typeSql(type)} is not stored in the column ${name} without a CAST.`,
  );
}

function clockText(micros: Exact): string {
  const time = timeOf(micros);
  return formatClock(time) + formatFraction(time % MICROS_PER_SECOND);
}

function timestampText(micros: Exact, offset: string): string {
  return dateText(daysOf(micros), ` ${clockText(micros)}${offset}`);
}

/** The year before 1 is 0 to Spark, and 1 BC to PostgreSQL. MySQL refuses it. */
function dateText(days: number, clock = ''): string {
  const year = yearOf(days);
  const text = `${String(year > 0 ? year : 1 - year).padStart(4, '0')}-${twoDigits(monthOf(days))}-${twoDigits(dayOf(days))}`;
  return year > 0 ? text + clock : `${text}${clock} BC`;
}
