/** One case in both engines, with a check that they agree. */
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import Papa from 'papaparse';
import type { Case } from './cases.js';
import { dataFile, sqlString } from './data.js';
import { bestOf, DUCKDB, FLINTQL, measure, type Measurement } from './measure.js';

export interface Conditions {
  readonly scale: number;
  readonly threads: number;
  readonly runs: number;
}

export async function contest(
  each: Case,
  { scale, threads, runs }: Conditions,
): Promise<[flintql: Measurement, duckdb: Measurement]> {
  const tables: [string, string][] = [];
  for (const [name, file] of Object.entries(each.tables)) tables.push([name, await dataFile(file, scale)]);
  const scratch = mkdtempSync(join(tmpdir(), 'flintql-bench-'));
  const files = ['flintql', 'duckdb'].map((engine) => join(scratch, `${engine}.${each.writes}`));

  const ours = [
    FLINTQL,
    ...['--threads', String(threads), ...tables.flatMap(([name, path]) => ['--table', `${name}=${path}`])],
    ...(each.memoryLimit ? ['--memory-limit', `${each.memoryLimit}m`] : []),
    ...(each.writes ? ['-o', files[0], '--mode', 'overwrite'] : ['--no-header']),
    each.sql,
  ];
  const sources = tables.map(([name, path]) => `${name} AS NOT MATERIALIZED (FROM ${sqlString(filesAt(path))})`);
  const query = `WITH ${sources.join(', ')} ${each.duckdbSql ?? each.sql}`;
  const theirs = [
    `SET threads = ${threads}; SET temp_directory = ${sqlString(join(scratch, 'spill'))};`,
    each.memoryLimit ? `SET memory_limit = '${each.memoryLimit}MiB';` : '',
    each.writes ? `COPY (${query}) TO ${sqlString(files[1])}` : query,
  ];
  try {
    const results = bestOf(runs, [() => measure(ours), () => measure([DUCKDB, theirs.join(' ')])]);
    const [a, b] = results.map(({ output }, index) => rowsOf(each.writes ? digestOf(files[index]) : output));
    if (a !== b)
      throw new Error(`${each.name}: the answers differ.\nflintql:\n${a.slice(0, 500)}\nDuckDB:\n${b.slice(0, 500)}`);
    return [results[0], results[1]];
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

function filesAt(path: string): string {
  return statSync(path).isDirectory() ? join(path, '*', '*.parquet') : path;
}

/** A hash of every value and its row number. Both engines keep the order of the input. */
function digestOf(path: string): string {
  const numbered = `SELECT row_number() OVER () AS position, * FROM ${sqlString(path)}`;
  return measure([
    DUCKDB,
    `SET TimeZone = 'UTC'; SELECT count(*), bit_xor(hash(position, COLUMNS(*))) FROM (${numbered})`,
  ]).output;
}

/** In any order, and with fractions to ten digits, since sums may be added in another order. */
function rowsOf(csv: string): string {
  const cell = (text: string): string =>
    /^-?\d+\.\d+(e-?\d+)?$/i.test(text) ? String(Number(Number(text).toPrecision(10))) : text;
  return Papa.parse<string[]>(csv.trimEnd(), { delimiter: ',' })
    .data.map((row) => row.map(cell).join('|'))
    .sort()
    .join('\n');
}
