/** Cells as values. What a type cannot hold is an error, and never some nearby value. */
import type { EvalSettings } from '../../config/eval-settings.js';
import { SqlError } from '../../errors/sql-error.js';
import { INT, isFloating, isIntegral, isTimestamp, sameType, type DataType } from '../../types/data-type.js';
import { typeSql } from '../../types/type-names.js';
import { valueCaster } from '../../values/cast/caster.js';
import { quoteText } from '../../values/cast/conversion.js';
import { canCast } from '../../values/cast/rules.js';
import { daysFromCivil, isValidDate } from '../../values/datetime/calendar.js';
import {
  clockMicros,
  fitsMicros,
  fractionMicros,
  MICROS_PER_DAY,
  MICROS_PER_SECOND,
  plusUnits,
} from '../../values/datetime/micros.js';
import { toInstant, UTC, type Zone } from '../../values/datetime/zone.js';
import { exactOfDigits, fitDecimal } from '../../values/numbers/decimal.js';
import { parseDecimal, parseDouble, parseFloat32 } from '../../values/numbers/parse.js';
import type { Exact, Value } from '../../values/value.js';
import type { JdbcDetails } from './details.js';
import type { Cell, DatabaseColumn, Form } from './dialect.js';
import { localZone } from './options.js';
import { innermostType, parseArray, type ArrayCell } from './postgres/arrays.js';

type Present = NonNullable<Cell>;

/** Gives `undefined` for a cell that the type cannot hold. */
type Parser = (cell: Present) => Value | undefined;

const DATETIME =
  /^(?:(\d{4,})-(\d\d)-(\d\d))? ?(?:(\d\d):(\d\d):(\d\d)(?:\.(\d+))?(?:([+-])(\d\d)(?::(\d\d))?(?::(\d\d))?)?)?( BC)?$/;

/** `type` is the column's own, or one that the user has declared for it. */
export function cellDecoder(
  column: DatabaseColumn,
  type: DataType,
  { options, settings }: Pick<JdbcDetails, 'options' | 'settings'>,
): (cell: Cell) => Value {
  const zone = localZone(options, settings);
  const parse = (column.delimiter === undefined ? parserAs : arrayParser)(column, type, settings, zone);
  const mayBeZero = options.zeroDateIsNull && column.unclearNulls;
  return (cell) => {
    if (cell === null || (mayBeZero && /^0(000-00-00.*)?$/.test(String(cell)))) return null;
    const value = parse(cell);
    if (value !== undefined) return value;
    const advice = /^0000-00-00/.test(String(cell)) ? ', or set zeroDateTimeBehavior to CONVERT_TO_NULL' : '';
    throw new SqlError(
      'UNREPRESENTABLE_JDBC_VALUE',
      `The column ${column.name} holds ${quoteText(String(cell))}, which is not a ${typeSql(type)}. Give it another type, such as STRING, with the option customSchema${advice}.`,
    );
  };
}

function arrayParser(column: DatabaseColumn, type: DataType, settings: EvalSettings, zone: Zone): Parser {
  if (type.kind === 'string') return String;
  if (type.kind !== 'array') throw cannotRead(column, type);
  const parse = parserAs({ ...column, type: innermostType(column.type) }, innermostType(type), settings, zone);
  const convert = (cell: ArrayCell, to: DataType): Value | undefined => {
    if (cell === null) return null;
    if (typeof cell === 'string') return to.kind === 'array' ? undefined : parse(cell);
    const elements = to.kind === 'array' ? cell.map((each) => convert(each, to.element)) : undefined;
    return elements?.every((each) => each !== undefined) ? elements : undefined;
  };
  return (cell) => convert(parseArray(String(cell), column.delimiter), type);
}

/** A declared type is read from the cell itself where it can be, so that nothing is lost in the column's own type. */
function parserAs(column: DatabaseColumn, type: DataType, settings: EvalSettings, zone: Zone): Parser {
  const { form } = column;
  const isDirect =
    sameType(type, column.type) ||
    (column.type.kind === 'decimal' && ['decimal', 'float', 'double'].includes(type.kind)) ||
    (isTimestamp(type) && (form === 'local' || form === 'time'));
  if (isDirect) return parserOf(form, type, zone);
  if (type.kind === 'string' && form !== 'bytes' && form !== 'boolean' && column.type.kind !== 'float') return String;
  if (form === 'boolean' && isIntegral(type))
    return parserAs({ ...column, form: 'number', type: INT }, type, settings, zone);
  if (!canCast(column.type, type, 'ansi')) throw cannotRead(column, type);
  const parse = parserOf(form, column.type, zone);
  const cast = valueCaster(column.type, type, 'ansi', settings);
  return (cell) => {
    const value = parse(cell);
    return value === undefined ? undefined : cast(value);
  };
}

function cannotRead({ name, type }: DatabaseColumn, wanted: DataType): SqlError {
  return new SqlError(
    'INVALID_OPTIONS',
    `The column ${name} is a ${typeSql(type)}, which cannot be a ${typeSql(wanted)}.`,
  );
}

function parserOf(form: Form, type: DataType, zone: Zone): Parser {
  switch (form) {
    case 'boolean':
      return (cell) => (typeof cell === 'string' ? cell === 't' || cell === '1' : numberOf(cell) !== 0);
    case 'number':
      return numberParser(type);
    case 'text':
      return String;
    case 'digits':
      return (cell) => Buffer.from(String(cell));
    case 'bytes':
      return (cell) => (typeof cell === 'string' ? Buffer.from(cell.slice('\\x'.length), 'hex') : cell);
    case 'year':
      return (year) => (year === 0 ? undefined : daysFromCivil(Number(year), 1, 1));
    case 'date':
      return (cell) => parseDatetime(String(cell))?.days;
    default:
      return (cell) => timestampOf(String(cell), type, form === 'instant' ? UTC : zone);
  }
}

/** MySQL's BIT(1) comes as one byte: the bit itself, or after IFNULL and its kin, the digit. */
function numberOf(cell: number | Buffer): number {
  return typeof cell === 'number' ? cell : cell[0] & 1;
}

function numberParser(type: DataType): Parser {
  if (isFloating(type)) {
    const parse = type.kind === 'float' ? parseFloat32 : parseDouble;
    return (cell) => (typeof cell === 'number' ? cell : (parse(String(cell)) ?? undefined));
  }
  if (type.kind === 'decimal') {
    return (cell) => {
      const parsed = parseDecimal(String(cell));
      return (parsed && fitDecimal(parsed.unscaled, parsed.scale, type)) ?? undefined;
    };
  }
  return (cell) => {
    if (typeof cell !== 'string') return numberOf(cell);
    return /^-?\d+$/.test(cell) ? exactOfDigits(cell) : undefined;
  };
}

/** A time of day alone is on 1970-01-01. The offset is in seconds. */
function parseDatetime(text: string): { days: number; time: number; offset?: number } | undefined {
  const parts: (string | undefined)[] | null = DATETIME.exec(text);
  if (!parts) return undefined;
  const number = (index: number, byDefault = 0): number => Number(parts[index] ?? byDefault);
  const year = parts[12] ? 1 - number(1) : number(1, 1970);
  const [month, day] = [number(2, 1), number(3, 1)];
  const time = clockMicros(number(4), number(5), number(6), fractionMicros(parts[7] ?? ''));
  if (!isValidDate(year, month, day) || time > MICROS_PER_DAY) return undefined;
  const seconds = 3600 * number(9) + 60 * number(10) + number(11);
  const offset = parts[8] === undefined ? undefined : parts[8] === '-' ? -seconds : seconds;
  return { days: daysFromCivil(year, month, day), time, offset };
}

function timestampOf(text: string, type: DataType, zone: Zone): Exact | undefined {
  const parsed = parseDatetime(text);
  if (!parsed) return undefined;
  let micros = plusUnits(parsed.time, parsed.days, MICROS_PER_DAY);
  if (parsed.offset !== undefined) micros = plusUnits(micros, -parsed.offset, MICROS_PER_SECOND);
  else if (type.kind === 'timestamp' && fitsMicros(micros)) micros = toInstant(micros, zone);
  return fitsMicros(micros) ? micros : undefined;
}
