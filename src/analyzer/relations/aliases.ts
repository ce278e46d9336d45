import { SqlError } from '../../errors/sql-error.js';
import type { Analyzed, Attribute } from '../../plan/attributes.js';
import { named } from '../../plan/build.js';
import type { LogicalPlan, Project } from '../../plan/logical-plan.js';
import { outputOf } from '../../plan/plan-tree.js';
import type { Aliased, CommonTable } from '../../syntax/tree/queries.js';
import { exposing, visiblePlan } from '../names/attributes.js';

export function aliased(input: Analyzed, { alias, columns, child }: Aliased): Analyzed {
  const qualifier = [alias];
  if (columns) {
    const condition = child.kind === 'TableFunction' ? 'NUM_TABLE_VALUE_ALIASES_MISMATCH' : 'ASSIGNMENT_ARITY_MISMATCH';
    return exposing(
      { kind: 'Alias', name: alias, child: renamed(visiblePlan(input), columns, alias, condition) },
      qualifier,
    );
  }
  const requalify = (attribute: Attribute): Attribute => ({ ...attribute, qualifier });
  const hidden = input.hidden.filter((attribute) => !attribute.qualifiedOnly).map(requalify);
  const plan = hidden.length > 0 ? input.plan : visiblePlan(input);
  return { plan: { kind: 'Alias', name: alias, child: plan }, visible: input.visible.map(requalify), hidden };
}

/** Applies the column list of an alias, a CTE or a view. */
export function renamed(
  plan: LogicalPlan,
  names: readonly string[],
  owner: string,
  condition: 'ASSIGNMENT_ARITY_MISMATCH' | 'NUM_TABLE_VALUE_ALIASES_MISMATCH' = 'ASSIGNMENT_ARITY_MISMATCH',
): Project {
  const output = outputOf(plan);
  if (names.length !== output.length) {
    throw new SqlError(condition, `${owner} lists ${names.length} column names, but its query gives ${output.length}.`);
  }
  return { kind: 'Project', child: plan, items: output.map((column, index) => named(names[index], column)) };
}

export function withColumnList(body: Analyzed, { name, columns }: CommonTable): Analyzed {
  return columns ? exposing(renamed(visiblePlan(body), columns, name)) : body;
}
