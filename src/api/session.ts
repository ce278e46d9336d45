import type { Control } from '../commands/attempt.js';
import { PreparedQuery } from '../commands/query.js';
import { readStatement } from '../commands/read-statement.js';
import { Runtime } from '../commands/runtime.js';
import type { Presentation } from '../output/result.js';
import type { Statement } from '../syntax/tree/statements.js';
import { DataFrame } from './data-frame.js';
import { toParameters, type ParameterValues } from './parameters.js';

export interface SessionOptions {
  /** Settings by Spark's names, such as `spark.sql.session.timeZone`, and our own, such as `flintql.threads`. */
  readonly conf?: Readonly<Record<string, string | number | boolean>>;
  /** Names for files or folders. Each is opened only if a query uses it. */
  readonly tables?: Readonly<Record<string, string>>;
  /** Gets each warning, such as one about malformed rows. By default they go to standard error. */
  readonly onWarning?: (message: string) => void;
}

/** Views, tables and settings, and the threads that run queries over them. */
export class Session {
  /** @internal */
  readonly runtime: Runtime;

  constructor({
    conf = {},
    tables = {},
    onWarning = (message) => console.warn(`flintql: ${message}`),
  }: SessionOptions = {}) {
    this.runtime = new Runtime({
      conf: new Map(Object.entries(conf).map(([key, value]) => [key, String(value)])),
      tables: new Map(Object.entries(tables)),
      onWarning,
    });
  }

  /** One statement. A command has run when this resolves; a query has only been checked. */
  async sql(text: string, parameters: ParameterValues = {}): Promise<DataFrame> {
    return this.execute(await this.parse(text, parameters));
  }

  /** Stops the threads, and removes temporary files. */
  close(): Promise<void> {
    return this.runtime.close();
  }

  /** @internal */
  parse(text: string, parameters: ParameterValues): Promise<Statement> {
    return this.runtime.retrying((attempt) => readStatement(text, attempt, toParameters(parameters)));
  }

  /** @internal */
  async execute(statement: Statement, control?: Control): Promise<DataFrame> {
    const { runtime } = this;
    if (statement.kind === 'Query')
      return new DataFrame(runtime, await PreparedQuery.create(runtime, statement.query, control));
    const { runCommand } = await import('../commands/run.js');
    const plan = await runtime.retrying((attempt) => runCommand(statement, attempt), control);
    return new DataFrame(
      runtime,
      await PreparedQuery.create(runtime, { kind: 'Resolved', plan }),
      presentationOf(statement),
    );
  }
}

function presentationOf(statement: Statement): Presentation | undefined {
  if (statement.kind === 'Explain') return 'plan';
  if (statement.kind === 'DescribeRelation' || statement.kind === 'DescribeQuery')
    return 'column' in statement && statement.column ? undefined : 'description';
  return statement.kind === 'ShowObjects' && (statement.objects === 'tables' || statement.objects === 'views')
    ? 'names'
    : undefined;
}
