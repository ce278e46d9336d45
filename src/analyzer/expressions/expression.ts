/** Resolves and types one expression, operands first. */
import { located, SqlError, unsupported } from '../../errors/sql-error.js';
import { recollated } from '../../functions/collation/precedence.js';
import { isNotNull, isNull, literal, not } from '../../plan/build.js';
import type { Expression } from '../../plan/expression.js';
import { columnName, spelledAs } from '../../plan/printing/expression-text.js';
import type { Collate, SyntaxExpression } from '../../syntax/tree/expressions.js';
import { collatedString, collationNamed } from '../../types/collation.js';
import { typeSql } from '../../types/type-names.js';
import { extractFields, extractValue } from '../names/fields.js';
import { resolveFunction } from './calls.js';
import { resolveCast, resolveDatetimeLiteral } from './casts.js';
import {
  asBoolean,
  comparison,
  resolveCase,
  resolveConnective,
  resolveInList,
  resolveQuantifiedLike,
} from './predicates.js';
import type { Scope } from './scope.js';
import { resolveSubquery } from './subqueries.js';

export function resolveExpression(node: SyntaxExpression, scope: Scope): Expression {
  try {
    const resolved = dispatch(node, scope);
    if (resolved.type.kind === 'time' && resolved.kind !== 'Literal') scope.env.statement.usesTime = true;
    return resolved;
  } catch (error) {
    throw located(error, node.span);
  }
}

function dispatch(node: SyntaxExpression, scope: Scope): Expression {
  const { env } = scope;
  switch (node.kind) {
    case 'Literal':
      return literal(node.value, node.type);
    case 'DatetimeLiteral':
      return resolveDatetimeLiteral(node, env.settings);
    case 'Name':
      return scope.resolveName(node);
    case 'FieldAccess':
      return extractFields(scope.resolve(node.base), [node.name], env, node.span);
    case 'Subscript':
      return extractValue(scope.resolve(node.base), scope.resolve(node.index), env, node.span);
    case 'Call':
      return resolveFunction(node, scope);
    case 'Cast':
      return resolveCast(node, scope.resolve(node.child), env);
    case 'Collate':
      return resolveCollate(node, scope.resolve(node.child));
    case 'Case':
      return resolveCase(node, scope);
    case 'And':
    case 'Or':
      return resolveConnective(node, scope);
    case 'Not':
      return not(asBoolean(scope.resolve(node.child), 'NOT', env.settings));
    case 'Comparison':
      return comparison(node.operator, scope.resolve(node.left), scope.resolve(node.right), env);
    case 'IsNull': {
      const value = scope.resolve(node.child);
      const child = node.unknown ? asBoolean(value, 'IS UNKNOWN', env.settings) : value;
      return node.negated ? isNotNull(child) : isNull(child);
    }
    case 'InList':
      return resolveInList(node, scope);
    case 'QuantifiedLike':
      return resolveQuantifiedLike(node, scope);
    case 'InSubquery':
    case 'Exists':
    case 'ScalarSubquery':
      return resolveSubquery(node, scope);
    case 'Alias': {
      const child = scope.resolve(node.child);
      return spelledAs(child, () => `${columnName(child)} AS ${node.name}`);
    }
    case 'Resolved':
      return node.expression.kind === 'Column' ? scope.resolveColumn(node.expression) : node.expression;
    case 'Star':
      throw new SqlError('INVALID_USAGE_OF_STAR_OR_REGEX', '* can stand only in a select list or among arguments.');
    case 'Lambda':
      throw new SqlError(
        'INVALID_LAMBDA_FUNCTION_CALL.NON_HIGHER_ORDER_FUNCTION',
        'A lambda can only be the argument of a function such as transform.',
      );
    case 'MultiAlias':
      throw new SqlError('MULTI_ALIAS_WITHOUT_GENERATOR', 'Only a generator such as explode takes a list of aliases.');
    case 'NamedArgument':
      throw new SqlError('NAMED_PARAMETERS_NOT_SUPPORTED', `The argument ${node.name} cannot be given by name here.`);
    case 'TableArgument':
      throw unsupported('A table as an argument');
  }
}

function resolveCollate({ collation }: Collate, child: Expression): Expression {
  const type = collatedString(collationNamed([collation]));
  if (child.type.kind === 'string' || child.type.kind === 'void')
    return spelledAs(
      { ...recollated(child, type), isCollate: true },
      () => `collate(${columnName(child)}, ${collation.replace(/.*\./, '')})`,
    );
  throw new SqlError(
    'DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE',
    `COLLATE needs a string, but got ${typeSql(child.type)}.`,
  );
}
