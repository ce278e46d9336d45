/** Fitting a file's columns to the types that a scan asks for. */
import {
  childTypes,
  field,
  isNested,
  structType,
  type DataType,
  type Schema,
  type StructType,
} from '../../types/data-type.js';
import { columnFinder, requireOneMatch } from '../columns.js';
import { checkedConversion, typeMismatch } from '../widening.js';
import type { OrcColumn } from './orc-file.js';

/** Plain data. */
export interface Projection {
  readonly type: DataType;
  readonly path: string;
  /** Absent if the file lacks it. */
  readonly column?: OrcColumn;
  readonly children: readonly Projection[];
}

interface Naming {
  readonly file: string;
  readonly caseSensitive: boolean;
}

export function project(column: OrcColumn | undefined, type: DataType, path: string, naming: Naming): Projection {
  if (!column) return { type, path, children: [] };
  const stored = column.type;
  if (isNested(stored) ? stored.kind !== type.kind : !checkedConversion(stored, type, path))
    throw typeMismatch(naming.file, path, stored, type);
  const children =
    type.kind === 'struct'
      ? type.fields.map(({ name, type: own }) =>
          project(
            column.children[positionOf(name, (stored as StructType).fields, naming)],
            own,
            path === '' ? name : `${path}.${name}`,
            naming,
          ),
        )
      : childTypes(type).map((own, index) => project(column.children[index], own, path, naming));
  return { type, path, column, children };
}

function positionOf(name: string, fields: Schema, { file, caseSensitive }: Naming): number {
  const exact = fields.findIndex((each) => each.name === name);
  if (exact >= 0 || caseSensitive) return exact;
  requireOneMatch(fields, name, file);
  return columnFinder(fields, false)(name);
}

/** Old Hive numbered the columns, and kept their names in its metastore. They are then matched by position. */
export function withHiveNames(root: OrcColumn, table: Schema): OrcColumn {
  const { fields } = root.type as StructType;
  if (!fields.every(({ name }) => /^_col\d+$/.test(name)) || table.some(({ name }) => /^_col\d+$/.test(name)))
    return root;
  return {
    ...root,
    type: structType(fields.map(({ name, type }, position) => field(table.at(position)?.name ?? name, type))),
  };
}

export function idsOf({ column, children }: Projection): number[] {
  return column ? [column.id, ...children.flatMap(idsOf)] : [];
}
