/** Hides passwords in SQL text and in errors. */
import type { SqlError } from '../../errors/sql-error.js';

/** Each pattern is what leads up to a password, and then the password. */
const AS_PARAMETER = /([?&;]\w*password\d?=)([^&'"`\n]+)/gi;
const BEFORE_HOST = /(:\/\/[^:/?\s'"]*:)([^/\s'"]+)(?=@)/g;

/** The value may be unquoted or unfinished, since errors are often about just that. */
const AS_OPTION =
  /((['"`])\w*password\2\s*=?\s*|(?<![?&;\w'"`])\w*password(?:\s*=\s*|\s+|(?=['"])))((?:\s*r?(['"])(?:(?!\4)[^\\]|\\.)*\4?)+|[^\s,)]+(?=\s*(?:[,)]|$)))/gis;

/** Before one of these, `password` is some column's name. */
const HAS_OPTIONS = /\bjdbc\b|\b(?:options|with)\s*\(/i;

/** Stars take the place of each password. The text keeps its length and its lines, so spans of it stay true. */
export function hideSecrets(text: string): string {
  if (!/password|:\/\//i.test(text)) return text;
  const starred = (_: string, lead: string, secret: string): string => lead + '*'.repeat(secret.length);
  const hidden = text.replace(AS_PARAMETER, starred).replace(BEFORE_HOST, starred);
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
    // The message may have cut or escaped what it quotes, so none of it is safe.
    const message = `The statement has a fault at ${marked}, in or next to a password. Write each option as name 'value'.`;
    error.stack = error.stack?.replace(error.message, () => message);
    error.message = message;
  }
  return error;
}
