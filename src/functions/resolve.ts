/** From a name and arguments to a typed call: choosing the signature, and casting the arguments to it. */
import type { EvalSettings } from '../config/eval-settings.js';
import { nearestNames } from '../errors/nearest.js';
import { internalError, located, type Span, SqlError, unsupported } from '../errors/sql-error.js';
import { castTo, literal } from '../plan/build.js';
import { isConstant } from '../plan/expression-tree.js';
import type { AggregateCall, AnalyticCall, Call, CallBase, Expression, Notation, SortKey } from '../plan/expression.js';
import type { Generator } from '../plan/logical-plan.js';
import type { UserFunction } from '../plan/user-function.js';
import { isCollated } from '../types/collation.js';
import { type DataType, field, type Field, INT, type Schema, VOID } from '../types/data-type.js';
import { describeExpected, implicitTarget } from '../types/type-class.js';
import { typeSql } from '../types/type-names.js';
import type { Value } from '../values/value.js';
import {
  type Argument,
  fillSlots,
  type NamedArgument,
  placeNamedArguments,
  type Slot,
  takesCount,
  wrongArgumentCount,
} from './arguments.js';
import { collatedResult, unifyArguments } from './collation/precedence.js';
import type {
  AggregateFunction,
  AnalyticFunction,
  BoundCall,
  CallSite,
  FunctionDefinition,
  ScalarFunction,
  Signature,
} from './definition.js';
import { builtInFunctions, findFunction } from './registry.js';
import { userDefinition } from './user/definition.js';

/** Computes a constant expression. The compiler lies above this layer, so it is handed in. */
export type Evaluator = (expression: Expression) => Value;

export interface ResolveContext {
  readonly settings: EvalSettings;
  readonly evaluate: Evaluator;
}

/** The caller checks that the modifiers suit the kind of function. */
export interface CallRequest {
  readonly name: string;
  /** Called in place of a built-in. */
  readonly user?: UserFunction;
  readonly args: readonly Argument[];
  readonly named?: readonly NamedArgument[];
  readonly distinct?: boolean;
  readonly ignoreNulls?: boolean;
  readonly filter?: Expression;
  readonly orderBy?: readonly SortKey[];
  readonly span?: Span;
}

type Modifiers = Pick<CallRequest, 'name' | 'distinct' | 'ignoreNulls' | 'orderBy'>;
type AnySignature = Pick<Signature, 'params' | 'coerce'>;

/** Those for geometry, Protobuf and the JVM. */
const MISSING_FUNCTIONS = /^(st_(asbinary|geo[gm]fromwkb|(set)?srid)|(from|to)_protobuf|java_method|(try_)?reflect)$/i;

export function requireFunction(name: string, span?: Span, user?: UserFunction): FunctionDefinition {
  const definition = user ? userDefinition(user) : findFunction(name);
  if (definition) return definition;
  if (MISSING_FUNCTIONS.test(name)) throw unsupported(`Spark's function ${name}`, span);
  const known = [...builtInFunctions()].filter(([, each]) => !each.internal).map(([each]) => each);
  const nearest = nearestNames(name, known, 3).join(', ');
  throw new SqlError('UNRESOLVED_ROUTINE', `There is no function named ${name}. Nearest: ${nearest}.`, span);
}

export function resolveCall(request: CallRequest, context: ResolveContext): Call | AggregateCall | AnalyticCall {
  const definition = requireFunction(request.name, request.span, request.user);
  if (definition.kind === 'generator') throw internalError(`${request.name} is a generator.`);
  try {
    const { overload, site } = chooseSignature(definition, request, context);
    const signature: Signature = definition.signatures[overload];
    const type = typeof signature.returns === 'function' ? signature.returns(site) : signature.returns;
    const base: CallBase = {
      name: site.name,
      overload,
      args: site.args,
      type,
      nullable: isNullable(signature, site),
      notation: notationOf(signature, site),
      settings: context.settings,
      span: request.span,
      ...(request.user && { user: request.user }),
      ...(site.types.some(isCollated) && {
        type: collatedResult(definition.name, type, site.types),
        collatedTypes: site.types,
      }),
    };
    const { distinct, ignoreNulls, orderBy } = site;
    if (definition.kind === 'scalar') return { kind: 'Call', ...base, deterministic: !definition.volatile };
    if (definition.kind === 'analytic') return { kind: 'AnalyticCall', ...base, ignoreNulls };
    return { kind: 'AggregateCall', ...base, distinct, ignoreNulls, orderBy, filter: request.filter };
  } catch (error) {
    throw located(error, request.span);
  }
}

export function resolveGenerator(
  request: CallRequest,
  context: ResolveContext,
): { generator: Generator; schema: Schema } {
  const definition = requireFunction(request.name, request.span);
  if (definition.kind !== 'generator') throw internalError(`${request.name} is not a generator.`);
  try {
    const { overload, site } = chooseSignature(definition, request, context);
    const { names, ...unnesting } = definition.signatures[overload].generate(site);
    const generator = { name: site.name, ...unnesting };
    const schema = generatedFields(generator).map((each, index) =>
      field(names[index], each.type, each.nullable || generator.outer),
    );
    return { generator, schema };
  } catch (error) {
    throw located(error, request.span);
  }
}

function generatedFields({ input: { type }, position, flatten }: Generator): Field[] {
  const fields = position ? [field('pos', INT, false)] : [];
  if (type.kind === 'map')
    return [...fields, field('key', type.key, false), field('value', type.value, type.valueContainsNull)];
  if (type.kind !== 'array') throw internalError('A generator unnests an array or a map.');
  if (!flatten || type.element.kind !== 'struct') return [...fields, field('col', type.element, type.containsNull)];
  return [...fields, ...type.element.fields.map((each) => ({ ...each, nullable: each.nullable || type.containsNull }))];
}

type SignatureOf = { [D in FunctionDefinition as D['kind']]: D['signatures'][number] };

/** The signature that a resolved call was cast to, and the call as that signature's functions expect it. */
export function bindCall<K extends keyof SignatureOf>(
  kind: K,
  call: CallBase & Modifiers & Pick<CallRequest, 'user'>,
  evaluate: Evaluator,
): { signature: SignatureOf[K]; bound: BoundCall } {
  const definition = requireFunction(call.name, call.span, call.user);
  if (definition.kind !== kind) throw internalError(`${call.name} is no ${kind} function.`);
  const bound = { ...callSite(call, call.args, { settings: call.settings, evaluate }), type: call.type };
  const signature = definition.signatures[call.overload] as SignatureOf[K];
  if (!call.collatedTypes) return { signature, bound };
  // Kernels and templates compare bytes.
  const plain =
    'evaluate' in signature || 'prepare' in signature
      ? { ...signature, template: undefined, vectorized: undefined }
      : signature;
  return { signature: plain, bound: { ...bound, types: call.collatedTypes, ranks: call.ranks?.value } };
}

export function callSite(modifiers: Modifiers, args: readonly Expression[], context: ResolveContext): CallSite {
  return {
    name: modifiers.name.toLowerCase(),
    args,
    types: args.map((arg) => arg.type),
    settings: context.settings,
    distinct: modifiers.distinct ?? false,
    ignoreNulls: modifiers.ignoreNulls ?? false,
    orderBy: modifiers.orderBy ?? [],
    constant: (index) => (index < args.length && isConstant(args[index]) ? context.evaluate(args[index]) : undefined),
    call: (name, ...operands) => resolveCall({ name, args: operands }, context),
  };
}

function chooseSignature(
  definition: FunctionDefinition,
  request: CallRequest,
  context: ResolveContext,
): { overload: number; site: CallSite } {
  const placed = request.named?.length ? placeNamedArguments(definition, request.args, request.named) : request.args;
  const args = unifyArguments(definition.name, placed);
  const signatures: readonly AnySignature[] = definition.signatures;
  let castable: { overload: number; site: CallSite } | undefined;
  let refusal: (() => SqlError) | undefined;
  for (const [overload, signature] of signatures.entries()) {
    if (!takesCount(signature, args.length)) continue;
    const fit = fitArguments(signature, fillSlots(signature, args), request, context);
    if (typeof fit === 'function') refusal = refusal ? () => noSignatureFor(request.name, args) : fit;
    else if (args.every((arg, index) => arg.kind === 'PendingLambda' || arg === fit.args[index]))
      return { overload, site: fit };
    else castable ??= { overload, site: fit };
  }
  if (castable) return castable;
  throw refusal?.() ?? wrongArgumentCount(request.name, definition, args.length);
}

/** The call with its arguments cast, or a maker of the error that says why they do not fit. */
function fitArguments(
  signature: AnySignature,
  slots: readonly Slot[],
  request: CallRequest,
  context: ResolveContext,
): CallSite | (() => SqlError) {
  const { settings } = context;
  let args = slots.map(({ argument }) => (argument.kind === 'PendingLambda' ? literal(null, VOID) : argument));
  if (signature.coerce) {
    const types = signature.coerce(callSite(request, args, context));
    if (!types) return () => noSignatureFor(request.name, args);
    args = args.map((arg, index) =>
      slots[index].param.lambda ? arg : castTo(arg, types[index] ?? arg.type, settings),
    );
  }
  const order = [...slots.keys()].sort((a, b) => Number(!!slots[a].param.lambda) - Number(!!slots[b].param.lambda));
  for (const index of order) {
    const slot = slots[index];
    const isLambda = slot.argument.kind === 'PendingLambda' || slot.param.lambda !== undefined;
    const arg = isLambda ? resolveLambda(slot, callSite(request, args, context)) : args[index];
    const value = arg.kind === 'Lambda' ? arg.body : arg;
    const target = implicitTarget(value.type, slot.param.expected, settings.ansi);
    if (!target) return () => unexpectedType(request.name, slot, value.type);
    if (slot.param.constant && !isConstant(value)) {
      return () =>
        new SqlError('DATATYPE_MISMATCH.NON_FOLDABLE_INPUT', `${request.name} needs a constant as its ${slot.name}.`);
    }
    const cast = castTo(value, target, settings);
    args[index] = arg.kind === 'Lambda' ? { ...arg, body: cast, type: cast.type, nullable: cast.nullable } : cast;
  }
  return callSite(request, args, context);
}

function resolveLambda({ name, param, argument }: Slot, site: CallSite): Expression {
  if (!param.lambda) {
    throw new SqlError(
      'INVALID_LAMBDA_FUNCTION_CALL.NON_HIGHER_ORDER_FUNCTION',
      `${site.name} takes no lambda as its ${name}.`,
    );
  }
  if (argument.kind === 'Lambda') return argument;
  // As in Spark, a plain expression is a lambda that ignores its parameters.
  if (argument.kind !== 'PendingLambda') {
    return { kind: 'Lambda', params: [], body: argument, type: argument.type, nullable: argument.nullable };
  }
  const types = param.lambda(site, argument.arity);
  if (types.length === argument.arity) return argument.resolve(types);
  throw new SqlError(
    'INVALID_LAMBDA_FUNCTION_CALL.NUM_ARGS_MISMATCH',
    `The ${name} of ${site.name} needs ${types.length} parameters, not ${argument.arity}.`,
  );
}

function unexpectedType(name: string, slot: Slot, type: DataType): SqlError {
  return new SqlError(
    'DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE',
    `${name} needs ${describeExpected(slot.param.expected)} as its ${slot.name}, but got ${typeSql(type)}.`,
  );
}

function noSignatureFor(name: string, args: readonly Argument[]): SqlError {
  const types = args.map((arg) => (arg.kind === 'PendingLambda' ? 'a lambda' : typeSql(arg.type))).join(', ');
  return new SqlError(
    'DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE',
    `${name} cannot be applied to (${types}). Add a CAST.`,
  );
}

function isNullable({ nullable }: Signature, site: CallSite): boolean {
  if (nullable === 'inputs') return site.args.some((arg) => arg.nullable);
  return typeof nullable === 'function' ? nullable(site) : (nullable ?? true);
}

/** Lone surrogates, which no decoded SQL text holds, mark where the arguments go. */
const STAND_IN = /\udbff(\d+)\udbfe/;

function notationOf({ display }: Signature, site: CallSite): Notation | undefined {
  const standIns = [...site.args, ...site.orderBy].map((_, index) => `\udbff${index}\udbfe`);
  return display?.(standIns, site)
    .split(STAND_IN)
    .map((part, index) => (index % 2 === 1 ? Number(part) : part));
}

/** The definition behind a resolved call, for its traits. */
export function definitionOf(call: Call): ScalarFunction;
export function definitionOf(call: AggregateCall): AggregateFunction;
export function definitionOf(call: AnalyticCall): AnalyticFunction;
export function definitionOf({ name, span, user }: CallBase): FunctionDefinition {
  return requireFunction(name, span, user);
}
