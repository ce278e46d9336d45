/** What `-o PATH` means. */
import { existsSync, statSync } from 'node:fs';
import { SqlError } from '../errors/sql-error.js';
import { FILE_OUTPUTS, findFileOutput, writerOptions, type FileOutput } from '../output/formats.js';
import type { WriteRequest } from '../tables/provider.js';
import type { Arguments } from './arguments.js';

/** The writers refuse those that they lack. */
const COMPRESSIONS = new Map([
  ['gz', 'gzip'],
  ['zst', 'zstd'],
  ['bz2', 'bzip2'],
  ['xz', 'xz'],
]);

function chosenOutput(name: string): FileOutput {
  const known = findFileOutput(name);
  if (known) return known;
  const names = FILE_OUTPUTS.map((output) => output.name).join(', ');
  throw new SqlError('INVALID_OPTIONS', `-o writes ${names}. For ${name}, redirect standard output with >.`);
}

/** Such as a terminal or a named pipe. */
function isDevice(path: string): boolean {
  const stats = existsSync(path) ? statSync(path) : undefined;
  return stats !== undefined && !stats.isFile() && !stats.isDirectory();
}

export function writeRequestOf(path: string, args: Arguments): WriteRequest {
  const [, extension = '', ending = ''] = /\.(\w+?)(?:\.(gz|zst|bz2|xz))?$/.exec(path.toLowerCase()) ?? [];
  const named = FILE_OUTPUTS.find(({ endings }) => endings.includes(extension));
  const isFile = (named !== undefined || isDevice(path)) && !args.partitionBy;
  const wanted = args.format ?? named?.name ?? 'parquet';
  // As Spark writes JSON, and can read it back: a record a line. Only `--format json` into one file makes an array.
  const output = chosenOutput(wanted === 'json' && !(isFile && args.format) ? 'jsonl' : wanted);
  const options = writerOptions(output, args.header);
  const compression = named && COMPRESSIONS.get(ending);
  if (compression) options.set('compression', compression);
  for (const [name, value] of args.option ?? []) options.set(name.toLowerCase(), value);
  return {
    path,
    isSingleFile: isFile,
    format: output.format,
    options,
    mode: args.mode ?? 'error',
    partitionBy: args.partitionBy,
  };
}
