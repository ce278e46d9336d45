import type { Table } from 'apache-arrow';
import { requireText, schemaFrom, toLiteral, toParameters } from '../dataframe/arguments.js';
import { PreparedQuery } from '../dataframe/prepared-query.js';
import type { ActionOptions, DataSource, ParameterValues, Row } from '../dataframe/public-types.js';
import { newFrameStep, type Recipe } from '../dataframe/step.js';
import { callOf } from '../dataframe/steps/nodes.js';
import { SqlError } from '../errors/sql-error.js';
import type { Presentation } from '../output/result.js';
import type { Control } from '../session/attempt.js';
import { parse } from '../session/driver.js';
import { Runtime } from '../session/runtime.js';
import type { Statement } from '../syntax/tree/statements.js';
import { isProviderName } from '../tables/registry.js';
import { Actions } from './actions.js';
import { Catalog, Conf } from './catalog.js';
import { customSource } from './custom-source.js';
import { DataFrame } from './data-frame.js';
import { localRelation } from './local-data.js';
import { DataFrameReader } from './reader.js';
import { UserFunctions } from './user-functions.js';

export interface SessionOptions {
  /** Settings by Spark's names, such as `spark.sql.session.timeZone`, and our own, such as `flintql.threads`. */
  readonly conf?: Readonly<Record<string, string | number | boolean>>;
  /** Names for files or folders. Each is opened only if a query uses it. */
  readonly tables?: Readonly<Record<string, string>>;
  /** A Spark Connect server, such as `sc://host:15002`, that runs the SQL in place of this process. */
  readonly remote?: string;
  /** Gets each warning, such as one about malformed rows. By default they go to standard error. */
  readonly onWarning?: (message: string) => void;
}

/** Views, tables and settings. All the sessions of a process share its worker threads and its memory budget. */
export class Session {
  /** @internal */
  readonly runtime: Runtime;
  /** May hold a token, so it must not show when a session is printed. */
  readonly #remote: string | undefined;

  constructor({
    conf = {},
    tables = {},
    remote,
    onWarning = (message) => console.warn(`flintql: ${message}`),
  }: SessionOptions = {}) {
    this.#remote = remote === undefined ? undefined : requireText('The option remote', remote);
    this.runtime = new Runtime({
      conf: new Map(Object.entries(conf).map(([key, value]) => [key, String(value)])),
      tables: new Map(Object.entries(tables)),
      onWarning,
      isRemote: remote !== undefined,
    });
  }

  /** One statement. A command has run when this resolves; a query has only been checked. */
  async sql(text: string, parameters: ParameterValues = {}, options?: ActionOptions): Promise<DataFrame> {
    return (await this.run(requireText('A statement', text), parameters, options)).frame;
  }

  get read(): DataFrameReader {
    return new DataFrameReader(this);
  }

  /** A table or a view. */
  table(name: string): DataFrame {
    return this.read.table(name);
  }

  /** The BIGINT column `id`, up to but not including `end`. One argument alone is the end. */
  range(
    start: number | bigint,
    end?: number | bigint,
    step: number | bigint = 1,
    partitions?: number,
  ): DataFrame<{ id: bigint }> {
    const args = end === undefined ? [start] : [start, end, step, ...(partitions === undefined ? [] : [partitions])];
    const call = callOf('range', ...args.map(toLiteral));
    return this.frame({ build: () => ({ kind: 'TableFunction', call }) });
  }

  /** From objects, which are copied now, or an Arrow table. Without a schema such as `id INT`, the values decide. */
  createDataFrame(data: Iterable<object> | Table, schema?: string): DataFrame {
    const { timeZone } = this.runtime.catalog.settings.snapshot();
    const relation = localRelation(data, schema === undefined ? undefined : schemaFrom(schema), timeZone);
    return this.frame({ build: ({ scan }) => scan(relation) });
  }

  get conf(): Conf {
    return new Conf(this.runtime.catalog.settings);
  }

  get catalog(): Catalog {
    return new Catalog(this);
  }

  get udf(): UserFunctions {
    return new UserFunctions(this.runtime.catalog);
  }

  /** Adds a format for `read.format(name)`, ``FROM name.`path` `` and `CREATE TEMPORARY VIEW ... USING name`. */
  registerDataSource(name: string, source: DataSource): void {
    if (isProviderName(requireText('The name of a data source', name)))
      throw new SqlError('DATA_SOURCE_ALREADY_EXISTS', `${name} is a built-in format. Give yours another name.`);
    this.runtime.catalog.customSources.set(name.toLowerCase(), customSource(name, source));
  }

  /** Cancels the session's queries, and removes its temporary files. The threads stop with the last session. */
  close(): Promise<void> {
    return this.runtime.close();
  }

  /** @internal `statement` is absent for SQL that only a server can parse. */
  async run(
    text: string,
    parameters: ParameterValues,
    control?: Control,
  ): Promise<{ statement?: Statement; frame: StatementFrame }> {
    const { runtime } = this;
    if (this.#remote === undefined) {
      const statement = await this.parse(text, parameters);
      return { statement, frame: await this.execute(statement, control) };
    }
    const { runRemotely } = await import('../remote/session.js');
    const { statement, plan } = await runRemotely(
      runtime,
      this.#remote,
      { text, parameters: toParameters(parameters) },
      control,
    );
    const prepared = await PreparedQuery.create(runtime, { kind: 'Resolved', plan });
    return { statement, frame: new StatementFrame(runtime, prepared, statement && presentationOf(statement)) };
  }

  /** @internal */
  parse(text: string, parameters: ParameterValues): Promise<Statement> {
    return this.runtime.retrying((attempt) => parse(text, attempt, toParameters(parameters)));
  }

  /** @internal */
  async execute(statement: Statement, control?: Control): Promise<StatementFrame> {
    const { runtime } = this;
    if (statement.kind === 'Query')
      return new StatementFrame(runtime, await PreparedQuery.create(runtime, statement.query, control));
    const { executeCommand } = await import('../commands/execute.js');
    const query = await executeCommand(statement, runtime, control);
    const prepared = await PreparedQuery.create(runtime, query, control);
    return new StatementFrame(runtime, prepared, presentationOf(statement));
  }

  /** @internal */
  frame<T = Row>(recipe: Recipe): DataFrame<T> {
    return new DataFrame(this.runtime, newFrameStep(this.runtime, [], recipe));
  }
}

/** @internal */
class StatementFrame extends DataFrame {
  constructor(
    runtime: Runtime,
    readonly prepared: PreparedQuery,
    presentation?: Presentation,
  ) {
    super(runtime, prepared.step, new Actions(runtime, prepared, presentation));
  }
}

function presentationOf(statement: Statement): Presentation | undefined {
  if (statement.kind === 'Explain') return 'plan';
  if (statement.kind === 'Summarize') return 'summary';
  if (statement.kind === 'DescribeRelation' || statement.kind === 'DescribeQuery')
    return 'column' in statement && (statement.column || statement.asJson) ? undefined : 'description';
  return statement.kind === 'ShowObjects' && (statement.objects === 'tables' || statement.objects === 'views')
    ? 'names'
    : undefined;
}
