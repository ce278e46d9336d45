/** The start of a text file, as UTF-8, for detection and inference. */
import type { OptionMap } from '../../config/options.js';
import { internalError, SqlError } from '../../errors/sql-error.js';
import { SILENCE_MILLISECONDS } from '../../storage/local/spool.js';
import { readRange } from '../../storage/reading.js';
import { withPauses } from '../../storage/timeouts.js';
import type { SourceContext } from '../context.js';
import type { DataFile } from '../data-file.js';
import { compressionOf, contentOf, rejectBinary, type Compression } from './byte-stream.js';
import { detectEncoding, markLength, namedEncoding, transcoder, UTF8, WINDOWS_1252 } from './encoding.js';
import { LINE_OPTIONS } from './options.js';

export const SAMPLE_BYTES = 1 << 20;
export const MAX_RECORD_BYTES = 256 << 20;

/** A slow pipe is sampled until it falls silent, or for this long. */
const WAIT_MILLISECONDS = 2000;

const USUAL_COMPRESSION = 4;
const MOST_CONTROL_KINDS = 12;

/** How to get from a file to its records. Plain data. */
export interface TextLayout {
  readonly encoding: string;
  readonly compression?: Compression;
  /** Where the first record starts in the UTF-8 text, and where the last one ends if that is before the end. */
  readonly start: number;
  readonly end?: number;
}

export interface Sample {
  readonly file: DataFile;
  /** Starts after any byte-order mark. */
  readonly layout: TextLayout;
  readonly bytes: Uint8Array;
  readonly isWhole: boolean;
  /** The expected bytes of text for each byte of the file. */
  readonly expansion: number;
}

export interface SampleRequest {
  readonly size: number;
  readonly options: OptionMap;
  /** Whether the text so far has a whole record. If not, the sample grows. */
  readonly isEnough: (bytes: Uint8Array) => boolean;
}

/** Any byte of it can be read at its place in the file. */
export function isSeekable(file: DataFile, { compression, encoding }: TextLayout): boolean {
  return !file.isPipe && compression === undefined && encoding === UTF8;
}

export function layoutOf<Layout>(layouts: ReadonlyMap<string, Layout>, file: DataFile): Layout {
  const layout = layouts.get(file.path);
  if (!layout) throw internalError(`${file.name} was not opened.`);
  return layout;
}

export function recordTooLarge(file: DataFile, line?: number): SqlError {
  return new SqlError(
    'FAILED_READ_FILE.NO_HINT',
    `${file.name} has a record${line ? ` at line ${line}` : ''} that is larger than the limit of ` +
      `${MAX_RECORD_BYTES >> 20} MB. A quote or a bracket may have been left open.`,
  );
}

export async function sampleOf(file: DataFile, request: SampleRequest, context: SourceContext): Promise<Sample> {
  const named = LINE_OPTIONS.get(request.options, 'encoding');
  const decode = ({ content, isWhole, compression, expansion }: Head): Sample => {
    rejectBinary(content, file);
    const encoding = named ? namedEncoding(named, content) : context.detect ? detectEncoding(content) : UTF8;
    const bytes = transcoder(encoding)(content);
    if (context.detect && !named) rejectNoise(bytes, file);
    const layout = { encoding, compression, start: markLength(bytes) };
    return { file, layout, bytes, isWhole, expansion: (expansion * (bytes.length + 1)) / (content.length + 1) };
  };
  for (let size = request.size; ; size *= 4) {
    const sample = decode((await plainHead(file, size)) ?? (await streamedHead(file, size, context, isEnough)));
    if (sample.isWhole || request.isEnough(sample.bytes)) return sample;
    if (size >= MAX_RECORD_BYTES) throw recordTooLarge(file);
  }

  function isEnough(head: Head): boolean {
    return request.isEnough(decode(head).bytes);
  }
}

/** Text has a few kinds of control character, and binary data most of them. */
function rejectNoise(bytes: Uint8Array, file: DataFile): void {
  const head = bytes.subarray(0, 2048);
  if (!head.includes(0)) return;
  const kinds = new Set(head.filter((byte) => byte < 0x20));
  if (kinds.size > MOST_CONTROL_KINDS)
    throw new SqlError('FAILED_READ_FILE.NO_HINT', `${file.name} is not text. If it is, set the encoding option.`);
}

/** A line to tell the user when the encoding was a guess. */
export function encodingDoubt({ file, layout }: Sample, options: OptionMap): string | undefined {
  if (layout.encoding !== WINDOWS_1252 || LINE_OPTIONS.get(options, 'encoding')) return undefined;
  return `${file.name} is not UTF-8, and was read as Windows-1252. If letters look wrong, set the encoding option.`;
}

interface Head {
  readonly content: Uint8Array;
  readonly isWhole: boolean;
  readonly compression?: Compression;
  readonly expansion: number;
}

async function plainHead(file: DataFile, size: number): Promise<Head | undefined> {
  if (file.isPipe) return undefined;
  const content = await readRange(file, 0, size);
  return compressionOf(content, file) ? undefined : { content, isWhole: file.size <= size, expansion: 1 };
}

async function streamedHead(
  file: DataFile,
  size: number,
  context: SourceContext,
  isEnough: (head: Head) => boolean,
): Promise<Head> {
  const chunks: Uint8Array[] = [];
  let length = 0;
  let compression: Compression | undefined;
  const head = (isWhole: boolean): Head => {
    const joined = Buffer.concat(chunks);
    const usual = compression ? USUAL_COMPRESSION : 1;
    const expansion = isWhole && file.size > 0 ? length / file.size : usual;
    return { content: new Uint8Array(joined.buffer, joined.byteOffset, length), isWhole, compression, expansion };
  };
  const content = contentOf(file, context, (found) => (compression = found));
  let deadline = Infinity;
  for await (const chunk of file.isPipe ? withPauses(content, SILENCE_MILLISECONDS) : content) {
    if (chunk) {
      chunks.push(chunk);
      length += chunk.length;
      if (file.isPipe) deadline = Math.min(deadline, Date.now() + WAIT_MILLISECONDS);
    }
    const hasWaited = length > 0 && (!chunk || Date.now() > deadline);
    if (length > size || (hasWaited && isEnough(head(false)))) return head(false);
  }
  return head(true);
}
