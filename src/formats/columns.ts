import type { EvalSettings } from '../config/eval-settings.js';
import { SqlError } from '../errors/sql-error.js';
import { containsType, structType, type DataType, type Schema } from '../types/data-type.js';
import { quoteName, typeSql } from '../types/type-names.js';
import { addIfNew } from '../values/first-seen.js';

/** Refuses a column that holds, at any depth, a type that the format has no form for. */
export function refuseTypes(format: string, schema: Schema, refused: (type: DataType) => boolean): void {
  const column = schema.find(({ type }) => containsType(type, refused));
  if (!column) return;
  throw new SqlError(
    'UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE',
    `A ${format} file cannot hold the column ${quoteName(column.name)} of type ${typeSql(column.type)}. ` +
      'Cast it, or choose another format.',
  );
}

/** Gives the position of a name among the columns, or -1. */
export function columnFinder(columns: readonly { name: string }[], caseSensitive: boolean): (name: string) => number {
  return nameFinder(
    columns.map(({ name }) => name),
    caseSensitive,
  );
}

export function nameFinder(names: readonly string[], caseSensitive: boolean): (name: string) => number {
  const fold = (name: string): string => (caseSensitive ? name : name.toLowerCase());
  const positions = new Map(names.map((name, position) => [fold(name), position] as const).reverse());
  return (name) => positions.get(fold(name)) ?? -1;
}

export function refuseRepeatedNames(
  columns: readonly { readonly name: string }[],
  { caseSensitive }: EvalSettings,
): void {
  const seen = new Set<string>();
  const repeated = columns.find(({ name }) => !addIfNew(seen, caseSensitive ? name : name.toLowerCase()));
  if (repeated)
    throw new SqlError(
      'COLUMN_ALREADY_EXISTS',
      `Two columns are named ${quoteName(repeated.name)}. Give one another name.`,
    );
}

/** Refuses a file in which a name could mean several columns, since they differ only in case. */
export function requireOneMatch(columns: readonly { name: string }[], name: string, file: string): void {
  const matches = columns.filter((column) => column.name.toLowerCase() === name.toLowerCase());
  if (matches.length < 2) return;
  throw new SqlError(
    'AMBIGUOUS_REFERENCE',
    `In ${file}, ${quoteName(name)} could be ${matches.map((column) => quoteName(column.name)).join(' or ')}. ` +
      'Set spark.sql.caseSensitive = true to tell them apart.',
  );
}

/** Whether two columns, or two fields of a struct, have one name but for its case. */
export function repeatsNames(fields: Schema): boolean {
  return containsType(
    structType(fields),
    (type) =>
      type.kind === 'struct' && new Set(type.fields.map(({ name }) => name.toLowerCase())).size < type.fields.length,
  );
}
