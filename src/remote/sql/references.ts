/** Finding the tables and files that a statement reads, and the paths that it writes. */
import { isAbsolute, resolve } from 'node:path';
import type { Token } from '../../../grammar/tokens.js';
import { SqlError, type SqlText } from '../../errors/sql-error.js';
import { existsLocally, localPath } from '../../storage/local/paths.js';
import { parseExpression, type ParseOptions, parseStatement } from '../../syntax/parse.js';
import type { File, Options, Table } from '../../syntax/tree/queries.js';
import type { Statement } from '../../syntax/tree/statements.js';
import type { Edit, Range } from './rewrite.js';

export interface Reference extends Range {
  readonly node: Table | File;
  readonly hasAlias: boolean;
}

/** Each range includes the reference's `WITH (...)`. */
export function referencesIn(statement: Statement, tokens: readonly Token[]): Reference[] {
  const found = new Map<number, Reference>();
  const pending: [value: unknown, hasAlias: boolean][] = [[statement, false]];
  const seen = new Set<object>();
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [value, hasAlias] = next;
    if (typeof value !== 'object' || value === null || seen.has(value)) continue;
    seen.add(value);
    const { kind } = value as { kind?: unknown };
    const node = kind === 'Table' || kind === 'File' ? (value as Table | File) : undefined;
    if (node?.span) {
      const { start, end } = node.span;
      const last = tokens.findIndex((token) => token.end === end);
      found.set(start, { node, hasAlias, start, end: node.options ? tokens[withOptions(tokens, last)].end : end });
    } else if (kind !== 'Literal') {
      for (const child of Object.values(value)) pending.push([child, kind === 'Aliased']);
    }
  }
  return [...found.values()].sort((a, b) => a.start - b.start);
}

/**
 * For SQL that only the server can parse: whatever looks like ``csv.`path` `` or `FROM 'name.csv'`, and each name that
 * could be a table's. Otherwise such a statement would read its files without detection.
 */
export function likelyReferences({ text }: SqlText, tokens: readonly Token[], options: ParseOptions): Reference[] {
  return tokens.flatMap((token, index) => {
    const before = tokens[index - 1]?.key;
    if (!['FROM', 'JOIN', 'TABLE', 'USING', ','].includes(before)) return [];
    const isPath = (before === 'FROM' || before === 'JOIN') && /^'.*(\/|\.[a-z]).*'$/is.test(token.image);
    if (!isPath && token.tokenClass !== 'word' && token.tokenClass !== 'quotedName') return [];
    const isQualified = tokens[index + 1]?.key === '.';
    const last = Math.min(index + (isQualified ? 2 : 0), tokens.length - 1);
    if (isQualified && before === ',' && !/^`.*[./]/s.test(tokens[last].image)) return [];
    const range = { start: token.startOffset, end: tokens[withOptions(tokens, last)].end };
    const statement = tryParse(`TABLE ${text.slice(range.start, range.end)}`, options);
    const node = statement?.kind === 'Query' ? statement.query : undefined;
    return node?.kind === 'Table' || node?.kind === 'File' ? { ...range, node, hasAlias: true } : [];
  });
}

export function tryParse(text: string, options: ParseOptions): Statement | undefined {
  try {
    const statement = parseStatement(text, options);
    return statement.kind === 'Script' ? undefined : statement;
  } catch (error) {
    if (error instanceof SqlError) return undefined;
    throw error;
  }
}

/** The position of the last token of a reference, given that of the last token of its name. */
function withOptions(tokens: readonly Token[], last: number): number {
  const length = tokens[last + 1]?.key === 'WITH' ? tokens.at(last + 2)?.closesAfter : undefined;
  return length === undefined ? last : last + 2 + length;
}

/** A relative LOCATION, DIRECTORY or `path` option means a place here, and the server has another working folder. */
export function locationEdits(
  statement: Statement | undefined,
  tokens: readonly Token[],
  options: ParseOptions,
): Edit[] {
  const kinds = ['CreateTable', 'CreateDatabase', 'AlterDatabase', 'InsertDirectory', 'MultiInsert'];
  if (!statement || !kinds.includes(statement.kind)) return [];
  return tokens.flatMap(({ key, image, startOffset, end }, index) => {
    const before = tokens.slice(Math.max(index - 3, 0), index).map((token) => token.image.toUpperCase());
    const isOption = /[(,] '?PATH'?( =)?$/.test(before.join(' ')) && enclosingClause(tokens, index) === 'OPTIONS';
    const isPlace = isOption || (/^(LOCATION|DIRECTORY)$/.test(before.at(-1) ?? '') && !enclosingClause(tokens, index));
    const literal = key === 'string' && isPlace ? parseExpression(image, options) : undefined;
    const path = literal?.kind === 'Literal' ? String(literal.value) : '';
    if (path === '' || isAbsolute(path) || hasScheme(path)) return [];
    return { start: startOffset, end, pieces: [stringLiteral(serverPath(path))] };
  });
}

/** The word before the innermost parenthesis around a token. */
function enclosingClause(tokens: readonly Token[], index: number): string | undefined {
  const opening = tokens.findLastIndex(({ closesAfter = 0 }, at) => at < index && at + closesAfter > index);
  return tokens[opening - 1]?.key;
}

export function hasScheme(path: string): boolean {
  return /^(?!file:)[a-z][a-z\d+.-]+:\//i.test(path);
}

/** A name that exists, such as `sales [q1].csv`, is no pattern. */
export function readablePath(path: string): string {
  const isLiteral = !hasScheme(path) && existsLocally(path);
  return isLiteral ? serverPath(path).replace(/[\\*?[\]{}]/g, '\\$&') : serverPath(path);
}

/** The scheme keeps a cluster from looking in its default file system, such as HDFS. */
export function serverPath(path: string): string {
  return hasScheme(path) ? path : `file:${resolve(localPath(path))}`;
}

export function withClause(options: Options = new Map()): string {
  const pairs = [...options].map((pair) => pair.map(stringLiteral).join(' = '));
  return pairs.length > 0 ? ` WITH (${pairs.join(', ')})` : '';
}

/** A raw literal means the same under every parser setting. */
function stringLiteral(text: string): string {
  return text.includes("'") ? `'${text.replace(/['\\]/g, '\\$&')}'` : `r'${text}'`;
}
