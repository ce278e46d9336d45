/** Steps that group rows. */
import { setting } from '../../config/settings.js';
import { SqlError } from '../../errors/sql-error.js';
import { literal } from '../../plan/build.js';
import { columnsIn } from '../../plan/expression-tree.js';
import { expressionsOf, outputOf } from '../../plan/plan-tree.js';
import type { SyntaxExpression } from '../../syntax/tree/expressions.js';
import type { Query, ResolvedQuery } from '../../syntax/tree/queries.js';
import { INT } from '../../types/data-type.js';
import { itemsOf, operandOf, type Column } from '../column.js';
import type { Recipe, StepContext } from '../step.js';
import { aliasOf, ascending, callOf, columnsNamed, groupedBy, keyOf, reference, selectOf } from './nodes.js';

export interface Grouping {
  readonly kind: 'Key' | 'Rollup' | 'Cube';
  readonly keys: readonly Column[];
  /** Without values, they are read from the data. */
  readonly pivot?: { readonly column: Column; readonly values?: readonly Column[] };
}

export type Aggregates = (context: StepContext) => SyntaxExpression[];

const PIVOT_COLUMN = '__pivot';

export function aggregate({ kind, keys, pivot }: Grouping, aggregatesOf: Aggregates): Recipe {
  if (pivot) return pivoted(keys, pivot, aggregatesOf);
  return {
    build(context) {
      const shown = itemsOf(keys, context);
      const select = groupedBy(context.child, shown, [...shown, ...aggregatesOf(context)]);
      return kind === 'Key' ? select : { ...select, groupBy: [{ kind, sets: shown.map((key) => [keyOf(key)]) }] };
    },
  };
}

/** PIVOT groups by every column that it does not mention, so its input is cut down to the keys and what it needs. */
function pivoted(keys: readonly Column[], pivot: NonNullable<Grouping['pivot']>, aggregatesOf: Aggregates): Recipe {
  let found: SyntaxExpression[] | undefined;
  return {
    async build(context) {
      const aggregates = aggregatesOf(context);
      const subject = operandOf(pivot.column, context);
      const values = pivot.values ? itemsOf(pivot.values, context) : (found ??= await distinctValues(subject, context));
      const used = await columnsUsedBy(groupedBy(context.child, [], aggregates), context);
      const child = selectOf(context.child, [...used, aliasOf(subject, PIVOT_COLUMN), ...itemsOf(keys, context)]);
      return { kind: 'Pivot', child, aggregates, values, columns: [{ kind: 'Name', parts: [PIVOT_COLUMN] }] };
    },
  };
}

async function columnsUsedBy(query: Query, context: StepContext): Promise<SyntaxExpression[]> {
  let { plan } = await context.analyze(query);
  while (plan.kind !== 'Aggregate' && 'child' in plan) plan = plan.child;
  const used = columnsIn(expressionsOf(plan));
  return context.columns.filter(({ id }) => used.has(id)).map(reference);
}

async function distinctValues(subject: SyntaxExpression, context: StepContext): Promise<SyntaxExpression[]> {
  const most = setting(context.settings, 'spark.sql.pivotMaxValues');
  const distinct: Query = { ...selectOf(context.child, [subject]), distinct: true };
  const sorted: Query = { kind: 'Sort', child: distinct, order: [ascending(literal(1, INT))], global: true };
  const query: ResolvedQuery = await context.analyze({ kind: 'Limit', child: sorted, count: literal(most + 1, INT) });
  const rows = await context.rows(query);
  if (rows.length <= most) return rows.map(([value]) => literal(value, outputOf(query.plan)[0].type));
  throw new SqlError(
    'TOO_MANY_PIVOT_VALUES',
    `The pivot column has more than ${most} values. List those that you want, or raise spark.sql.pivotMaxValues.`,
  );
}

/** Keeps the first row of each key. */
export function dropDuplicates(names: readonly string[] | undefined): Recipe {
  return {
    positional: true,
    build(context) {
      const { child, columns } = context;
      if (!names) return { ...selectOf(child, [{ kind: 'Star' }]), distinct: true };
      const keys = columnsNamed(names, context);
      const items = columns.map((column) =>
        keys.includes(column) ? reference(column) : aliasOf(callOf('first', reference(column)), column.name),
      );
      // Without any key, an empty input would still give one row.
      return groupedBy(child, keys.length > 0 ? keys.map(reference) : [literal(1, INT)], items);
    },
  };
}
