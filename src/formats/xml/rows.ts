/** Cutting XML text into the elements that are its rows. Only tags are looked at; a row is parsed later, by any thread. */
import { SqlError } from '../../errors/sql-error.js';
import { addIfNew } from '../../values/first-seen.js';
import { decodeLatin1, encodeUtf8 } from '../../values/utf8.js';
import type { DataFile } from '../data-file.js';
import { asBuffer } from '../lines/boundaries.js';
import type { ByteStream } from '../lines/byte-stream.js';
import { MAX_RECORD_BYTES, recordTooLarge } from '../lines/sample.js';

const [SLASH, BANG, QUESTION, CLOSE, QUOTE, APOSTROPHE] = [...'/!?>"\''].map((mark) => mark.charCodeAt(0));
const SKIPPED = [
  ['<!--', '-->'],
  ['<![CDATA[', ']]>'],
  ['<?', '?>'],
];

const DEEPEST = 1000;

interface Tag {
  /** One character for each byte. */
  readonly name: string;
  readonly start: number;
  readonly end: number;
  /** 1 if it opens an element, -1 if it closes one, 0 if it does both. */
  readonly step: number;
}

/** The first tag from `from` on; or else where the text stops being complete. */
function nextTag(bytes: Buffer, from: number): Tag | number {
  for (let start = from; ;) {
    start = bytes.indexOf(0x3c, start);
    if (start < 0) return bytes.length;
    const first = bytes[start + 1];
    const end = first === BANG || first === QUESTION ? endOfOther(bytes, start) : endOfTag(bytes, start + 1);
    if (end < 0) return start;
    if (first === BANG || first === QUESTION) {
      start = end;
      continue;
    }
    const nameStart = first === SLASH ? start + 2 : start + 1;
    let nameEnd = nameStart;
    while (bytes[nameEnd] > 0x20 && bytes[nameEnd] !== SLASH && bytes[nameEnd] !== CLOSE) nameEnd++;
    return {
      name: bytes.toString('latin1', nameStart, nameEnd),
      start,
      end,
      step: first === SLASH ? -1 : bytes[end - 2] === SLASH ? 0 : 1,
    };
  }
}

/** A `<` always starts something new, so that a stray quote cannot swallow the rows after it. */
function endOfTag(bytes: Buffer, from: number): number {
  for (let at = from, quote = 0; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte === 0x3c) return at;
    if (byte === CLOSE && quote === 0) return at + 1;
    if (byte === QUOTE || byte === APOSTROPHE) quote = quote === 0 ? byte : quote === byte ? 0 : quote;
  }
  return -1;
}

/** A comment, CDATA, an instruction, or a declaration. Those inside a DOCTYPE are passed over one by one. */
function endOfOther(bytes: Buffer, start: number): number {
  const head = bytes.toString('latin1', start, start + 9);
  const [opening, closing] = SKIPPED.find(([mark]) => head.startsWith(mark) || mark.startsWith(head)) ?? [];
  if (opening && closing) {
    const found = bytes.indexOf(closing, start + opening.length);
    return found < 0 ? -1 : found + closing.length;
  }
  for (let at = start, quote = 0; at < bytes.length; at++) {
    const byte = bytes[at];
    if (quote === 0 && (byte === CLOSE || byte === 0x5b)) return at + 1;
    if (byte === QUOTE || byte === APOSTROPHE) quote = quote === 0 ? byte : quote === byte ? 0 : quote;
  }
  return -1;
}

/** Stands for the rest of a file that cannot be cut into rows. */
const BROKEN = '';

/**
 * The rows that each chunk completes. With `isStrict`, as in Spark, the first tag that does not match ends the file, as
 * does a second root. Otherwise such a fault spoils one row at most.
 */
export async function* rowsIn(
  chunks: ByteStream,
  rowTag: string,
  file: DataFile,
  isStrict: boolean,
): AsyncGenerator<string[]> {
  const wanted = decodeLatin1(encodeUtf8(rowTag));
  /** The elements that are open. Inside a row, only strictness needs all of them. */
  const open: string[] = [];
  let pending: Uint8Array[] = [];
  let [pendingBytes, at, rowStart, rowDepth, awaited, roots] = [0, 0, 0, 0, 0, 0];
  const fits = ({ name, step }: Tag): boolean => {
    if (step < 0) return open.pop() === name;
    if (open.length === 0) roots++;
    if (step > 0) open.push(name);
    if (open.length > DEEPEST)
      throw new SqlError(
        'FAILED_READ_FILE.NO_HINT',
        `The elements of ${file.name} nest more than ${DEEPEST} deep, or are never closed.`,
      );
    return roots === 1;
  };
  const cut = (): string[] => {
    const bytes = Buffer.concat(pending);
    const rows: string[] = [];
    let tag = nextTag(bytes, at);
    for (; typeof tag !== 'number'; tag = nextTag(bytes, tag.end)) {
      const isRowTag = tag.name === wanted && (rowDepth > 0 || tag.step >= 0);
      if ((isStrict || (rowDepth === 0 && !isRowTag)) && !fits(tag) && isStrict) return [...rows, BROKEN];
      if (!isRowTag) continue;
      if (rowDepth === 0) rowStart = tag.start;
      if ((rowDepth += tag.step) === 0) rows.push(bytes.toString('utf8', rowStart, tag.end));
    }
    const kept = rowDepth > 0 ? rowStart : tag;
    [pending, pendingBytes, at, rowStart] = [[bytes.subarray(kept)], bytes.length - kept, tag - kept, 0];
    if (pendingBytes > MAX_RECORD_BYTES) throw recordTooLarge(file);
    // A long row is not copied again for each chunk.
    awaited = 2 * pendingBytes;
    return rows;
  };
  for await (const chunk of chunks) {
    pending.push(chunk);
    if ((pendingBytes += chunk.length) <= awaited) continue;
    const rows = cut();
    yield rows;
    if (rows.at(-1) === BROKEN) return;
  }
  const last = cut();
  const isCutOff = last.at(-1) !== BROKEN && (pendingBytes > 0 || (open.length > 0 && !isStrict));
  yield isCutOff ? [...last, asBuffer(pending[0]).toString()] : last;
}

/** The outermost element that comes again beside itself, or else the root. It is certain if it has no other siblings. */
export function likelyRowTag(head: Uint8Array): { readonly name: string; readonly isCertain: boolean } | undefined {
  const bytes = asBuffer(head);
  const siblings = [new Set<string>()];
  let best: { name: string; depth: number; siblings: Set<string> } | undefined;
  for (let tag = nextTag(bytes, 0); typeof tag !== 'number'; tag = nextTag(bytes, tag.end)) {
    if (tag.step < 0 && siblings.length > 1) siblings.pop();
    if (tag.step < 0) continue;
    const [names, depth] = [siblings[siblings.length - 1], siblings.length];
    if (!addIfNew(names, tag.name) && depth < (best?.depth ?? Infinity))
      best = { name: tag.name, depth, siblings: names };
    if (tag.step > 0) siblings.push(new Set());
  }
  const [name] = best ? [best.name] : siblings[0];
  return name
    ? {
        name: Buffer.from(name, 'latin1').toString(),
        isCertain: best !== undefined && best.depth <= 2 && best.siblings.size === 1,
      }
    : undefined;
}
