/** Running the small queries and expressions that are part of a command. */
import { readRows } from '../columnar/read.js';
import { SqlError } from '../errors/sql-error.js';
import { literal } from '../plan/build.js';
import type { Literal } from '../plan/expression.js';
import type { LogicalPlan } from '../plan/logical-plan.js';
import { outputOf } from '../plan/plan-tree.js';
import type { SyntaxExpression } from '../syntax/tree/expressions.js';
import type { Attempt } from './attempt.js';

export async function collectRows(plan: LogicalPlan, context: Attempt): Promise<Literal[][]> {
  const types = outputOf(plan).map(({ type }) => type);
  const batches = await context.collect(plan);
  return batches
    .flatMap((batch) => readRows(batch, types))
    .map((row) => row.map((value, index) => literal(value, types[index])));
}

/** A plan of one row, with a column for each expression. */
export function analyzeExpressions(items: readonly SyntaxExpression[], context: Attempt): Promise<LogicalPlan> {
  return context.analyze({ kind: 'Select', child: { kind: 'OneRow' }, items });
}

export async function evaluate(expression: SyntaxExpression, context: Attempt): Promise<Literal> {
  if (expression.kind === 'Literal') return literal(expression.value, expression.type);
  const rows = await collectRows(await analyzeExpressions([expression], context), context);
  if (rows.length === 1 && rows[0].length === 1) return rows[0][0];
  throw new SqlError('INVALID_SQL_SYNTAX', 'Expected an expression that has exactly one value.', expression.span);
}
