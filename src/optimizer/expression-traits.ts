/** What rules need to know about an expression before they move, copy or drop it. */
import { bindCall, type Evaluator } from '../functions/resolve.js';
import { operandsOf } from '../plan/expression-tree.js';
import type { Call, Cast, Expression } from '../plan/expression.js';
import { type DataType, isBytes, isDatetime, isFloating, isNested, isNumeric } from '../types/data-type.js';
import { isExactWidening } from '../values/cast/rules.js';

export interface Traits {
  /** The ids of the columns named outside any subquery's plan, each once. */
  readonly columns: readonly number[];
  /** The rough work for one row, where comparing two numbers is 1. */
  readonly cost: number;
  readonly deterministic: boolean;
  readonly hasSubquery: boolean;
}

/** From this cost on, computing a value twice is worse than keeping it in a column. */
export const COSTLY = 10;

const NO_TRAITS: Traits = { columns: [], cost: 0, deterministic: true, hasSubquery: false };
const knownTraits = new WeakMap<Expression, Traits>();

export function traitsOf(node: Expression): Traits {
  if (node.kind === 'Literal') return NO_TRAITS;
  if (node.kind === 'Column') return { columns: [node.id], cost: 0, deterministic: true, hasSubquery: false };
  let traits = knownTraits.get(node);
  if (!traits) knownTraits.set(node, (traits = deriveTraits(node)));
  return traits;
}

function deriveTraits(node: Expression): Traits {
  const columns = new Set<number>();
  let cost = ownCost(node);
  let deterministic = node.kind !== 'Call' || node.deterministic;
  let hasSubquery = node.kind === 'Subquery';
  for (const operand of operandsOf(node)) {
    const traits = traitsOf(operand);
    for (const id of traits.columns) columns.add(id);
    cost += traits.cost;
    deterministic &&= traits.deterministic;
    hasSubquery ||= traits.hasSubquery;
  }
  return { columns: [...columns], cost, deterministic, hasSubquery };
}

const isBulky = ({ type }: { type: DataType }): boolean => type.kind === 'string' || isBytes(type) || isNested(type);

function ownCost(node: Expression): number {
  switch (node.kind) {
    case 'Variable':
    case 'Subquery':
      return 0;
    case 'Compare':
      return isBulky(node.left) ? 2 : 1;
    case 'In':
      return isBulky(node.value) ? 3 : 2;
    case 'Cast':
      return isBulky(node) || isBulky(node.child) ? COSTLY : 1;
    case 'Call':
      return isBulky(node) || node.args.some(isBulky) ? COSTLY : 2;
    default:
      return 1;
  }
}

export function usesOnly(node: Expression, ids: { has(id: number): boolean }): boolean {
  return traitsOf(node).columns.every((id) => ids.has(id));
}

export function usesAny(node: Expression, ids: { has(id: number): boolean }): boolean {
  return traitsOf(node).columns.some((id) => ids.has(id));
}

const knownToThrow = new WeakMap<Expression, boolean>();

/** Whether some row could make it fail. If not, it may be evaluated on rows that the query would not give it. */
export function canThrow(node: Expression, evaluate: Evaluator): boolean {
  if (node.kind === 'Column' || node.kind === 'Literal') return false;
  let throws = knownToThrow.get(node);
  if (throws === undefined) {
    throws =
      (node.kind === 'Cast' && !isTotalCast(node)) ||
      (node.kind === 'Call' && !isTotalCall(node, evaluate)) ||
      operandsOf(node).some((operand) => canThrow(operand, evaluate));
    knownToThrow.set(node, throws);
  }
  return throws;
}

function isTotalCall(call: Call, evaluate: Evaluator): boolean {
  const { signature, bound } = bindCall('scalar', call, evaluate);
  return typeof signature.total === 'function' ? signature.total(bound) : (signature.total ?? false);
}

function isTotalCast({ child: { type: from }, type: to, mode }: Cast): boolean {
  if (mode === 'try' || to.kind === 'string') return true;
  if (isDatetime(from) && isDatetime(to)) return true;
  if (mode === 'legacy' && isNumeric(to)) return isNumeric(from) || from.kind === 'string';
  return (isNumeric(from) && isFloating(to)) || isExactWidening(from, to);
}

/** Whether a condition cannot be true for a row in which all of these columns are NULL. */
export function rejectsNulls(condition: Expression, ids: ReadonlySet<number>, evaluate: Evaluator): boolean {
  const isNull = (node: Expression): boolean => {
    switch (node.kind) {
      case 'Column':
        return ids.has(node.id);
      case 'Cast':
      case 'Not':
      case 'GetField':
        return isNull(node.child);
      case 'Compare':
        return node.operator !== '<=>' && (isNull(node.left) || isNull(node.right));
      case 'In':
        return node.list.length > 0 && isNull(node.value);
      case 'Call':
        return node.args.some(isNull) && !bindCall('scalar', node, evaluate).signature.seesNulls;
      default:
        return false;
    }
  };
  const rejects = (node: Expression): boolean => {
    if (node.kind === 'And') return node.terms.some(rejects);
    if (node.kind === 'Or') return node.terms.every(rejects);
    return isNull(node.kind === 'IsNotNull' ? node.child : node);
  };
  return rejects(condition);
}
