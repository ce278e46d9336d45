/** Function calls, and the modifiers that each kind of function allows. */
import { setting } from '../../config/settings.js';
import { SqlError } from '../../errors/sql-error.js';
import type { FunctionDefinition } from '../../functions/definition.js';
import { requireFunction, resolveCall } from '../../functions/resolve.js';
import { literal, newColumn } from '../../plan/build.js';
import { columnsIn, isDeterministic, operandsOf, someNode } from '../../plan/expression-tree.js';
import type { AggregateCall, Expression } from '../../plan/expression.js';
import { columnName, spelledAs } from '../../plan/printing/expression-text.js';
import type { Call, SyntaxExpression } from '../../syntax/tree/expressions.js';
import { INT, STRING } from '../../types/data-type.js';
import { dotted } from '../names/spelling.js';
import { expandStar } from '../names/stars.js';
import { resolveArguments, type Arguments } from './arguments.js';
import { groupingCall, isGroupingFunction } from './grouping-calls.js';
import { findKind, rejectAggregates, rejectWindows, requireCondition, sortKey } from './placement.js';
import { callScalarRoutine } from './routines.js';
import type { Scope } from './scope.js';
import { resolveWindow } from './windows.js';

export function resolveFunction(node: Call, scope: Scope): Expression {
  const { span, distinct, ignoreNulls } = node;
  const routine = scope.env.statement.tables.routineFor(node, scope.env.settings);
  if (routine) {
    checkModifiers(node, undefined);
    return callScalarRoutine(routine, node, scope);
  }
  const name = builtInName(node);
  const user = node.user ?? scope.env.statement.catalog.findUserFunction(name);
  if (!user && isGroupingFunction(name)) {
    const keys = node.args.map((arg) => scope.resolve(arg));
    return groupingCall(name, keys, scope.env, span);
  }
  const definition = requireFunction(name, span, user);
  checkModifiers(node, definition);
  if (!user && name === 'struct') return resolveStruct(node, scope);
  if (definition.kind === 'generator') {
    throw new SqlError(
      'UNSUPPORTED_GENERATOR.NESTED_IN_EXPRESSIONS',
      `${name} makes rows, so it has to stand alone in a select list, in FROM or in LATERAL VIEW.`,
    );
  }
  const args = (user ? undefined : countedRows(node, scope)) ?? resolveArguments(node, scope);
  const filter = node.filter && resolveFilter(node.filter, scope);
  const orderBy = node.withinGroup?.map((item) => sortKey(item, scope.resolve(item.expression)));
  const call = resolveCall({ name, user, ...args, distinct, ignoreNulls, filter, orderBy, span }, scope.env);
  if (call.kind === 'Call') return call;
  const variables = new Set(scope.options.variables?.map(({ id }) => id));
  if (variables.size > 0 && someNode(call, (each) => each.kind === 'Variable' && variables.has(each.id))) {
    throw new SqlError(
      'INVALID_LAMBDA_FUNCTION_CALL',
      `${name} works on rows, so it cannot use the parameter of a lambda around it.`,
    );
  }
  if (node.over) return resolveWindow(call, node.over, definition, scope);
  if (call.kind === 'AggregateCall') return placeAggregate(call, scope);
  throw new SqlError('WINDOW_FUNCTION_WITHOUT_OVER_CLAUSE', `${name} is a window function, and needs OVER (...).`);
}

export function builtInName({ name, qualifier, span }: Call): string {
  if (!qualifier?.length) return name.toLowerCase();
  throw new SqlError('UNRESOLVED_ROUTINE', `There is no function named ${dotted([...qualifier, name])}.`, span);
}

function checkModifiers(node: Call, definition: FunctionDefinition | undefined): void {
  const refuse = (syntax: string): never => {
    throw new SqlError('INVALID_SQL_SYNTAX.FUNCTION_WITH_UNSUPPORTED_SYNTAX', `${node.name} does not take ${syntax}.`);
  };
  const aggregate = definition?.kind === 'aggregate' ? definition : undefined;
  const windowed = definition?.kind === 'aggregate' || definition?.kind === 'analytic';
  if (node.distinct && !aggregate) refuse('DISTINCT');
  if (node.filter && !aggregate) refuse('FILTER');
  if (node.withinGroup && !aggregate?.withinGroup) refuse('WITHIN GROUP');
  if (node.ignoreNulls && !(windowed && definition.nullTreatment)) refuse('IGNORE NULLS');
  if (node.over && !windowed) {
    throw new SqlError(
      'UNSUPPORTED_EXPR_FOR_WINDOW',
      `${node.name} is no aggregate or window function, so it takes no OVER.`,
    );
  }
}

/** `count(*)` is `count(1)`. */
function countedRows({ name, args, distinct }: Call, scope: Scope): Arguments | undefined {
  const [star] = args;
  if (name.toLowerCase() !== 'count' || args.length !== 1 || star.kind !== 'Star' || star.except) return undefined;
  if (!star.target) return distinct ? undefined : { args: [literal(1, INT)], named: [] };
  const ofTable = expandStar(star, scope).some((column) => column.attribute);
  if (!ofTable || setting(scope.env.settings, 'spark.sql.legacy.allowStarWithSingleTableIdentifierInCount')) {
    return undefined;
  }
  throw new SqlError(
    'INVALID_USAGE_OF_STAR_OR_REGEX',
    `count(${star.target.join('.')}.*) is ambiguous. Write count(*), or list the columns.`,
  );
}

/** The fields of `struct(...)` are named after how its arguments were written. */
function resolveStruct(node: Call, scope: Scope): Expression {
  const fields = node.args.flatMap((arg): { name?: string; expression: Expression }[] => {
    if (arg.kind === 'Star') return expandStar(arg, scope);
    return [{ name: fieldNameOf(arg), expression: scope.resolve(arg) }];
  });
  const args = fields.flatMap(({ name, expression }, index) => [
    literal(name ?? `col${index + 1}`, STRING),
    expression,
  ]);
  const struct = resolveCall({ name: 'named_struct', args, span: node.span }, scope.env);
  if (node.bracketed) return struct;
  return spelledAs(struct, () => `struct(${fields.map(({ expression }) => columnName(expression)).join(', ')})`);
}

function fieldNameOf(node: SyntaxExpression): string | undefined {
  if (node.kind === 'Alias' || node.kind === 'FieldAccess') return node.name;
  if (node.kind === 'Name') return node.parts.at(-1);
  if (node.kind === 'Resolved') return node.expression.kind === 'Column' ? node.expression.name : undefined;
  const key = node.kind === 'Subscript' && node.index.kind === 'Literal' ? node.index.value : undefined;
  return typeof key === 'string' ? key : undefined;
}

function resolveFilter(node: SyntaxExpression, scope: Scope): Expression {
  const filter = scope.resolve(node);
  if (!isDeterministic(filter)) {
    throw new SqlError('INVALID_AGGREGATE_FILTER.NON_DETERMINISTIC', 'FILTER has to be deterministic.', node.span);
  }
  requireCondition(filter, 'FILTER', node.span, 'INVALID_AGGREGATE_FILTER.NOT_BOOLEAN');
  rejectAggregates(filter, 'FILTER', 'INVALID_AGGREGATE_FILTER.CONTAINS_AGGREGATE');
  rejectWindows(filter, 'FILTER', 'INVALID_AGGREGATE_FILTER.CONTAINS_WINDOW_FUNCTION');
  return filter;
}

/** An aggregate of outer columns alone belongs to the enclosing query, and is a plain value in the subquery. */
function placeAggregate(call: AggregateCall, scope: Scope): Expression {
  for (const operand of operandsOf(call)) checkAggregateOperand(call, operand);
  const { outer, statement } = scope.env;
  const ids = outer ? [...columnsIn([call]).keys()] : [];
  if (!outer || !ids.some((id) => outer.used.has(id))) return call;
  if (!ids.every((id) => outer.used.has(id))) {
    throw new SqlError(
      'UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.AGGREGATE_FUNCTION_MIXED_OUTER_LOCAL_REFERENCES',
      `${columnName(call)} mixes columns of the subquery with columns of the query around it.`,
    );
  }
  if (!outer.scope.options.grouped || scope.options.selectList) {
    throw new SqlError(
      'UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.CORRELATED_REFERENCE',
      `${columnName(call)} aggregates the enclosing query, which only the WHERE or HAVING of a subquery in HAVING can do.`,
    );
  }
  const column = newColumn(columnName(call), call.type, call.nullable);
  statement.outerAggregates.set(column.id, call);
  return column;
}

function checkAggregateOperand(call: AggregateCall, operand: Expression): void {
  if (operand.kind === 'Column' || operand.kind === 'Literal') return;
  rejectWindows(operand, `The aggregate ${call.name}`, 'UNSUPPORTED_EXPR_FOR_OPERATOR');
  const inner = findKind(operand, 'AggregateCall');
  if (inner) {
    throw new SqlError(
      'NESTED_AGGREGATE_FUNCTION',
      `${call.name} cannot hold the aggregate ${columnName(inner)}. Compute that one in a subquery.`,
      inner.span,
    );
  }
  if (!isDeterministic(operand)) {
    throw new SqlError(
      'AGGREGATE_FUNCTION_WITH_NONDETERMINISTIC_EXPRESSION',
      `${call.name} cannot aggregate ${columnName(operand)}, which is not deterministic. Compute it in a subquery.`,
    );
  }
}
