/** What programs pass to the library, checked and put in the engine's terms. */
import { SqlError } from '../errors/sql-error.js';
import { describeValue } from '../functions/user/failures.js';
import { literal } from '../plan/build.js';
import type { Literal } from '../plan/expression.js';
import { parseMultipartName, parseSchema, type ParseOptions } from '../syntax/parse.js';
import type { Name, Star } from '../syntax/tree/expressions.js';
import { BIGINT, BINARY, BOOLEAN, DOUBLE, INT, STRING, TIMESTAMP, VOID, type Schema } from '../types/data-type.js';
import { toExact } from '../values/value.js';
import type { Options, Parameter, ParameterValues } from './public-types.js';

export function invalidArgument(what: string, wanted: string, value: unknown): SqlError {
  return new SqlError('INVALID_PARAMETER_VALUE', `${what} has to be ${wanted}, not ${describeValue(value)}.`);
}

export function requireText(what: string, value: unknown): string {
  if (typeof value === 'string') return value;
  throw invalidArgument(what, 'a string', value);
}

export function requireCount(what: string, value: number, least = 0): number {
  if (Number.isInteger(value) && value >= least && value < 2 ** 31) return value;
  throw invalidArgument(what, `a whole number of ${least} or more`, value);
}

export function requireFraction(what: string, value: number): number {
  if (typeof value === 'number' && value >= 0 && value <= 1) return value;
  throw invalidArgument(what, 'between 0 and 1', value);
}

export function listOf<T>(value: T | readonly T[]): T[] {
  return Array.isArray(value) ? [...(value as readonly T[])] : [value as T];
}

/** Drawn when a DataFrame is made, so that all of its actions see the same rows. */
export function randomSeed(): number {
  return Math.floor(Math.random() * 2 ** 31);
}

export function toParameters(values: ParameterValues): ParseOptions['parameters'] {
  if (Array.isArray(values)) return { named: new Map(), positional: values.map(toLiteral) };
  return { named: new Map(Object.entries(values).map(([name, value]) => [name, toLiteral(value)])), positional: [] };
}

export function toLiteral(value: Parameter): Literal {
  if (value === null) return literal(null, VOID);
  if (typeof value === 'string') return literal(value, STRING);
  if (typeof value === 'boolean') return literal(value, BOOLEAN);
  if (typeof value === 'number') {
    if (!Number.isSafeInteger(value) || Object.is(value, -0)) return literal(value, DOUBLE);
    return literal(value, (value | 0) === value ? INT : BIGINT);
  }
  if (typeof value === 'bigint' && BigInt.asIntN(64, value) === value) return literal(toExact(value), BIGINT);
  if (value instanceof Date && !Number.isNaN(value.getTime()))
    return literal(toExact(BigInt(value.getTime()) * 1000n), TIMESTAMP);
  if (value instanceof Uint8Array) return literal(new Uint8Array(value), BINARY);
  throw invalidArgument('A constant', 'a string, number, 64-bit bigint, boolean, Date, Uint8Array or null', value);
}

export function addOptions(options: Map<string, string>, added: Options = {}): Map<string, string> {
  for (const [name, value] of Object.entries(added)) {
    if (value !== undefined) options.set(name.toLowerCase(), String(value));
  }
  return options;
}

export function schemaFrom(text: string): Schema {
  const type = parseSchema(requireText('A schema', text));
  if (type.kind === 'struct') return type.fields;
  throw invalidArgument('A schema', "a list of columns, such as 'id BIGINT, name STRING'", text);
}

export function tableName(text: string): string[] {
  return parseMultipartName(requireText('The name of a table', text));
}

const NAME_PART = /`((?:[^`]|``)*)`|[^.`]+/g;

/** Unlike in SQL, only dots and backticks are special in the name of a column. */
export function columnName(text: string): Name | Star {
  const matches = [...requireText('The name of a column', text).matchAll(NAME_PART)];
  if (matches.length === 0 || matches.map(([whole]) => whole).join('.') !== text) {
    throw new SqlError(
      'INVALID_ATTRIBUTE_NAME_SYNTAX',
      `'${text}' is not the name of a column. Put a part that holds a dot or a backtick in backticks.`,
    );
  }
  const parts = matches.map(([whole, quoted]) => quoted?.replaceAll('``', '`') ?? whole);
  if (matches.at(-1)?.[0] !== '*') return { kind: 'Name', parts };
  return { kind: 'Star', target: parts.length > 1 ? parts.slice(0, -1) : undefined };
}
