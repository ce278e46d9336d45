/** The type in which two operands are compared. */
import type { EvalSettings } from '../../config/eval-settings.js';
import { setting } from '../../config/settings.js';
import { SqlError } from '../../errors/sql-error.js';
import { castTo, literal } from '../../plan/build.js';
import type { CompareOperator, Expression } from '../../plan/expression.js';
import { collationOf } from '../../types/collation.js';
import { commonType, tightestType, widerType } from '../../types/common-type.js';
import {
  BIGINT,
  childTypes,
  type DataType,
  decimalType,
  DOUBLE,
  isAnsiInterval,
  isDatetime,
  isIntegral,
  isNested,
  isNumeric,
  isOrderable,
  sameType,
} from '../../types/data-type.js';
import { typeSql } from '../../types/type-names.js';
import { digitCount, rescale } from '../../values/numbers/decimal.js';
import { fitsWidth } from '../../values/numbers/integers.js';
import type { Exact } from '../../values/value.js';
import { unifyCollations } from '../collation/precedence.js';

export function coerceComparison(
  left: Expression,
  right: Expression,
  operator: CompareOperator,
  settings: EvalSettings,
): [Expression, Expression] {
  [left, right] = unifyCollations([left, right], true);
  const a = wholeBound(left, right.type, operator, ['<', '>=']);
  const b = wholeBound(right, left.type, operator, ['>', '<=']);
  const type = comparisonType(a, b, operator, settings);
  return [castTo(a, type, settings), castTo(b, type, settings)];
}

/** A decimal literal that bounds an integer becomes an integer itself: `n > 1.5` is `n > 1`. */
function wholeBound(
  operand: Expression,
  other: DataType,
  operator: CompareOperator,
  roundDown: CompareOperator[],
): Expression {
  if (operand.kind !== 'Literal' || operand.type.kind !== 'decimal' || operand.value === null) return operand;
  if (!isIntegral(other) || operator === '=' || operator === '<=>') return operand;
  const whole = rescale(
    operand.value as Exact,
    operand.type.scale,
    0,
    roundDown.includes(operator) ? 'floor' : 'ceiling',
  );
  return fitsWidth(whole, 64) ? literal(whole, BIGINT) : operand;
}

function comparisonType(
  left: Expression,
  right: Expression,
  operator: CompareOperator,
  settings: EvalSettings,
): DataType {
  const [a, b] = [operandType(left, right.type, settings), operandType(right, left.type, settings)];
  const type = sameShape(a, b) ? a : (meet(a, b, operator, settings) ?? meet(b, a, operator, settings));
  if (type) return requireOrder(type);
  throw new SqlError(
    'DATATYPE_MISMATCH.BINARY_OP_DIFF_TYPES',
    `${operator} cannot compare ${typeSql(left.type)} with ${typeSql(right.type)}. Cast one side to the other's type.`,
  );
}

/** Beside a decimal, an integer literal counts as a decimal of just its own digits. */
export function operandType(operand: Expression, other: DataType, settings: EvalSettings): DataType {
  const { type } = operand;
  if (other.kind !== 'decimal' || operand.kind !== 'Literal' || operand.value === null) return type;
  if (!isIntegral(type) || type.kind === 'tinyint') return type;
  const shrinks = setting(settings, 'spark.sql.legacy.literal.pickMinimumPrecision');
  return shrinks ? decimalType(digitCount(operand.value as Exact), 0) : type;
}

/** Tried with the operands in both orders. */
function meet(a: DataType, b: DataType, operator: CompareOperator, settings: EvalSettings): DataType | undefined {
  if (isNested(a) || isNested(b) || a.kind === 'void' || b.kind === 'void') return tightestType(a, b, settings);
  if (settings.ansi) return widerType(a, b, settings);
  const mayBeText = b.kind === 'date' || (b.kind === 'timestamp' && operator !== '=' && operator !== '<=>');
  if (a.kind === 'string' && mayBeText && setting(settings, 'spark.sql.legacy.typeCoercion.datetimeToString.enabled'))
    return a;
  if (a.kind === 'string') return b.kind === 'decimal' ? DOUBLE : isAnsiInterval(b) ? undefined : b;
  if (a.kind === 'boolean' && isNumeric(b)) return operator === '=' || operator === '<=>' ? b : undefined;
  return b.kind === 'string' && isDatetime(a) ? undefined : widerType(a, b, settings, false);
}

/** Equal but for the names of struct fields, which comparisons ignore. */
function sameShape(a: DataType, b: DataType): boolean {
  if (!isNested(a) || a.kind !== b.kind) return sameType(a, b) && collationOf(a) === collationOf(b);
  const [left, right] = [childTypes(a), childTypes(b)];
  return left.length === right.length && left.every((child, index) => sameShape(child, right[index]));
}

function requireOrder(type: DataType): DataType {
  if (isOrderable(type)) return type;
  throw new SqlError('DATATYPE_MISMATCH.INVALID_ORDERING_TYPE', `Values of type ${typeSql(type)} cannot be compared.`);
}

export function coerceIn(
  value: Expression,
  list: readonly Expression[],
  settings: EvalSettings,
): [value: Expression, list: Expression[]] {
  [value, ...list] = unifyCollations([value, ...list], true);
  const type = membershipType([value.type, ...list.map((item) => item.type)], settings);
  return [castTo(value, type, settings), list.map((item) => castTo(item, type, settings))];
}

/** The type in which IN compares its value, whose type comes first, with its list. */
function membershipType(types: readonly DataType[], settings: EvalSettings): DataType {
  const type = commonType(types, settings) ?? (types.every((each) => sameShape(each, types[0])) && types[0]);
  if (type) return requireOrder(type);
  throw new SqlError(
    'DATATYPE_MISMATCH.DATA_DIFF_TYPES',
    `IN needs values of one type, but got ${[...new Set(types.map(typeSql))].join(', ')}. Add a CAST.`,
  );
}
