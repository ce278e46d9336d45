/** Spark's `jdbc` source, for PostgreSQL, MySQL and MariaDB. Each page of rows that arrives is a split. */
import { BatchBuilder } from '../../columnar/batches.js';
import { hideSecrets } from '../../config/secrets.js';
import { unsupported } from '../../errors/sql-error.js';
import { refuseRepeatedNames } from '../../formats/columns.js';
import type { SourceContext } from '../../formats/context.js';
import type { ScanOf, SplitReader, TableProvider } from '../provider.js';
import { Connection } from './connection.js';
import { cellDecoder } from './decoders.js';
import type { JdbcDetails } from './details.js';
import type { Statement } from './dialect.js';
import { openTable } from './open.js';
import { jdbcOptions, type JdbcOptions } from './options.js';
import { storableOptions } from './passwords.js';
import type { Page } from './row-queue.js';
import { selectFor } from './select.js';

/** How many partitions the server works on at once. */
const MOST_CONNECTIONS = 4;

export const jdbcProvider: TableProvider<JdbcDetails, Page, void> = {
  // Posting a page to a worker costs as much as decoding it.
  mainThreadOnly: true,
  open: openTable,
  scan(scan, context) {
    const { details, estimate } = scan.relation;
    const pass = new Pass(selectFor(scan).statements, details.options, context);
    return Promise.resolve({
      splits: pass.pages(),
      bytes: estimate.bytes,
      metrics: pass.metrics,
      finish: () => pass.close(),
    });
  },
  reader: (scan, { batchRows }) => pageReader(scan, batchRows),
  pushedQuery(scan) {
    const select = selectFor(scan);
    return { ...select, statements: select.statements.map(({ text }) => hideSecrets(text)) };
  },
  define: async (_schema, options, context) => storableOptions(options, context),
  async write({ schema, batches }, { options: given, mode, partitionBy = [], keepsDefinition }, context) {
    if (partitionBy.length > 0) throw unsupported('partitionBy with the format jdbc');
    refuseRepeatedNames(schema, context.settings);
    const options = jdbcOptions(keepsDefinition ? new Map(given).set('truncate', 'true') : given);
    for (const warning of options.warnings) context.warn(warning);
    await (await import('./write.js')).writeTable({ options, mode, schema, batches }, context);
  },
};

/** Reads the partitions in order, while the server already works on the next few. */
class Pass {
  readonly metrics = new Map<string, number>();
  private readonly started: { connection: Connection; ready: Promise<void> }[] = [];
  private readonly waiting: Statement[];

  constructor(
    statements: readonly Statement[],
    private readonly options: JdbcOptions,
    private readonly context: SourceContext,
  ) {
    this.waiting = [...statements];
  }

  async *pages(): AsyncGenerator<Page> {
    let fetched = 0;
    for (this.startMore(); this.started.length > 0; this.startMore()) {
      const { connection, ready } = this.started[0];
      await ready;
      for (let page = await connection.nextPage(); page; page = await connection.nextPage()) {
        this.metrics.set('rows fetched', (fetched += page.rows.length));
        yield page;
      }
      await connection.close();
      this.started.shift();
    }
  }

  async close(): Promise<void> {
    this.waiting.length = 0;
    await Promise.all(this.started.map(({ connection }) => connection.close()));
  }

  private startMore(): void {
    for (const statement of this.waiting.splice(0, MOST_CONNECTIONS - this.started.length)) {
      const connection = new Connection(this.options, 'READ', this.context);
      const ready = connection.open().then(() => connection.start(statement));
      // Its failure is thrown when its turn comes.
      ready.catch(() => undefined);
      this.started.push({ connection, ready });
    }
  }
}

function pageReader({ relation, output, ordinals }: ScanOf<JdbcDetails>, batchRows: number): SplitReader<Page, void> {
  const { details, schema } = relation;
  const decoders = ordinals.map((ordinal) => cellDecoder(details.columns[ordinal], schema[ordinal].type, details));
  const builder = new BatchBuilder(output.map(({ type }) => type));
  return {
    *read({ rows }) {
      for (let start = 0; start < rows.length; start += batchRows) {
        const end = Math.min(start + batchRows, rows.length);
        builder.reset();
        builder.length = end - start;
        decoders.forEach((decode, index) => {
          const column = builder.columns[index];
          for (let row = start; row < end; row++) column.append(decode(rows[row][index]));
        });
        yield builder.build();
      }
    },
  };
}
