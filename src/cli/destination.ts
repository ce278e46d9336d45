/** What `-o PATH` means. */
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

export function writeRequestOf(path: string, args: Arguments): WriteRequest {
  const [, extension = '', gzip] = /\.(\w+?)(\.gz)?$/.exec(path.toLowerCase()) ?? [];
  const named = fileFormat(extension);
  const isFile = named !== undefined && !args.partitionBy;
  const wanted = args.format ? chosenFormat(args.format) : (named ?? 'parquet');
  // As Spark writes JSON, and can read it back: a record a line. Only `--format json` into one file makes an array.
  const { format, options } = fileEncodingOf(
    wanted === 'json' && !(isFile && args.format) ? 'jsonl' : wanted,
    args.header,
  );
  if (named && gzip) options.set('compression', 'gzip');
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
