/** Times flintql beside DuckDB, each as a whole Node process with the same threads, and prints Markdown tables. */
import { Argument, Command } from 'commander';
import { availableParallelism, cpus } from 'node:os';
import { join } from 'node:path';
import { type Case, MEMORY_CASES, SPEED_CASES } from './cases.js';
import { type Conditions, contest } from './contest.js';
import { EVERYDAY_CASES } from './everyday-cases.js';
import { timeFunctions, type Timing } from './functions.js';
import { bestOf, FLINTQL, measure } from './measure.js';
import { compareSources } from './sources.js';

interface Options extends Conditions {
  readonly only: string;
  readonly slowest: number;
}

const line = (...cells: (string | number)[]): void => console.log(`| ${cells.join(' | ')} |`);

function heading(...names: string[]): void {
  console.log();
  line(...names);
  line(...names.map((_, index) => (index === 0 ? '---' : '---:')));
}

async function compare(cases: readonly Case[], options: Options): Promise<void> {
  heading('Case', 'flintql s', 'DuckDB s', 'Ratio', 'flintql MB', 'DuckDB MB');
  const logs: number[] = [];
  for (const each of cases.filter(({ name }) => new RegExp(options.only).test(name))) {
    const [ours, theirs] = await contest(each, options);
    const ratio = ours.seconds / theirs.seconds;
    logs.push(Math.log(ratio));
    line(
      each.name,
      ours.seconds.toFixed(2),
      theirs.seconds.toFixed(2),
      ratio.toFixed(2),
      ours.megabytes.toFixed(0),
      theirs.megabytes.toFixed(0),
    );
  }
  line('geometric mean', '', '', Math.exp(logs.reduce((sum, log) => sum + log, 0) / logs.length).toFixed(2), '', '');
}

async function scaling(options: Options): Promise<void> {
  heading('Case', 'Speed-up from 1 thread to 2', 'Time for 10 times the data', 'MB at a tenth', 'MB');
  for (const each of SPEED_CASES.filter(({ name }) => /^(csv|json) (group|join|explode|many groups)$/.test(name))) {
    const [one] = await contest(each, { ...options, threads: 1 });
    const [two] = await contest(each, { ...options, threads: 2 });
    const [tenth] = await contest(each, { ...options, threads: 2, scale: options.scale / 10 });
    line(
      each.name,
      (one.seconds / two.seconds).toFixed(2),
      (two.seconds / tenth.seconds).toFixed(1),
      tenth.megabytes.toFixed(0),
      two.megabytes.toFixed(0),
    );
  }
}

async function functions({ scale, only, slowest }: Options): Promise<void> {
  const { timings, missed } = await timeFunctions(scale, new RegExp(only));
  const [unit, ...others] = timings;
  const sorted = others.sort((a, b) => b.nanosPerRow - a.nanosPerRow);
  const show = (name: string, { nanosPerRow }: Timing): void =>
    line(name.replaceAll('|', '\\|'), nanosPerRow.toFixed(0), (nanosPerRow / unit.nanosPerRow).toFixed(1));
  heading('Call', 'ns for each row', 'Times `length`');
  for (const timing of [...sorted.slice(0, slowest), unit]) show(timing.call, timing);
  if (sorted.length > 0) show(`median of ${sorted.length} calls`, sorted[sorted.length >> 1]);
  if (missed.length > 0) console.log(`\nNo valid call was found for: ${missed.join(', ')}.`);
}

async function sources(options: Options): Promise<void> {
  heading('Case', 'Beside', 'Seconds', 'Seconds beside', 'Ratio');
  for await (const { name, twin, seconds, twinSeconds } of compareSources(options, new RegExp(options.only)))
    line(name, twin, ...[seconds, twinSeconds, seconds / twinSeconds].map((each) => each.toFixed(2)));
}

function start(): void {
  const table = `customers=${join(import.meta.dirname, '../fixtures/customers.csv')}`;
  const query = [
    FLINTQL,
    '--table',
    table,
    'SELECT country, count(*) FROM customers GROUP BY country ORDER BY country',
  ];
  const [ours, bare] = bestOf(21, [
    () => measure(query),
    () => measure([join(import.meta.dirname, 'peak-memory.cjs')]),
  ]);
  heading('Case', 'flintql ms', 'Bare Node ms', 'Ratio');
  line(
    'small query',
    (1000 * ours.seconds).toFixed(0),
    (1000 * bare.seconds).toFixed(0),
    (ours.seconds / bare.seconds).toFixed(2),
  );
}

const PARTS = {
  start,
  speed: (options: Options) => compare(SPEED_CASES, options),
  everyday: (options: Options) => compare(EVERYDAY_CASES, options),
  sources,
  functions,
  scaling,
  memory: (options: Options) => compare(MEMORY_CASES, { ...options, runs: 1 }),
};

await new Command('npm run bench --')
  .addArgument(new Argument('[parts...]', 'by default all; memory needs 15 GB of disk').choices(Object.keys(PARTS)))
  .option('--scale <N>', 'the size of the data', Number, 1)
  .option('--threads <N>', 'for both engines', Number, availableParallelism())
  .option('--runs <N>', 'the quickest counts', Number, 3)
  .option('--only <PATTERN>', 'a regular expression on the names of cases or functions', '')
  .option('--slowest <N>', 'how many functions to list', Number, 25)
  .action(async (parts: (keyof typeof PARTS)[], options: Options) => {
    console.log(`Node ${process.version}, ${options.threads} threads of ${cpus()[0].model}, scale ${options.scale}`);
    for (const [name, run] of Object.entries(PARTS))
      if (parts.length === 0 || parts.some((part) => part === name)) await run(options);
  })
  .parseAsync();
