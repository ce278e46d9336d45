/** Spark's data types, as plain data. `kind` is the name that Spark prints, where one word is enough. */

export type IntegralKind = 'tinyint' | 'smallint' | 'int' | 'bigint';

export interface SimpleType {
  readonly kind:
    | IntegralKind
    | 'void'
    | 'boolean'
    | 'float'
    | 'double'
    | 'binary'
    | 'date'
    | 'timestamp'
    | 'timestamp_ntz'
    | 'calendarInterval'
    | 'variant';
}

/** A time of day, with this many digits after the seconds. */
export interface TimeType {
  readonly kind: 'time';
  readonly precision: number;
}

export interface DecimalType {
  readonly kind: 'decimal';
  readonly precision: number;
  readonly scale: number;
}

export interface StringType {
  readonly kind: 'string';
  /** CHAR(n) or VARCHAR(n). Only declared schemas carry it: in a query, these are plain strings. */
  readonly declared?: { readonly as: 'char' | 'varchar'; readonly length: number };
  /** Its full name, unless that is UTF8_BINARY. Values are stored alike under all collations. */
  readonly collation?: string;
}

export type YearMonthUnit = 'year' | 'month';
export type DayTimeUnit = 'day' | 'hour' | 'minute' | 'second';

export interface YearMonthIntervalType {
  readonly kind: 'yearMonthInterval';
  readonly start: YearMonthUnit;
  readonly end: YearMonthUnit;
}

export interface DayTimeIntervalType {
  readonly kind: 'dayTimeInterval';
  readonly start: DayTimeUnit;
  readonly end: DayTimeUnit;
}

export interface ArrayType {
  readonly kind: 'array';
  readonly element: DataType;
  readonly containsNull: boolean;
}

export interface MapType {
  readonly kind: 'map';
  readonly key: DataType;
  readonly value: DataType;
  readonly valueContainsNull: boolean;
}

export interface Field {
  readonly name: string;
  readonly type: DataType;
  readonly nullable: boolean;
  readonly comment?: string;
}

export interface StructType {
  readonly kind: 'struct';
  readonly fields: readonly Field[];
}

export type DataType =
  | SimpleType
  | DecimalType
  | StringType
  | TimeType
  | YearMonthIntervalType
  | DayTimeIntervalType
  | ArrayType
  | MapType
  | StructType;

export type Schema = readonly Field[];

export const MAX_PRECISION = 38;

export const VOID: DataType = { kind: 'void' };
export const BOOLEAN: DataType = { kind: 'boolean' };
export const TINYINT: DataType = { kind: 'tinyint' };
export const SMALLINT: DataType = { kind: 'smallint' };
export const INT: DataType = { kind: 'int' };
export const BIGINT: DataType = { kind: 'bigint' };
export const FLOAT: DataType = { kind: 'float' };
export const DOUBLE: DataType = { kind: 'double' };
export const STRING: DataType = { kind: 'string' };
export const BINARY: DataType = { kind: 'binary' };
export const DATE: DataType = { kind: 'date' };
export const TIMESTAMP: DataType = { kind: 'timestamp' };
export const TIMESTAMP_NTZ: DataType = { kind: 'timestamp_ntz' };
export const CALENDAR_INTERVAL: DataType = { kind: 'calendarInterval' };
export const VARIANT: DataType = { kind: 'variant' };
export const TIME: TimeType = { kind: 'time', precision: 6 };
export const YEAR_TO_MONTH: YearMonthIntervalType = { kind: 'yearMonthInterval', start: 'year', end: 'month' };
export const DAY_TO_SECOND: DayTimeIntervalType = { kind: 'dayTimeInterval', start: 'day', end: 'second' };

export function decimalType(precision: number, scale: number): DecimalType {
  return { kind: 'decimal', precision, scale };
}

export function arrayType(element: DataType, containsNull = true): ArrayType {
  return { kind: 'array', element, containsNull };
}

export function mapType(key: DataType, value: DataType, valueContainsNull = true): MapType {
  return { kind: 'map', key, value, valueContainsNull };
}

export function structType(fields: readonly Field[]): StructType {
  return { kind: 'struct', fields };
}

export function field(name: string, type: DataType, nullable = true): Field {
  return { name, type, nullable };
}

export function isIntegral(type: DataType): boolean {
  return type.kind === 'int' || type.kind === 'bigint' || type.kind === 'smallint' || type.kind === 'tinyint';
}

export function isFloating(type: DataType): boolean {
  return type.kind === 'double' || type.kind === 'float';
}

export function isNumeric(type: DataType): boolean {
  return isIntegral(type) || isFloating(type) || type.kind === 'decimal';
}

export function isTimestamp(type: DataType): boolean {
  return type.kind === 'timestamp' || type.kind === 'timestamp_ntz';
}

export function isDatetime(type: DataType): boolean {
  return type.kind === 'date' || isTimestamp(type);
}

export function isAnsiInterval(type: DataType): type is YearMonthIntervalType | DayTimeIntervalType {
  return type.kind === 'yearMonthInterval' || type.kind === 'dayTimeInterval';
}

export function isNested(type: DataType): type is ArrayType | MapType | StructType {
  return type.kind === 'array' || type.kind === 'map' || type.kind === 'struct';
}

/** Its values are a `Uint8Array`. */
export function isBytes(type: DataType): boolean {
  return type.kind === 'binary' || type.kind === 'variant';
}

export function childTypes(type: DataType): readonly DataType[] {
  if (type.kind === 'array') return [type.element];
  if (type.kind === 'map') return [type.key, type.value];
  return type.kind === 'struct' ? type.fields.map((each) => each.type) : [];
}

/** Whether the type, or any type inside it, passes the test. */
export function containsType(type: DataType, test: (type: DataType) => boolean): boolean {
  return test(type) || childTypes(type).some((child) => containsType(child, test));
}

export function isOrderable(type: DataType): boolean {
  return !containsType(type, ({ kind }) => kind === 'map' || kind === 'calendarInterval' || kind === 'variant');
}

/** Equal but for nullability, declared string lengths and collations. */
export function sameType(a: DataType, b: DataType): boolean {
  if (a === b) return true;
  if (a.kind === 'decimal') return b.kind === 'decimal' && a.precision === b.precision && a.scale === b.scale;
  if (a.kind === 'time') return b.kind === 'time' && a.precision === b.precision;
  if (isAnsiInterval(a)) return a.kind === b.kind && a.start === b.start && a.end === b.end;
  if (a.kind === 'array') return b.kind === 'array' && sameType(a.element, b.element);
  if (a.kind === 'map') return b.kind === 'map' && sameType(a.key, b.key) && sameType(a.value, b.value);
  if (a.kind !== 'struct' || b.kind !== 'struct') return a.kind === b.kind;
  return (
    a.fields.length === b.fields.length &&
    a.fields.every(({ name, type }, index) => name === b.fields[index].name && sameType(type, b.fields[index].type))
  );
}

/** A nested type with other types inside it. */
export function withChildTypes(type: DataType, children: readonly DataType[]): DataType {
  if (type.kind === 'array') return { ...type, element: children[0] };
  if (type.kind === 'map') return { ...type, key: children[0], value: children[1] };
  return type.kind === 'struct' ? structType(type.fields.map((each, at) => ({ ...each, type: children[at] }))) : type;
}
