/** Finding the object that a command is about, and the errors for when it is missing or of the wrong kind. */
import type { CatalogObject } from '../catalog/catalog.js';
import { fullName, type ObjectName } from '../catalog/names.js';
import type { TableRecord } from '../catalog/records.js';
import { nearestNames } from '../errors/nearest.js';
import { SqlError } from '../errors/sql-error.js';
import type { Attempt } from '../session/attempt.js';
import type { MultipartName } from '../syntax/tree/statements.js';

export interface CatalogTable {
  readonly id: string;
  readonly name: ObjectName;
  readonly record: TableRecord;
}

export function requireRelation(name: MultipartName, { catalog, settings, lookup }: Attempt): CatalogObject {
  const located = catalog.locate(name, settings);
  if (located) return located;
  const nearest = nearestNames(name.join('.'), lookup.tableNames(), 3);
  const hint = nearest.length > 0 ? ` Nearest: ${nearest.join(', ')}.` : '';
  throw new SqlError('TABLE_OR_VIEW_NOT_FOUND', `There is no table or view named ${name.join('.')}.${hint}`);
}

export function requireTable(name: MultipartName, command: string, context: Attempt): CatalogTable {
  const located = requireRelation(name, context);
  if (located.kind === 'persistent' && located.record.kind === 'table') return { ...located, record: located.record };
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

/** A persistent definition outlives the session, so it cannot lean on what does not. */
export function refuseTemporaries(name: ObjectName, { lookup }: Attempt): void {
  const [temporary] = lookup.usedTemporaries;
  if (temporary === undefined) return;
  throw new SqlError(
    'INVALID_TEMP_OBJ_REFERENCE',
    `${fullName(name)} would outlast the ${temporary} that it uses. Make it TEMPORARY too.`,
  );
}
