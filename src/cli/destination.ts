/** What `-o PATH` means. */
import { existsSync, statSync } from 'node:fs';
import { SqlError } from '../errors/sql-error.js';
import type { Format } from '../output/formats.js';
import { fileEncodingOf } from '../output/render.js';
import type { WriteRequest } from '../sources/writing/request.js';
import type { Arguments } from './arguments.js';

const FILE_FORMATS = ['csv', 'tsv', 'json', 'jsonl', 'parquet', 'arrow'] as const;
const SYNONYMS = new Map([
  ['ndjson', 'jsonl'],
  ['feather', 'arrow'],
]);

/** The writers refuse those that they lack. */
const COMPRESSIONS = new Map([
  ['gz', 'gzip'],
  ['zst', 'zstd'],
  ['bz2', 'bzip2'],
  ['xz', 'xz'],
]);

type FileFormat = (typeof FILE_FORMATS)[number];

function fileFormat(name: string): FileFormat | undefined {
  return FILE_FORMATS.find((each) => each === (SYNONYMS.get(name) ?? name));
}

function chosenFormat(format: Format): FileFormat {
  const known = fileFormat(format);
  if (known) return known;
  throw new SqlError(
    'INVALID_OPTIONS',
    `-o writes ${FILE_FORMATS.join(', ')}. For ${format}, redirect standard output with >.`,
  );
}

/** Such as a terminal or a named pipe. */
function isDevice(path: string): boolean {
  const stats = existsSync(path) ? statSync(path) : undefined;
  return stats !== undefined && !stats.isFile() && !stats.isDirectory();
}

export function writeRequestOf(path: string, args: Arguments): WriteRequest {
  const [, extension = '', ending = ''] = /\.(\w+?)(?:\.(gz|zst|bz2|xz))?$/.exec(path.toLowerCase()) ?? [];
  const named = fileFormat(extension);
  const isFile = (named !== undefined || isDevice(path)) && !args.partitionBy;
  const wanted = args.format ? chosenFormat(args.format) : (named ?? 'parquet');
  // As Spark writes JSON, and can read it back: a record a line. Only `--format json` into one file makes an array.
  const { format, options } = fileEncodingOf(
    wanted === 'json' && !(isFile && args.format) ? 'jsonl' : wanted,
    args.header,
  );
  const compression = named && COMPRESSIONS.get(ending);
  if (compression) options.set('compression', compression);
  for (const [name, value] of args.option ?? []) options.set(name.toLowerCase(), value);
  return {
    path,
    layout: isFile ? 'file' : 'folder',
    format,
    options,
    mode: args.mode ?? 'error',
    partitionBy: args.partitionBy,
  };
}
