import { addOptions, requireText, tableName } from '../dataframe/arguments.js';
import type { ActionOptions, Options, SaveMode } from '../dataframe/public-types.js';
import { SqlError, unsupported } from '../errors/sql-error.js';
import type { WriteRequest } from '../tables/provider.js';
import { loadProvider } from '../tables/registry.js';
import type { Actions } from './actions.js';

/** `df.write`. The settings change this writer and give it back; the other methods are actions. */
export class DataFrameWriter {
  private chosenFormat: string | undefined;
  private chosenMode: WriteRequest['mode'] = 'error';
  private partitionColumns: readonly string[] = [];
  private readonly chosenOptions = new Map<string, string>();

  /** @internal */
  constructor(private readonly actions: Actions) {}

  /** By default that of `spark.sql.sources.default`, which is Parquet. */
  format(name: string): this {
    this.chosenFormat = requireText('A format', name).toLowerCase();
    return this;
  }

  mode(mode: SaveMode): this {
    const name = String(mode)
      .toLowerCase()
      .replace(/^(errorifexists|default)$/, 'error');
    if (name !== 'error' && name !== 'overwrite' && name !== 'append' && name !== 'ignore')
      throw new SqlError('INVALID_SAVE_MODE', `There is no mode '${mode}'. Use error, overwrite, append or ignore.`);
    this.chosenMode = name;
    return this;
  }

  option(name: string, value: string | number | boolean): this {
    return this.options({ [name]: value });
  }

  options(options: Options): this {
    addOptions(this.chosenOptions, options);
    return this;
  }

  /** The values of these columns become the names of folders. */
  partitionBy(...columns: string[]): this {
    this.partitionColumns = columns.map((name) => requireText('A partition column', name));
    return this;
  }

  /** Writes a folder of part files, as Spark does. Nothing there changes unless the whole query succeeds. */
  async save(path?: string, control?: ActionOptions): Promise<void> {
    const { chosenFormat, chosenMode: mode, partitionColumns: partitionBy } = this;
    const options = new Map(this.chosenOptions);
    const folder = path ?? options.get('path');
    options.delete('path');
    const { writeResult } = await import('../commands/dml/write.js');
    await this.actions.run(async ({ plan }, context) => {
      const format = chosenFormat ?? context.catalog.settings.defaultFormat;
      if ((await loadProvider(format)).hasFiles) requireText('The path to write to', folder as string);
      return writeResult(plan, { path: folder, format, options, mode, partitionBy }, context);
    }, control);
  }

  csv(path: string, control?: ActionOptions): Promise<void> {
    return this.format('csv').save(path, control);
  }

  json(path: string, control?: ActionOptions): Promise<void> {
    return this.format('json').save(path, control);
  }

  parquet(path: string, control?: ActionOptions): Promise<void> {
    return this.format('parquet').save(path, control);
  }

  /** For one column of strings. */
  text(path: string, control?: ActionOptions): Promise<void> {
    return this.format('text').save(path, control);
  }

  /** To a table of a PostgreSQL, MySQL or MariaDB database, completely or not at all. `options` hold the login. */
  async jdbc(url: string, table: string, options: Options = {}, control?: ActionOptions): Promise<void> {
    return this.format('jdbc').options(options).options({ url, dbtable: table }).save(undefined, control);
  }

  /** Makes a table in the warehouse. `append` matches columns by name, and `overwrite` replaces the definition too. */
  async saveAsTable(name: string, control?: ActionOptions): Promise<void> {
    this.actions.runtime.requireLocal('saveAsTable', 'CREATE TABLE ... AS');
    const { chosenFormat: format, chosenMode: mode, partitionColumns: partitionBy } = this;
    const table = { name: tableName(name), format, options: new Map(this.chosenOptions), partitionBy };
    const { saveAsTable } = await import('../commands/ddl/save-as-table.js');
    await this.actions.run((query, context) => saveAsTable(query, table, mode, context), control);
  }

  /** Adds to a table that exists, matching columns by position. In the mode `overwrite`, replaces its rows. */
  async insertInto(name: string, control?: ActionOptions): Promise<void> {
    this.actions.runtime.requireLocal('insertInto', 'INSERT');
    if (this.partitionColumns.length > 0)
      throw unsupported('partitionBy with insertInto, whose table has its own partitions,');
    const target = { table: tableName(name), overwrite: this.chosenMode === 'overwrite' };
    const { insert } = await import('../commands/dml/insert.js');
    await this.actions.run(
      (query, context) =>
        insert({ kind: 'Insert', ...target, partition: [], ifNotExists: false, byName: false, query }, context),
      control,
    );
  }
}
