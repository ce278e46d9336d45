/** Taking conditions apart. A term is one operand of a condition's top-level AND. */
import { and, compare, isNotNull, isNull, not, or } from '../plan/build.js';
import { expressionKey } from '../plan/expression-key.js';
import { conjunctsOf } from '../plan/expression-tree.js';
import type { Column, CompareOperator, Expression, Literal } from '../plan/expression.js';
import type { Join } from '../plan/logical-plan.js';
import { addIfNew } from '../values/first-seen.js';
import { traitsOf, usesAny, usesOnly } from './expression-traits.js';
import { isUniqueOn, outputIds } from './plan-traits.js';

/** The items that pass the test, and the others. */
export function partition<T>(items: readonly T[], test: (item: T) => boolean): [T[], T[]] {
  const parts: [T[], T[]] = [[], []];
  for (const item of items) parts[test(item) ? 0 : 1].push(item);
  return parts;
}

/** Drops deterministic expressions that came before. */
export function withoutRepeats<E extends Expression>(expressions: readonly E[]): E[] {
  const seen = new Set<string>();
  return expressions.filter((each) => !traitsOf(each).deterministic || addIfNew(seen, expressionKey(each)));
}

export function isLiteral(node: Expression, value: boolean | null): boolean {
  return node.kind === 'Literal' && node.value === value;
}

const OPPOSITE: Readonly<Partial<Record<CompareOperator, CompareOperator>>> = {
  '<': '>=',
  '<=': '>',
  '>': '<=',
  '>=': '<',
};

/** NOT, moved as far inwards as it goes. Spark orders NaN like any value, so `NOT a < b` is always `a >= b`. */
export function negate(node: Expression): Expression {
  switch (node.kind) {
    case 'Not':
      return node.child.kind === 'Not' ? negate(node.child.child) : node.child;
    case 'And':
      return or(node.terms.map(negate));
    case 'Or':
      return and(node.terms.map(negate));
    case 'IsNull':
      return isNotNull(node.child);
    case 'IsNotNull':
      return isNull(node.child);
    case 'Compare': {
      const operator = OPPOSITE[node.operator];
      return operator ? { ...node, operator } : not(node);
    }
    default:
      return not(node);
  }
}

/** Equal, or both NULL. */
export function notDistinct(left: Expression, right: Expression): Expression {
  return compare(left.nullable && right.nullable ? '<=>' : '=', left, right);
}

export interface Equality {
  readonly operator: '=' | '<=>';
  readonly left: Expression;
  readonly right: Expression;
}

/** The term as an equality, turned so that each side passes its test. */
export function asEquality(
  term: Expression,
  fitsLeft: (side: Expression) => boolean,
  fitsRight: (side: Expression) => boolean,
): Equality | undefined {
  if (term.kind !== 'Compare' || (term.operator !== '=' && term.operator !== '<=>')) return undefined;
  const { operator, left, right } = term;
  if (fitsLeft(left) && fitsRight(right)) return { operator, left, right };
  return fitsLeft(right) && fitsRight(left) ? { operator, left: right, right: left } : undefined;
}

/** A join's condition, as the equalities between its sides and the other terms. */
export function joinKeysOf(join: Join): { keys: Equality[]; others: Expression[] } {
  const within = (ids: ReadonlySet<number>) => (side: Expression) => usesAny(side, ids) && usesOnly(side, ids);
  const [onLeft, onRight] = [within(outputIds(join.left)), within(outputIds(join.right))];
  const keys: Equality[] = [];
  const others: Expression[] = [];
  for (const term of conjunctsOf(join.condition)) {
    const key = traitsOf(term).deterministic && asEquality(term, onLeft, onRight);
    if (key) keys.push(key);
    else others.push(term);
  }
  return { keys, others };
}

/** Whether no left row can have two matches. */
export function matchesAtMostOnce(join: Join): boolean {
  const keys = joinKeysOf(join).keys.flatMap(({ right }) => (right.kind === 'Column' ? right.id : []));
  return isUniqueOn(join.right, new Set(keys));
}

/** The term as `column operator literal`, the form that simplification gives such comparisons. */
export function asBound(term: Expression): { column: Column; operator: CompareOperator; limit: Literal } | undefined {
  if (term.kind !== 'Compare' || term.left.kind !== 'Column' || term.right.kind !== 'Literal') return undefined;
  return { column: term.left, operator: term.operator, limit: term.right };
}

/** A condition made only of parts that pass the test, and true wherever the given one is. */
export function weakenTo(condition: Expression, usable: (part: Expression) => boolean): Expression | undefined {
  if (condition.kind !== 'And' && condition.kind !== 'Or') return usable(condition) ? condition : undefined;
  const parts: Expression[] = [];
  for (const term of condition.terms) {
    const part = weakenTo(term, usable);
    if (part) parts.push(part);
    else if (condition.kind === 'Or') return undefined;
  }
  if (parts.length === 0) return undefined;
  return condition.kind === 'And' ? and(parts) : or(parts);
}
