/** The regular expressions that need no matcher: plain text, and one character or a run from a class. */
import { encodeUtf8 } from '../../values/utf8.js';
import type { Value } from '../../values/value.js';
import { ONE_OF_CLASS, RUN_OF_CLASS, textPattern, type BytePattern } from '../strings/text-kernels.js';
import { javaRegex, plainText } from './java-regex.js';

/** ASCII characters, ranges of them, and the shorthands that stand for some. */
const MEMBER = String.raw`\\[dswtnrf]|\\[ -/:-@[-\x60{-~]`;
const CLASS = new RegExp(
  String.raw`^(?:\[(\^?)(?:${MEMBER}|[ -%'-Z^-~]|&(?!&))+\]|(\\[DSW])|${MEMBER}|[ !-#%-',/->@-Z_-z~-])(\+?)$`,
);

/** In a class's table: a byte of a character that the row loop has to judge. */
const UNKNOWN = 2;

export function bytePatternOf(pattern: Value | undefined): BytePattern | undefined {
  if (typeof pattern !== 'string') return undefined;
  const text = plainText(pattern);
  if (text !== undefined) return /\p{Cs}/u.test(text) ? undefined : textPattern(encodeUtf8(text));
  const match = CLASS.exec(pattern);
  if (!match) return undefined;
  const [, negated, negatedShorthand, repeated] = match;
  const regex = javaRegex(pattern);
  // Only a run takes all the bytes of a longer character together.
  const bytes = new Uint8Array(256).fill(negated || negatedShorthand ? (repeated ? 1 : UNKNOWN) : 0);
  for (let code = 0; code < 0x80; code++) bytes[code] = Number(regex.first(String.fromCharCode(code)) !== null);
  return { bytes, size: repeated ? RUN_OF_CLASS : ONE_OF_CLASS };
}
