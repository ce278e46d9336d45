/** Character sets, and strings that are not valid UTF-8. */
import { SqlError } from '../../errors/sql-error.js';
import { caseWhen, castTo, compare, evaluateOnce, literal } from '../../plan/build.js';
import type { Expression } from '../../plan/expression.js';
import { BINARY, BOOLEAN, STRING } from '../../types/data-type.js';
import { ANY } from '../../types/type-class.js';
import { quoteText } from '../../values/cast/conversion.js';
import { charactersOf, decodeLatin1, decodeUtf8, encodeUtf8 } from '../../values/utf8.js';
import { literalAt } from '../arithmetic/inline.js';
import { sharedType } from '../conditional/shared-type.js';
import { rest, scalarFunction, type CallSite, type Vectorized } from '../definition.js';
import { coerceComparison } from '../predicate/comparison.js';
import { validUtf8Kernel } from './recoding-kernels.js';
import { PLAIN } from './signatures.js';

/** A byte that is not UTF-8 is held as a lone surrogate. */
const isValid = (text: string): boolean => !/\p{Cs}/u.test(text);

/** Puts U+FFFD in place of each malformed sequence. */
export function repairText(text: string): string {
  return isValid(text) ? text : Buffer.from(encodeUtf8(text)).toString();
}

const OF_TEXT = { params: { text: STRING }, returns: STRING };

const isValidUtf8 = scalarFunction({
  name: 'is_valid_utf8',
  summary: "Whether the string's bytes are well-formed UTF-8.",
  ...OF_TEXT,
  ...PLAIN,
  returns: BOOLEAN,
  evaluate: isValid,
  examples: [{ sql: "is_valid_utf8(X'C328')", result: 'false' }],
});

const makeValidUtf8 = scalarFunction({
  name: 'make_valid_utf8',
  summary: 'Puts U+FFFD in place of bytes that are not UTF-8.',
  ...OF_TEXT,
  ...PLAIN,
  evaluate: repairText,
  vectorized: validUtf8Kernel,
  examples: [{ sql: "hex(make_valid_utf8(X'C328'))", result: 'EFBFBD28' }],
});

const validateUtf8 = scalarFunction({
  name: 'validate_utf8',
  summary: 'The string itself; fails if it is not UTF-8.',
  ...OF_TEXT,
  evaluate: (text: string) => {
    if (isValid(text)) return text;
    throw new SqlError(
      'INVALID_UTF8_STRING',
      `${quoteText(repairText(text))} has bytes that are not UTF-8. To get NULL instead, use try_validate_utf8.`,
    );
  },
  vectorized: validUtf8Kernel,
  examples: [{ sql: "validate_utf8(X'C3A9')", result: 'é' }],
});

const tryValidateUtf8 = scalarFunction({
  name: 'try_validate_utf8',
  summary: 'The string itself; NULL if it is not UTF-8.',
  ...OF_TEXT,
  total: true,
  evaluate: (text: string) => (isValid(text) ? text : null),
  vectorized: validUtf8Kernel,
  examples: [{ sql: "try_validate_utf8(X'C328')", result: 'NULL' }],
});

/** Each direction gives `undefined` for input that the character set does not have. */
interface Charset {
  readonly encode: (text: string) => Uint8Array | undefined;
  readonly decode: (bytes: Uint8Array) => string | undefined;
}

function singleByte(outside: RegExp): Charset {
  return {
    encode: (text) => (outside.test(text) ? undefined : new Uint8Array(Buffer.from(text, 'latin1'))),
    decode: (bytes) => (outside.test(decodeLatin1(bytes)) ? undefined : decodeLatin1(bytes)),
  };
}

const BYTE_ORDER_MARK = 0xfeff;

/** UTF-16 or UTF-32. With no byte order given, a mark at the start of the input decides, and big-endian is the default. */
function wide(size: 2 | 4, order?: 'big' | 'little'): Charset {
  return {
    encode: (text) => {
      const marked = size === 2 && !order && text !== '' ? `\ufeff${text}` : text;
      const units = size === 2 ? marked.split('') : charactersOf(marked);
      const bytes = Buffer.alloc(units.length * size);
      const write = order === 'little' ? 'writeUIntLE' : 'writeUIntBE';
      units.forEach((unit, index) => bytes[write](unit.codePointAt(0) ?? 0, index * size, size));
      return new Uint8Array(bytes);
    },
    decode: (input) => {
      if (input.length % size !== 0) return undefined;
      const bytes = Buffer.from(input);
      const little = order ? order === 'little' : input.length > 0 && bytes.readUIntLE(0, size) === BYTE_ORDER_MARK;
      const read = little ? 'readUIntLE' : 'readUIntBE';
      const units = Array.from({ length: input.length / size }, (_, index) => bytes[read](index * size, size));
      if (!order && units[0] === BYTE_ORDER_MARK) units.shift();
      return units.some((unit) => unit > 0x10ffff)
        ? undefined
        : units.map((unit) => String.fromCodePoint(unit)).join('');
    },
  };
}

const CHARSETS = new Map<string, Charset>([
  ['UTF-8', { encode: encodeUtf8, decode: decodeUtf8 }],
  ['US-ASCII', singleByte(/[\x80-\uffff]/)],
  ['ISO-8859-1', singleByte(/[\u0100-\uffff]/)],
  ['UTF-16', wide(2)],
  ['UTF-16BE', wide(2, 'big')],
  ['UTF-16LE', wide(2, 'little')],
  ['UTF-32', wide(4)],
]);

function charsetNamed(name: string): Charset {
  const charset = CHARSETS.get(name.toUpperCase());
  if (charset) return charset;
  throw new SqlError(
    'INVALID_PARAMETER_VALUE.CHARSET',
    `There is no character set ${quoteText(name)}. Use one of ${[...CHARSETS.keys()].join(', ')}.`,
  );
}

const inUtf8: Vectorized = (call, context) =>
  /^utf-8$/i.test(String(literalAt(call, 1))) ? validUtf8Kernel(call, context) : undefined;

const encode = scalarFunction({
  name: 'encode',
  summary: 'The bytes of the text in UTF-8, US-ASCII, ISO-8859-1, UTF-16, UTF-16BE, UTF-16LE or UTF-32.',
  params: { text: STRING, charset: STRING },
  returns: BINARY,
  evaluate: (text: string, charset: string) => {
    const bytes = charsetNamed(charset).encode(repairText(text));
    if (bytes) return bytes;
    throw new SqlError('MALFORMED_CHARACTER_CODING', `${quoteText(text)} has a character that ${charset} lacks.`);
  },
  vectorized: inUtf8,
  examples: [{ sql: "hex(encode('né', 'ISO-8859-1'))", result: '6EE9' }],
});

function decodeBytes(bytes: Uint8Array, charset: string): string {
  const text = charsetNamed(charset).decode(bytes);
  if (text !== undefined && isValid(text)) return text;
  throw new SqlError('MALFORMED_CHARACTER_CODING', `The bytes given to decode are not valid ${charset}.`);
}

/** Oracle's `decode`, which shares the name: a CASE in which NULL matches NULL. */
function lookUp(call: CallSite): Expression {
  const { settings } = call;
  const [first, ...others] = call.args;
  const fallback = (others.length % 2 === 1 && others.pop()) || literal(null, STRING);
  const results = others.filter((_, index) => index % 2 === 1);
  const type = sharedType(
    call,
    [...results, fallback].map((result) => result.type),
  );
  return evaluateOnce(first, (value) => {
    const branches = results.map((result, index) => ({
      when: compare('<=>', ...coerceComparison(value, others[2 * index], '<=>', settings)),
      then: castTo(result, type, settings),
    }));
    return caseWhen(branches, castTo(fallback, type, settings), type);
  });
}

const decode = scalarFunction({
  name: 'decode',
  summary:
    'Reads bytes in one of the character sets of `encode`. With more arguments: the result that follows the first ' +
    'search value equal to `value`, or else the odd last argument.',
  overloads: [
    { params: { bytes: BINARY, charset: STRING }, returns: STRING, evaluate: decodeBytes, vectorized: inUtf8 },
    { params: { value: ANY, searchOrResult: rest(ANY, 2) }, returns: (call) => lookUp(call).type, rewrite: lookUp },
  ],
  examples: [
    { sql: "decode(X'6EE9', 'ISO-8859-1')", result: 'né' },
    { sql: "decode(2, 1, 'one', 2, 'two', 'many')", result: 'two' },
  ],
});

export const UNICODE = [isValidUtf8, makeValidUtf8, validateUtf8, tryValidateUtf8, encode, decode];
