import { join } from 'node:path';
import { SqlError } from '../errors/sql-error.js';
import { removeIfEmpty, settle } from '../storage/local/commit.js';
import { heldLeases, takeLease } from '../storage/local/leases.js';
import { existsLocally } from '../storage/local/paths.js';
import {
  isOccupied,
  readRecord,
  recordNames,
  recordVersion,
  remove,
  writeRecord,
} from '../storage/local/record-files.js';
import { clearAbandoned, type StagingFolder } from '../storage/local/staging-folder.js';
import type { TableGuard } from '../storage/storage.js';
import { DEFAULT_DATABASE, fullName, isStorable, type ObjectName, requireStorable } from './names.js';
import type { DatabaseRecord, Definition, RelationRecord, TableRecord } from './records.js';
import { WarehouseChange } from './warehouse-change.js';

const FORMAT_VERSION = 1;
/** No table can have this name. */
const CATALOG_FOLDER = '.flintql-catalog';

const FORMAT_FILE = 'format.json';

interface Records {
  readonly relations: RelationRecord;
  readonly functions: Definition;
}

/** Without `to`, the folder is deleted. */
export interface FolderMove {
  readonly from: string;
  readonly to?: string;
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
    if (!isStorable(name)) return undefined;
    const record = readRecord<DatabaseRecord>(this.path('databases', `${name}.json`), ({ properties }) =>
      Array.isArray(properties),
    );
    return record ?? (name === DEFAULT_DATABASE ? { properties: [] } : undefined);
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
    return (
      name !== DEFAULT_DATABASE &&
      this.change(() => {
        if (this.findDatabase(name)) return false;
        writeRecord(this.path('databases', `${name}.json`), record);
        return true;
      })
    );
  }

  updateDatabase(name: string, changed: (record: DatabaseRecord) => DatabaseRecord): void {
    this.requireDatabase(name);
    this.change(() => writeRecord(this.path('databases', `${name}.json`), changed(this.requireDatabase(name))));
  }

  dropDatabase(database: string): void {
    requireStorable(database);
    this.change((change) => {
      for (const name of this.names('relations', database)) this.removeData({ database, name }, change);
      const shelves = [this.path('relations', database), this.path('functions', database)];
      for (const path of [...shelves, this.path('databases', `${database}.json`)]) change.remove(path);
    });
    removeIfEmpty(join(this.root, `${database}.db`));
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
    return this.change(() => {
      this.requireDatabase(name.database);
      if (!replace && this.find(shelf, name)) return false;
      writeRecord(this.recordPath(shelf, name), record);
      return true;
    });
  }

  /** Fails if another process has changed the relation since `before` was read. */
  update(name: ObjectName, before: RelationRecord, after: RelationRecord, moves: readonly FolderMove[] = []): void {
    this.change((change) => {
      this.requireUnchanged(name, before);
      const path = this.recordPath('relations', name);
      if (moves.length === 0) return writeRecord(path, after);
      for (const { from, to } of moves) {
        if (to === undefined) change.remove(from);
        else if (existsLocally(from)) {
          requireVacant(to);
          change.remove(to);
          change.rename(from, to);
        }
      }
      change.remove(path);
      change.addRecord(path, after);
    });
  }

  forget(shelf: Shelf, name: ObjectName): void {
    this.change(() => remove(this.recordPath(shelf, name)));
  }

  tableFolder(name: ObjectName, { location }: Pick<TableRecord, 'location'>): string {
    requireStorable(name.name);
    return location ?? join(this.databaseFolder(name.database), name.name);
  }

  /** Refuses a folder that already holds something: the table would show those files, and DROP would delete them. */
  requireVacantFolder(name: ObjectName): void {
    requireVacant(this.tableFolder(name, {}));
  }

  /**
   * Makes a table and its folder appear together, in the place of `old` if that is given. `staged` holds its files,
   * unless they are in place. Gives false if the name is taken.
   */
  addTable(name: ObjectName, record: TableRecord, staged: StagingFolder | undefined, old?: TableRecord): boolean {
    return this.change((change) => {
      const [path, folder] = [this.recordPath('relations', name), this.tableFolder(name, record)];
      if (old) this.requireUnchanged(name, old);
      else if (this.find('relations', name)) return false;
      const isOwnFolder = old !== undefined && ownsFolder(old) && folder === this.tableFolder(name, old);
      if (staged && !isOwnFolder) requireVacant(folder);
      change.remove(path);
      if (!isOwnFolder) this.removeData(name, change);
      if (staged) change.remove(folder);
      if (staged) change.addFolder(folder, staged);
      change.addRecord(path, record);
      return true;
    });
  }

  dropRelation(name: ObjectName): void {
    this.change((change) => {
      change.remove(this.recordPath('relations', name));
      this.removeData(name, change);
    });
  }

  /** Gives false if the new name is taken. */
  renameRelation(from: ObjectName, to: ObjectName, record: RelationRecord): boolean {
    return this.change((change) => {
      this.requireUnchanged(from, record);
      if (this.find('relations', to)) return false;
      change.rename(this.recordPath('relations', from), this.recordPath('relations', to));
      if (!ownsFolder(record)) return true;
      this.requireVacantFolder(to);
      change.remove(this.tableFolder(to, {}));
      change.rename(this.tableFolder(from, {}), this.tableFolder(to, {}));
      return true;
    });
  }

  /** Gives what `list` finds while `record` stands for the table. Files that are replaced later last as long as `leases`. */
  async reading<T>(name: ObjectName, record: TableRecord, leases: (() => void)[], list: () => Promise<T>): Promise<T> {
    const folder = this.tableFolder(name, record);
    leases.push(takeLease(this.path('readers'), fullName(name), () => clearAbandoned(folder)));
    const version = recordVersion(this.recordPath('relations', name));
    this.requireUnchanged(name, record);
    try {
      return await list();
    } finally {
      this.requireUnchanged(name, record, version);
    }
  }

  guard(name: ObjectName, record: TableRecord): TableGuard {
    return {
      whileDefined: (commit) =>
        this.change(() => {
          this.requireUnchanged(name, record);
          commit();
        }),
      leases: () => heldLeases(join(this.catalogFolder, 'readers'), fullName(name)),
    };
  }

  private requireUnchanged(name: ObjectName, record: RelationRecord, version?: string): void {
    const isSame = JSON.stringify(this.find('relations', name)) === JSON.stringify(record);
    if (isSame && (version === undefined || version === recordVersion(this.recordPath('relations', name)))) return;
    throw new SqlError(
      'TABLE_CHANGED',
      `Another statement has changed ${fullName(name)} meanwhile. Run this one again.`,
    );
  }

  private removeData(name: ObjectName, change: WarehouseChange): void {
    const record = this.find('relations', name);
    if (record && ownsFolder(record)) change.remove(this.tableFolder(name, {}));
  }

  private change<T>(plan: (change: WarehouseChange) => T): T {
    const format = this.path(FORMAT_FILE);
    return WarehouseChange.make(this.catalogFolder, (change) => {
      if (!existsLocally(format)) writeRecord(format, { version: FORMAT_VERSION });
      return plan(change);
    });
  }

  private recordPath(shelf: Shelf, { database, name }: ObjectName): string {
    requireStorable(database);
    requireStorable(name);
    return this.path(shelf, database, `${name}.json`);
  }

  private get catalogFolder(): string {
    return join(this.root, CATALOG_FOLDER);
  }

  /** Every access comes through here, and so checks the version and waits for a commit that is under way. */
  private path(...parts: string[]): string {
    const format = readRecord<{ version: number }>(
      join(this.catalogFolder, FORMAT_FILE),
      ({ version }) => typeof version === 'number',
    );
    if (format && format.version > FORMAT_VERSION) {
      throw new SqlError(
        'WAREHOUSE_UNUSABLE.NEWER_FORMAT',
        `${this.root} has format ${format.version}, and this flintql knows ${FORMAT_VERSION}. Upgrade it, or set spark.sql.warehouse.dir.`,
      );
    }
    settle({ root: this.catalogFolder, isTrusted: true });
    return join(this.catalogFolder, ...parts);
  }
}

function ownsFolder(record: RelationRecord): boolean {
  return record.kind === 'table' && record.location === undefined;
}

function requireVacant(folder: string): void {
  if (!isOccupied(folder)) return;
  const advice = 'Move it away, or make a table over it with LOCATION.';
  throw new SqlError('LOCATION_ALREADY_EXISTS', `The folder for the table, ${folder}, is already in use. ${advice}`);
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
