/** DECLARE, SET VAR and DROP TEMPORARY VARIABLE. */
import { findLocal, type SessionVariable, variableKey, type VariablePlace } from '../../catalog/variables.js';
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

function placesOf(names: readonly MultipartName[], { catalog, settings, locals }: Attempt): VariablePlace[] {
  const places = names.map((name) => {
    const key = variableKey(name, settings);
    const place =
      findLocal(name, locals, settings) ?? (key === undefined ? undefined : { variables: catalog.variables, key });
    if (place) return place;
    throw new SqlError(
      'UNRESOLVED_VARIABLE',
      `${name.join('.')} is not a variable's name: write v, session.v or system.session.v.`,
    );
  });
  const repeated = places.find(
    (place, index) =>
      places.findIndex(({ key, variables }) => key === place.key && variables === place.variables) < index,
  );
  if (repeated) throw new SqlError('DUPLICATE_ASSIGNMENTS', `The variable ${repeated.key} is named twice.`);
  return places;
}

function requireVariable({ variables, key }: VariablePlace): SessionVariable {
  const variable = variables.get(key);
  if (variable) return variable;
  throw new SqlError('UNRESOLVED_VARIABLE', `There is no variable named ${key}. Make it with DECLARE.`);
}

export async function declareVariables(statement: DeclareVariables, context: Attempt): Promise<void> {
  const { locals, catalog } = context;
  if (locals && (statement.replace || statement.names.some((name) => name.length > 1))) {
    throw new SqlError(
      `INVALID_VARIABLE_DECLARATION.${statement.replace ? 'REPLACE' : 'QUALIFIED'}_LOCAL_VARIABLE`,
      'In a script, DECLARE takes a plain name, and no OR REPLACE.',
    );
  }
  const { variables } = locals ?? catalog;
  const keys = placesOf(statement.names, context).map(({ key }) => key);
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
  const places = placesOf(names, context);
  const defaults = places.map((place) => requireVariable(place).default ?? NULL);
  const aliased = (child: SyntaxExpression, index: number): SyntaxExpression =>
    child.kind === 'Name' ? child : { kind: 'Alias', child, name: places[index].key };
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
  const places = placesOf(names, context);
  const plan = await context.analyze(query);
  const output = outputOf(plan);
  if (output.length !== places.length) {
    throw new SqlError(
      'ASSIGNMENT_ARITY_MISMATCH',
      `There are ${places.length} variables, and the query has ${output.length} columns.`,
    );
  }
  const rows = await collectRows({ kind: 'Limit', child: plan, offset: 0, count: 2 }, context);
  if (rows.length > 1)
    throw new SqlError('ROW_SUBQUERY_TOO_MANY_ROWS', 'The query that gives the values has more than one row.');
  store(places, rows.at(0) ?? output.map(({ type }) => literal(null, type)), context);
}

/** Changes all of the variables or none. */
function store(places: readonly VariablePlace[], values: readonly Literal[], context: Attempt): void {
  const updated = places.map((place, index) => {
    const variable = requireVariable(place);
    return { ...variable, value: convert(values[index], variable.value.type, context.settings) };
  });
  places.forEach(({ variables, key }, index) => variables.set(key, updated[index]));
}

export function dropVariable({ name, ifExists }: Drop, context: Attempt): void {
  if (context.locals)
    throw new SqlError(
      'UNSUPPORTED_FEATURE.SQL_SCRIPTING_DROP_TEMPORARY_VARIABLE',
      'A script cannot drop a variable. Its own end with their block.',
    );
  const [{ key }] = placesOf([name], context);
  if (!context.catalog.variables.delete(key) && !ifExists)
    throw new SqlError('VARIABLE_NOT_FOUND', `There is no variable named ${key}.`);
}
