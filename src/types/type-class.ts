/** Sets of types that a parameter accepts, and Spark's rules for casting an argument into one. */
import {
  arrayType,
  type DataType,
  DAY_TO_SECOND,
  decimalType,
  type DecimalType,
  DOUBLE,
  INT,
  isAnsiInterval,
  isDatetime,
  isIntegral,
  isNested,
  isNumeric,
  isOrderable,
  isTimestamp,
  sameType,
  TIMESTAMP,
  VOID,
  YEAR_TO_MONTH,
} from './data-type.js';
import { typeSql } from './type-names.js';

export interface TypeClass {
  readonly kind: 'class';
  /** For messages: "a number". */
  readonly description: string;
  readonly accepts: (type: DataType) => boolean;
  /** What an argument outside the class is cast to. With several, the first that it can reach. */
  readonly targets: readonly Expected[];
}

export type Expected = DataType | TypeClass;

export function typeClass(
  description: string,
  accepts: (type: DataType) => boolean,
  ...targets: Expected[]
): TypeClass {
  return { kind: 'class', description, accepts, targets };
}

const ofKind = (kind: DataType['kind']) => (type: DataType) => type.kind === kind;

export const ANY = typeClass('any value', () => true);
export const ORDERABLE = typeClass('a value that can be ordered', isOrderable);
export const NUMERIC = typeClass('a number', isNumeric, DOUBLE);
export const INTEGRAL = typeClass('a whole number', isIntegral, INT);
export const ANY_DECIMAL = typeClass('a DECIMAL', ofKind('decimal'), decimalType(38, 18));
export const ANY_TIMESTAMP = typeClass('a timestamp', isTimestamp, TIMESTAMP);
export const ANY_TIME = typeClass('a TIME', (type) => type.kind === 'time' || type.kind === 'void');
export const TIMESTAMP_OR_TIME = typeClass(
  'a timestamp or a TIME',
  (type) => isTimestamp(type) || type.kind === 'time',
  TIMESTAMP,
);
export const ANY_YEAR_MONTH = typeClass('a year-month interval', ofKind('yearMonthInterval'), YEAR_TO_MONTH);
export const ANY_DAY_TIME = typeClass('a day-time interval', ofKind('dayTimeInterval'), DAY_TO_SECOND);
export const ANY_ARRAY = typeClass('an array', ofKind('array'), arrayType(VOID));
export const ANY_MAP = typeClass('a map', ofKind('map'));

export function oneOf(...choices: Expected[]): TypeClass {
  const description = choices.map(describeExpected).join(' or ');
  return typeClass(description, (type) => choices.some((choice) => accepts(choice, type)), ...choices);
}

/** Takes only what `expected` accepts as it stands, with no implicit cast. */
export function exactly(expected: Expected): TypeClass {
  return typeClass(describeExpected(expected), (type) => accepts(expected, type));
}

export function accepts(expected: Expected, type: DataType): boolean {
  return expected.kind === 'class' ? expected.accepts(type) : sameType(expected, type);
}

export function describeExpected(expected: Expected): string {
  return expected.kind === 'class' ? expected.description : typeSql(expected);
}

/** The type that an argument of type `from` is given to meet `expected`, if Spark casts it without being asked. */
export function implicitTarget(from: DataType, expected: Expected, ansi: boolean): DataType | undefined {
  if (accepts(expected, from)) return from;
  if (expected.kind !== 'class') return castsImplicitly(from, expected, ansi) ? expected : undefined;
  if (expected === ANY_DECIMAL && isNumeric(from)) return decimalFor(from);
  if (expected === ANY_ARRAY) return from.kind === 'void' ? arrayType(VOID) : undefined;
  if (expected === INTEGRAL && from.kind !== 'void') return undefined;
  for (const choice of expected.targets) {
    const target = implicitTarget(from, choice, ansi);
    if (target) return target;
  }
  return undefined;
}

function castsImplicitly(from: DataType, to: DataType, ansi: boolean): boolean {
  if (from.kind === 'void' || sameType(from, to)) return true;
  if (from.kind === 'array' && to.kind === 'array') return castsImplicitly(from.element, to.element, ansi);
  if (from.kind === 'map' && to.kind === 'map') {
    return castsImplicitly(from.key, to.key, ansi) && castsImplicitly(from.value, to.value, ansi);
  }
  if (isNested(from) || isNested(to)) return false;
  if (to.kind === 'string') return ansi || from.kind !== 'calendarInterval';
  if (from.kind === 'string') {
    return (
      isNumeric(to) || isDatetime(to) || to.kind === 'binary' || (ansi && (to.kind === 'boolean' || isAnsiInterval(to)))
    );
  }
  return (isNumeric(from) && isNumeric(to)) || (isDatetime(from) && isDatetime(to));
}

const DECIMALS: Partial<Record<DataType['kind'], DecimalType>> = {
  tinyint: decimalType(3, 0),
  smallint: decimalType(5, 0),
  int: decimalType(10, 0),
  bigint: decimalType(20, 0),
  float: decimalType(14, 7),
};

/** The decimal type that stands for a numeric type. */
export function decimalFor(type: DataType): DecimalType {
  return type.kind === 'decimal' ? type : (DECIMALS[type.kind] ?? decimalType(30, 15));
}
