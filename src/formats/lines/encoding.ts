/** Character encodings. Everything past this file sees UTF-8. */
import { isAscii, isUtf8 } from 'node:buffer';
import { invalidOption } from '../../config/options.js';
import { startsWithBytes } from '../../values/ordering.js';
import { decodeLatin1, sequenceLength, writeUtf8 } from '../../values/utf8.js';
import type { ByteStream } from './byte-stream.js';

export const UTF8 = 'utf-8';
export const WINDOWS_1252 = 'windows-1252';
const LATIN1 = 'iso-8859-1';

const MARKS: readonly (readonly [string, readonly number[]])[] = [
  [UTF8, [0xef, 0xbb, 0xbf]],
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];

/** Java's and Python's names, where the web's differ. */
const ALIASES: readonly (readonly [RegExp, string])[] = [
  [/^(utf-?8(-sig|-bom)?|(us-)?ascii)$/, UTF8],
  [/^(iso-?8859-1|latin-?1)$/, LATIN1],
  [/^(cp|windows-?)1252$/, WINDOWS_1252],
  [/^utf-?(16|32)-?([lb]e)$/, 'utf-$1$2'],
  [/^utf-?(16|32)$/, 'utf-$1be'],
  [/^(cp|ms)932$/, 'shift_jis'],
  [/^(cp|ms)936$/, 'gbk'],
  [/^(cp|ms)949$/, 'euc-kr'],
  [/^(cp|ms)950$/, 'big5'],
];

/** What Windows-1252 has at 0x80 to 0x9f. Some versions of Node decode these as control characters. */
const WINDOWS_EXTRAS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

export function markLength(utf8: Uint8Array): number {
  return startsWithBytes(utf8, MARKS[0][1]) ? 3 : 0;
}

function markedEncoding(head: Uint8Array): string | undefined {
  return MARKS.find(([, mark]) => startsWithBytes(head, mark))?.[0];
}

/** The encoding that an option names. A byte-order mark says which end of a wide character comes first. */
export function namedEncoding(name: string, head: Uint8Array): string {
  const lowerCase = name.trim().toLowerCase();
  const alias = ALIASES.find(([pattern]) => pattern.test(lowerCase));
  if (alias) return (/^utf-?(16|32)$/.test(lowerCase) && markedEncoding(head)) || lowerCase.replace(...alias);
  try {
    return new TextDecoder(lowerCase).encoding;
  } catch {
    throw invalidOption('encoding', name, 'an encoding such as UTF-8, UTF-16, windows-1250 or Shift_JIS');
  }
}

export function detectEncoding(head: Uint8Array): string {
  const marked = markedEncoding(head) ?? unmarkedUtf16(head.subarray(0, 512));
  if (marked || isUtf8(head)) return marked ?? UTF8;
  let balance = 0;
  // The last character may be cut off.
  const end = head.length - (head[head.length - 1] >= 0x80 && head.length > 512 ? 4 : 0);
  for (let at = 0; at < end;) {
    const size = validLength(head, at);
    if (size !== 1) balance += size === 0 ? -1 : 1;
    at += size || 1;
  }
  return balance >= 0 ? UTF8 : WINDOWS_1252;
}

/** Separators, digits and line breaks put a zero in every other byte. */
function unmarkedUtf16(head: Uint8Array): string | undefined {
  if (!head.includes(0)) return undefined;
  const zeros = [0, 0];
  head.forEach((byte, at) => (zeros[at & 1] += Number(byte === 0)));
  const [even, odd] = zeros;
  // Outside the Latin script, only the separators and line breaks have them.
  const feeds = [...head.keys()].filter((at) => head[at] === 0x0a);
  const wideFeeds = feeds.filter((at) => head[at ^ 1] === 0 && (at & 1) === Number(even > odd)).length;
  const hasWideFeeds = wideFeeds > 1 && 2 * wideFeeds > feeds.length;
  const isLatin = Math.max(even, odd) >= head.length / 5;
  if (!(isLatin || hasWideFeeds) || Math.min(even, odd) > head.length / 20) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

/** The size of the UTF-8 character at `at`, or 0 if there is none. */
function validLength(bytes: Uint8Array, at: number): number {
  if (bytes[at] < 0x80) return 1;
  const size = sequenceLength(bytes[at]);
  return size > 1 && bytes[at + 1] >> 6 === 2 && isUtf8(bytes.subarray(at, at + size)) ? size : 0;
}

export function firstInvalidByte(bytes: Uint8Array): number {
  let at = 0;
  for (let size = 1; size > 0 && at < bytes.length; at += size) size = validLength(bytes, at);
  return at;
}

function windowsCharacter(byte: number): string {
  return byte < 0xa0 ? WINDOWS_EXTRAS[byte - 0x80] : String.fromCharCode(byte);
}

/** Valid UTF-8, with each stray byte read as Windows-1252, or else replaced by U+FFFD. */
export function repairUtf8(bytes: Uint8Array, asWindows: boolean): Uint8Array {
  const repaired = new Uint8Array(3 * bytes.length);
  let length = 0;
  for (let at = 0; at < bytes.length;) {
    const end = at + validLength(bytes, at);
    if (end === at) length = writeUtf8(asWindows ? windowsCharacter(bytes[at]) : '\ufffd', repaired, length);
    else for (let from = at; from < end; from++) repaired[length++] = bytes[from];
    at = Math.max(end, at + 1);
  }
  return repaired.subarray(0, length);
}

/** Gives a function from each chunk in turn to its UTF-8; `undefined` ends the input. A byte-order mark is kept. */
export function transcoder(encoding: string): (chunk: Uint8Array | undefined) => Uint8Array {
  const empty = new Uint8Array(0);
  if (encoding === UTF8) return (chunk) => chunk ?? empty;
  if (encoding === LATIN1 || encoding === WINDOWS_1252) {
    return (chunk = empty) => {
      if (isAscii(chunk)) return chunk;
      const text = decodeLatin1(chunk);
      if (encoding === LATIN1) return Buffer.from(text);
      return Buffer.from(text.replace(/[\x80-\x9f]/g, (control) => windowsCharacter(control.charCodeAt(0))));
    };
  }
  if (encoding.startsWith('utf-32')) return utf32Transcoder(encoding.endsWith('le'));
  const decoder = new TextDecoder(encoding, { ignoreBOM: true });
  return (chunk) => Buffer.from(decoder.decode(chunk, { stream: chunk !== undefined }));
}

function utf32Transcoder(isLittleEndian: boolean): (chunk: Uint8Array | undefined) => Uint8Array {
  let rest: Uint8Array = new Uint8Array(0);
  return (chunk) => {
    const input = Buffer.concat(chunk ? [rest, chunk] : []);
    const output = new Uint8Array(input.length);
    let length = 0;
    for (let at = 0; at + 4 <= input.length; at += 4) {
      const point = isLittleEndian ? input.readUInt32LE(at) : input.readUInt32BE(at);
      length = writeUtf8(String.fromCodePoint(point > 0x10ffff ? 0xfffd : point), output, length);
    }
    rest = input.subarray(input.length & ~3);
    return output.subarray(0, length);
  };
}

export async function* asUtf8(input: ByteStream, encoding: string): ByteStream {
  const transcode = transcoder(encoding);
  for await (const chunk of input) yield transcode(chunk);
  yield transcode(undefined);
}
