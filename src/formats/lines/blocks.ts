/** Getting whole records into the scanner, a block at a time: from any place in a plain file, or in order from others. */
import { copyArray } from '../../columnar/copy.js';
import { spoolOf } from '../../storage/local/spool.js';
import { openFile } from '../../storage/reading.js';
import type { ByteRange, OpenFile } from '../../storage/storage.js';
import { withPauses } from '../../storage/timeouts.js';
import type { SourceContext } from '../context.js';
import type { DataFile, FilePiece } from '../data-file.js';
import { RETURN, type Boundaries } from './boundaries.js';
import { contentOf, type ByteStream } from './byte-stream.js';
import { asUtf8 } from './encoding.js';
import { MAX_RECORD_BYTES, recordTooLarge, type Sample, type TextLayout } from './sample.js';
import type { Address, Scanner } from './scanner.js';

export const BLOCK_BYTES = 1 << 20;

/** How much is read to find a boundary, at first. */
const WINDOW_BYTES = 4 << 10;

/** Rows from a pipe wait no longer than this for others to share a block with. */
const LATENCY_MILLISECONDS = 50;

/** A pass over all of a pipe that is still open gives up after this much silence, or this long on new input. */
const SILENCE_MILLISECONDS = 1000;
const PATIENCE_MILLISECONDS = 5000;

/** Records in the scanner's memory. */
export interface TextBlock {
  readonly start: Address;
  readonly end: Address;
  /** The end is known to be a record's. If not, and a record runs past it, the boundary was a wrong guess. */
  readonly isClosed: boolean;
  /** Nothing follows in the file. */
  readonly isLast: boolean;
  readonly place: Place;
}

/** A line, counted from the byte of the file at `offset`. */
export interface Place {
  readonly offset: number;
  readonly line: number;
}

export interface TextFile {
  readonly file: DataFile;
  readonly layout: TextLayout;
  readonly boundaries: Boundaries;
}

/**
 * The records from the first boundary in a piece to the first in a later piece of that length. Neighbours find the
 * boundary between them in the same way, so they agree. Gives `undefined` if it is too far off.
 */
export async function loadRange(scanner: Scanner, piece: FilePiece, text: TextFile): Promise<TextBlock | undefined> {
  const opened = await openFile(text.file);
  try {
    const { start, length: usual } = usualRange(piece);
    for (let length = usual; ; length *= 2) {
      await opened.fetch([{ start, length }]);
      const range = rangeOf(opened, piece, text, piece.start - 1 + length);
      if (range !== 'unfetched') return range && loadFetched(scanner, opened, range);
    }
  } finally {
    opened.close();
  }
}

/** Nearly always, this has both boundaries of a piece and all between them. */
export function usualRange({ start, length }: ByteRange): ByteRange {
  return { start: Math.max(start - 1, 0), length: length + WINDOW_BYTES + 1 };
}

interface RecordRange extends Pick<TextBlock, 'isClosed' | 'isLast'> {
  readonly from: number;
  readonly to: number;
}

function rangeOf(
  opened: OpenFile,
  piece: FilePiece,
  { file, layout, boundaries }: TextFile,
  fetchedEnd: number,
): RecordRange | 'unfetched' | undefined {
  const fileEnd = layout.end ?? file.size;
  const boundaryIn = (start: number): number | 'unfetched' | undefined => {
    if (start === layout.start) return start;
    if (start >= fileEnd) return fetchedEnd < fileEnd ? 'unfetched' : fileEnd;
    for (const size of [WINDOW_BYTES, piece.length + WINDOW_BYTES]) {
      const window = Buffer.allocUnsafe(Math.min(size, fileEnd - start + 1));
      if (start - 1 + window.length > fetchedEnd) return 'unfetched';
      const found = boundaries.guess?.(window.subarray(0, opened.readInto(window, start - 1))) ?? -1;
      if (found > 0) return found <= piece.length ? start - 1 + found : undefined;
    }
    return undefined;
  };
  const from = boundaryIn(piece.start) ?? fileEnd;
  if (from === 'unfetched') return from;
  let to: ReturnType<typeof boundaryIn> = from === fileEnd ? fileEnd : undefined;
  for (let next = piece.start + piece.length; to === undefined; next += piece.length) {
    if (next - from > MAX_RECORD_BYTES) return undefined;
    to = boundaryIn(next);
  }
  if (to === 'unfetched') return to;
  const isLast = to === fileEnd && (from < to || piece.start === layout.start);
  return { from, to, isClosed: isLast || boundaries.isCertain, isLast };
}

function loadFetched(scanner: Scanner, opened: OpenFile, { from, to, isClosed, isLast }: RecordRange): TextBlock {
  const start = scanner.reserveInput(to - from);
  const count = opened.readInto(scanner.bytes.subarray(start, start + to - from), from);
  scanner.bytes.fill(0, start + count, start + to - from);
  return { start, end: start + count, isClosed, isLast, place: { offset: from, line: 1 } };
}

/** The whole records of a sample. */
export function loadSample(scanner: Scanner, sample: Sample, { layout, boundaries }: TextFile): TextBlock {
  const origin = scanner.load(sample.bytes.subarray(0, layout.end));
  const start = origin + layout.start;
  const limit = origin + Math.min(sample.bytes.length, layout.end ?? Infinity);
  const end = sample.isWhole ? limit : boundaries.lastEnd(scanner, start, limit);
  scanner.bytes[end] = 0;
  const place = { offset: 0, line: 1 + scanner.calls.countLines(origin, start) };
  return { start, end, isClosed: true, isLast: sample.isWhole, place };
}

/** Cuts chunks of content into blocks. Where a chunk is `undefined`, what has gathered goes out at once. */
export async function* cutBlocks(
  scanner: Scanner,
  text: TextFile,
  chunks: AsyncIterable<Uint8Array | undefined>,
  blockBytes = BLOCK_BYTES,
): AsyncGenerator<TextBlock> {
  const { file, layout, boundaries } = text;
  let waiting: Uint8Array[] = [];
  let size = 0;
  let carried = 0;
  let toSkip = layout.start;
  let room = layout.end ?? Infinity;
  let line = 1;

  const cut = (isLast: boolean): TextBlock => {
    const origin = scanner.reserveInput(size);
    const limit = waiting.reduce((at, chunk) => (copyArray(chunk, scanner.bytes, at), at + chunk.length), origin);
    const start = Math.min(origin + toSkip, limit);
    // A return at the very end may be half of a line break.
    const certain = limit - Number(limit > start && scanner.bytes[limit - 1] === RETURN);
    const guessed = isLast ? undefined : guessedEnd(scanner, text, start, limit);
    const end = isLast ? limit : (guessed ?? boundaries.lastEnd(scanner, start, certain));
    const place = { offset: 0, line: line + scanner.calls.countLines(origin, start) };
    line = place.line + scanner.calls.countLines(start, end);
    waiting = [scanner.bytes.slice(end, limit)];
    carried = size = limit - end;
    toSkip = 0;
    if (carried > MAX_RECORD_BYTES) throw recordTooLarge(file, line);
    scanner.bytes[end] = 0;
    return { start, end, isClosed: guessed === undefined, isLast, place };
  };

  for await (const arrived of chunks) {
    const chunk = arrived?.subarray(0, room) ?? new Uint8Array(0);
    room -= chunk.length;
    for (let at = 0; at < chunk.length; at += blockBytes) {
      // Cut before adding, so that the last block of a file is never empty.
      if (size > toSkip && size >= Math.max(blockBytes, Math.min(2 * carried, MAX_RECORD_BYTES + 1))) yield cut(false);
      waiting.push(chunk.subarray(at, at + blockBytes));
      size += Math.min(blockBytes, chunk.length - at);
    }
    if (!arrived && size > Math.max(carried, toSkip)) yield cut(false);
  }
  yield cut(true);
}

/** Saves going through all the records. Not for a pipe, where a wrong guess might not be put right. */
function guessedEnd(
  { bytes }: Scanner,
  { file, boundaries }: TextFile,
  start: Address,
  end: Address,
): Address | undefined {
  const from = end - WINDOW_BYTES;
  if (file.isPipe || boundaries.isCertain || from <= start) return undefined;
  const found = boundaries.guess?.(bytes.subarray(from, end)) ?? -1;
  return found < 0 ? undefined : from + found;
}

export function textOf({ file, layout }: TextFile, context?: SourceContext): ByteStream {
  return asUtf8(contentOf(file, context), layout.encoding);
}

/** The text of a pipe, with `undefined` whenever some has waited long enough. */
export async function* liveText(text: TextFile, context: SourceContext): AsyncGenerator<Uint8Array | undefined> {
  let due = Infinity;
  for await (const chunk of withPauses(textOf(text, context), LATENCY_MILLISECONDS)) {
    if (chunk) yield chunk;
    due = Math.min(due, Date.now() + LATENCY_MILLISECONDS);
    if (chunk && Date.now() < due) continue;
    yield undefined;
    due = Infinity;
  }
}

/** Every record, for inference. A pipe may never end, so of that it is what has arrived and what soon does. */
export async function* allBlocks(scanner: Scanner, text: TextFile, context: SourceContext): AsyncGenerator<TextBlock> {
  if (!text.file.isPipe) return yield* cutBlocks(scanner, text, textOf(text));
  const spool = spoolOf(text.file, context);
  const arrived = spool.size;
  let gaveUp = false;
  async function* soon(): AsyncGenerator<Uint8Array | undefined> {
    let deadline = Infinity;
    for await (const chunk of withPauses(textOf(text, context), SILENCE_MILLISECONDS)) {
      if (spool.size > arrived) deadline = Math.min(deadline, Date.now() + PATIENCE_MILLISECONDS);
      if (chunk) yield chunk;
      gaveUp = !spool.ended && (!chunk || Date.now() > deadline);
      if (gaveUp) return yield undefined;
    }
  }
  for await (const block of cutBlocks(scanner, text, soon())) if (!(gaveUp && block.isLast)) yield block;
}
