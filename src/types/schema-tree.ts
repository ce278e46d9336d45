import type { DataType, Schema } from './data-type.js';
import { typeName } from './type-names.js';

/** Where `printSchema` differs from SQL. */
const TREE_NAMES = new Map([
  ['tinyint', 'byte'],
  ['smallint', 'short'],
  ['int', 'integer'],
  ['bigint', 'long'],
  ['array', 'array'],
  ['map', 'map'],
  ['struct', 'struct'],
]);

/** A schema as Spark's `printSchema` draws it. */
export function schemaTree(schema: Schema): string {
  return ['root', ...fieldLines(schema, ' '), ''].join('\n');
}

function fieldLines(schema: Schema, indent: string): string[] {
  return schema.flatMap(({ name, type, nullable }) => lines(name, type, ` (nullable = ${nullable})`, indent));
}

function lines(name: string, type: DataType, note: string, indent: string): string[] {
  const own = `${indent}|-- ${name}: ${TREE_NAMES.get(type.kind) ?? typeName(type)}${note}`;
  const deeper = `${indent}|    `;
  if (type.kind === 'struct') return [own, ...fieldLines(type.fields, deeper)];
  if (type.kind === 'array')
    return [own, ...lines('element', type.element, ` (containsNull = ${type.containsNull})`, deeper)];
  if (type.kind !== 'map') return [own];
  const value = lines('value', type.value, ` (valueContainsNull = ${type.valueContainsNull})`, deeper);
  return [own, ...lines('key', type.key, '', deeper), ...value];
}
