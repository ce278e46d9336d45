/** Hides passwords, keys and the signatures of URLs in SQL text and in errors. */
import { SqlError } from '../errors/sql-error.js';

/** Each pattern is what leads up to a password, and then the password. */
const AS_PARAMETER = /([?&;]\w*password\d?=)([^&'"`\n]+)/gi;
const BEFORE_HOST = /(:\/\/[^:/?\s'"]*:)([^/\s'"]+)(?=@)/g;
const AS_SETTING = /(\bfs\.s3a\.[\w.-]*(?:key|token)`?\s*=\s*)([^\s;]+)/gi;
const URL_QUERY = /(\bhttps?:\/\/[^\s?'"`]*\?)([^\s'"`]+)/gi;

const URL_AS_TABLE = /^(\w+\.`|['"])https?:\/\/\S*$/i;
/** A parameter that is named like a secret, or is as long as one. */
const SIGNED = /(sig|signature|token|key|credential|secret|auth|hmac)\w*=|=[\w%+/-]{20}/i;

/** The value may be unquoted or unfinished, since errors are often about just that. */
const AS_OPTION =
  /((['"`])\w*password\2\s*=?\s*|(?<![?&;\w'"`])\w*password(?:\s*=\s*|\s+|(?=['"])))((?:\s*r?(['"])(?:(?!\4)[^\\]|\\.)*\4?)+|[^\s,)]+(?=\s*(?:[,)]|$)))/gis;

/** Before one of these, `password` is some column's name. */
const HAS_OPTIONS = /\bjdbc\b|\b(?:options|with)\s*\(/i;

/** Stars take the place of each password. The text keeps its length and its lines, so spans of it stay true. */
export function hideSecrets(text: string): string {
  if (!/password|:\/\/|s3a/i.test(text)) return text;
  const starred = (_: string, lead: string, secret: string): string => lead + '*'.repeat(secret.length);
  const hidden = text
    .replace(AS_PARAMETER, starred)
    .replace(BEFORE_HOST, starred)
    .replace(AS_SETTING, starred)
    .replace(URL_QUERY, (whole, lead: string, query: string) =>
      SIGNED.test(query) ? starred(whole, lead, query) : whole,
    );
  const start = text.search(HAS_OPTIONS);
  if (start < 0) return hidden;
  return (
    hidden.slice(0, start) +
    hidden
      .slice(start)
      .replace(
        AS_OPTION,
        (_, lead: string, _quote, value: string) => lead + value.replace(/(?!^['"]|['"]$)[^\n]/g, '*'),
      )
  );
}

/** Hides the passwords in the error's statement, and in its message where that quotes the statement. */
export function withoutSecrets(error: SqlError): SqlError {
  if (!error.span) return error;
  const { source, start, end } = error.span;
  const text = hideSecrets(source.text);
  if (text === source.text) return error;
  error.span = { source: { text }, start, end };
  const marked = text.slice(start, end);
  if (marked !== source.text.slice(start, end)) {
    // A message may have cut or escaped what it quotes, so none of it is safe unless the secret is a whole URL's.
    const message =
      URL_AS_TABLE.test(marked) && !error.condition.startsWith('PARSE')
        ? error.message.replace(/\bhttps?:\/\/[^\s'"`]+/gi, shownPath)
        : `The statement has a fault at ${marked}, in or next to a password. Write each option as name 'value'.`;
    error.stack = error.stack?.replace(error.message, () => message);
    error.message = message;
  }
  return error;
}

/** A path for plans and messages. Nothing tells which part of a URL's query is secret, so all of it goes. */
export function shownPath(path: string): string {
  return /^(https?|s3[an]?):\/\//i.test(path)
    ? path.replace(/(?<=:\/\/)[^/?]*@/, '').replace(/(?<=^http[^?#]*)[?#].*/is, '')
    : path;
}

export function refuseToStoreSecrets(path: string): void {
  if (/^https?:/i.test(path) && hideSecrets(path) !== path)
    throw new SqlError(
      'UNSUPPORTED_FEATURE',
      `The URL of ${shownPath(path)} holds a secret, which the warehouse does not store. Use a temporary view.`,
    );
}
