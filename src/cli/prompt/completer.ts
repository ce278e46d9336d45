/** What Tab offers: paths inside quotes, and otherwise columns, tables, keywords and functions. */
import { readdirSync, statSync } from 'node:fs';
import { tokenize, type Token } from '../../../grammar/tokens.js';
import type { DataFrame } from '../../api/data-frame.js';
import type { Session } from '../../api/session.js';
import { builtInFunctions } from '../../functions/registry.js';
import { FORMATS } from '../../output/formats.js';
import type { DataType, Schema } from '../../types/data-type.js';
import { quoteIfNeeded } from '../../types/type-names.js';
import { COMMANDS } from './commands.js';
import { KEYWORDS } from './keywords.js';

/** Each candidate would replace the text from `start` to the cursor. */
export interface Completions {
  readonly start: number;
  readonly candidates: readonly string[];
}

const BEFORE_TABLE = new Set(['FROM', 'JOIN', 'TABLE', 'INTO', 'DESCRIBE', 'SUMMARIZE']);
const PATH_PREFIXES = ['csv.`', 'json.`', 'parquet.`', 'text.`', 'arrow.`'];

/** Tab must not leave the prompt waiting on a busy server. */
const SERVER_MILLIS = 3000;

export class Completer {
  /** The tables of the last statement that named any: SELECT is typed before FROM. */
  private recentTables: readonly string[] = [];

  constructor(private readonly session: Session) {}

  remember(statement: string): void {
    const tables = tablesIn(statement);
    if (tables.length > 0) this.recentTables = tables;
  }

  async complete(text: string, cursor: number): Promise<Completions> {
    const before = text.slice(0, cursor);
    const offer = (typed: string, names: Iterable<string>): Completions => ({
      start: cursor - typed.length,
      candidates: [...new Set(names)].filter((name) =>
        name.replace(/^`/, '').toLowerCase().startsWith(typed.replace(/^`/, '').toLowerCase()),
      ),
    });
    const command = /^\.(\w*)(?: +(\S*))?$/.exec(before);
    if (command && command[2] === undefined)
      return offer(
        before,
        COMMANDS.map(({ name }) => `.${name}`),
      );
    if (command?.[1] === 'format') return offer(command[2], FORMATS);
    if (command?.[1] === 'read') return pathsAt(command[2], cursor, '');

    const tokens = tokenize(before);
    const last = tokens.at(-1);
    if (last?.tokenClass === 'unclosed') {
      const [quote, typed] = [last.image[0], last.image.slice(1)];
      if (quote === '`' && !/\b(csv|json|parquet|text|arrow)\.$/i.test(before.slice(0, last.startOffset))) {
        return offer(last.image, await this.columns(text.slice(0, last.startOffset) + text.slice(cursor)));
      }
      return pathsAt(typed, cursor, text[cursor] === quote ? '' : quote);
    }
    const typed = last?.tokenClass === 'word' && last.end === cursor ? last.image : '';
    const previous = tokens.at(typed === '' ? -1 : -2)?.key ?? '';
    const tables = (await this.tableNames()).map(quoteIfNeeded);
    if (BEFORE_TABLE.has(previous) || command) return offer(typed, [...tables, ...PATH_PREFIXES]);
    const columns = await this.columns(text);
    if (previous === '.' || typed === '') return offer(typed, columns);
    const keywords = [...KEYWORDS].map((word) => (/^[a-z]/.test(typed) ? word.toLowerCase() : word));
    const functions = [...builtInFunctions()].filter(([, { internal }]) => !internal).map(([name]) => `${name}(`);
    return offer(typed, [...columns, ...tables, ...keywords, ...functions]);
  }

  private async tableNames(): Promise<readonly string[]> {
    const { runtime } = this.session;
    const { catalog } = runtime;
    if (!runtime.isRemote) return runtime.retrying(async ({ lookup }) => lookup.tableNames());
    const listed = await this.askServer('SHOW TABLES')
      .then((frame) => frame.collect({ signal: AbortSignal.timeout(SERVER_MILLIS) }))
      .catch(() => []);
    return [...catalog.temporaryViews().map(({ name }) => name), ...listed.map(({ tableName }) => String(tableName))];
  }

  private askServer(sql: string): Promise<DataFrame> {
    return this.session.sql(sql, {}, { signal: AbortSignal.timeout(SERVER_MILLIS) });
  }

  /** Files are looked at here even in a remote session, since sending one means reading all of it. */
  private async schemaOf(table: string): Promise<Schema> {
    const { session } = this;
    const sql = `SELECT * FROM ${table}`;
    try {
      const statement = await session.parse(sql, {});
      return statement.kind === 'Query' ? await (await session.execute(statement)).actions.schema() : [];
    } catch (error) {
      if (!session.runtime.isRemote) throw error;
      return (await this.askServer(sql)).actions.schema();
    }
  }

  /** The names of the columns, and of their fields, in the tables that the text reads. */
  private async columns(text: string): Promise<string[]> {
    const named = tablesIn(text);
    const names: string[] = [];
    for (const table of named.length > 0 ? named : this.recentTables) {
      try {
        names.push(...(await this.schemaOf(table)).flatMap(({ name, type }) => [name, ...fieldNames(type)]));
      } catch {
        // A name that is half typed, or a CTE, simply has no columns to offer.
      }
    }
    return names.map(quoteIfNeeded);
  }
}

function fieldNames(type: DataType): string[] {
  if (type.kind === 'array') return fieldNames(type.element);
  return type.kind === 'struct' ? type.fields.flatMap((field) => [field.name, ...fieldNames(field.type)]) : [];
}

/** The text of each table reference, apart from standard input, which is the terminal. */
function tablesIn(text: string): string[] {
  const tokens = tokenize(text);
  const isName = (token: Token | undefined): boolean =>
    ['word', 'quotedName', 'string'].includes(token?.tokenClass ?? '');
  return tokens.flatMap((token, index) => {
    if (!BEFORE_TABLE.has(token.key) || !isName(tokens[index + 1])) return [];
    let end = index + 1;
    while (tokens[end + 1]?.key === '.' && isName(tokens[end + 2])) end += 2;
    return /^.(-|\/dev\/.*).$/.test(tokens[end].image)
      ? []
      : [text.slice(tokens[index + 1].startOffset, tokens[end].end)];
  });
}

function pathsAt(typed: string, cursor: number, closing: string): Completions {
  const folder = typed.slice(0, typed.lastIndexOf('/') + 1);
  const partial = typed.slice(folder.length);
  const start = cursor - partial.length;
  try {
    const names = readdirSync(folder || '.').filter(
      (name) => name.startsWith(partial) && (partial !== '' || !name.startsWith('.')),
    );
    const isFolder = (name: string): boolean =>
      statSync(folder + name, { throwIfNoEntry: false })?.isDirectory() ?? false;
    return {
      start,
      candidates: names
        .sort()
        .map((name) => (isFolder(name) ? `${name}/` : names.length === 1 ? name + closing : name)),
    };
  } catch {
    return { start, candidates: [] };
  }
}
