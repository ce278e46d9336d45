import { definitionOf } from '../functions/resolve.js';
import { conjunctsOf } from '../plan/expression-tree.js';
import type { Expression } from '../plan/expression.js';
import type { Window } from '../plan/logical-plan.js';
import { isIntegral } from '../types/data-type.js';
import type { WindowGroupLimitNode } from './physical-plan.js';

export type RankLimit = Pick<WindowGroupLimitNode, 'rank' | 'limit'>;

/** Spark's `spark.sql.optimizer.windowGroupLimitThreshold`. */
const LARGEST_LIMIT = 1000;

/**
 * The ranks of a window that a filter above it lets through.
 *
 * Only for a window of ranking functions alone: beside `count(*) OVER (PARTITION BY k)`, dropped rows would be missed.
 */
export function rankLimitOf({ functions }: Window, condition: Expression): RankLimit | undefined {
  const ranks = new Map<number, RankLimit['rank']>();
  for (const { column, expression } of functions) {
    const rank = expression.call.kind === 'AnalyticCall' ? definitionOf(expression.call).rank : undefined;
    if (!rank || expression.orderBy.length === 0) return undefined;
    ranks.set(column.id, rank);
  }
  let best: RankLimit | undefined;
  for (const bound of conjunctsOf(condition).map(upperBoundOf)) {
    const rank = bound && ranks.get(bound.column);
    if (rank && bound.limit <= (best?.limit ?? LARGEST_LIMIT)) best = { rank, limit: Math.max(bound.limit, 1) };
  }
  return best;
}

function upperBoundOf(term: Expression): { column: number; limit: number } | undefined {
  if (term.kind !== 'Compare') return undefined;
  const flipped = term.left.kind === 'Literal';
  const [operand, bound] = flipped ? [term.right, term.left] : [term.left, term.right];
  const column = operand.kind === 'Cast' && operand.type.kind === 'bigint' ? operand.child : operand;
  if (column.kind !== 'Column' || bound.kind !== 'Literal' || !isIntegral(bound.type)) return undefined;
  if (typeof bound.value !== 'number' || term.operator.startsWith(flipped ? '<' : '>')) return undefined;
  return { column: column.id, limit: term.operator.includes('=') ? bound.value : bound.value - 1 };
}
