import { join } from 'node:path';
import { SqlError } from '../errors/sql-error.js';
import { existsLocally } from '../storage/local/paths.js';
import {
  isEmptyFolder,
  isOccupied,
  moveIfPresent,
  readRecord,
  recordNames,
  remove,
  writeRecord,
} from '../storage/local/record-files.js';
import { DEFAULT_DATABASE, isStorable, requireStorable, type ObjectName } from './names.js';
import type { DatabaseRecord, Definition, RelationRecord, TableRecord } from './records.js';

const FORMAT_VERSION = 1;
/** No table can have this name. */
const CATALOG_FOLDER = '.flintql-catalog';

interface Records {
  readonly relations: RelationRecord;
  readonly functions: Definition;
}

export type Shelf = keyof Records;

/**
 * Persistent databases, tables, views and functions: one JSON file each, beside data folders laid out as Spark's are.
 * Nothing is remembered between calls, so the work of other processes shows at once, and nothing is made until a write.
 */
export class Warehouse {
  constructor(readonly root: string) {}

  databaseNames(): string[] {
    return [...new Set([DEFAULT_DATABASE, ...recordNames(this.path('databases'))])].sort();
  }

  findDatabase(name: string): DatabaseRecord | undefined {
    if (name === DEFAULT_DATABASE) return { properties: [] };
    if (!isStorable(name)) return undefined;
    return readRecord<DatabaseRecord>(this.path('databases', `${name}.json`), ({ properties }) =>
      Array.isArray(properties),
    );
  }

  requireDatabase(name: string): DatabaseRecord {
    const record = this.findDatabase(name);
    if (record) return record;
    throw new SqlError(
      'SCHEMA_NOT_FOUND',
      `There is no database named ${name}. There are: ${this.databaseNames().join(', ')}.`,
    );
  }

  /** Gives false if the database exists. */
  createDatabase(name: string, record: DatabaseRecord): boolean {
    requireStorable(name);
    return name !== DEFAULT_DATABASE && this.write(this.path('databases', `${name}.json`), record, false);
  }

  dropDatabase(database: string): void {
    requireStorable(database);
    for (const name of this.names('relations', database)) this.dropRelation({ database, name });
    const folders = [this.path('relations', database), this.path('functions', database)];
    for (const path of [...folders, this.path('databases', `${database}.json`)]) remove(path);
    const data = join(this.root, `${database}.db`);
    if (isEmptyFolder(data)) remove(data);
  }

  databaseFolder(name: string): string {
    return (
      this.requireDatabase(name).location ?? (name === DEFAULT_DATABASE ? this.root : join(this.root, `${name}.db`))
    );
  }

  names(shelf: Shelf, database: string): string[] {
    return isStorable(database) ? recordNames(this.path(shelf, database)) : [];
  }

  find<S extends Shelf>(shelf: S, name: ObjectName): Records[S] | undefined {
    if (!isStorable(name.database) || !isStorable(name.name)) return undefined;
    return readRecord<Records[S]>(
      this.recordPath(shelf, name),
      shelf === 'functions' ? isDefinition : isRelationRecord,
    );
  }

  /** Gives false if the name is taken and may not be replaced. */
  save<S extends Shelf>(shelf: S, name: ObjectName, record: Records[S], replace: boolean): boolean {
    this.requireDatabase(name.database);
    return this.write(this.recordPath(shelf, name), record, replace);
  }

  forget(shelf: Shelf, name: ObjectName): void {
    remove(this.recordPath(shelf, name));
  }

  tableFolder(name: ObjectName, { location }: Pick<TableRecord, 'location'>): string {
    requireStorable(name.name);
    return location ?? join(this.databaseFolder(name.database), name.name);
  }

  /** Refuses a folder that already holds something: the table would show those files, and DROP would delete them. */
  requireVacantFolder(name: ObjectName): void {
    const folder = this.tableFolder(name, {});
    if (!isOccupied(folder)) return;
    const advice = 'Move it away, or make a table over it with LOCATION.';
    throw new SqlError('LOCATION_ALREADY_EXISTS', `The folder for the table, ${folder}, is already in use. ${advice}`);
  }

  /** The record goes first, so that no one sees a table with only some of its files. */
  dropRelation(name: ObjectName): void {
    const record = this.find('relations', name);
    this.forget('relations', name);
    if (record?.kind === 'table' && record.location === undefined) remove(this.tableFolder(name, record));
  }

  /** Gives false if the new name is taken. */
  renameRelation(from: ObjectName, to: ObjectName, record: RelationRecord): boolean {
    const ownsFolder = record.kind === 'table' && record.location === undefined;
    if (this.find('relations', to)) return false;
    if (ownsFolder) this.requireVacantFolder(to);
    if (!this.save('relations', to, record, false)) return false;
    const folder = this.tableFolder(from, {});
    try {
      if (ownsFolder) moveIfPresent(folder, this.tableFolder(to, {}));
    } catch (error) {
      this.forget('relations', to);
      throw error;
    }
    this.forget('relations', from);
    return true;
  }

  private write(path: string, record: object, replace: boolean): boolean {
    if (!existsLocally(this.formatPath)) writeRecord(this.formatPath, { version: FORMAT_VERSION }, false);
    return writeRecord(path, record, replace);
  }

  private recordPath(shelf: Shelf, { database, name }: ObjectName): string {
    requireStorable(database);
    requireStorable(name);
    return this.path(shelf, database, `${name}.json`);
  }

  private get formatPath(): string {
    return join(this.root, CATALOG_FOLDER, 'format.json');
  }

  /** Every access comes through here, and so checks the version. */
  private path(...parts: string[]): string {
    const format = readRecord<{ version: number }>(this.formatPath, ({ version }) => typeof version === 'number');
    if (format && format.version > FORMAT_VERSION) {
      throw new SqlError(
        'WAREHOUSE_UNUSABLE.NEWER_FORMAT',
        `${this.root} has format ${format.version}, and this flintql knows ${FORMAT_VERSION}. Upgrade it, or set spark.sql.warehouse.dir.`,
      );
    }
    return join(this.root, CATALOG_FOLDER, ...parts);
  }
}

function isDefinition({ text, database, settings }: Partial<Definition>): boolean {
  return typeof text === 'string' && typeof database === 'string' && Array.isArray(settings);
}

function isRelationRecord(record: Partial<RelationRecord>): boolean {
  if (!Array.isArray(record.columns) || !Array.isArray(record.properties)) return false;
  if (record.kind === 'view') return isDefinition(record);
  return (
    record.kind === 'table' &&
    typeof record.format === 'string' &&
    Array.isArray(record.options) &&
    Array.isArray(record.partitionBy)
  );
}
