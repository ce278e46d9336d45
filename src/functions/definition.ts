/** What a built-in function is. One object drives implicit casts, argument errors, the manual and a test. */
import type { EvalSettings } from '../config/eval-settings.js';
import type { AggregateCall, Expression, Literal, SortKey } from '../plan/expression.js';
import type { Generator } from '../plan/logical-plan.js';
import type { DataType } from '../types/data-type.js';
import type { Expected } from '../types/type-class.js';
import type { CollationRanks } from '../values/collation/ranks.js';
import type { Value } from '../values/value.js';
import type { AggregateImplementation } from './accumulator.js';
import type { AnalyticImplementation } from './analytic.js';
import type { Template } from './template.js';
import type { VectorContext, VectorKernel } from './vector-kernel.js';

export interface Param {
  readonly kind: 'param';
  readonly expected: Expected;
  /** May be left out. */
  readonly optional?: boolean;
  /** Stands in when the argument is left out, and then shows in the column name, as in Spark. */
  readonly default?: Literal;
  /** Takes all remaining arguments: at least this many. */
  readonly rest?: number;
  /** The argument has to be a constant. */
  readonly constant?: boolean;
  /** The argument is a lambda. Gives its parameters' types from the other arguments, once they are cast. */
  readonly lambda?: (call: CallSite, arity: number) => readonly DataType[];
}

export function optional(expected: Expected, byDefault?: Literal): Param {
  return { kind: 'param', expected, optional: true, default: byDefault };
}

export function rest(expected: Expected, atLeast = 0): Param {
  return { kind: 'param', expected, rest: atLeast };
}

export function constant(param: Expected | Param): Param {
  return { ...toParam(param), constant: true };
}

/** `returns` is what the body is cast to. A lambda with another number of parameters than `types` gives is an error. */
export function lambda(returns: Expected, types: NonNullable<Param['lambda']>): Param {
  return { kind: 'param', expected: returns, lambda: types };
}

export function toParam(param: Expected | Param): Param {
  return param.kind === 'param' ? param : { kind: 'param', expected: param };
}

/** One use of a function. */
export interface CallSite {
  /** The name or alias that the query used, in lower case. */
  readonly name: string;
  readonly args: readonly Expression[];
  readonly types: readonly DataType[];
  readonly settings: EvalSettings;
  /** These three are set only for aggregate and window functions. */
  readonly distinct: boolean;
  readonly ignoreNulls: boolean;
  readonly orderBy: readonly SortKey[];
  /** The argument's value if it is a constant; `undefined` if it varies or was left out. */
  constant(index: number): Value | undefined;
  /** Resolves a call of another scalar function, with its implicit casts. For rewrites. */
  call(name: string, ...args: Expression[]): Expression;
}

/** A call whose arguments have been cast, and whose result type is known. */
export interface BoundCall extends CallSite {
  readonly type: DataType;
  readonly ranks?: CollationRanks;
}

export interface Signature {
  /** In order. The names are those of the manual and of `name => value` arguments. */
  readonly params: Readonly<Record<string, Expected | Param>>;
  /**
   * The types to cast the arguments to, where they depend on each other. Runs before the casts that `params` asks for.
   * `undefined` means that this signature does not apply; it may also throw a more exact error.
   */
  readonly coerce?: (call: CallSite) => readonly DataType[] | undefined;
  /** Sees the arguments after all casts, and may throw to reject them. */
  readonly returns: DataType | ((call: CallSite) => DataType);
  /** Whether the result can be NULL. By default it can. `'inputs'` says: only when an argument can. */
  readonly nullable?: false | 'inputs' | ((call: CallSite) => boolean);
  /**
   * The call as Spark writes it in a column name, from stand-ins for the arguments' text; by default `name(a, b)`.
   * An aggregate's stand-ins go on with its WITHIN GROUP keys, and its text has everything but FILTER.
   * Only place the stand-ins: to show something else, take it from `call.constant`.
   */
  readonly display?: (args: readonly string[], call: CallSite) => string;
}

/** What is being read now. The engine changes these fields between splits; a stateful function watches `epoch`. */
export interface Task {
  /** Changes whenever a new partition starts. */
  epoch: number;
  partition: number;
  /** The file's URL, or the empty string. */
  file: string;
  blockStart: number;
  blockLength: number;
}

/** Takes and returns `Value`s; annotate the parameters with their real forms. A lambda arrives as a function. */
export type RowFunction = (...args: never[]) => Value;

export type Vectorized = (call: BoundCall, context: VectorContext) => VectorKernel | undefined;

/** How a scalar function or a cast is computed. The engine owns the loop. */
export interface Implementation {
  /** Unless this is set, a NULL argument gives NULL, and later arguments are not evaluated. */
  readonly seesNulls?: boolean;
  readonly evaluate?: RowFunction;
  /** Makes the kernel for one call on one thread: the place for work on types, settings and constants. */
  readonly prepare?: (call: BoundCall, task: Task) => RowFunction;
  /** For operators and hot functions: inline source. Returning `undefined` falls back on the kernel. */
  readonly template?: (call: BoundCall, task: Task) => Template | undefined;
  /** For functions that people run over whole columns. Returning `undefined` leaves the call to the row loop. */
  readonly vectorized?: Vectorized;
  /** The same for arithmetic, where the template is quicker until the numbers outgrow doubles. */
  readonly vectorizedIfWide?: Vectorized;
  /** Says that the call means another expression of the same type. */
  readonly rewrite?: (call: BoundCall) => Expression;
}

export interface ScalarSignature extends Signature, Implementation {
  /** Says that no input makes it throw, so that the optimizer may evaluate it on rows that the query would not. */
  readonly total?: boolean | ((call: BoundCall) => boolean);
}

export interface AggregateSignature extends Signature, AggregateImplementation {}

export interface AnalyticSignature extends Signature, AnalyticImplementation {}

export interface GeneratorSignature extends Omit<Signature, 'returns' | 'nullable' | 'display'> {
  /** `names` are those of the generated columns, whose types follow from `input`. */
  readonly generate: (call: CallSite) => Omit<Generator, 'name'> & { readonly names: readonly string[] };
}

export interface Example {
  /** An expression, or a whole query if it starts with SELECT. */
  readonly sql: string;
  /** As `spark-sql` prints it, in UTC, without the last line break. */
  readonly result: string;
}

interface About {
  readonly name: string;
  readonly aliases?: readonly string[];
  readonly summary: string;
  readonly examples: readonly Example[];
  /** Accepts `name => value` arguments. */
  readonly namedArguments?: boolean;
  /** Left out of the manual and of SHOW FUNCTIONS: only syntax or a rewrite leads here. */
  readonly internal?: boolean;
}

interface ScalarTraits {
  /** Two calls with equal arguments may differ. */
  readonly volatile?: boolean;
  /** The result is a struct whose fields are the arguments, so the optimizer can take one without building it. */
  readonly buildsStruct?: boolean;
}

/** How to get an aggregate from its results over parts of the rows: by another aggregate of them, or as a mean. */
export type Combiner = 'sum' | 'min' | 'max' | 'mean';

interface AggregateTraits {
  /** A value that comes twice changes nothing, so DISTINCT does not either. */
  readonly ignoresRepeats?: boolean;
  /** Whether the result is the same in any order of the rows. By default that is not assumed. */
  readonly ignoresOrder?: (call: AggregateCall) => boolean;
  readonly combiner?: (call: AggregateCall) => Combiner | undefined;
  readonly withinGroup?: 'optional' | 'required';
  /** In a window it takes no ORDER BY and no frame. The same goes for any call with WITHIN GROUP, apart from `mode`. */
  readonly wholePartition?: boolean;
  /** Accepts IGNORE NULLS and RESPECT NULLS. */
  readonly nullTreatment?: boolean;
}

export type RankKind = 'row_number' | 'rank' | 'dense_rank';

interface AnalyticTraits {
  /** It numbers the rows in this way, so a filter on it can cut each partition short. */
  readonly rank?: RankKind;
  readonly nullTreatment?: boolean;
  /** Uses the window's frame. The others work on the whole ordered partition, and refuse a frame of another kind. */
  readonly framed?: boolean;
}

type Definition<Kind, S, Traits> = About & Traits & { readonly kind: Kind; readonly signatures: readonly S[] };

export type ScalarFunction = Definition<'scalar', ScalarSignature, ScalarTraits>;
export type AggregateFunction = Definition<'aggregate', AggregateSignature, AggregateTraits>;
export type AnalyticFunction = Definition<'analytic', AnalyticSignature, AnalyticTraits>;
export type GeneratorFunction = Definition<'generator', GeneratorSignature, unknown>;
export type FunctionDefinition = ScalarFunction | AggregateFunction | AnalyticFunction | GeneratorFunction;

/** One signature inline, or several: the first that takes the arguments as they are wins, then the first that can. */
type Declaration<S, Traits> = About & Traits & (S | { readonly overloads: readonly S[] });

function declare<Kind, S extends object, Traits>(
  kind: Kind,
  declared: Declaration<S, Traits>,
): Definition<Kind, S, Traits> {
  return { ...declared, kind, signatures: 'overloads' in declared ? declared.overloads : [declared] };
}

export function scalarFunction(declared: Declaration<ScalarSignature, ScalarTraits>): ScalarFunction {
  return declare<'scalar', ScalarSignature, ScalarTraits>('scalar', declared);
}

export function aggregateFunction(declared: Declaration<AggregateSignature, AggregateTraits>): AggregateFunction {
  return declare<'aggregate', AggregateSignature, AggregateTraits>('aggregate', declared);
}

export function analyticFunction(declared: Declaration<AnalyticSignature, AnalyticTraits>): AnalyticFunction {
  return declare<'analytic', AnalyticSignature, AnalyticTraits>('analytic', declared);
}

export function generatorFunction(declared: Declaration<GeneratorSignature, unknown>): GeneratorFunction {
  return declare<'generator', GeneratorSignature, unknown>('generator', declared);
}
