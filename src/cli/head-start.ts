/** Guessing from the raw arguments that a query will read a large file, so that a worker loads while the main thread does. */
import { statSync } from 'node:fs';
import { BYTES_WORTH_A_WORKER, spawnSpare } from '../execution/workers/spawn.js';
import type { FileFormat } from '../formats/format.js';
import { formatOfName } from '../formats/registry.js';

const READS_ALL = /\b(group|order|join|distinct|over|count|sum|avg|min|max)\b|^(-o|-f|--output|--file)\b/im;
const NEEDS_NO_WORKER = /\b(explain|describe|remote|threads[\s=]+1)\b/i;
const MOST_FILES = 32;

export function giveHeadStart(argv: readonly string[]): void {
  const text = argv.join('\n');
  if (!READS_ALL.test(text) || NEEDS_NO_WORKER.test(text)) return;
  const paths = text.split(/[\n`'"=]/).filter((word) => formatOfName(word));
  const large = paths.slice(0, MOST_FILES).find(isLarge);
  if (large && process.getBuiltinModule('node:os').availableParallelism() > 1)
    spawnSpare([(formatOfName(large) as FileFormat).name]);
}

function isLarge(path: string): boolean {
  try {
    return (statSync(path, { throwIfNoEntry: false })?.size ?? 0) >= BYTES_WORTH_A_WORKER;
  } catch {
    return false;
  }
}
