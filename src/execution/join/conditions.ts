/** Comparisons between the two sides in a join's condition, from which an index can be made. */
import { compileProjection } from '../../codegen/projection.js';
import { newTask } from '../../codegen/task.js';
import { canStandAlone } from '../../codegen/vector-parts.js';
import type { Batch, Vector } from '../../columnar/vector.js';
import { columnsIn } from '../../plan/expression-tree.js';
import type { CompareOperator, Expression } from '../../plan/expression.js';
import { MIRRORED } from '../../plan/mirrored.js';
import { nullOnError } from '../../values/cast/conversion.js';
import type { Join, JoinSide } from './join-table.js';

/** `build operator probe` */
export interface SideComparison {
  readonly build: Expression;
  readonly operator: CompareOperator;
  readonly probe: Expression;
}

export function comparisonsIn(terms: readonly Expression[], { build, probe }: Join): SideComparison[] {
  return terms.flatMap((term): SideComparison[] => {
    if (term.kind !== 'Compare' || !canStandAlone(term)) return [];
    const { left, operator, right } = term;
    if (comesFrom(left, build) && comesFrom(right, probe)) return [{ build: left, operator, probe: right }];
    const isMirrored = comesFrom(right, build) && comesFrom(left, probe);
    return isMirrored ? [{ build: right, operator: MIRRORED[operator], probe: left }] : [];
  });
}

function comesFrom(expression: Expression, { columns }: JoinSide): boolean {
  const used = [...columnsIn([expression]).keys()];
  return used.length > 0 && used.every((id) => columns.some((column) => column.id === id));
}

/**
 * Borrowed: the values of some expressions of one side, or null if one fails. The condition itself might never have
 * reached that expression for that row, so then the pairs are tried without an index.
 */
export function sideValues(
  expressions: readonly Expression[],
  side: JoinSide,
): (rows: Batch) => readonly Vector[] | null {
  const projection = nullOnError(() => compileProjection(expressions, side.columns, newTask()));
  return (rows) => projection && nullOnError(() => projection.project(rows, null, rows.length).columns);
}
