/** DECLARE, SET VAR and DROP TEMPORARY VARIABLE. */
import type { SessionVariable } from '../../catalog/catalog.js';
import { variableKey } from '../../catalog/statement-lookup.js';
import { SqlError } from '../../errors/sql-error.js';
import { literal } from '../../plan/build.js';
import type { Literal } from '../../plan/expression.js';
import { outputOf } from '../../plan/plan-tree.js';
import type { Attempt } from '../../session/attempt.js';
import { collectRows } from '../../session/evaluate.js';
import type { SyntaxExpression } from '../../syntax/tree/expressions.js';
import type { Query } from '../../syntax/tree/queries.js';
import type { DeclareVariables, Drop, MultipartName, SetVariables } from '../../syntax/tree/statements.js';
import { VOID } from '../../types/data-type.js';
import { plainType } from '../../types/loosening.js';
import { convert, evaluateDefault } from '../dml/assignment.js';
import { analyzeWithDefaults } from '../dml/default-keyword.js';

const NULL: SyntaxExpression = { kind: 'Literal', type: VOID, value: null };

function keysOf(names: readonly MultipartName[], { settings }: Attempt): string[] {
  const keys = names.map((name) => {
    const key = variableKey(name, settings);
    if (key !== undefined) return key;
    throw new SqlError(
      'UNRESOLVED_VARIABLE',
      `${name.join('.')} is not a variable's name: write v, session.v or system.session.v.`,
    );
  });
  const repeated = keys.find((key, index) => keys.indexOf(key) < index);
  if (repeated !== undefined) throw new SqlError('DUPLICATE_ASSIGNMENTS', `The variable ${repeated} is named twice.`);
  return keys;
}

function requireVariable(key: string, { catalog }: Attempt): SessionVariable {
  const variable = catalog.variables.get(key);
  if (variable) return variable;
  throw new SqlError('UNRESOLVED_VARIABLE', `There is no variable named ${key}. Make it with DECLARE.`);
}

export async function declareVariables(statement: DeclareVariables, context: Attempt): Promise<void> {
  const { variables } = context.catalog;
  const keys = keysOf(statement.names, context);
  const taken = statement.replace ? undefined : keys.find((key) => variables.has(key));
  if (taken !== undefined)
    throw new SqlError('VARIABLE_ALREADY_EXISTS', `The variable ${taken} exists. Use DECLARE OR REPLACE, or SET VAR.`);
  const value = await evaluateDefault(
    keys[0],
    statement.type && plainType(statement.type),
    statement.default ?? NULL,
    context,
  );
  for (const key of keys) variables.set(key, { value, default: statement.default });
}

/** The values are a select list with the variables' names as aliases, so each sees those before it. As in Spark, a bare name gets no alias, which lets two variables swap. */
export async function setVariables({ names, source }: SetVariables, context: Attempt): Promise<void> {
  const keys = keysOf(names, context);
  const defaults = keys.map((key) => requireVariable(key, context).default ?? NULL);
  const aliased = (child: SyntaxExpression, index: number): SyntaxExpression =>
    child.kind === 'Name' ? child : { kind: 'Alias', child, name: keys[index] };
  const query: Query =
    'query' in source ? source.query : { kind: 'Select', child: { kind: 'OneRow' }, items: source.values.map(aliased) };
  return assignFromQuery(
    names,
    { kind: 'Resolved', plan: await analyzeWithDefaults(query, defaults, context) },
    context,
  );
}

/** With no row, the variables become NULL. */
export async function assignFromQuery(names: readonly MultipartName[], query: Query, context: Attempt): Promise<void> {
  const keys = keysOf(names, context);
  const plan = await context.analyze(query);
  const output = outputOf(plan);
  if (output.length !== keys.length) {
    throw new SqlError(
      'ASSIGNMENT_ARITY_MISMATCH',
      `There are ${keys.length} variables, and the query has ${output.length} columns.`,
    );
  }
  const rows = await collectRows({ kind: 'Limit', child: plan, offset: 0, count: 2 }, context);
  if (rows.length > 1)
    throw new SqlError('ROW_SUBQUERY_TOO_MANY_ROWS', 'The query that gives the values has more than one row.');
  store(keys, rows.at(0) ?? output.map(({ type }) => literal(null, type)), context);
}

/** Changes all of the variables or none. */
function store(keys: readonly string[], values: readonly Literal[], context: Attempt): void {
  const updated = keys.map((key, index) => {
    const variable = requireVariable(key, context);
    return { ...variable, value: convert(values[index], variable.value.type, context.settings) };
  });
  keys.forEach((key, index) => context.catalog.variables.set(key, updated[index]));
}

export function dropVariable({ name, ifExists }: Drop, context: Attempt): void {
  const [key] = keysOf([name], context);
  if (!context.catalog.variables.delete(key) && !ifExists)
    throw new SqlError('VARIABLE_NOT_FOUND', `There is no variable named ${key}.`);
}
