/** The plain shapes that the library takes and gives. */

/** A row, by column name. The manual lists the JavaScript form of each SQL type. */
export type Row = Record<string, unknown>;

/** A constant: a whole number is an INT or a BIGINT, any other a DOUBLE, and a `Date` a TIMESTAMP. */
export type Parameter = string | number | bigint | boolean | Date | Uint8Array | null;

/** Values for `:name` markers, or for `?` markers in order. */
export type ParameterValues = Readonly<Record<string, Parameter>> | readonly Parameter[];

/** Spark's options for a format, by name in any case. */
export type Options = Readonly<Record<string, string | number | boolean>>;

export interface ActionOptions {
  /** Stops the action, which then fails with `OPERATION_CANCELED`. */
  readonly signal?: AbortSignal;
}

export interface SchemaField {
  readonly name: string;
  /** As `dtypes` gives it, such as `array<decimal(10,2)>`. */
  readonly type: string;
  readonly nullable: boolean;
}

interface FunctionTypes {
  /** SQL types that the arguments are cast to. Without them, the function takes any arguments as they are. */
  readonly params?: readonly string[];
  /** A SQL type, such as `struct<name: string, tags: array<string>>`. Each result is checked against it. */
  readonly returns: string;
}

export interface ScalarFunction extends FunctionTypes {
  /** Say `false` if equal arguments can give different results, so that calls are never shared or moved. */
  readonly deterministic?: boolean;
  /** Gets NULL as `null`. */
  evaluate(...args: never[]): unknown;
}

/** States are copied between threads as by `structuredClone`, so they have to be plain data. */
export interface AggregateFunction<State = unknown> extends FunctionTypes {
  initial(): State;
  /** Adds one row, with NULL as `null`. May change the state that it is given, and return that. */
  update(state: State, ...args: never[]): State;
  merge(state: State, other: State): State;
  /** By default the state is the result. Has to leave the state as it is, since a window goes on adding to it. */
  finish?(state: State): unknown;
}

/** A condition on one column. Values have the same forms as in rows. */
export type SourceFilter = { readonly column: string } & (
  | { readonly operator: '=' | '<' | '<=' | '>' | '>='; readonly value: unknown }
  | { readonly operator: 'in'; readonly values: readonly unknown[] }
  | { readonly operator: 'isNull' | 'isNotNull' }
);

export interface SourceRequest {
  /** By lower-case name. A path is among them as `path`. */
  readonly options: ReadonlyMap<string, string>;
  /** The columns that the query uses. A row needs no others. */
  readonly columns: readonly string[];
  /** All of these hold for every row that is wanted. They are checked again, so a source may ignore any. */
  readonly filters: readonly SourceFilter[];
  /** No more rows than this will be used. */
  readonly limit?: number;
  readonly signal: AbortSignal;
}

/** A format of a program's own. */
export interface DataSource {
  /** Such as `id BIGINT, name STRING`. A schema that the reader gives takes its place. */
  readonly schema: string | ((options: ReadonlyMap<string, string>) => string | Promise<string>);
  /** Called for each scan. Gives one object for each row. */
  read(request: SourceRequest): Iterable<object> | AsyncIterable<object>;
}

export type JoinType =
  | 'inner'
  | 'cross'
  | 'outer'
  | `${'left' | 'right' | 'full'}${'' | 'outer' | '_outer'}`
  | `${'' | 'left' | 'left_'}${'semi' | 'anti'}`;

/** What a write does when its target exists. */
export type SaveMode = 'error' | 'errorifexists' | 'overwrite' | 'append' | 'ignore';
