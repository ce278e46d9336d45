import type { SourceView } from '../catalog/catalog.js';
import { addOptions, listOf, requireText, schemaFrom, tableName } from '../dataframe/arguments.js';
import type { Options } from '../dataframe/public-types.js';
import type { Schema } from '../types/data-type.js';
import { allNullable } from '../types/loosening.js';
import type { DataFrame } from './data-frame.js';
import type { Session } from './session.js';

/**
 * `session.read`. The settings change this reader and give it back. A path is a file, a folder or a glob.
 * What no option says is detected, as in SQL.
 */
export class DataFrameReader {
  private chosenFormat: string | undefined;
  private chosenSchema: Schema | undefined;
  private readonly chosenOptions = new Map<string, string>();

  /** @internal */
  constructor(private readonly session: Session) {}

  /** Without one, `load` goes by the name and the content of the files. */
  format(name: string): this {
    this.chosenFormat = requireText('A format', name);
    return this;
  }

  option(name: string, value: string | number | boolean): this {
    return this.options({ [name]: value });
  }

  options(options: Options): this {
    addOptions(this.chosenOptions, options);
    return this;
  }

  /** Such as `id BIGINT, name STRING`. Nothing is then inferred. As in Spark, any value may be NULL. */
  schema(columns: string): this {
    this.chosenSchema = schemaFrom(columns).map((field) => ({
      ...field,
      type: allNullable(field.type),
      nullable: true,
    }));
    return this;
  }

  load(paths: string | readonly string[] = []): DataFrame {
    const source: SourceView = {
      kind: 'source',
      format: this.chosenFormat,
      paths: listOf(paths).map((path) => requireText('A path', path)),
      options: new Map(this.chosenOptions),
      schema: this.chosenSchema,
    };
    return this.session.frame({ build: async ({ open, scan }) => scan(await open(source)) });
  }

  csv(paths: string | readonly string[], options: Options = {}): DataFrame {
    return this.format('csv').options(options).load(paths);
  }

  json(paths: string | readonly string[], options: Options = {}): DataFrame {
    return this.format('json').options(options).load(paths);
  }

  parquet(paths: string | readonly string[], options: Options = {}): DataFrame {
    return this.format('parquet').options(options).load(paths);
  }

  /** One row for each line, in the column `value`. */
  text(paths: string | readonly string[], options: Options = {}): DataFrame {
    return this.format('text').options(options).load(paths);
  }

  /**
   * A table of a PostgreSQL, MySQL or MariaDB database. `options` hold the login and any other option of the source.
   * With `predicates`, conditions in the database's SQL, there is one query for each.
   */
  jdbc(url: string, table: string, options: Options = {}, predicates?: readonly string[]): DataFrame {
    if (predicates) this.option('predicates', JSON.stringify(predicates));
    return this.format('jdbc').options(options).options({ url, dbtable: table }).load();
  }

  /** A table or a view. */
  table(name: string): DataFrame {
    const table = {
      kind: 'Table',
      name: tableName(name),
      options: new Map(this.chosenOptions),
      keepsHidden: true,
    } as const;
    const { session } = this;
    if (!session.runtime.isRemote) return session.frame({ build: () => table });
    return session.frame({ build: async () => (await import('./remote.js')).remoteTable(session, table) });
  }
}
