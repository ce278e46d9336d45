/** What the options `dbtable` and `query` stand for in the database's SQL. */
import type { Dialect } from './dialect.js';
import type { JdbcOptions } from './options.js';

const PART = /([\p{L}\p{N}_$]+)|"((?:[^"]|"")+)"|`((?:[^`]|``)+)`/gu;
const NAME = new RegExp(`^(?:${PART.source})(?:\\.(?:${PART.source}))*$`, 'u');

/** The parts of a name such as `sales."Order Lines"`; `undefined` for other SQL. */
export function tableParts({ dbtable = '' }: JdbcOptions, dialect: Dialect): string[] | undefined {
  if (!NAME.test(dbtable)) return undefined;
  return [...dbtable.matchAll(PART)].map(
    ([, word, doubleQuoted, backQuoted]: (string | undefined)[]) =>
      doubleQuoted?.replaceAll('""', '"') ?? backQuoted?.replaceAll('``', '`') ?? dialect.fold(word ?? ''),
  );
}

export function quotedTable(parts: readonly string[], dialect: Dialect): string {
  return parts.map((part) => dialect.quote(part)).join('.');
}

/** What follows FROM. The user's own SQL gets a line break after it, which ends any comment. */
export function fromClause(options: JdbcOptions, dialect: Dialect): string {
  const parts = tableParts(options, dialect);
  if (parts) return quotedTable(parts, dialect);
  return options.query === undefined ? `${options.dbtable}\n` : `(${options.query}\n) flintql_query`;
}
