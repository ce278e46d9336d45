/** Fitting a file's shape to the types that a scan asks for, and merging the types of several files. */
import { SqlError } from '../../../errors/sql-error.js';
import {
  arrayType,
  field,
  mapType,
  sameType,
  structType,
  type DataType,
  type Schema,
  type StructType,
} from '../../../types/data-type.js';
import { quoteName, typeSql } from '../../../types/type-names.js';
import { columnFinder } from '../../columns.js';
import { widening } from '../../widening.js';
import { leavesOf, type Shape, type StructShape } from './shape.js';

export interface Naming {
  readonly file: string;
  readonly caseSensitive: boolean;
}

/** One shape for each wanted field, with only the leaves that it needs. `likely` gives their expected positions. */
export function projectFields(
  struct: StructShape,
  wanted: Schema,
  naming: Naming,
  likely?: readonly number[],
): Shape[] {
  const { fields } = struct.type as StructType;
  const findExact = columnFinder(fields, true);
  const find = columnFinder(fields, naming.caseSensitive);
  return wanted.map(({ name, type }, index) => {
    // Going by position first keeps apart columns that share a name.
    const guess = likely?.[index] ?? index;
    const position = fields[guess]?.name === name ? guess : findExact(name) >= 0 ? findExact(name) : find(name);
    return position < 0 ? missing(type) : project(struct.children[position], type, name, naming);
  });
}

function missing(type: DataType): Shape {
  return { kind: 'missing', type, defined: 0 };
}

function project(shape: Shape, type: DataType, name: string, naming: Naming): Shape {
  if (shape.type.kind === 'void' || leavesOf(shape).length === 0) return missing(type);
  if (shape.kind === 'leaf' && widening(shape.stored, type)) return { ...shape, type };
  if (shape.kind === 'struct' && type.kind === 'struct') {
    return structOf(shape, type, projectFields(shape, type.fields, naming));
  }
  if (shape.kind === 'list' && type.kind === 'array') {
    return { ...shape, type, element: listElement(shape.element, project(shape.element, type.element, name, naming)) };
  }
  if (shape.kind === 'list' && shape.element.kind === 'struct' && shape.type.kind === 'map' && type.kind === 'map') {
    const [key, value] = shape.element.children;
    const children = [project(key, type.key, name, naming), project(value, type.value, name, naming)];
    return { ...shape, type, element: structOf(shape.element, shape.element.type, children) };
  }
  throw new SqlError(
    'FAILED_READ_FILE.PARQUET_COLUMN_DATA_TYPE_MISMATCH',
    `In ${naming.file}, the column ${quoteName(name)} is ${typeSql(shape.type)}, which cannot be read as ` +
      `${typeSql(type)}. Read the files apart and cast, or give a schema whose types hold the values of them all.`,
  );
}

function structOf(shape: StructShape, type: DataType, children: readonly Shape[]): StructShape {
  const hasLeaves = children.some((child) => child.kind !== 'missing');
  return { ...shape, type, children, witness: hasLeaves ? undefined : leavesOf(shape)[0] };
}

/** A list of VOID still needs its leaf, whose levels give the lengths. */
function listElement(stored: Shape, projected: Shape): Shape {
  return projected.kind === 'missing' && stored.kind === 'leaf' ? { ...stored, type: projected.type } : projected;
}

/** The fields of both, for `mergeSchema`. */
export function mergeFields(first: Schema, second: Schema, naming: Naming): Schema {
  const merged = [...first];
  const find = columnFinder(first, naming.caseSensitive);
  for (const each of second) {
    const position = find(each.name);
    if (position < 0) merged.push(each);
    else merged[position] = field(first[position].name, mergeTypes(first[position].type, each.type, each.name, naming));
  }
  return merged;
}

function mergeTypes(a: DataType, b: DataType, name: string, naming: Naming): DataType {
  if (sameType(a, b) || b.kind === 'void') return a;
  if (a.kind === 'void') return b;
  if (a.kind === 'struct' && b.kind === 'struct') return structType(mergeFields(a.fields, b.fields, naming));
  if (a.kind === 'array' && b.kind === 'array') return arrayType(mergeTypes(a.element, b.element, name, naming));
  if (a.kind === 'map' && b.kind === 'map') {
    return mapType(mergeTypes(a.key, b.key, name, naming), mergeTypes(a.value, b.value, name, naming));
  }
  if (a.kind === 'decimal' && b.kind === 'decimal' && a.scale === b.scale) return a.precision > b.precision ? a : b;
  throw new SqlError(
    'CANNOT_MERGE_SCHEMAS',
    `The column ${quoteName(name)} is ${typeSql(b)} in ${naming.file}, and ${typeSql(a)} in the files before it. ` +
      'Give a schema whose types hold the values of them all.',
  );
}
