import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

export interface Measurement {
  readonly seconds: number;
  readonly megabytes: number;
  readonly output: string;
}

export const FLINTQL = join(import.meta.dirname, '../bin/flintql.js');
export const DUCKDB = join(import.meta.dirname, 'duckdb.cjs');

/** Runs Node with these arguments, from start to exit. */
export function measure(args: readonly string[]): Measurement {
  // Extra certificates slow every start of Node by more than a small query takes.
  const { NODE_EXTRA_CA_CERTS, ...env } = process.env;
  const start = performance.now();
  const { status, stderr, output } = spawnSync(
    process.execPath,
    ['--require', join(import.meta.dirname, 'peak-memory.cjs'), ...args],
    {
      env: { ...env, TZ: 'UTC' },
      stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
      encoding: 'utf8',
      maxBuffer: 1 << 28,
    },
  );
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(`${args.join(' ')} failed: ${stderr}`);
  return { seconds, megabytes: Number(output[3]) / 1024, output: output[1] ?? '' };
}

/** The quickest of several runs of each, taken in turn so that all meet the same noise. */
export function bestOf(runs: number, contenders: readonly (() => Measurement)[]): Measurement[] {
  const rounds = Array.from({ length: runs }, () => contenders.map((run) => run()));
  return rounds.reduce((best, round) =>
    best.map((each, index) => (round[index].seconds < each.seconds ? round[index] : each)),
  );
}
