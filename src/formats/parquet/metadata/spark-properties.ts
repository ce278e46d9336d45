/** What Spark notes in a footer: its own schema, for the types that Parquet cannot name, and its calendar. */
import { isNested, VOID, type DataType, type Schema } from '../../../types/data-type.js';
import { typeName } from '../../../types/type-names.js';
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
  if (!/"(interval |void")/.test(json)) return undefined;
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
  if (declared === 'void') return VOID;
  const [, start, end = start] =
    /^interval (\w+)(?: to (\w+))?$/.exec(typeof declared === 'string' ? declared : '') ?? [];
  const units = stored.kind === 'int' ? /^(year|month)$/ : /^(day|hour|minute|second)$/;
  if ((stored.kind !== 'int' && stored.kind !== 'bigint') || !units.test(start) || !units.test(end)) return stored;
  return { kind: stored.kind === 'int' ? 'yearMonthInterval' : 'dayTimeInterval', start, end } as DataType;
}

/** How old dates and times have to be converted from the calendar of older Spark and Hive, in the writer's zone. */
export type Rebase = { readonly zone: string } | 'refused';

export function rebaseOf(properties: readonly Property[], isInt96: boolean, rules: TypeRules): Rebase | undefined {
  const version = propertyOf(properties, 'org.apache.spark.version')?.value;
  const legacyKey = isInt96 ? 'org.apache.spark.legacyINT96' : 'org.apache.spark.legacyDateTime';
  const unstated = isInt96 ? rules.int96RebaseMode : rules.rebaseMode;
  if (version === undefined && unstated === 'EXCEPTION') return 'refused';
  const isLegacy =
    version === undefined
      ? unstated === 'LEGACY'
      : version < (isInt96 ? '3.1.0' : '3.0.0') || propertyOf(properties, legacyKey);
  return isLegacy
    ? { zone: propertyOf(properties, 'org.apache.spark.timeZone')?.value ?? rules.systemZone }
    : undefined;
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
        metadata: {},
      }));
      return { type: 'struct', fields };
    }
  }
}
