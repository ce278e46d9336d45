/** Deciding from a row group's statistics that none of its rows can meet a condition. */
import type { Column, CompareOperator, Expression } from '../../plan/expression.js';
import { comparatorFor } from '../../values/ordering.js';
import { encodeUtf8 } from '../../values/utf8.js';
import { BINARY } from '../../types/data-type.js';
import type { Value } from '../../values/value.js';
import type { Leaf, Shape } from './metadata/shape.js';
import { widening } from './reading/widening.js';
import { MIRRORED } from '../../plan/mirrored.js';

/** What is known of a column chunk. Strings are bytes, since a bound may be cut off within a character. */
export interface Bounds {
  /** No value lies outside these two, which need not be values themselves. */
  readonly min?: Value;
  readonly max?: Value;
  readonly mayHaveNulls: boolean;
  readonly mayHaveValues: boolean;
}

interface Group {
  readonly shapes: readonly Shape[];
  readonly bounds: ReadonlyMap<number, Bounds>;
}

/** Bounds, with a way to place a literal: below zero if the bound is less than it. */
interface Range extends Bounds {
  compare(bound: Value, literal: Value): number;
}

const NEGATED = { '=': '!=', '<': '>=', '<=': '>', '>': '<=', '>=': '<' } as const;

export function mayHoldRows(conditions: readonly Expression[], output: readonly Column[], group: Group): boolean {
  const rangeOf = (expression: Expression): Range | undefined => findRange(expression, output, group);

  /** False only if no row can give the condition this value. NULL is neither true nor false. */
  const mayBe = (wanted: boolean, condition: Expression): boolean => {
    switch (condition.kind) {
      case 'Not':
        return mayBe(!wanted, condition.child);
      case 'And':
      case 'Or':
        return (condition.kind === 'And') === wanted
          ? condition.terms.every((term) => mayBe(wanted, term))
          : condition.terms.some((term) => mayBe(wanted, term));
      case 'IsNull':
      case 'IsNotNull': {
        const range = rangeOf(condition.child);
        return !range || ((condition.kind === 'IsNull') === wanted ? range.mayHaveNulls : range.mayHaveValues);
      }
      case 'Compare': {
        const { left, right } = condition;
        const [operand, literal] = left.kind === 'Literal' ? [right, left] : [left, right];
        const operator = left.kind === 'Literal' ? MIRRORED[condition.operator] : condition.operator;
        if (literal.kind !== 'Literal') return true;
        if (wanted) return mayCompare(rangeOf(operand), operator, literal.value);
        return operator === '<=>' || mayCompare(rangeOf(operand), NEGATED[operator], literal.value);
      }
      case 'In': {
        const range = wanted ? rangeOf(condition.value) : undefined;
        return !range || condition.list.some((item) => item.kind !== 'Literal' || mayCompare(range, '=', item.value));
      }
      default:
        return condition.type.kind !== 'boolean' || mayCompare(rangeOf(condition), '=', wanted);
    }
  };
  return conditions.every((condition) => mayBe(true, condition));
}

function mayCompare(range: Range | undefined, operator: CompareOperator | '!=', literal: Value): boolean {
  if (!range || literal === null) return true;
  if (!range.mayHaveValues) return false;
  if (range.min === undefined || range.max === undefined) return true;
  const low = range.compare(range.min, literal);
  const high = range.compare(range.max, literal);
  switch (operator) {
    case '<':
      return low < 0;
    case '<=':
      return low <= 0;
    case '>':
      return high > 0;
    case '>=':
      return high >= 0;
    case '!=':
      return low !== 0 || high !== 0;
    default:
      return low <= 0 && high >= 0;
  }
}

function findRange(expression: Expression, output: readonly Column[], group: Group): Range | undefined {
  if (expression.kind === 'Cast') {
    // A cast that only widens a number keeps the order, and can neither fail nor give NULL.
    const range = findRange(expression.child, output, group);
    const widen = isNumberCast(expression) ? widening(expression.child.type, expression.type) : undefined;
    if (!range || !widen || widen === 'same') return widen && range;
    const convert = (bound: Value | undefined): Value | undefined =>
      bound === undefined ? bound : widen(bound as number);
    return { ...range, min: convert(range.min), max: convert(range.max) };
  }
  const leaf = findShape(expression, output, group);
  const bounds = leaf?.kind === 'leaf' ? group.bounds.get(leaf.column) : undefined;
  return bounds && { ...bounds, compare: comparison(leaf as Leaf) };
}

function isNumberCast({ type }: Expression): boolean {
  return ['smallint', 'int', 'bigint', 'decimal', 'double'].includes(type.kind);
}

function comparison({ type }: Leaf): Range['compare'] {
  if (type.kind !== 'string') return comparatorFor(type);
  const compareBytes = comparatorFor(BINARY);
  return (bound, literal) => compareBytes(bound, encodeUtf8(literal as string));
}

function findShape(expression: Expression, output: readonly Column[], group: Group): Shape | undefined {
  if (expression.kind === 'Column') return group.shapes[output.findIndex(({ id }) => id === expression.id)];
  if (expression.kind !== 'GetField') return undefined;
  const parent = findShape(expression.child, output, group);
  return parent?.kind === 'struct' ? parent.children[expression.ordinal] : undefined;
}
