/** One schema for several files. */
import { SqlError } from '../errors/sql-error.js';
import {
  arrayType,
  childTypes,
  field,
  mapType,
  sameType,
  structType,
  type DataType,
  type Schema,
} from '../types/data-type.js';
import { quoteName, typeSql } from '../types/type-names.js';
import { columnFinder } from './columns.js';
import { commonNumberType } from './widening.js';

export interface Merging {
  readonly file: string;
  readonly caseSensitive: boolean;
  /** Numbers of different types may share a column. */
  readonly unifiesNumbers: boolean;
  readonly addsFields: boolean;
}

/** The fields of both; or without `addsFields`, those of the first with types that hold the values of both. */
export function mergeFields(first: Schema, second: Schema, naming: Merging): Schema {
  const merged = [...first];
  const find = columnFinder(first, naming.caseSensitive);
  for (const each of second) {
    const position = find(each.name);
    if (position < 0 && naming.addsFields) merged.push(each);
    else if (position >= 0)
      merged[position] = field(first[position].name, mergeTypes(first[position].type, each.type, each.name, naming));
  }
  return merged;
}

function mergeTypes(a: DataType, b: DataType, name: string, naming: Merging): DataType {
  if (sameType(a, b) || b.kind === 'void') return a;
  if (a.kind === 'void') return b;
  if (a.kind === 'struct' && b.kind === 'struct') return structType(mergeFields(a.fields, b.fields, naming));
  if (a.kind === 'array' && b.kind === 'array') return arrayType(mergeTypes(a.element, b.element, name, naming));
  if (a.kind === 'map' && b.kind === 'map') {
    return mapType(mergeTypes(a.key, b.key, name, naming), mergeTypes(a.value, b.value, name, naming));
  }
  const common = naming.unifiesNumbers ? commonNumberType(a, b) : undefined;
  if (common) return common;
  if (a.kind === 'decimal' && b.kind === 'decimal' && a.scale === b.scale) return a.precision > b.precision ? a : b;
  // The mismatch is reported if the column is read.
  if (!naming.addsFields) return a;
  throw new SqlError(
    'CANNOT_MERGE_SCHEMAS',
    `The column ${quoteName(name)} is ${typeSql(b)} in ${naming.file}, and ${typeSql(a)} in the files before it. ` +
      'Give a schema whose types hold the values of them all.',
  );
}

/** The path of a column or a field, at any depth, that `known` lacks. */
export function firstNewField(known: DataType, found: DataType, caseSensitive: boolean): string[] | undefined {
  if (known.kind !== found.kind) return undefined;
  if (known.kind !== 'struct' || found.kind !== 'struct')
    return childTypes(found)
      .map((part, index) => firstNewField(childTypes(known)[index], part, caseSensitive))
      .find(Boolean);
  const find = columnFinder(known.fields, caseSensitive);
  for (const { name, type } of found.fields) {
    const below = find(name) < 0 ? [] : firstNewField(known.fields[find(name)].type, type, caseSensitive);
    if (below) return [name, ...below];
  }
  return undefined;
}

export function newFieldWarning(file: string, path: readonly string[]): string {
  const what = `${path.length > 1 ? 'field' : 'column'} ${path.map(quoteName).join('.')}`;
  return `${file} has a ${what} that the first file lacks. To read it, set mergeSchema = true.`;
}
