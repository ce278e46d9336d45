/** Matching the arguments of a call to a signature's parameters, by position and by name. */
import { nearestNames } from '../errors/nearest.js';
import { SqlError } from '../errors/sql-error.js';
import type { Expression, Lambda } from '../plan/expression.js';
import type { DataType } from '../types/data-type.js';
import { toParam, type FunctionDefinition, type Param, type Signature } from './definition.js';

/** A lambda whose body cannot be resolved until its parameters' types are known. */
export interface PendingLambda {
  readonly kind: 'PendingLambda';
  readonly arity: number;
  readonly resolve: (types: readonly DataType[]) => Lambda;
}

export type Argument = Expression | PendingLambda;

export interface NamedArgument {
  readonly name: string;
  readonly value: Argument;
}

export interface Slot {
  readonly name: string;
  readonly param: Param;
  readonly argument: Argument;
}

type HasParams = Pick<Signature, 'params'>;

function paramsOf(signature: HasParams): [string, Param][] {
  return Object.entries(signature.params).map(([name, param]) => [name, toParam(param)]);
}

function arityOf(signature: HasParams): { least: number; most: number } {
  const params = paramsOf(signature).map(([, param]) => param);
  return {
    least: params.reduce((sum, param) => sum + (param.rest ?? (param.optional ? 0 : 1)), 0),
    most: params.some((param) => param.rest !== undefined) ? Infinity : params.length,
  };
}

export function takesCount(signature: HasParams, count: number): boolean {
  const { least, most } = arityOf(signature);
  return count >= least && count <= most;
}

/** Pairs each argument with its parameter, and adds the defaults. */
export function fillSlots(signature: HasParams, args: readonly Argument[]): Slot[] {
  return paramsOf(signature).flatMap(([name, param], index) => {
    const given = param.rest === undefined ? [args[index] ?? param.default] : args.slice(index);
    return given.filter((argument) => argument !== undefined).map((argument) => ({ name, param, argument }));
  });
}

/** `name(a[, b], c, ...)`, for messages and the manual. */
export function usageOf(name: string, signature: HasParams): string {
  const parts = paramsOf(signature).map(([param, { optional, rest }], index) => {
    const text = (index > 0 ? ', ' : '') + param + (rest === undefined ? '' : ', ...');
    return optional || rest === 0 ? `[${text}]` : text;
  });
  return `${name}(${parts.join('')})`;
}

export function wrongArgumentCount(name: string, definition: FunctionDefinition, count: number): SqlError {
  const forms = new Set(definition.signatures.map((signature) => usageOf(name, signature)));
  return new SqlError(
    'WRONG_NUM_ARGS.WITHOUT_SUGGESTION',
    `${name} cannot take ${count} argument${count === 1 ? '' : 's'}. Write ${[...forms].join(' or ')}.`,
  );
}

/** Puts `name => value` arguments in their positions. */
export function placeNamedArguments(
  definition: FunctionDefinition,
  positional: readonly Argument[],
  named: readonly NamedArgument[],
): Argument[] {
  const fn = definition.name;
  if (!definition.namedArguments) {
    throw new SqlError('NAMED_PARAMETERS_NOT_SUPPORTED', `${fn} takes its arguments by position only.`);
  }
  const params = definition.signatures.map(paramsOf).reduce((a, b) => (b.length > a.length ? b : a));
  const names = params.map(([name]) => name);
  const placed = placeByName(fn, names, positional, named);
  const count = Math.max(placed.length, params.filter(([, param]) => !param.optional).length);
  return Array.from({ length: count }, (_, index) => {
    const argument = placed[index] ?? params[index][1].default;
    if (!argument) throw new SqlError('REQUIRED_PARAMETER_NOT_FOUND', `${fn} needs a value for ${names[index]}.`);
    return argument;
  });
}

/** Leaves a gap for each parameter that got no argument. */
export function placeByName(
  fn: string,
  names: readonly string[],
  positional: readonly Argument[],
  named: readonly NamedArgument[],
): (Argument | undefined)[] {
  const placed: (Argument | undefined)[] = [...positional];
  for (const { name, value } of named) {
    const index = names.findIndex((each) => each.toLowerCase() === name.toLowerCase());
    if (index < 0) {
      const nearest = nearestNames(name, names, 3).join(', ');
      throw new SqlError('UNRECOGNIZED_PARAMETER_NAME', `${fn} has no parameter ${name}. Nearest: ${nearest}.`);
    }
    if (placed[index]) {
      const subclass = index < positional.length ? 'BOTH_POSITIONAL_AND_NAMED' : 'DOUBLE_NAMED_ARGUMENT_REFERENCE';
      throw new SqlError(`DUPLICATE_ROUTINE_PARAMETER_ASSIGNMENT.${subclass}`, `${fn} got two values for ${name}.`);
    }
    placed[index] = value;
  }
  return placed;
}
