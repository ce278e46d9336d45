/** Runs statements, and sends their results where the arguments say. */
import { readFileSync } from 'node:fs';
import type { DataFrame } from '../api/data-frame.js';
import { Session } from '../api/session.js';
import { setting } from '../config/settings.js';
import { SqlError, toSqlError } from '../errors/sql-error.js';
import type { RenderOptions } from '../output/result.js';
import { isTextFormat } from '../output/text-formats.js';
import type { Control } from '../session/attempt.js';
import { splitStatements } from '../syntax/script.js';
import type { Statement } from '../syntax/tree/statements.js';
import { settingsOf, type Arguments } from './arguments.js';
import { writeRequestOf } from './destination.js';
import { showError, showWarning } from './messages.js';
import { ProgressBar } from './progress.js';
import { withInterruptGuard } from './signals.js';
import { ClosedPipe, isTerminal, STDERR, STDOUT, usesColor, write } from './streams.js';

export interface Script {
  readonly text: string;
  readonly file?: string;
  /** Its results are not printed. */
  readonly quiet?: boolean;
}

export type Outcome = 'done' | 'failed' | 'cancelled';

const TABLE_ROWS = 40;
/** As `df.show()`. */
const SHOW_ROWS = 20;
const SHOW_CELL = 20;

/** Reads a script in UTF-8, or in UTF-16 with its mark. */
export function readScript(file: string | number): Script {
  try {
    const bytes = readFileSync(file);
    const text = bytes.toString(bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf16le' : 'utf8').replace(/^\ufeff/, '');
    return { text, file: typeof file === 'string' ? file : undefined };
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new SqlError(
      code === 'ENOENT' ? 'PATH_NOT_FOUND' : 'FAILED_READ_FILE',
      `Cannot read the script: ${message}.`,
    );
  }
}

export class ScriptRunner {
  readonly session: Session;
  format: string;
  timing = false;
  private readonly onTerminal = isTerminal(STDOUT);
  /** Once it has gone, results are no longer computed, but commands still run. */
  private hasReader = true;
  private running: AbortController | undefined;
  private progress: ProgressBar | undefined;

  constructor(private readonly args: Arguments) {
    this.format = args.format ?? (this.onTerminal ? 'table' : 'csv');
    this.session = new Session({
      conf: { ...(this.onTerminal && { 'flintql.summarize.histogram': true }), ...settingsOf(args) },
      tables: Object.fromEntries(args.table ?? []),
      remote: args.remote || undefined,
      onWarning: (message) => {
        this.progress?.hide();
        showWarning(message);
      },
    });
  }

  /** Tells whether there was a statement to cancel. */
  cancel(): boolean {
    this.running?.abort();
    return this.running !== undefined;
  }

  /** Stops at the first error, which it shows. */
  async run({ text, file, quiet }: Script): Promise<Outcome> {
    const { statements } = splitStatements(text);
    const { signal } = (this.running = new AbortController());
    let start = 0;
    try {
      for (const [index, statement] of statements.entries()) {
        start = statement.start;
        signal.throwIfAborted();
        const role = quiet ? 'quiet' : index === statements.length - 1 ? 'last' : 'earlier';
        await withInterruptGuard(() => this.runStatement(statement.text, signal, role));
      }
      return 'done';
    } catch (error) {
      if (signal.aborted) return 'cancelled';
      showError(toSqlError(error), { file, line: text.slice(0, start).split('\n').length });
      return 'failed';
    } finally {
      this.running = undefined;
    }
  }

  private async runStatement(text: string, signal: AbortSignal, role: 'quiet' | 'earlier' | 'last'): Promise<void> {
    const { args, session } = this;
    const started = Date.now();
    const progress = (this.progress = !args.silent && isTerminal(STDERR) ? new ProgressBar() : undefined);
    try {
      const planOut = role === 'last' ? args.planOut : undefined;
      const recorder =
        planOut === undefined ? undefined : (await import('./plan-out.js')).planRecorder(planOut, session.runtime);
      const control: Control = { signal, onProgress: progress?.update.bind(progress), onPlan: recorder?.onPlan };
      const { statement, frame } = await session.run(text, Object.fromEntries(args.param ?? []), control);
      if (role === 'last' && args.output !== undefined) await frame.save(writeRequestOf(args.output, args), control);
      else if (role !== 'quiet' && this.hasReader && this.isWorthPrinting(statement))
        await this.print(frame, statement?.kind === 'Query' ? control : { signal });
      if (statement) await recorder?.save(statement, text);
    } finally {
      progress?.end();
    }
    if (this.timing) write(STDERR, `${((Date.now() - started) / 1000).toFixed(3)} s\n`);
  }

  /** `spark-sql` echoes a setting that it changes, which would spoil the other formats' output. */
  private isWorthPrinting(statement: Statement | undefined): boolean {
    const changesSetting =
      statement?.kind === 'SetTimeZone' || (statement?.kind === 'Set' && statement.value !== undefined);
    return !changesSetting || this.format === 'hive';
  }

  private async print(frame: DataFrame, control: Control): Promise<void> {
    if (this.onTerminal && !isTextFormat(this.format)) {
      throw new SqlError(
        'INVALID_OPTIONS',
        `${this.format} is binary. Send it to a file with -o or >, or into a pipe.`,
      );
    }
    try {
      for await (const piece of frame.output(this.format, this.renderOptions(), control)) {
        if (this.onTerminal) this.progress?.hide();
        write(STDOUT, piece);
      }
    } catch (error) {
      if (!(error instanceof ClosedPipe)) throw error;
      this.hasReader = false;
    }
  }

  private renderOptions(): RenderOptions {
    const { args, format, onTerminal } = this;
    const hiveHeader = setting(this.session.runtime.catalog.settings, 'hive.cli.print.header');
    return {
      header: args.header && (format !== 'hive' || hiveHeader),
      maxRows: args.maxRows ?? (format === 'show' ? SHOW_ROWS : onTerminal ? TABLE_ROWS : undefined),
      maxCell: SHOW_CELL,
      width: onTerminal ? process.stdout.columns || 80 : undefined,
      color: usesColor(STDOUT),
      terminal: onTerminal,
    };
  }
}
