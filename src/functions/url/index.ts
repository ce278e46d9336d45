import { SqlError } from '../../errors/sql-error.js';
import { STRING } from '../../types/data-type.js';
import { quoteText } from '../../values/cast/conversion.js';
import { nullInstead } from '../../values/numbers/decimal.js';
import { encodeUtf8 } from '../../values/utf8.js';
import { tryCall } from '../conditional/try-call.js';
import { optional, scalarFunction, type FunctionDefinition, type ScalarSignature } from '../definition.js';
import { javaRegex } from '../regexp/java-regex.js';
import { lastUsed } from '../regexp/last-used.js';
import { byteMapKernel, hexDigits, urlDecodingKernel } from '../strings/recoding-kernels.js';
import { repairText } from '../strings/unicode.js';
import { parseUri, type Uri } from './uri.js';
import { urlPartKernel } from './url-kernel.js';

function partOf(uri: Uri, part: string): string | undefined {
  switch (part) {
    case 'PROTOCOL':
      return uri.scheme;
    case 'AUTHORITY':
      return uri.authority;
    case 'USERINFO':
      return uri.userInfo;
    case 'HOST':
      return uri.host;
    case 'PATH':
      return uri.path;
    case 'QUERY':
      return uri.query;
    case 'FILE':
      return uri.query === undefined ? uri.path : `${uri.path}?${uri.query}`;
    default:
      return part === 'REF' ? uri.fragment : undefined;
  }
}

function urlParsing(strict: boolean): ScalarSignature {
  return {
    params: { url: STRING, part: STRING, key: optional(STRING) },
    returns: STRING,
    vectorized: urlPartKernel,
    prepare: ({ settings }) => {
      // Spark does not escape the key, so it is a regular expression.
      const keyPattern = lastUsed((key) => javaRegex(`(&|^)${key}=([^&]*)`));
      return (url: string, part: string, key?: string) => {
        if (key !== undefined && part !== 'QUERY') return null;
        const uri = parseUri(url);
        if (!uri && strict && settings.ansi) {
          throw new SqlError('INVALID_URL', `${quoteText(url)} is not a valid URL. ${nullInstead('try_parse_url')}`);
        }
        const found = uri && partOf(uri, part);
        if (found === undefined || key === undefined) return found ?? null;
        const pattern = keyPattern(key);
        return pattern.first(found)?.[pattern.placeOf(2)] ?? null;
      };
    },
  };
}

const parseUrl = scalarFunction({
  name: 'parse_url',
  summary: 'The PROTOCOL, AUTHORITY, USERINFO, HOST, PATH, QUERY, FILE or REF of a URL, or one `key` of its QUERY.',
  ...urlParsing(true),
  examples: [{ sql: "parse_url('https://example.com/find?q=flint&page=2', 'QUERY', 'page')", result: '2' }],
});

const tryParseUrl = scalarFunction({
  name: 'try_parse_url',
  summary: 'As `parse_url`, but NULL for a malformed URL.',
  ...urlParsing(false),
  examples: [{ sql: "try_parse_url('https://example.com/a b', 'HOST')", result: 'NULL' }],
});

const escapeBytes = (text: string): string =>
  Buffer.from(encodeUtf8(repairText(text)))
    .toString('hex')
    .toUpperCase()
    .replace(/../g, '%$&');

const encodeUrl = (text: string): string => text.replace(/[^\w.* -]+/g, escapeBytes).replaceAll(' ', '+');

const urlEncode = scalarFunction({
  name: 'url_encode',
  summary: 'Escapes text as an HTML form does: a space becomes `+`, and other special bytes `%XX`.',
  params: { text: STRING },
  returns: STRING,
  total: true,
  evaluate: encodeUrl,
  vectorized: (_call, context) =>
    byteMapKernel(
      context,
      (byte) => encodeUtf8(byte < 0x80 ? encodeUrl(String.fromCharCode(byte)) : `%${hexDigits(byte)}`),
      true,
    ),
  examples: [{ sql: "url_encode('café & tea')", result: 'caf%C3%A9+%26+tea' }],
});

const urlDecode = scalarFunction({
  name: 'url_decode',
  summary: 'Undoes `url_encode`.',
  params: { text: STRING },
  returns: STRING,
  evaluate: (text: string) => {
    if (/%(?![\da-f]{2})/i.test(text)) {
      throw new SqlError(
        'CANNOT_DECODE_URL',
        `${quoteText(text)} has a % without two hexadecimal digits. To get NULL instead, use try_url_decode.`,
      );
    }
    return text
      .replaceAll('+', ' ')
      .replace(/(%..)+/g, (run) => Buffer.from(run.replaceAll('%', ''), 'hex').toString());
  },
  vectorized: urlDecodingKernel,
  examples: [{ sql: "url_decode('caf%C3%A9+noir')", result: 'café noir' }],
});

const tryUrlDecode = scalarFunction({
  name: 'try_url_decode',
  summary: 'As `url_decode`, but NULL for a malformed escape.',
  params: { text: STRING },
  ...tryCall('url_decode'),
  examples: [{ sql: "try_url_decode('100%')", result: 'NULL' }],
});

export const URLS: readonly FunctionDefinition[] = [parseUrl, tryParseUrl, urlEncode, urlDecode, tryUrlDecode];
