/** What Spark notes in a footer: its own schema, for the types that Parquet cannot name, and its calendar. */
import { collatedString, collationNamed } from '../../../types/collation.js';
import { type DataType, isNested, type Schema, VOID } from '../../../types/data-type.js';
import { intervalNamed, typeName } from '../../../types/type-names.js';
import { type Rebase, rebaseOf } from '../../../values/datetime/legacy-calendar.js';
import type { TypeRules } from './leaf-types.js';
import type { Property } from './structures.js';

const SCHEMA_KEY = 'org.apache.spark.sql.parquet.row.metadata';
const COLLATED = 'string collate ';

/** By the path from a field to a string in it, as in `{ 'tags.element': 'icu.UNICODE' }`. */
type Collations = Readonly<Record<string, unknown>>;

/** A type in Spark's JSON form. A file may hold anything here, so every step into it is optional. */
export type SparkType =
  | string
  | {
      readonly type?: string;
      readonly fields?: readonly {
        readonly name?: string;
        readonly type?: SparkType;
        readonly metadata?: { readonly __COLLATIONS?: Collations };
      }[];
      readonly elementType?: SparkType;
      readonly keyType?: SparkType;
      readonly valueType?: SparkType;
    };

function propertyOf(properties: readonly Property[], wanted: string): Property | undefined {
  return properties.find(({ key }) => key === wanted);
}

/** Spark's schema, if it names a type that the Parquet schema cannot. */
export function declaredSchema(properties: readonly Property[]): SparkType | undefined {
  const json = propertyOf(properties, SCHEMA_KEY)?.value ?? '';
  if (!/"(interval |void"|variant"|time\(|__COLLATIONS")/.test(json)) return undefined;
  try {
    return JSON.parse(json) as SparkType;
  } catch {
    return undefined;
  }
}

export function declaredField(struct: SparkType | undefined, position: number): SparkType | undefined {
  const { name = '', type, metadata } = declaredPart(struct, 'fields')?.[position] ?? {};
  return metadata?.__COLLATIONS ? withCollations(type, name, metadata.__COLLATIONS) : type;
}

function withCollations(type: SparkType | undefined, path: string, collations: Collations): SparkType | undefined {
  if (type === 'string' && typeof collations[path] === 'string')
    return COLLATED + collations[path].replace(/^\w+\./, '');
  if (typeof type !== 'object' || type === null) return type;
  return {
    ...type,
    elementType: withCollations(type.elementType, `${path}.element`, collations),
    keyType: withCollations(type.keyType, `${path}.key`, collations),
    valueType: withCollations(type.valueType, `${path}.value`, collations),
  };
}

/** Those inside a struct are noted at its own fields. */
function collationsOf(type: DataType, path: string): [string, string][] {
  if (type.kind === 'array') return collationsOf(type.element, `${path}.element`);
  if (type.kind === 'map')
    return [...collationsOf(type.key, `${path}.key`), ...collationsOf(type.value, `${path}.value`)];
  if (type.kind !== 'string' || !type.collation) return [];
  return [[path, `${type.collation.startsWith('UTF8_') ? 'spark' : 'icu'}.${type.collation}`]];
}

export function declaredPart<Part extends keyof Exclude<SparkType, string>>(
  type: SparkType | undefined,
  part: Part,
): Exclude<SparkType, string>[Part] {
  return typeof type === 'object' && type !== null ? type[part] : undefined;
}

/** The type that Spark declared, where it is one that `stored` stands in for. */
export function refineType(stored: DataType, declared: SparkType | undefined): DataType {
  const precision = stored.kind === 'time' && typeof declared === 'string' && /^time\(([0-6])\)$/.exec(declared)?.[1];
  if (precision) return { kind: 'time', precision: Number(precision) };
  if (stored.kind === 'string' && typeof declared === 'string' && declared.startsWith(COLLATED))
    return collatedString(collationNamed([declared.slice(COLLATED.length)]));
  return declared === 'void' ? VOID : intervalNamed(declared, stored);
}

export function calendarOf(properties: readonly Property[], isInt96: boolean, rules: TypeRules): Rebase | undefined {
  const note = (key: string): string | undefined =>
    propertyOf(properties, key) ? (propertyOf(properties, key)?.value ?? '') : undefined;
  return rebaseOf(note, isInt96 ? rules.int96RebaseMode : rules.rebaseMode, rules.systemZone, isInt96);
}

export function sparkProperties(schema: Schema): Property[] {
  return [{ key: SCHEMA_KEY, value: JSON.stringify(sparkJson({ kind: 'struct', fields: schema })) }];
}

const JSON_NAMES = new Map([
  ['tinyint', 'byte'],
  ['smallint', 'short'],
  ['int', 'integer'],
  ['bigint', 'long'],
]);

function sparkJson(type: DataType): unknown {
  if (type.kind === 'string') return 'string';
  if (!isNested(type)) return JSON_NAMES.get(type.kind) ?? typeName(type);
  switch (type.kind) {
    case 'array':
      return { type: 'array', elementType: sparkJson(type.element), containsNull: true };
    case 'map':
      return { type: 'map', keyType: sparkJson(type.key), valueType: sparkJson(type.value), valueContainsNull: true };
    case 'struct': {
      const fields = type.fields.map(({ name, type: own }) => {
        const collations = collationsOf(own, name);
        const metadata = collations.length > 0 ? { __COLLATIONS: Object.fromEntries(collations) } : {};
        return { name, type: sparkJson(own), nullable: true, metadata };
      });
      return { type: 'struct', fields };
    }
  }
}
