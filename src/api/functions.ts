/** The built-in functions on columns, made from the registry, and the few that have no twin in SQL. */
import { randomSeed } from '../dataframe/arguments.js';
import {
  call,
  col,
  Column,
  expr,
  lit,
  operandOf,
  operandsOf,
  toColumn,
  when,
  type ColumnOrName,
  type ColumnOrValue,
} from '../dataframe/column.js';
import type { AggregateFunction, ScalarFunction } from '../dataframe/public-types.js';
import { builtInFunctions } from '../functions/registry.js';
import { isRecord } from '../functions/user/from-js.js';
import { newId } from '../plan/build.js';
import type { BuiltInFunctions } from './built-in-functions.js';
import type { DataFrame } from './data-frame.js';
import { hasWrapper, parameterAt, SWAPPED } from './function-parameters.js';
import { columnFunction, userFunction, type ColumnFunction } from './user-functions.js';

export interface Functions extends BuiltInFunctions {
  /** By name: `a`, `table.a`, `a.field` or `*`. A part that holds a dot goes in backticks. */
  readonly col: (name: string) => Column;
  readonly lit: (value: ColumnOrValue) => Column;
  /** An expression in SQL. */
  readonly expr: (sql: string) => Column;
  /** Starts a CASE, which goes on with `.when` and ends with `.otherwise`. */
  readonly when: (condition: Column, value: ColumnOrValue) => Column;
  readonly asc: (column: ColumnOrName) => Column;
  readonly desc: (column: ColumnOrName) => Column;
  readonly count_distinct: (first: ColumnOrName, ...more: ColumnOrName[]) => Column;
  readonly sum_distinct: (column: ColumnOrName) => Column;
  /** After `rollup` or `cube`: 1 where the row's grouping leaves this key out. */
  readonly grouping: (key: ColumnOrName) => Column;
  readonly grouping_id: (...keys: ColumnOrName[]) => Column;
  /** Any function that SQL can call, such as one made by CREATE FUNCTION. */
  readonly call_function: (name: string, ...args: ColumnOrName[]) => Column;
  /** Makes this side of a join the one that is held in memory. */
  readonly broadcast: <T>(frame: DataFrame<T>) => DataFrame<T>;
  /** A JavaScript function for use on columns. `session.udf` also gives it a name in SQL. */
  readonly udf: <State>(definition: ScalarFunction | AggregateFunction<State>) => ColumnFunction;
}

/** PySpark calls these under another name, which shows in the name of the column. */
const SPELLINGS = new Map([
  ['mean', 'avg'],
  ['pow', 'power'],
]);

function wrapperOf(name: string): (...values: unknown[]) => Column {
  return (...written) => {
    const values = written.slice(0, written.findLastIndex((value) => value !== undefined) + 1);
    if (SWAPPED.includes(name)) values.reverse();
    if (values.length === 0 && (name === 'rand' || name === 'randn')) values.push(randomSeed());
    const args = values.map((value, index) => {
      if (typeof value === 'function') return lambdaOf(value as (...parameters: Column[]) => ColumnOrValue);
      const { takesText, name: parameter } = parameterAt(name, index, values.length);
      if (parameter === 'options' && !(value instanceof Column) && isRecord(value))
        return call('map', ...Object.entries(value).flat().map(String));
      return typeof value === 'string' && !takesText ? col(value) : (value as ColumnOrValue);
    });
    return call(name === 'log' && args.length === 1 ? 'ln' : (SPELLINGS.get(name) ?? name), ...args);
  };
}

function lambdaOf(callback: (...parameters: Column[]) => ColumnOrValue): Column {
  // Unique names, so that a lambda hides neither a column nor the parameters of the one around it.
  const parameters = Array.from({ length: Math.max(callback.length, 1) }, () => `lambda_${newId()}`);
  const body = lit(callback(...parameters.map(col)));
  return new Column((context) => ({ kind: 'Lambda', parameters, body: operandOf(body, context) }));
}

function distinctly(name: string): (...columns: ColumnOrName[]) => Column {
  return (...columns) => {
    const args = columns.map(toColumn);
    return new Column((context) => ({ kind: 'Call', name, args: operandsOf(args, context), distinct: true }));
  };
}

function makeFunctions(): Functions {
  const own: Omit<Functions, keyof BuiltInFunctions> = {
    col,
    lit,
    expr,
    when,
    asc: (column) => toColumn(column).asc(),
    desc: (column) => toColumn(column).desc(),
    count_distinct: distinctly('count'),
    sum_distinct: distinctly('sum'),
    grouping: (key) => call('grouping', toColumn(key)),
    grouping_id: (...keys) => call('grouping_id', ...keys.map(toColumn)),
    call_function: (name, ...args) => call(name, ...args.map(toColumn)),
    broadcast: (frame) => frame.hinted('BROADCAST'),
    udf: (definition) => columnFunction(userFunction('udf', definition)),
  };
  const wrappers = Object.create(null) as Record<string, unknown>;
  builtInFunctions().forEach((definition, name) => {
    if (hasWrapper(name, definition)) wrappers[name] = wrapperOf(name);
  });
  return Object.assign(wrappers as object as BuiltInFunctions, own);
}

/** Spares a program that uses only SQL the making of some hundreds of wrappers. */
function madeOnFirstUse<T extends object>(make: () => T): T {
  let made: T | undefined;
  const real = (): T => (made ??= make());
  return new Proxy({} as T, {
    get: (_, name) => Reflect.get(real(), name),
    has: (_, name) => name in real(),
    ownKeys: () => Reflect.ownKeys(real()),
    getOwnPropertyDescriptor: (_, name) => Reflect.getOwnPropertyDescriptor(real(), name),
    set: () => false,
  });
}

/** Under their names in SQL. Take what you need: `const { col, sum } = functions`. */
export const functions: Functions = madeOnFirstUse(makeFunctions);
