/** An Avro schema, parsed from its JSON. Named types are shared, so it may have cycles. */
import { SQL_TYPE_KEY } from '../../types/type-names.js';
import { quoteText } from '../../values/cast/conversion.js';
import { Corruption } from '../varints.js';

export type Primitive = 'null' | 'boolean' | 'int' | 'long' | 'float' | 'double' | 'bytes' | 'string';

interface Annotated {
  readonly logical?: string;
  readonly precision?: number;
  readonly scale?: number;
  /** The name of an SQL type that Spark has noted. */
  readonly sqlType?: string;
}

export interface AvroField {
  readonly name: string;
  readonly schema: AvroSchema;
  readonly aliases: readonly string[];
  /** As JSON. */
  readonly default?: unknown;
  /** Iceberg's. */
  readonly id?: number;
}

export interface AvroRecord {
  readonly kind: 'record';
  readonly name: string;
  readonly fields: AvroField[];
}

export type AvroSchema =
  | (Annotated & { readonly kind: Primitive })
  | (Annotated & { readonly kind: 'fixed'; readonly name: string; readonly size: number })
  | { readonly kind: 'enum'; readonly name: string; readonly symbols: readonly string[] }
  | { readonly kind: 'array' | 'map'; readonly item: AvroSchema }
  | { readonly kind: 'union'; readonly branches: readonly AvroSchema[] }
  | AvroRecord;

const PRIMITIVES = ['null', 'boolean', 'int', 'long', 'float', 'double', 'bytes', 'string'];

type Json = Readonly<Record<string, unknown>>;

/** Throws `Corruption`. */
export function parseAvroSchema(text: string): AvroSchema {
  const named = new Map<string, AvroSchema>();
  const fail = (what: string): never => {
    throw new Corruption(`the Avro schema ${what}`);
  };
  const listIn = (node: Json, key: string): unknown[] =>
    Array.isArray(node[key]) ? node[key] : fail(`lacks a list of ${key}`);

  const parse = (node: unknown, namespace: string): AvroSchema => {
    if (Array.isArray(node))
      return {
        kind: 'union',
        branches: node.map((branch) =>
          Array.isArray(branch) ? fail('has a union in a union') : parse(branch, namespace),
        ),
      };
    if (typeof node === 'string') {
      if (PRIMITIVES.includes(node)) return { kind: node as Primitive };
      return (
        named.get(`${namespace}.${node}`) ??
        named.get(node) ??
        named.get(`.${node}`) ??
        fail(`names no known type with ${quoteText(node)}`)
      );
    }
    if (typeof node !== 'object' || node === null) return fail('lacks a type');
    const json = node as Json;
    const { type } = json;
    if (type === 'array' || type === 'map')
      return { kind: type, item: parse(json[type === 'array' ? 'items' : 'values'], namespace) };
    if (type === 'record' || type === 'error' || type === 'enum' || type === 'fixed')
      return parseNamed(json, namespace);
    return PRIMITIVES.includes(type as string)
      ? { kind: type as Primitive, ...annotationsOf(json) }
      : parse(type, namespace);
  };

  const parseNamed = (json: Json, outer: string): AvroSchema => {
    const parts = String(json.name).split('.');
    const [name, namespace] = [parts.pop() ?? '', parts.length > 0 ? parts.join('.') : String(json.namespace ?? outer)];
    const declare = <T extends AvroSchema>(schema: T): T => (named.set(`${namespace}.${name}`, schema), schema);
    if (json.type === 'enum') return declare({ kind: 'enum', name, symbols: listIn(json, 'symbols').map(String) });
    if (json.type === 'fixed')
      return declare({
        kind: 'fixed',
        name,
        size: Number.isInteger(json.size) ? Number(json.size) : fail('lacks a size'),
        ...annotationsOf(json),
      });
    const record = declare<AvroRecord>({ kind: 'record', name, fields: [] });
    for (const each of listIn(json, 'fields') as (Json | null)[]) {
      if (typeof each?.name !== 'string') return fail('has a field with no name');
      const aliases = Array.isArray(each.aliases) ? each.aliases.map(String) : [];
      record.fields.push({
        name: each.name,
        schema: parse(each.type, namespace),
        aliases,
        default: each.default,
        id: each['field-id'] as number | undefined,
      });
    }
    return record;
  };

  try {
    return parse(JSON.parse(text), '');
  } catch (error) {
    throw error instanceof Corruption ? error : new Corruption('the Avro schema is not valid JSON');
  }
}

function annotationsOf({ logicalType, precision, scale = 0, [SQL_TYPE_KEY]: sqlType }: Json): Annotated {
  return {
    logical: logicalType as string | undefined,
    precision: Number(precision),
    scale: Number(scale),
    sqlType: sqlType as string | undefined,
  };
}

/** The branches of a union other than null, or the schema itself. */
export function alternativesOf(schema: AvroSchema): readonly AvroSchema[] {
  return schema.kind === 'union' ? schema.branches.filter(({ kind }) => kind !== 'null') : [schema];
}
