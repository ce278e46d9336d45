/** Bytes written as hexadecimal or Base64 text. */
import { setting } from '../../config/settings.js';
import { SqlError } from '../../errors/sql-error.js';
import { BIGINT, BINARY, STRING } from '../../types/data-type.js';
import { oneOf } from '../../types/type-class.js';
import { quoteText } from '../../values/cast/conversion.js';
import { encodeUtf8 } from '../../values/utf8.js';
import type { Exact } from '../../values/value.js';
import { constant, optional, scalarFunction, type CallSite } from '../definition.js';
import { unsignedText } from '../math/integers.js';
import { base64Kernel, byteMapKernel, hexDigits, unbase64Kernel, unhexKernel } from './recoding-kernels.js';
import { PLAIN } from './signatures.js';
import { repairText } from './unicode.js';

const hexOfBytes = (bytes: Uint8Array): string => Buffer.from(bytes).toString('hex').toUpperCase();

const hex = scalarFunction({
  name: 'hex',
  summary: 'A BIGINT, or the bytes of a string or binary, in hexadecimal digits.',
  params: { value: oneOf(BIGINT, BINARY, STRING) },
  returns: STRING,
  ...PLAIN,
  evaluate: (value: Exact | string | Uint8Array) => {
    if (typeof value === 'string') return hexOfBytes(encodeUtf8(value));
    return typeof value === 'object' ? hexOfBytes(value) : unsignedText(value, 16).toUpperCase();
  },
  vectorized: ({ types }, context) =>
    types[0].kind === 'bigint' ? undefined : byteMapKernel(context, (byte) => encodeUtf8(hexDigits(byte))),
  examples: [{ sql: 'hex(48879)', result: 'BEEF' }],
});

function readHex(text: string): Uint8Array | null {
  return /^[\da-f]*$/i.test(text)
    ? new Uint8Array(Buffer.from(text.length % 2 === 1 ? `0${text}` : text, 'hex'))
    : null;
}

const unhex = scalarFunction({
  name: 'unhex',
  summary: 'The bytes that hexadecimal digits stand for; NULL if there is another character.',
  params: { digits: STRING },
  returns: BINARY,
  total: true,
  evaluate: readHex,
  vectorized: unhexKernel,
  examples: [{ sql: "unhex('6869')", result: 'hi' }],
});

const isInLines = ({ settings }: CallSite): boolean => setting(settings, 'spark.sql.chunkBase64String.enabled');

const base64 = scalarFunction({
  name: 'base64',
  summary: 'The bytes in Base64, in lines of 76 characters.',
  params: { bytes: BINARY },
  returns: STRING,
  ...PLAIN,
  prepare: (call) => {
    const inLines = isInLines(call);
    return (bytes: Uint8Array) => {
      const text = Buffer.from(bytes).toString('base64');
      return inLines ? text.replace(/.{76}(?!$)/g, '$&\r\n') : text;
    };
  },
  vectorized: (call, context) => base64Kernel(context, isInLines(call)),
  examples: [{ sql: "base64('flint')", result: 'ZmxpbnQ=' }],
});

/** The padding may be left out, but not be wrong. */
function readBase64(text: string): Uint8Array | null {
  const [, digits, padding] = /^([A-Za-z\d+/]*)(={0,2})$/.exec(text) ?? [];
  if (digits === undefined || digits.length % 4 === 1 || (padding !== '' && text.length % 4 !== 0)) return null;
  return new Uint8Array(Buffer.from(digits, 'base64'));
}

function notInFormat(text: string, format: string): never {
  throw new SqlError(
    'CONVERSION_INVALID_INPUT',
    `${quoteText(repairText(text))} is not valid ${format}. To get NULL instead, use try_to_binary.`,
  );
}

const unbase64 = scalarFunction({
  name: 'unbase64',
  summary: 'The bytes that Base64 text stands for. Characters outside its alphabet are skipped.',
  params: { text: STRING },
  returns: BINARY,
  nullable: 'inputs',
  evaluate: (text: string) =>
    readBase64(text.replace(/[^A-Za-z\d+/=]/g, '').replace(/={3,}$/, '==')) ?? notInFormat(text, 'base64'),
  vectorized: unbase64Kernel,
  examples: [{ sql: "unbase64('ZmxpbnQ=')", result: 'flint' }],
});

function readerOf(format: string): ((text: string) => Uint8Array | null) | undefined {
  const name = format.toLowerCase();
  if (name === 'utf-8' || name === 'utf8') return (text) => encodeUtf8(repairText(text));
  if (name === 'base64') return (text) => readBase64(text.replace(/(?<!=)[ \t-\r]|[ \t-\r]+$/g, ''));
  return name === 'hex' ? readHex : undefined;
}

const TO_BINARY = { text: STRING, format: constant(optional(STRING)) };

function requireFormat(call: CallSite): void {
  const format = call.constant(1);
  if (typeof format !== 'string' || readerOf(format)) return;
  throw new SqlError(
    'DATATYPE_MISMATCH.INVALID_ARG_VALUE',
    `to_binary has no format ${quoteText(format)}. Use hex, base64 or utf-8.`,
  );
}

const readBinary = (text: string, format = 'hex'): Uint8Array | null => readerOf(format)?.(text) ?? null;

const toBinary = scalarFunction({
  name: 'to_binary',
  summary: 'Reads text as bytes. The format is `hex`, which is the default, `base64` or `utf-8`.',
  params: TO_BINARY,
  returns: (call) => {
    requireFormat(call);
    return BINARY;
  },
  evaluate: (text: string, format: string = 'hex') => readBinary(text, format) ?? notInFormat(text, format),
  examples: [{ sql: "to_binary('aGk=', 'base64')", result: 'hi' }],
});

const tryToBinary = scalarFunction({
  name: 'try_to_binary',
  summary: 'As `to_binary`, but NULL where that fails.',
  params: TO_BINARY,
  returns: BINARY,
  total: true,
  evaluate: readBinary,
  examples: [{ sql: "try_to_binary('xyz')", result: 'NULL' }],
});

export const BINARY_TEXT = [hex, unhex, base64, unbase64, toBinary, tryToBinary];
