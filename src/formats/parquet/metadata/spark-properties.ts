/** What Spark notes in a footer: its own schema, for the types that Parquet cannot name, and its calendar. */
import { type DataType, isNested, type Schema, VOID } from '../../../types/data-type.js';
import { intervalNamed, typeName } from '../../../types/type-names.js';
import { type Rebase, rebaseOf } from '../../../values/datetime/legacy-calendar.js';
import type { TypeRules } from './leaf-types.js';
import type { Property } from './structures.js';

const SCHEMA_KEY = 'org.apache.spark.sql.parquet.row.metadata';

/** A type in Spark's JSON form. A file may hold anything here, so every step into it is optional. */
export type SparkType =
  | string
  | {
      readonly type?: string;
      readonly fields?: readonly { readonly name?: string; readonly type?: SparkType }[];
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
  if (!/"(interval |void"|variant"|time\()/.test(json)) return undefined;
  try {
    return JSON.parse(json) as SparkType;
  } catch {
    return undefined;
  }
}

export function declaredField(struct: SparkType | undefined, position: number): SparkType | undefined {
  return declaredPart(struct, 'fields')?.[position]?.type;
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
      const fields = type.fields.map((each) => ({
        name: each.name,
        type: sparkJson(each.type),
        nullable: true,
        metadata:
          each.type.kind === 'string' && each.type.collation
            ? {
                __COLLATIONS: {
                  [each.name]: `${each.type.collation.startsWith('UTF8_') ? 'spark' : 'icu'}.${each.type.collation}`,
                },
              }
            : {},
      }));
      return { type: 'struct', fields };
    }
  }
}
