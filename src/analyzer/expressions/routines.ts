/** Functions made by CREATE FUNCTION ... RETURN. A call is replaced by the body, with the arguments put in. */
import type { SqlFunction } from '../../catalog/lookup.js';
import { SqlError, unsupported } from '../../errors/sql-error.js';
import { placeByName } from '../../functions/arguments.js';
import type { Analyzed } from '../../plan/attributes.js';
import { castTo, evaluateOnce, named, newColumn } from '../../plan/build.js';
import { isConstant, isDeterministic, replaceDown, someNode, substitute } from '../../plan/expression-tree.js';
import type { Column, Expression } from '../../plan/expression.js';
import type { LogicalPlan } from '../../plan/logical-plan.js';
import { outputOf } from '../../plan/plan-tree.js';
import { columnName, spelledAs } from '../../plan/printing/expression-text.js';
import type { Call } from '../../syntax/tree/expressions.js';
import type { CreateFunction } from '../../syntax/tree/statements.js';
import type { DataType } from '../../types/data-type.js';
import { insideDefinition, type Environment } from '../environment.js';
import { exposing, visiblePlan } from '../names/attributes.js';
import { resolveArguments } from './arguments.js';
import { resolveCast } from './casts.js';
import { substituteDeep, substituteOuter } from './correlation.js';
import { findKind } from './placement.js';
import type { Scope } from './scope.js';

type Body<Kind> = CreateFunction['body'] & { kind: Kind };

/** Arguments that are not plain, by the column that stands for each while the body is analyzed. */
type Deferred = readonly { readonly column: Column; readonly value: Expression }[];

export function callScalarRoutine(routine: SqlFunction, call: Call, scope: Scope): Expression {
  const { body } = routine.definition;
  const name = routine.qualifier.join('.');
  if (body.kind !== 'scalar')
    throw new SqlError('NOT_A_SCALAR_FUNCTION', `${name} gives a table, so it belongs in FROM.`);
  const args = argumentsOf(routine, call, scope);
  const { inner, deferred } = enter(routine, args, scope);
  const value = scalarBody(body, inner);
  const result = findKind(value, 'Subquery')
    ? substituteDeep(value, correlated(deferred, scope.env))
    : bindOnce(value, deferred);
  const shown = call.args.some(({ kind }) => kind === 'NamedArgument') ? args : args.slice(0, call.args.length);
  return spelledAs(result, () => `${name}(${shown.map(columnName).join(', ')})`);
}

export function callTableRoutine(routine: SqlFunction, call: Call, scope: Scope): Analyzed {
  const { body } = routine.definition;
  if (body.kind !== 'table') {
    throw new SqlError('NOT_A_TABLE_FUNCTION', `${call.name} gives a value, so write SELECT ${call.name}(...).`);
  }
  const { inner, deferred } = enter(routine, argumentsOf(routine, call, scope), scope);
  return exposing(substituteOuter(tableBody(body, inner.env), correlated(deferred, scope.env)), routine.qualifier);
}

/** Analyzes the body with no arguments at hand, for its errors. */
export function checkRoutineBody(routine: SqlFunction, scope: Scope): void {
  const { parameters, body } = routine.definition;
  const defaults = scope.within(insideDefinition(routine.settings, scope.env));
  for (const each of parameters)
    if (each.default) convert(defaults.resolve(each.default.tree), each.type, defaults.env);
  const { inner } = enter(
    routine,
    parameters.map(({ name, type }) => newColumn(name, type)),
    scope,
  );
  if (body.kind === 'scalar') scalarBody(body, inner);
  else tableBody(body, inner.env);
}

function argumentsOf(routine: SqlFunction, call: Call, scope: Scope): Expression[] {
  const { parameters } = routine.definition;
  const { args, named: byName } = resolveArguments(call, scope);
  const required = parameters.filter((each) => !each.default).length;
  if (args.length > parameters.length || (byName.length === 0 && args.length < required)) {
    throw new SqlError(
      'WRONG_NUM_ARGS.WITHOUT_SUGGESTION',
      `${call.name} cannot take ${args.length} arguments. Write ${call.name}(${parameters.map(({ name }) => name).join(', ')}).`,
    );
  }
  const placed = placeByName(
    call.name,
    parameters.map(({ name }) => name),
    args,
    byName,
  );
  return parameters.map((parameter, index) => {
    const given = placed[index];
    if (given?.kind === 'PendingLambda') {
      throw new SqlError('INVALID_LAMBDA_FUNCTION_CALL.NON_HIGHER_ORDER_FUNCTION', `${call.name} takes no lambda.`);
    }
    if (given) return given;
    if (parameter.default)
      return scope.within(insideDefinition(routine.settings, scope.env)).resolve(parameter.default.tree);
    throw new SqlError('REQUIRED_PARAMETER_NOT_FOUND', `${call.name} needs a value for ${parameter.name}.`);
  });
}

function convert(value: Expression, type: DataType, env: Environment): Expression {
  const cast = resolveCast({ type, isTry: false }, value, env);
  return cast.kind === 'Cast' ? castTo(value, cast.type, env.settings) : cast;
}

function enter(routine: SqlFunction, args: readonly Expression[], scope: Scope): { inner: Scope; deferred: Deferred } {
  const env = insideDefinition(routine.settings, scope.env);
  const deferred: Deferred[number][] = [];
  const parameters = routine.definition.parameters.map(({ name, type }, index) => {
    const value = convert(args[index], type, env);
    if (value.kind === 'Column' || isConstant(value)) return { name, value };
    const column = newColumn(name, value.type, value.nullable);
    deferred.push({ column, value });
    return { name, value: column };
  });
  const owner = routine.qualifier[routine.qualifier.length - 1];
  return { inner: scope.within({ ...env, routine: { name: owner, parameters } }), deferred };
}

function scalarBody({ expression, returns }: Body<'scalar'>, scope: Scope): Expression {
  const value = scope.resolve(expression);
  if (findKind(value, 'AggregateCall') ?? findKind(value, 'WindowCall')) {
    throw new SqlError(
      'USER_DEFINED_FUNCTIONS.CANNOT_CONTAIN_COMPLEX_FUNCTIONS',
      'A function can aggregate or use a window only inside a subquery.',
      expression.span,
    );
  }
  return returns ? convert(value, returns, scope.env) : value;
}

function tableBody({ query, returns }: Body<'table'>, env: Environment): LogicalPlan {
  const child = visiblePlan(env.analyze(query));
  if (!returns) return child;
  const output = outputOf(child);
  if (output.length !== returns.length) {
    throw new SqlError(
      'USER_DEFINED_FUNCTIONS.RETURN_COLUMN_COUNT_MISMATCH',
      `RETURNS TABLE lists ${returns.length} columns, but the query gives ${output.length}.`,
      query.span,
    );
  }
  return {
    kind: 'Project',
    child,
    items: returns.map(({ name, type }, index) => named(name, convert(output[index], type, env))),
  };
}

function bindOnce(body: Expression, deferred: Deferred): Expression {
  return deferred.reduceRight(
    (inner, { column, value }) => evaluateOnce(value, (bound) => substitute(inner, new Map([[column.id, bound]]))),
    body,
  );
}

/** The arguments as a subquery can hold them: an aggregate stays with the calling query. */
function correlated(deferred: Deferred, { statement }: Environment): Map<number, Expression> {
  const hoist = (node: Expression): Expression | undefined => {
    if (node.kind !== 'AggregateCall') return undefined;
    const column = newColumn(columnName(node), node.type, node.nullable);
    statement.outerAggregates.set(column.id, node);
    return column;
  };
  return new Map(
    deferred.map(({ column, value }) => {
      if (!isDeterministic(value) || someNode(value, ({ kind }) => kind === 'WindowCall')) {
        throw unsupported('A random value or a window function as the argument of a function that holds a query');
      }
      return [column.id, replaceDown(value, hoist)];
    }),
  );
}
