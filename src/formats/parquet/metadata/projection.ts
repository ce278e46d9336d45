/** Fitting a file's shape to the types that a scan asks for. */
import { SqlError } from '../../../errors/sql-error.js';
import {
  BIGINT,
  type DataType,
  INT,
  isIntegral,
  isTimestamp,
  type Schema,
  type StructType,
} from '../../../types/data-type.js';
import { quoteName, typeSql } from '../../../types/type-names.js';
import { columnFinder, requireOneMatch } from '../../columns.js';
import type { DataFile, StoredField } from '../../data-file.js';
import { checkedConversion } from '../../widening.js';
import { type Leaf, leavesOf, type Shape, type StructShape, variantShape } from './shape.js';
import { Physical } from './structures.js';

export interface Naming {
  readonly file: string;
  readonly caseSensitive: boolean;
  /** The file has names that differ only in case, and the table has not. */
  readonly hasStrayRepeats?: boolean;
  /** Numbers of different types may share a column. */
  readonly unifiesNumbers: boolean;
  readonly constants?: DataFile['constants'];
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
    if (naming.hasStrayRepeats) requireOneMatch(fields, name, naming.file);
    // Going by position first keeps apart columns that share a name.
    const guess = likely?.[index] ?? index;
    const position = fields[guess]?.name === name ? guess : findExact(name) >= 0 ? findExact(name) : find(name);
    return position < 0 ? missing(type) : project(struct.children[position], type, name, naming);
  });
}

/** The same for a table whose log says how its files name the fields. */
export function projectMapped(
  struct: StructShape,
  wanted: Schema,
  mapping: readonly StoredField[],
  naming: Naming,
): Shape[] {
  const find = columnFinder((struct.type as StructType).fields, naming.caseSensitive);
  const findMapped = columnFinder(mapping, true);
  const hasIds = struct.ids.some((id) => id !== undefined);
  return wanted.map(({ name, type }) => {
    const stored = mapping[findMapped(name)];
    const { id, storedNames, initial } = stored;
    const position =
      hasIds && id !== undefined
        ? struct.ids.indexOf(id)
        : storedNames && (storedNames.map(find).find((at) => at >= 0) ?? -1);
    if (position === undefined)
      throw new SqlError(
        'FAILED_READ_FILE.NO_HINT',
        `${naming.file} has no field ids, and its table no mapping from names to them.`,
      );
    if (position >= 0) return project(struct.children[position], type, name, naming, stored);
    return {
      kind: 'missing',
      type,
      defined: 0,
      value: id !== undefined && naming.constants?.has(id) ? naming.constants.get(id) : initial,
    };
  });
}

function missing(type: DataType): Shape {
  return { kind: 'missing', type, defined: 0 };
}

function project(shape: Shape, type: DataType, name: string, naming: Naming, stored?: StoredField): Shape {
  if (shape.type.kind === 'void' || leavesOf(shape).length === 0) return missing(type);
  if (shape.kind === 'variant')
    return type.kind === 'variant' ? shape : project(shape.parts, type, name, naming, stored);
  const variant = shape.kind === 'struct' && type.kind === 'variant' ? variantShape(shape) : undefined;
  if (variant) return variant;
  if (stored?.isUuid && shape.kind === 'leaf' && shape.typeLength === 16)
    return { ...shape, type, stored: type, meaning: 'uuid' };
  const leaf = shape.kind === 'leaf' ? projectLeaf(shape, type, naming) : undefined;
  if (leaf) return leaf;
  if (shape.kind === 'struct' && type.kind === 'struct') {
    return structOf(
      shape,
      type,
      stored ? projectMapped(shape, type.fields, stored.parts, naming) : projectFields(shape, type.fields, naming),
    );
  }
  if (shape.kind === 'list' && type.kind === 'array') {
    return {
      ...shape,
      type,
      element: listElement(shape.element, project(shape.element, type.element, name, naming, stored?.parts[0])),
    };
  }
  if (shape.kind === 'list' && shape.element.kind === 'struct' && shape.type.kind === 'map' && type.kind === 'map') {
    const [key, value] = shape.element.children;
    const children = [
      project(key, type.key, name, naming, stored?.parts[0]),
      project(value, type.value, name, naming, stored?.parts[1]),
    ];
    return { ...shape, type, element: structOf(shape.element, shape.element.type, children) };
  }
  throw new SqlError(
    'FAILED_READ_FILE.PARQUET_COLUMN_DATA_TYPE_MISMATCH',
    `In ${naming.file}, the column ${quoteName(name)} is ${typeSql(shape.type)}, which cannot be read as ` +
      `${typeSql(type)}. Read the files apart and cast, or give a schema whose types hold the values of them all.`,
  );
}

function projectLeaf(leaf: Leaf, type: DataType, { file, unifiesNumbers }: Naming): Shape | undefined {
  const { stored, meaning, path } = leaf;
  if (meaning === 'null') return missing(type);
  if (meaning === 'unreadable') {
    throw new SqlError(
      'PARQUET_TYPE_ILLEGAL',
      `In ${file}, the column ${quoteName(path)} is a decimal of more than 38 digits, or with a scale beyond them. Leave it out, as with * EXCEPT.`,
    );
  }
  if (stored.kind === 'time' && type.kind === 'time') return { ...leaf, type, stored: type };
  if (stored.kind === 'time' && type.kind === 'string')
    return {
      ...leaf,
      type,
      stored: type,
      meaning: meaning === 'itself' ? 'timeMicros' : meaning === 'nanosOfDay' ? 'timeNanos' : 'timeMillis',
    };
  if (stored.kind === 'bigint' && type.kind === 'double' && !unifiesNumbers) return undefined;
  if (checkedConversion(stored, type, path)) return { ...leaf, type };
  // As in Spark, a date or a time can be read as the number that stands for it.
  const number =
    stored.kind === 'date' ? INT : isTimestamp(stored) && leaf.physical === Physical.int64 ? BIGINT : undefined;
  const isRaw = number && isIntegral(type) && checkedConversion(number, type, path);
  return isRaw ? { ...leaf, type, stored: number, meaning: 'itself', rebase: undefined } : undefined;
}

function structOf(shape: StructShape, type: DataType, children: readonly Shape[]): StructShape {
  const hasLeaves = children.some((child) => child.kind !== 'missing');
  return { ...shape, type, children, witness: hasLeaves ? undefined : leavesOf(shape)[0] };
}

/** A list of VOID still needs its leaf, whose levels give the lengths. */
function listElement(stored: Shape, projected: Shape): Shape {
  return projected.kind === 'missing' && stored.kind === 'leaf' ? { ...stored, type: projected.type } : projected;
}
