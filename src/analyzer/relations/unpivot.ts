/** UNPIVOT: one copy of each row for each group of columns. */
import { SqlError } from '../../errors/sql-error.js';
import type { Analyzed } from '../../plan/attributes.js';
import { castTo, isNotNull, literal, newColumn, or } from '../../plan/build.js';
import { columnsIn } from '../../plan/expression-tree.js';
import type { Column, Expression } from '../../plan/expression.js';
import type { LogicalPlan } from '../../plan/logical-plan.js';
import type { Unpivot, UnpivotGroup } from '../../syntax/tree/queries.js';
import { commonType } from '../../types/common-type.js';
import { STRING } from '../../types/data-type.js';
import { typeSql } from '../../types/type-names.js';
import type { Environment } from '../environment.js';
import { Scope } from '../expressions/scope.js';
import { attributesOf, columnsOf } from '../names/attributes.js';
import { derivedName } from '../select/items.js';

interface Group {
  readonly label: string;
  readonly values: readonly Expression[];
}

export function analyzeUnpivot(node: Unpivot, input: Analyzed, env: Environment): Analyzed {
  const scope = new Scope(env, input);
  const groups = node.groups.map((group) => resolveGroup(group, node, scope));
  const mentioned = columnsIn(groups.flatMap((group) => group.values));
  const kept = input.visible.filter(({ column }) => !mentioned.has(column.id));
  const values = node.valueColumns.map((name, index) =>
    valueColumn(
      name,
      groups.map((group) => group.values[index]),
      env,
    ),
  );
  const copies = kept.map(({ column: { name, type, nullable }, qualifier }) => ({
    column: newColumn(name, type, nullable),
    qualifier,
  }));
  const visible = [...copies, ...attributesOf([newColumn(node.nameColumn, STRING, false), ...values])];
  const projections = groups.map((group) => [
    ...columnsOf(kept),
    literal(group.label, STRING),
    ...group.values.map((value, index) => castTo(value, values[index].type, env.settings)),
  ]);
  const expand: LogicalPlan = { kind: 'Expand', child: input.plan, output: columnsOf(visible), projections };
  const plan: LogicalPlan = node.includeNulls
    ? expand
    : { kind: 'Filter', child: expand, condition: or(values.map(isNotNull)) };
  return { plan, visible, hidden: [] };
}

function resolveGroup({ columns, alias }: UnpivotGroup, { valueColumns }: Unpivot, scope: Scope): Group {
  if (columns.length !== valueColumns.length) {
    throw new SqlError(
      'UNPIVOT_VALUE_SIZE_MISMATCH',
      `Each group of UNPIVOT needs ${valueColumns.length} columns, one for each value column, but this has ${columns.length}.`,
      columns[0]?.span,
    );
  }
  const values = columns.map((column) => scope.resolve(column.kind === 'Alias' ? column.child : column));
  const names = columns.map((column, index) =>
    column.kind === 'Alias' ? column.name : derivedName(column, values[index]),
  );
  const nested = values.findIndex((value) => value.kind !== 'Column');
  if (nested >= 0) {
    throw new SqlError(
      'UNPIVOT_REQUIRES_ATTRIBUTES',
      `UNPIVOT takes whole columns, and ${names[nested]} is not one.`,
      columns[nested].span,
    );
  }
  return { label: alias ?? names.join('_'), values };
}

function valueColumn(name: string, sources: readonly Expression[], { settings }: Environment): Column {
  const types = sources.map((source) => source.type);
  const type = commonType(types, settings, false);
  if (type)
    return newColumn(
      name,
      type,
      sources.some((source) => castTo(source, type, settings).nullable),
    );
  throw new SqlError(
    'UNPIVOT_VALUE_DATA_TYPE_MISMATCH',
    `The columns that UNPIVOT puts in ${name} need a common type, but are ${[...new Set(types.map(typeSql))].join(', ')}.`,
  );
}
