import { decodeLatin1 } from '../../values/utf8.js';
import type { SourceContext } from '../source.js';
import { contentOf } from './byte-stream.js';
import { listBeforeOpening } from './listing.js';

const FORMATS: readonly (readonly [string, RegExp])[] = [
  ['csv', /\.(csv|tsv|tab|psv)$/i],
  ['json', /\.(json|jsonl|ndjson|geojson)$/i],
  ['parquet', /\.(parquet|parq|pq)$/i],
  ['arrow', /\.(arrow|arrows|feather|ipc)$/i],
];

export function formatOfName(name: string): string | undefined {
  const plain = name.replace(/\.(gz|gzip|zst|zstd|deflate)$/i, '');
  return FORMATS.find(([, ending]) => ending.test(plain))?.[0];
}

/** Whether a name shows a file to be something other than data of this format. */
export function isOtherThan(format: string, name: string): boolean {
  const isDocument =
    /\.(md|html?|pdf|xlsx?|docx?|png|jpe?g|zip|xml|ya?ml|py|sql|sh)$|(^|[\\/])(README|LICENSE)[^\\/]*$/i;
  return (formatOfName(name) ?? (isDocument.test(name) ? 'document' : format)) !== format;
}

/** The name of the source that reads a file, folder, glob or pipe: by its name, or else by its first bytes. */
export async function formatOfPath(path: string, context: SourceContext): Promise<string> {
  const files = listBeforeOpening(path, context).map(({ file }) => file);
  const named = formatOfName(files.find(({ name }) => formatOfName(name))?.name ?? path);
  const first = files.find((file) => file.isPipe || file.size > 0);
  if (named || !first) return named ?? 'csv';
  for await (const chunk of contentOf(first, context)) {
    const head = decodeLatin1(chunk.subarray(0, 4096));
    if (head.startsWith('PAR1')) return 'parquet';
    if (head.startsWith('ARROW1') || head.startsWith('\xff\xff\xff\xff')) return 'arrow';
    const text = head.replaceAll('\0', '').replace(/^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)?\s*/, '');
    if (text !== '') return /^(\{\s*(["}]|$)|\[\s*([{\]]|$))/.test(text) ? 'json' : 'csv';
  }
  return 'csv';
}
