/** Guessing from the raw arguments that a query will read a large file, so that a worker loads while the main thread does. */
import { statSync } from 'node:fs';
import { BYTES_WORTH_A_WORKER, spawnSpare } from '../execution/workers/spawn.js';

const READS_ALL = /\b(group|order|join|distinct|over|count|sum|avg|min|max)\b|^(-o|-f|--output|--file)\b/im;
const NEEDS_NO_WORKER = /\b(explain|describe|remote|threads[\s=]+1)\b/i;
const DATA_FILE = /\.(parquet|csv|json)l?(\.gz|\.zst)?$/;
const MOST_FILES = 32;

export function giveHeadStart(argv: readonly string[]): void {
  const text = argv.join('\n');
  if (!READS_ALL.test(text) || NEEDS_NO_WORKER.test(text)) return;
  const paths = text.split(/[\n`'"=]/).filter((word) => DATA_FILE.test(word));
  const large = paths.slice(0, MOST_FILES).find(isLarge);
  if (large && process.getBuiltinModule('node:os').availableParallelism() > 1)
    spawnSpare(DATA_FILE.exec(large)?.slice(1, 2) ?? []);
}

function isLarge(path: string): boolean {
  try {
    return (statSync(path, { throwIfNoEntry: false })?.size ?? 0) >= BYTES_WORTH_A_WORKER;
  } catch {
    return false;
  }
}
