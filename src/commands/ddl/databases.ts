import { resolve } from 'node:path';
import { CATALOG_NAME, databaseName, DEFAULT_DATABASE, GLOBAL_DATABASE } from '../../catalog/names.js';
import { SqlError } from '../../errors/sql-error.js';
import type { Attempt } from '../../session/attempt.js';
import { localPath } from '../../storage/local/paths.js';
import type { CreateDatabase, Drop, SetCatalog, Use } from '../../syntax/tree/statements.js';

export function createDatabase(
  { name: parts, ifNotExists, comment, location, properties }: CreateDatabase,
  { catalog }: Attempt,
): void {
  const name = databaseName(parts);
  if (name === GLOBAL_DATABASE)
    throw new SqlError('INVALID_SCHEMA_OR_RELATION_NAME', `${name} is kept for global temporary views.`);
  if (location === '') throw new SqlError('INVALID_EMPTY_LOCATION', 'The location of the database is empty.');
  const record = { comment, location: location && resolve(localPath(location)), properties: [...properties] };
  if (catalog.warehouse.createDatabase(name, record) || ifNotExists) return;
  throw new SqlError(
    'SCHEMA_ALREADY_EXISTS',
    `The database ${name} already exists. Drop it first, or add IF NOT EXISTS.`,
  );
}

export function use({ name: parts }: Use, { catalog }: Attempt): void {
  const name = databaseName(parts);
  catalog.warehouse.requireDatabase(name);
  catalog.settings.database = name;
}

export function setCatalog({ name }: SetCatalog): void {
  if (name.toLowerCase() !== CATALOG_NAME)
    throw new SqlError('CATALOG_NOT_FOUND', `There is no catalog named ${name}. The only one is ${CATALOG_NAME}.`);
}

export function dropDatabase({ name: parts, ifExists, cascade }: Drop, { catalog }: Attempt): void {
  const { warehouse } = catalog;
  const name = databaseName(parts);
  if (name === DEFAULT_DATABASE)
    throw new SqlError('UNSUPPORTED_FEATURE.DROP_DATABASE', 'The default database cannot be dropped.');
  if (ifExists && !warehouse.findDatabase(name)) return;
  warehouse.requireDatabase(name);
  const [content] = [...warehouse.names('relations', name), ...warehouse.names('functions', name)];
  if (content !== undefined && !cascade) {
    throw new SqlError(
      'SCHEMA_NOT_EMPTY',
      `The database ${name} still holds ${content}. Add CASCADE to drop all that is in it.`,
    );
  }
  warehouse.dropDatabase(name);
  catalog.cached.clear();
}
