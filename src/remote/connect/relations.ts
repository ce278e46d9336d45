/** Plans for the server. Names, paths and options travel as fields of their own, and never inside SQL text. */
import type { Schema } from '../../types/data-type.js';
import { quoteName, typeSql } from '../../types/type-names.js';
import { encode } from './protocol.js';

/** An encoded `Relation` message. */
export type RemoteRelation = Uint8Array;

export interface Arguments {
  readonly named: readonly { readonly name: string; readonly value: object }[];
  readonly positional: readonly object[];
}

const UNION = 2;

function relation(message: object): RemoteRelation {
  return encode('Relation', message);
}

export function sql(text: string, args?: Arguments): RemoteRelation {
  return relation({ sql: { text, ...args } });
}

export function read(
  format: string,
  paths: readonly string[],
  options: ReadonlyMap<string, string>,
  schema?: Schema,
): RemoteRelation {
  const source = {
    format,
    paths,
    options: [...options].map(([key, value]) => ({ key, value })),
    schema: schema?.map(({ name, type }) => `${quoteName(name)} ${typeSql(type)}`).join(', '),
  };
  return relation({ read: { source } });
}

export function project(input: RemoteRelation, expressions: readonly string[]): RemoteRelation {
  return relation({ project: { input, expressions: expressions.map((sql) => ({ text: { sql } })) } });
}

export function filter(input: RemoteRelation, sql: string): RemoteRelation {
  return relation({ filter: { input, condition: { text: { sql } } } });
}

export function rename(input: RemoteRelation, names: readonly string[]): RemoteRelation {
  return relation({ rename: { input, names } });
}

/** Names the columns `c0`, `c1` and so on. */
export function numbered(input: RemoteRelation, count: number): RemoteRelation {
  return rename(
    input,
    Array.from({ length: count }, (_, index) => `c${index}`),
  );
}

export function limit(input: RemoteRelation, count: number): RemoteRelation {
  return count < 2 ** 31 ? relation({ limit: { input, count } }) : input;
}

export function offset(input: RemoteRelation, count: number): RemoteRelation {
  return relation({ offset: { input, count } });
}

/** A balanced tree, since the server limits how deeply messages nest. */
export function unionAll(inputs: readonly RemoteRelation[]): RemoteRelation {
  const half = inputs.length >> 1;
  if (half === 0) return inputs[0];
  const [left, right] = [unionAll(inputs.slice(0, half)), unionAll(inputs.slice(half))];
  return relation({ setOperation: { left, right, type: UNION, isAll: true } });
}
