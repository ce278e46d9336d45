/** The arguments of a call: stars, names and lambdas. */
import { SqlError } from '../../errors/sql-error.js';
import type { Argument, NamedArgument, PendingLambda } from '../../functions/arguments.js';
import { newVariable } from '../../plan/build.js';
import type { Call, Lambda, SyntaxExpression } from '../../syntax/tree/expressions.js';
import { sameName } from '../names/spelling.js';
import { expandStar } from '../names/stars.js';
import type { Scope } from './scope.js';

export interface Arguments {
  readonly args: readonly Argument[];
  readonly named: readonly NamedArgument[];
}

export function resolveArguments(call: Call, scope: Scope): Arguments {
  const args: Argument[] = [];
  const named: NamedArgument[] = [];
  for (const node of call.args) {
    if (node.kind === 'NamedArgument') named.push({ name: node.name, value: resolveArgument(node.value, scope) });
    else if (named.length > 0) {
      throw new SqlError(
        'UNEXPECTED_POSITIONAL_ARGUMENT',
        `In a call of ${call.name}, arguments by position have to come before those by name.`,
        node.span,
      );
    } else if (node.kind === 'Star' && takesStar(call)) {
      for (const { expression } of expandStar(node, scope)) args.push(expression);
    } else args.push(resolveArgument(node, scope));
  }
  return { args, named };
}

/** Operators arrive as calls too, but `* + 1` means nothing. */
function takesStar({ name }: Call): boolean {
  return /^\w/.test(name);
}

function resolveArgument(node: SyntaxExpression, scope: Scope): Argument {
  return node.kind === 'Lambda' ? pendingLambda(node, scope) : scope.resolve(node);
}

function pendingLambda({ parameters, body, span }: Lambda, scope: Scope): PendingLambda {
  const repeated = parameters.find((name, index) =>
    parameters.slice(0, index).some((earlier) => sameName(name, earlier, scope.env.settings)),
  );
  if (repeated !== undefined) {
    throw new SqlError('INVALID_LAMBDA_FUNCTION_CALL.DUPLICATE_ARG_NAMES', `The lambda names ${repeated} twice.`, span);
  }
  return {
    kind: 'PendingLambda',
    arity: parameters.length,
    resolve(types) {
      const params = parameters.map((name, index) => newVariable(name, types[index]));
      const result = scope.withVariables(params).resolve(body);
      return { kind: 'Lambda', params, body: result, type: result.type, nullable: result.nullable };
    },
  };
}
