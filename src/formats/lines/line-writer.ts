/** What the line-based formats share: chunks of whole rows, a character set, and compression. */
import { ByteWriter } from '../../columnar/text/byte-writer.js';
import type { Batch } from '../../columnar/vector.js';
import type { OptionMap } from '../../config/options.js';
import { SqlError } from '../../errors/sql-error.js';
import { decodeUtf8, encodeUtf8 } from '../../values/utf8.js';
import { codecOption } from '../codecs/names.js';
import type { Assembler, Encoder } from '../writer.js';
import { LINE_OPTIONS } from './options.js';

const CHUNK_BYTES = 1 << 20;

type Transform = (bytes: Uint8Array) => Uint8Array;

const CHARSETS = new Map<string, (text: string) => Uint8Array>([
  ['utf16le', (text) => Buffer.from(text, 'utf16le')],
  ['utf16be', (text) => Buffer.from(text, 'utf16le').swap16()],
  ['iso88591', (text) => Buffer.from(text.replace(/[\u{100}-\u{10ffff}]/gu, '?'), 'latin1')],
  ['usascii', (text) => Buffer.from(text.replace(/[\u{80}-\u{10ffff}]/gu, '?'), 'latin1')],
]);

const ENDINGS = { none: '', gzip: '.gz', zstd: '.zst', bzip2: '.bz2' };

function codecOf(options: OptionMap): keyof typeof ENDINGS {
  return codecOption(LINE_OPTIONS.get(options, 'compression'), ['none', 'gzip', 'zstd', 'bzip2']);
}

export function isCompressed(options: OptionMap): boolean {
  return codecOf(options) !== 'none';
}

function charsetStep(options: OptionMap): Transform | undefined {
  const name = LINE_OPTIONS.get(options, 'encoding') ?? 'UTF-8';
  const key = name.toLowerCase().replace(/[-_]/g, '');
  if (key === 'utf8') return undefined;
  const encode = CHARSETS.get(key);
  if (encode) return (bytes) => new Uint8Array(encode(decodeUtf8(bytes)));
  throw new SqlError(
    'INVALID_PARAMETER_VALUE.CHARSET',
    `Files cannot be written in '${name}'. Use UTF-8, UTF-16LE, UTF-16BE, ISO-8859-1 or US-ASCII.`,
  );
}

/** From UTF-8 to the bytes of the file. Compressed streams may follow one another, so each thread makes its own. */
export async function packer(options: OptionMap): Promise<Transform> {
  const recode = charsetStep(options) ?? ((bytes: Uint8Array): Uint8Array => bytes);
  const codec = codecOf(options);
  if (codec === 'none') return recode;
  const compress = await (await import('../codecs/compressors.js')).COMPRESSORS[codec]();
  return (bytes) => compress(recode(bytes));
}

export function linesExtension(extension: string, options: OptionMap): string {
  charsetStep(options);
  return extension + ENDINGS[codecOf(options)];
}

export function lineSeparator(options: OptionMap): Uint8Array {
  const separator = LINE_OPTIONS.get(options, 'lineSep') ?? '\n';
  if (separator === '') throw new SqlError('INVALID_OPTIONS', 'The option lineSep cannot be empty.');
  return encodeUtf8(separator);
}

export async function linesEncoder(
  options: OptionMap,
  writeRows: (out: ByteWriter, batch: Batch) => void,
): Promise<Encoder> {
  const pack = await packer(options);
  const out = new ByteWriter();
  let rows = 0;
  return {
    add(batch) {
      writeRows(out, batch);
      rows += batch.length;
      return out.size >= CHUNK_BYTES;
    },
    flush() {
      if (rows === 0) return undefined;
      const chunk = { rows, bytes: pack(out.take()) };
      rows = 0;
      return chunk;
    },
  };
}

export async function linesAssembler(options: OptionMap, heading: Uint8Array = new Uint8Array(0)): Promise<Assembler> {
  const start = (await packer(options))(heading);
  return { start: () => (start.length > 0 ? [start] : []), append: ({ bytes }) => [bytes], end: () => [] };
}
