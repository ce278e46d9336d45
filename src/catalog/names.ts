import type { EvalSettings } from '../config/eval-settings.js';
import { nearestNames } from '../errors/nearest.js';
import { SqlError } from '../errors/sql-error.js';
import { refuseRepeatedNames } from '../formats/columns.js';
import type { MultipartName } from '../syntax/tree/statements.js';

export const CATALOG_NAME = 'spark_catalog';
export const DEFAULT_DATABASE = 'default';
export const GLOBAL_DATABASE = 'global_temp';

/** The name of a persistent object, in lower case. */
export interface ObjectName {
  readonly database: string;
  readonly name: string;
}

export function foldCase(name: string, { caseSensitive }: EvalSettings): string {
  return caseSensitive ? name : name.toLowerCase();
}

/** `undefined` if the name has too many parts to be in this catalog. */
export function qualify(parts: MultipartName, { database }: EvalSettings): ObjectName | undefined {
  const lower = parts.map((part) => part.toLowerCase());
  const local = lower.length === 3 && lower[0] === CATALOG_NAME ? lower.slice(1) : lower;
  return local.length > 2 ? undefined : { database: local.at(-2) ?? database, name: local[local.length - 1] };
}

/** The name for something that is about to be created. */
export function newObjectName(parts: MultipartName, settings: EvalSettings): ObjectName {
  const name = qualify(parts, settings);
  if (!name)
    throw new SqlError(
      'REQUIRES_SINGLE_PART_NAMESPACE',
      `${parts.join('.')} has too many parts. Write name or database.name.`,
    );
  requireStorable(name.name);
  return name;
}

export function databaseName(parts: MultipartName): string {
  const lower = parts.map((part) => part.toLowerCase());
  if (lower[0] !== CATALOG_NAME) return lower.join('.');
  return lower.length === 1 ? DEFAULT_DATABASE : lower.slice(1).join('.');
}

/** Names become file names, so this rule is also what keeps them inside the warehouse. */
export function isStorable(name: string): boolean {
  return /^\w{1,128}$/.test(name);
}

export function requireStorable(name: string): void {
  if (isStorable(name)) return;
  throw new SqlError(
    'INVALID_SCHEMA_OR_RELATION_NAME',
    `'${name}' cannot be stored: use up to 128 letters, digits and underscores.`,
  );
}

export function fullName({ database, name }: ObjectName): string {
  return `${database}.${name}`;
}

/** Tells a table or view from every other object in the session. */
export function persistentId(name: ObjectName): string {
  return `table ${fullName(name)}`;
}

export function indexOfName(
  columns: readonly { readonly name: string }[],
  name: string,
  settings: EvalSettings,
): number {
  const wanted = foldCase(name, settings);
  return columns.findIndex((column) => foldCase(column.name, settings) === wanted);
}

export function requireColumn(
  columns: readonly { readonly name: string }[],
  name: string,
  settings: EvalSettings,
): number {
  const index = indexOfName(columns, name, settings);
  if (index >= 0) return index;
  const nearest = nearestNames(
    name,
    columns.map((column) => column.name),
  );
  throw new SqlError(
    'UNRESOLVED_COLUMN.WITH_SUGGESTION',
    `There is no column named ${name}. Nearest: ${nearest.join(', ')}.`,
  );
}

export function requireDistinctNames(names: readonly string[], settings: EvalSettings): void {
  refuseRepeatedNames(
    names.map((name) => ({ name })),
    settings,
  );
}
