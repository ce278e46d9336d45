/** Running statements on a Spark Connect server. A result is a scan of the server's rows, which any format can read. */
import { runCommand } from '../commands/execute.js';
import { summaryOf } from '../commands/inspect/summarize.js';
import { NO_RESULT, resultOf } from '../commands/results.js';
import { lowerCaseOptions } from '../config/options.js';
import { TIME_ZONE } from '../config/settings.js';
import { canceled, located, toSqlError } from '../errors/sql-error.js';
import { newColumn } from '../plan/build.js';
import type { LogicalPlan } from '../plan/logical-plan.js';
import type { Control } from '../session/attempt.js';
import type { Runtime } from '../session/runtime.js';
import type { CreateSourceView, DescribeRelation, Explain, Statement, Summarize } from '../syntax/tree/statements.js';
import { streamedRelation } from '../tables/streamed.js';
import type { Value } from '../values/value.js';
import { cannotSend } from './cannot-send.js';
import { parseAddress } from './connect/address.js';
import { ConnectClient } from './connect/client.js';
import { executeCommand } from './connect/execute.js';
import { filter, numbered, project, type RemoteRelation } from './connect/relations.js';
import { holdsFiles, isExaminedFormat } from './files/sharing.js';
import { measuredPlan } from './metrics.js';
import { describe, onlyRow, type RemoteResult, scanRows } from './result.js';
import { ServerSettings, staysHere } from './settings.js';
import { type RemoteRequest, Translation } from './translation.js';
import { nameOf, OWN_VIEW_PREFIX, RemoteViews } from './views.js';

const LOCAL_WORK =
  'DataFrame methods run here, on rows fetched from the server. To have the server do the work, use SQL.';

/** A command has run when this resolves; a query has only been checked. `statement` is absent if only Spark knows it. */
export async function runRemotely(
  runtime: Runtime,
  url: string,
  request: RemoteRequest,
  control: Control = {},
): Promise<{ statement?: Statement; plan: LogicalPlan }> {
  const attempt = runtime.begin(0, control);
  try {
    const session = runtime.resource('Spark Connect', () => new RemoteSession(runtime, url));
    const translation = new Translation(request, attempt.settings);
    return { statement: translation.statement, plan: await session.run(translation, control) };
  } catch (error) {
    throw runtime.failure(error, attempt);
  }
}

class RemoteSession {
  private readonly client: ConnectClient;
  private readonly settings: ServerSettings;
  private readonly views: RemoteViews;
  private hasWarned = false;

  constructor(
    private readonly runtime: Runtime,
    url: string,
  ) {
    this.client = new ConnectClient(parseAddress(url));
    this.settings = new ServerSettings(this.client);
    this.views = new RemoteViews(runtime, this.client);
  }

  close(): Promise<void> {
    return this.client.close();
  }

  async run(translation: Translation, control: Control): Promise<LogicalPlan> {
    const { statement } = translation;
    const { signal } = control;
    translation.refuseCalls(this.runtime.catalog.userFunctions);
    if (statement?.kind === 'CreateSourceView') this.views.refuseCustomSource(statement.format);
    await this.sendSettings(control);
    if (statement?.kind === 'Reset' || statement?.kind === 'SetTimeZone') return this.changeSetting(statement, control);
    if (statement?.kind === 'Set' && (statement.value !== undefined || staysHere(statement.key ?? '')))
      return this.changeSetting(statement, control);
    if (statement?.kind === 'CreateSourceView' && isExaminedFormat(statement.format))
      return this.createFileView(statement, control);
    if (statement?.kind === 'DescribeRelation' && this.isFileHere(statement)) return this.runHere(statement, control);

    await translation.sendFiles(this.views, control);
    if (statement?.kind === 'Query')
      return this.scanOf(await translation.send((query) => describe(this.client, query, signal)), translation);
    if (statement?.kind === 'Summarize') return this.summarize(statement, translation, control);
    if (statement?.kind === 'Explain' && (statement.mode === 'analyze' || statement.mode === 'rules'))
      return this.explain(statement, translation, control);
    // Spark would print a faulty query's error as its plan, and report success.
    if (statement?.kind === 'Explain' && statement.statement.kind === 'Query')
      await translation.send((query) => describe(this.client, query, signal), statement.mode === 'simple' ? 1 : 2);
    return this.runThere(translation, control);
  }

  private sendSettings({ signal }: Control): Promise<void> {
    return this.settings.update(this.runtime.catalog.settings.snapshot(), signal);
  }

  private runHere(statement: Exclude<Statement, { kind: 'Query' }>, control: Control): Promise<LogicalPlan> {
    return this.runtime.retrying((attempt) => runCommand(statement, attempt), control);
  }

  /** Both sides need the settings: values are formatted here, and files are examined here. */
  private async changeSetting(
    statement: Extract<Statement, { kind: 'Set' | 'Reset' | 'SetTimeZone' }>,
    control: Control,
  ): Promise<LogicalPlan> {
    const { settings } = this.runtime.catalog;
    const before = settings.conf;
    const result = await this.runHere(statement, control);
    try {
      await this.sendSettings(control);
      return result;
    } catch (error) {
      // A setting that the server refuses would otherwise fail every later statement.
      for (const [key, value] of settings.conf) {
        const old = before.get(key);
        if (old === undefined) settings.unset(key);
        else if (old !== value) settings.set(key, old);
      }
      throw error;
    }
  }

  /** The view is kept here too, so that each use can look for changes in its files. */
  private async createFileView(statement: CreateSourceView, control: Control): Promise<LogicalPlan> {
    const { format, options, schema, replace, scope, span } = statement;
    const { catalog } = this.runtime;
    const source = { kind: 'source', format, options, schema } as const;
    const view = { name: statement.name[0], isGlobal: scope === 'global', source };
    try {
      await this.views.send(view, control, replace);
      catalog.addTemporaryView(view.name, view.isGlobal, source, replace);
    } catch (error) {
      throw located(error, span);
    }
    return NO_RESULT;
  }

  private isFileHere({ relation }: DescribeRelation): boolean {
    const path = lowerCaseOptions(this.views.viewOf(relation)?.source.options ?? []).get('path');
    return path !== undefined && holdsFiles(path);
  }

  private async summarize({ query }: Summarize, translation: Translation, { signal }: Control): Promise<LogicalPlan> {
    const isBare =
      (query.kind === 'Table' || query.kind === 'File') && query.span?.start === translation.tokens[1].startOffset;
    const { relation, schema } = await translation.send(
      (input) => describe(this.client, input, signal),
      1,
      isBare ? 'TABLE ' : '',
    );
    const input = numbered(relation, schema.length);
    const evaluate = (sql: readonly string[]): Promise<Value[]> => onlyRow(this.client, project(input, sql), signal);
    // Spark takes seconds for each column to plan an `approx_count_distinct` that is this precise.
    const distinctSql = (column: string): string =>
      `hll_sketch_estimate(hll_sketch_agg(if(${column} IS NULL, NULL, xxhash64(${column})), 14))`;
    return summaryOf(schema, { evaluate, distinctSql }, this.runtime.catalog.settings.snapshot());
  }

  private async explain(
    { mode, statement, span }: Explain,
    translation: Translation,
    { signal }: Control,
  ): Promise<LogicalPlan> {
    if (mode === 'rules')
      throw cannotSend('STATEMENT', 'The server does not report its optimizer rules. Use EXPLAIN EXTENDED.', span);
    if (statement.kind !== 'Query')
      throw cannotSend('STATEMENT', 'On a server, EXPLAIN ANALYZE takes only a query.', span);
    return resultOf(['plan'], [[await translation.send((query) => measuredPlan(this.client, query, signal), 2)]]);
  }

  private async runThere(translation: Translation, control: Control): Promise<LogicalPlan> {
    const { client, runtime } = this;
    const { statement } = translation;
    const { signal } = control;
    const changed = changedView(statement);
    // A name from `--table` has to be there before it can be dropped, or found to be taken.
    const existing = changed && this.views.viewOf({ kind: 'Table', name: changed });
    if (existing && !(statement?.kind === 'CreateView' && statement.replace)) await this.views.send(existing, control);

    const rows = await translation.send((input) => executeCommand(client, { sql: { input } }, signal));
    if (changed) this.views.redefine(changed, [...translation.files.values()]);
    if (statement?.kind === 'Use') runtime.catalog.settings.database = statement.name[statement.name.length - 1];
    if (statement === undefined || statement.kind === 'ExecuteImmediate') {
      const zone = await this.settings.timeZone(signal);
      if (zone && zone !== runtime.catalog.settings.get(TIME_ZONE)) runtime.catalog.settings.set(TIME_ZONE, zone);
    }
    if (!rows) return NO_RESULT;
    const result = await describe(client, withoutOwnViews(rows, statement), signal);
    return result.schema.length === 0 ? NO_RESULT : this.scanOf(result, translation);
  }

  private scanOf(result: RemoteResult, translation: Translation): LogicalPlan {
    const { client } = this;
    const { schema } = result;
    const warn = (): void => {
      if (!this.hasWarned) this.runtime.onWarning(LOCAL_WORK);
      this.hasWarned = true;
    };
    const relation = streamedRelation(schema, `sc://${client.target}`, async function* (scan, limits) {
      if (scan.filters.length > 0 || scan.ordinals.length < schema.length) warn();
      try {
        yield* scanRows(client, result, scan, limits);
      } catch (error) {
        if (limits.signal.aborted) throw canceled();
        throw toSqlError(translation.locate(error));
      }
    });
    const output = schema.map(({ name, type, nullable }) => newColumn(name, type, nullable));
    return { kind: 'Scan', relation, output, ordinals: output.map((_, index) => index), filters: [] };
  }
}

/** The name that a statement gives another meaning, if it could be a temporary view's. */
function changedView(statement: Statement | undefined): readonly string[] | undefined {
  switch (statement?.kind) {
    case 'CreateView':
    case 'CreateSourceView':
      return statement.scope === 'persistent'
        ? undefined
        : nameOf({ name: statement.name[0], isGlobal: statement.scope === 'global' });
    case 'Drop':
      return statement.object === 'view' || statement.object === 'table' ? statement.name : undefined;
    case 'Alter':
      return statement.change.kind === 'Rename' || statement.change.kind === 'ReplaceQuery'
        ? statement.name
        : undefined;
    default:
      return undefined;
  }
}

function withoutOwnViews(rows: RemoteRelation, statement: Statement | undefined): RemoteRelation {
  if (statement?.kind !== 'ShowObjects' || (statement.objects !== 'tables' && statement.objects !== 'views'))
    return rows;
  return filter(
    rows,
    `NOT startswith(${statement.objects === 'tables' ? 'tableName' : 'viewName'}, '${OWN_VIEW_PREFIX}')`,
  );
}
