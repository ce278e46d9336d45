/** Deciding from statistics that none of the rows of a file, or of a part of one, can meet a scan's filters. */
import type { CompareOperator, Literal } from '../plan/expression.js';
import type { Operand, ScanPredicate } from '../plan/scan-predicate.js';
import { BINARY, isIntegral, sameType } from '../types/data-type.js';
import { comparatorFor } from '../values/ordering.js';
import { encodeUtf8 } from '../values/utf8.js';
import type { Exact, Value } from '../values/value.js';
import { widening } from './widening.js';

/** What is known of a column. A string may be given as bytes, since a bound may be cut off within a character. */
export interface Bounds {
  /** No value lies outside these two, which need not be values themselves. */
  readonly min?: Value;
  readonly max?: Value;
  readonly mayHaveNulls: boolean;
  readonly mayHaveValues: boolean;
  /** False for a value that belongs in another bucket. */
  mayEqual?(value: Value): boolean;
}

/** In the operand's stored type. */
export type BoundsOf = (operand: Operand) => Bounds | undefined;

const NEGATED = { '=': '!=', '<': '>=', '<=': '>', '>': '<=', '>=': '<' } as const;

export function mayHoldRows(predicates: readonly ScanPredicate[], boundsOf: BoundsOf): boolean {
  /** False only if no row can give the predicate this value. NULL is neither true nor false. */
  const mayBe = (wanted: boolean, predicate: ScanPredicate): boolean => {
    switch (predicate.kind) {
      case 'Not':
        return mayBe(!wanted, predicate.child);
      case 'And':
      case 'Or':
        return (predicate.kind === 'And') === wanted
          ? predicate.terms.every((term) => mayBe(wanted, term))
          : predicate.terms.some((term) => mayBe(wanted, term));
      case 'IsNull':
      case 'IsNotNull': {
        const bounds = boundsOf(predicate.operand);
        return !bounds || ((predicate.kind === 'IsNull') === wanted ? bounds.mayHaveNulls : bounds.mayHaveValues);
      }
      case 'Compare': {
        const { operand, operator, value } = predicate;
        if (wanted) return mayCompare(operand, boundsOf(operand), operator, [value]);
        return operator === '<=>' || mayCompare(operand, boundsOf(operand), NEGATED[operator], [value]);
      }
      case 'In':
        return !wanted || mayCompare(predicate.operand, boundsOf(predicate.operand), '=', predicate.values);
      case 'Match':
      case 'Opaque':
        return true;
    }
  };
  return predicates.every((predicate) => mayBe(true, predicate));
}

/** Whether some value within the bounds could stand in this relation to one of the literals. */
function mayCompare(
  { storedType, type }: Operand,
  bounds: Bounds | undefined,
  operator: CompareOperator | '!=',
  literals: readonly Literal[],
): boolean {
  if (!bounds || literals.some(({ value }) => value === null)) return true;
  if (!bounds.mayHaveValues) return false;
  const widen = widening(storedType, type);
  const isAsStored = sameType(storedType, type) || (isIntegral(storedType) && isIntegral(type));
  if (
    (operator === '=' || operator === '<=>') &&
    isAsStored &&
    literals.every(({ value }) => bounds.mayEqual?.(value) === false)
  )
    return false;
  if (!widen || bounds.min === undefined || bounds.max === undefined) return true;

  const comparable = (value: Value): Value => (typeof value === 'string' ? encodeUtf8(value) : value);
  const [min, max] = [bounds.min, bounds.max].map((bound) =>
    widen === 'same' ? comparable(bound) : widen(bound as Exact),
  );
  const compare = comparatorFor(type.kind === 'string' ? BINARY : type);
  return literals.some(({ value }) =>
    overlaps(compare(min, comparable(value)), compare(max, comparable(value)), operator),
  );
}

/** `low` and `high` are below zero if that bound is less than the literal. */
function overlaps(low: number, high: number, operator: CompareOperator | '!='): boolean {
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
    case '=':
    case '<=>':
      return low <= 0 && high >= 0;
  }
}
