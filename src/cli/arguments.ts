/** The command line. */
import { Command, InvalidArgumentError, Option } from 'commander';
import { parseSize } from '../config/sizes.js';
import { VERSION } from '../config/version.js';
import { FORMATS } from '../output/formats.js';
import type { SaveMode } from '../storage/storage.js';

export type Pair = readonly [name: string, value: string];

export const SHELLS = ['bash', 'zsh', 'fish'] as const;

export interface Arguments {
  readonly sql?: string;
  readonly execute?: string;
  readonly file?: string;
  readonly init?: readonly string[];
  readonly table?: readonly Pair[];
  readonly param?: readonly Pair[];
  readonly format?: string;
  readonly header: boolean;
  readonly maxRows?: number;
  readonly output?: string;
  readonly mode?: SaveMode;
  readonly partitionBy?: readonly string[];
  readonly option?: readonly Pair[];
  readonly planOut?: string;
  readonly conf?: readonly Pair[];
  readonly hiveconf?: readonly Pair[];
  readonly hivevar?: readonly Pair[];
  readonly define?: readonly Pair[];
  readonly database?: string;
  readonly remote?: string;
  readonly udf?: readonly string[];
  readonly silent?: boolean;
  readonly sparkDefaults?: boolean;
  readonly threads?: number;
  readonly memoryLimit?: string;
  readonly completion?: (typeof SHELLS)[number];
}

const EXAMPLES = `Run Apache Spark SQL over CSV, JSON and Parquet files.

Examples:
  flintql "SELECT country, sum(price) FROM 'orders.csv' GROUP BY country"
  flintql 'SELECT user.id, size(items) FROM json.\`events/*.json.gz\` LIMIT 5'
  tail -f app.log | flintql 'SELECT msg FROM json.\`-\` WHERE level = "error"'
  flintql -o orders.parquet "SELECT * FROM 'orders.csv'"
  flintql "SUMMARIZE 'orders.parquet'"
  flintql -f report.sql --param day=2024-03-05 --format markdown
  flintql                            # a prompt with history and Tab completion
`;

function repeated(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, text];
}

function pairs(text: string, earlier: readonly Pair[] = []): Pair[] {
  const at = text.indexOf('=');
  if (at < 1) throw new InvalidArgumentError('Write it as name=value.');
  return [...earlier, [text.slice(0, at), text.slice(at + 1)]];
}

function positive(text: string): number {
  if (!/^[1-9]\d{0,8}$/.test(text)) throw new InvalidArgumentError('It has to be a whole number above zero.');
  return Number(text);
}

function size(text: string): string {
  if ((parseSize(text) ?? 0) < 1 << 20)
    throw new InvalidArgumentError('It has to be a size of at least 1m, such as 512m or 2g.');
  return text;
}

export function defineCommand(): Command {
  return new Command('flintql')
    .usage('[options] [SQL]')
    .addHelpText('before', EXAMPLES)
    .argument('[SQL]', 'statements to run; without any, a prompt, or statements from standard input')
    .optionsGroup('Input:')
    .addOption(new Option('-e, --execute <SQL>', 'run these statements').conflicts('file'))
    .option('-f, --file <FILE>', 'run the statements in a script')
    .option('-i, --init <FILE>', 'run a script first, without printing its results', repeated)
    .option('--table <NAME=PATH>', 'give a file or folder a table name', pairs)
    .option('--param <NAME=VALUE>', 'a string for the :NAME marker', pairs)
    .option('--udf <MODULE>', 'functions from a JavaScript module', repeated)
    .option('--spark-defaults', 'read files as Spark does, with no detection')
    .optionsGroup('Output:')
    .addOption(new Option('--format <FORMAT>', 'table on a terminal, and otherwise csv, by default').choices(FORMATS))
    .option('--no-header', 'leave out the column names')
    .option('--max-rows <N>', 'the most rows that table and show draw', positive)
    .option('-o, --output <PATH>', 'write the result to a file, or to a folder of part files')
    .addOption(
      new Option('--mode <MODE>', 'what to do if PATH exists; error by default').choices([
        'error',
        'overwrite',
        'append',
        'ignore',
      ]),
    )
    .option(
      '--partition-by <COLUMNS>',
      'write one folder for each value of these columns',
      (text, earlier: string[] = []) => [...earlier, ...text.split(',').map((name) => name.trim())],
    )
    .option('--option <NAME=VALUE>', 'a writer option for -o, such as compression=gzip', pairs)
    .option('--plan-out <FILE>', 'draw the plan of the last query as .html, .svg or .json')
    .option('-S, --silent', 'show no progress or timing')
    .optionsGroup('Settings:')
    .option('--conf <NAME=VALUE>', 'a setting, such as spark.sql.ansi.enabled=false', pairs)
    .option('--hiveconf <NAME=VALUE>', 'the same as --conf', pairs)
    .option('-d, --define <NAME=VALUE>', 'text for ${NAME} in statements', pairs)
    .option('--hivevar <NAME=VALUE>', 'the same as --define', pairs)
    .option('--database <NAME>', 'the database to start in')
    .addOption(
      new Option('--remote <URL>', 'run on a Spark Connect server, such as sc://host:15002').env('SPARK_REMOTE'),
    )
    .option('--threads <N>', 'by default one for each core', positive)
    .option('--memory-limit <SIZE>', 'spill to disk past this much, such as 2g', size)
    .optionsGroup('About:')
    .addOption(new Option('--completion <SHELL>', 'print a completion script').choices(SHELLS))
    .version(VERSION, '-V, --version', 'print the version')
    .helpOption('-h, --help', 'print this help')
    .showHelpAfterError('Run flintql --help for the options.')
    .exitOverride();
}

/** Throws a `CommanderError` once it has printed help, the version or a complaint. */
export function parseArguments(argv: readonly string[]): Arguments {
  const command = defineCommand();
  // SQL that opens with a comment would pass for an option.
  command.parse(
    argv.map((arg) => (/^--\s[^]*\n/.test(arg) ? ` ${arg}` : arg)),
    { from: 'user' },
  );
  const args: Arguments = { ...command.opts<Arguments>(), sql: command.args[0] };
  if (args.sql !== undefined && (args.execute ?? args.file) !== undefined) {
    command.error('error: give the statements as an argument, with -e or with -f, but in only one way');
  }
  if (args.output === undefined && (args.mode ?? args.partitionBy ?? args.option)) {
    command.error('error: --mode, --partition-by and --option go with -o PATH');
  }
  if (args.remote && args.planOut !== undefined) {
    command.error('error: --plan-out draws local plans; with --remote, use EXPLAIN');
  }
  return args;
}

export function settingsOf(args: Arguments): Record<string, string> {
  const own: (readonly [string, string | number | undefined])[] = [
    ['flintql.detect', args.sparkDefaults ? 'false' : undefined],
    ['flintql.threads', args.threads],
    ['flintql.memoryLimit', args.memoryLimit],
  ];
  const given = [args.hiveconf, args.conf, args.define, args.hivevar].flatMap((list) => list ?? []);
  return Object.fromEntries(
    [...given, ...own].flatMap(([name, value]) => (value === undefined ? [] : [[name, String(value)]])),
  );
}
