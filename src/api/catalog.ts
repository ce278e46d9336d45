import type { Settings } from '../catalog/settings.js';
import { requireText, tableName } from '../dataframe/arguments.js';
import type { Row, SchemaField } from '../dataframe/public-types.js';
import { quoteName } from '../types/type-names.js';
import type { Session } from './session.js';

/** `session.conf`: the settings that SET and RESET change. */
export class Conf {
  /** @internal */
  constructor(private readonly settings: Settings) {}

  get(key: string): string | undefined {
    return this.settings.get(key);
  }

  /** A DataFrame that has been made already keeps its meaning. */
  set(key: string, value: string | number | boolean): void {
    this.settings.set(requireText('The name of a setting', key), String(value));
  }

  /** Goes back to the value that the session started with. */
  unset(key: string): void {
    this.settings.unset(key);
  }
}

export interface TableInfo {
  readonly name: string;
  /** Absent for a temporary view. */
  readonly database?: string;
  readonly isTemporary: boolean;
}

/** `session.catalog`: the databases, tables and views. */
export class Catalog {
  /** @internal */
  constructor(private readonly session: Session) {}

  currentDatabase(): string {
    return this.session.runtime.catalog.settings.database;
  }

  async setCurrentDatabase(name: string): Promise<void> {
    await this.run(`USE ${quoted(name)}`);
  }

  async listDatabases(): Promise<string[]> {
    return (await this.run('SHOW DATABASES')).map((row) => String(row.namespace));
  }

  /** The tables and views of a database, by default the current one, and the temporary views. */
  async listTables(database?: string): Promise<TableInfo[]> {
    const rows = await this.run(database === undefined ? 'SHOW TABLES' : `SHOW TABLES IN ${quoted(database)}`);
    return rows.map(({ namespace, tableName: name, isTemporary }) => ({
      name: String(name),
      ...(namespace !== '' && { database: String(namespace) }),
      isTemporary: isTemporary === true,
    }));
  }

  async listColumns(table: string): Promise<SchemaField[]> {
    return this.session.table(table).schema();
  }

  /** True for a view too. */
  async tableExists(name: string): Promise<boolean> {
    if (this.session.runtime.isRemote) return (await import('./remote.js')).remoteTableExists(this.session, name);
    const { catalog } = this.session.runtime;
    return catalog.locate(tableName(name), catalog.settings.snapshot()) !== undefined;
  }

  /** Tells whether there was one. DataFrames that were made from it keep working. */
  dropTempView(name: string): boolean {
    const { catalog } = this.session.runtime;
    const view = catalog.locateTemporary(tableName(name), catalog.settings.snapshot());
    if (view?.view.kind !== 'frame') this.session.runtime.requireLocal('dropTempView', 'DROP VIEW');
    if (view) catalog.dropTemporaryView(view);
    return view !== undefined;
  }

  /** Reads a table or a view into memory. */
  async cacheTable(name: string): Promise<void> {
    await this.run(`CACHE TABLE ${quoted(name)}`);
  }

  async uncacheTable(name: string): Promise<void> {
    await this.run(`UNCACHE TABLE ${quoted(name)}`);
  }

  /** Frees the rows of all cached tables and DataFrames. */
  async clearCache(): Promise<void> {
    await this.run('CLEAR CACHE');
  }

  private async run(sql: string): Promise<Row[]> {
    return (await this.session.sql(sql)).collect();
  }
}

function quoted(name: string): string {
  return tableName(name).map(quoteName).join('.');
}
