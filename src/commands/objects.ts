/** Finding the object that a command is about, and the errors for when it is missing or of the wrong kind. */
import type { Located } from '../catalog/catalog.js';
import { foldCase, fullName, type ObjectName } from '../catalog/names.js';
import type { TableRecord } from '../catalog/records.js';
import { nearestNames } from '../errors/nearest.js';
import { SqlError } from '../errors/sql-error.js';
import type { MultipartName } from '../syntax/tree/statements.js';
import type { EvalSettings } from '../values/settings.js';
import type { CommandContext } from './context.js';

export interface LocatedTable {
  readonly id: string;
  readonly name: ObjectName;
  readonly record: TableRecord;
}

export function requireRelation(name: MultipartName, { catalog, settings, sources }: CommandContext): Located {
  const located = catalog.locate(name, settings);
  if (located) return located;
  const nearest = nearestNames(name.join('.'), catalog.lookup(sources).tableNames(), 3);
  const hint = nearest.length > 0 ? ` Nearest: ${nearest.join(', ')}.` : '';
  throw new SqlError('TABLE_OR_VIEW_NOT_FOUND', `There is no table or view named ${name.join('.')}.${hint}`);
}

export function requireTable(name: MultipartName, command: string, context: CommandContext): LocatedTable {
  const located = requireRelation(name, context);
  if (located.kind === 'lasting' && located.record.kind === 'table') return { ...located, record: located.record };
  throw new SqlError(
    'EXPECT_TABLE_NOT_VIEW.NO_ALTERNATIVE',
    `${command} needs a table, and ${name.join('.')} is a view.`,
  );
}

export function alreadyExists(name: ObjectName): SqlError {
  return new SqlError(
    'TABLE_OR_VIEW_ALREADY_EXISTS',
    `${fullName(name)} already exists. Drop it first, or add IF NOT EXISTS.`,
  );
}

export function requireDistinctNames(names: readonly string[], settings: EvalSettings): void {
  const seen = new Set<string>();
  for (const name of names) {
    if (seen.has(foldCase(name, settings)))
      throw new SqlError('COLUMN_ALREADY_EXISTS', `Two columns are named ${name}. Give one another name.`);
    seen.add(foldCase(name, settings));
  }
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

/** A lasting definition outlives the session, so it cannot lean on what does not. */
export function refuseTemporaries(name: ObjectName, { catalog, sources }: CommandContext): void {
  const [temporary] = catalog.lookup(sources).usedTemporaries;
  if (temporary === undefined) return;
  throw new SqlError(
    'INVALID_TEMP_OBJ_REFERENCE',
    `${fullName(name)} would outlast the ${temporary} that it uses. Make it TEMPORARY too.`,
  );
}
