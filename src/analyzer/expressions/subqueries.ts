/** Scalar, EXISTS and IN subqueries. */
import { SqlError } from '../../errors/sql-error.js';
import { castTo } from '../../plan/build.js';
import type { Expression, Subquery } from '../../plan/expression.js';
import type { LogicalPlan } from '../../plan/logical-plan.js';
import { outputOf } from '../../plan/plan-tree.js';
import type { Exists, InSubquery, ScalarSubquery } from '../../syntax/tree/expressions.js';
import { widerType } from '../../types/common-type.js';
import { BOOLEAN, isOrderable } from '../../types/data-type.js';
import { typeSql } from '../../types/type-names.js';
import { nestedIn } from '../environment.js';
import { visiblePlan } from '../names/attributes.js';
import { castColumns, sameStructure } from '../relations/widening.js';
import type { Scope } from './scope.js';

export function resolveSubquery(node: Exists | InSubquery | ScalarSubquery, scope: Scope): Subquery {
  const { span } = node;
  const values = node.kind === 'InSubquery' ? node.values.map((value) => scope.resolve(value)) : [];
  const plan = visiblePlan({ ...nestedIn(scope), joinHints: [] }.analyze(node.query));
  if (node.kind === 'InSubquery') return { ...membership(values, plan, scope), span };
  if (node.kind === 'Exists')
    return { kind: 'Subquery', form: 'exists', plan, values, type: BOOLEAN, nullable: false, span };
  const output = outputOf(plan);
  if (output.length !== 1) {
    throw new SqlError(
      'INVALID_SUBQUERY_EXPRESSION.SCALAR_SUBQUERY_RETURN_MORE_THAN_ONE_OUTPUT_COLUMN',
      `A subquery used as a value has to give one column, not ${output.length}.`,
    );
  }
  return { kind: 'Subquery', form: 'scalar', plan, values, type: output[0].type, nullable: true, span };
}

function membership(written: readonly Expression[], subquery: LogicalPlan, { env: { settings } }: Scope): Subquery {
  const output = outputOf(subquery);
  if (output.length !== written.length) {
    throw new SqlError(
      'DATATYPE_MISMATCH.IN_SUBQUERY_LENGTH_MISMATCH',
      `IN has ${written.length} on its left and ${output.length} on its right. Both sides need as many columns.`,
    );
  }
  const types = written.map(({ type }, index) => {
    const other = output[index].type;
    const common = widerType(type, other, settings) ?? (sameStructure(type, other) ? type : undefined);
    if (common && isOrderable(common)) return common;
    throw new SqlError(
      `DATATYPE_MISMATCH.${common ? 'INVALID_ORDERING_TYPE' : 'IN_SUBQUERY_DATA_TYPE_MISMATCH'}`,
      `IN cannot look for ${typeSql(type)} among values of ${typeSql(other)}.`,
    );
  });
  const values = written.map((value, index) => castTo(value, types[index], settings));
  const plan = castColumns(subquery, types, settings);
  const nullable = [...values, ...outputOf(plan)].some((each) => each.nullable);
  return { kind: 'Subquery', form: 'in', plan, values, type: BOOLEAN, nullable };
}
