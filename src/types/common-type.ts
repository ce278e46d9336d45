/** The type in which values of different types meet: in CASE, `coalesce`, arrays, IN and set operations. */
import { collatedString, collationOf } from './collation.js';
import {
  arrayType,
  BIGINT,
  type DataType,
  decimalType,
  type DecimalType,
  DOUBLE,
  type Field,
  isAnsiInterval,
  isDatetime,
  isFloating,
  isIntegral,
  isNested,
  isNumeric,
  mapType,
  MAX_PRECISION,
  sameType,
  structType,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  VOID,
} from './data-type.js';
import { decimalFor } from './type-class.js';

export interface WideningRules {
  readonly ansi: boolean;
  readonly caseSensitive: boolean;
}

type Meet = (a: DataType, b: DataType) => DataType | undefined;

const NUMBER_ORDER = ['tinyint', 'smallint', 'int', 'bigint', 'float', 'double'];
const UNIT_ORDER = ['year', 'month', 'day', 'hour', 'minute', 'second'];

/** A type that holds both, with no string conversion and no new decimal type. */
export function tightestType(a: DataType, b: DataType, rules: WideningRules): DataType | undefined {
  return tightestScalar(a, b, rules.ansi) ?? meetNested(a, b, rules, (x, y) => tightestType(x, y, rules));
}

/** Also widens decimals and, unless `strings` is false, lets a string meet another type. */
export function widerType(a: DataType, b: DataType, rules: WideningRules, strings = true): DataType | undefined {
  return (
    tightestScalar(a, b, rules.ansi) ??
    meetDecimal(a, b) ??
    (strings ? meetString(a, b, rules.ansi) : undefined) ??
    meetNested(a, b, rules, (x, y) => widerType(x, y, rules, strings))
  );
}

/** The `widerType` of them all; VOID for none. */
export function commonType(types: readonly DataType[], rules: WideningRules, strings = true): DataType | undefined {
  // Outside ANSI mode a string absorbs types that do not meet each other, so strings go first.
  const ordered = rules.ansi ? types : [...types.filter(holdsStrings), ...types.filter((type) => !holdsStrings(type))];
  return ordered.reduce<DataType | undefined>(
    (common, type) => common && widerType(common, type, rules, strings),
    VOID,
  );
}

function holdsStrings(type: DataType): boolean {
  return type.kind === 'array' ? holdsStrings(type.element) : type.kind === 'string';
}

/** Keeps all integer digits; past 38 digits it gives up fractional ones. */
export function widerDecimal(a: DecimalType, b: DecimalType): DecimalType {
  const integerDigits = Math.max(a.precision - a.scale, b.precision - b.scale);
  const scale = Math.min(Math.max(a.scale, b.scale), MAX_PRECISION - integerDigits);
  return decimalType(integerDigits + scale, scale);
}

function tightestScalar(a: DataType, b: DataType, ansi: boolean): DataType | undefined {
  if (a === b || b.kind === 'void') return a;
  if (a.kind === 'void') return b;
  if (isNested(a) || isNested(b)) return undefined;
  if (a.kind === 'decimal' || b.kind === 'decimal') return holdsExactly(a, b) ? a : holdsExactly(b, a) ? b : undefined;
  if (isAnsiInterval(a) && a.kind === b.kind) {
    const [start, , , end] = [a.start, a.end, b.start, b.end].sort(
      (x, y) => UNIT_ORDER.indexOf(x) - UNIT_ORDER.indexOf(y),
    );
    return { kind: a.kind, start, end } as DataType;
  }
  if (a.kind === 'time') return sameType(a, b) ? a : undefined;
  if (a.kind === 'string' && b.kind === 'string')
    return a.collation === b.collation ? collatedString(a.collation) : undefined;
  if (a.kind === b.kind) return a;
  if (isNumeric(a) && isNumeric(b)) {
    const wider = NUMBER_ORDER.indexOf(a.kind) > NUMBER_ORDER.indexOf(b.kind) ? a : b;
    // A FLOAT cannot hold every INT, which ANSI mode cares about.
    return ansi && wider.kind === 'float' ? DOUBLE : wider;
  }
  if (!isDatetime(a) || !isDatetime(b)) return undefined;
  return a.kind === 'timestamp' || b.kind === 'timestamp' ? TIMESTAMP : TIMESTAMP_NTZ;
}

function holdsExactly(holder: DataType, other: DataType): boolean {
  if (holder.kind !== 'decimal') return false;
  if (other.kind === 'decimal') return holder.precision === other.precision && holder.scale === other.scale;
  return isIntegral(other) && holder.precision - holder.scale >= decimalFor(other).precision;
}

function meetDecimal(a: DataType, b: DataType): DataType | undefined {
  if (!isNumeric(a) || !isNumeric(b)) return undefined;
  return isFloating(a) || isFloating(b) ? DOUBLE : widerDecimal(decimalFor(a), decimalFor(b));
}

function meetString(a: DataType, b: DataType, ansi: boolean): DataType | undefined {
  const other = a.kind === 'string' ? b : b.kind === 'string' ? a : undefined;
  if (!other || other.kind === 'string' || isNested(other) || other.kind === 'calendarInterval') return undefined;
  if (!ansi)
    return other.kind === 'boolean' || other.kind === 'binary'
      ? undefined
      : collatedString(collationOf(other === a ? b : a));
  if (isAnsiInterval(other)) return undefined;
  return isIntegral(other) ? BIGINT : isNumeric(other) ? DOUBLE : other;
}

function meetNested(a: DataType, b: DataType, rules: WideningRules, meet: Meet): DataType | undefined {
  if (a.kind === 'array' && b.kind === 'array') {
    const element = meet(a.element, b.element);
    return element && arrayType(element, a.containsNull || b.containsNull || parses(element, a.element, b.element));
  }
  if (a.kind === 'map' && b.kind === 'map') {
    const key = meet(a.key, b.key);
    const value = meet(a.value, b.value);
    if (!key || !value || parses(key, a.key, b.key) || narrows(key, a.key, b.key)) return undefined;
    return mapType(key, value, a.valueContainsNull || b.valueContainsNull || parses(value, a.value, b.value));
  }
  if (a.kind !== 'struct' || b.kind !== 'struct' || a.fields.length !== b.fields.length) return undefined;
  const fields: Field[] = [];
  for (const [index, left] of a.fields.entries()) {
    const right = b.fields[index];
    const sameName = rules.caseSensitive
      ? left.name === right.name
      : left.name.toLowerCase() === right.name.toLowerCase();
    const type = sameName ? meet(left.type, right.type) : undefined;
    if (!type) return undefined;
    fields.push({
      name: left.name,
      type,
      nullable: left.nullable || right.nullable || parses(type, left.type, right.type),
    });
  }
  return structType(fields);
}

/** Whether reaching `target` means parsing a string, which Spark takes to be able to give NULL. */
function parses(target: DataType, ...sources: DataType[]): boolean {
  return target.kind !== 'string' && target.kind !== 'binary' && sources.some((source) => source.kind === 'string');
}

function narrows(target: DataType, ...sources: DataType[]): boolean {
  return (
    target.kind === 'decimal' && sources.some((source) => source.kind === 'decimal' && source.scale > target.scale)
  );
}
