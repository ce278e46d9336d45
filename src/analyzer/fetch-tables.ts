/** Opens the tables that a query needs, ahead of analysis. What only an unused CTE names is never opened. */
import type { CatalogLookup, TableEntry } from '../catalog/lookup.js';
import { nearestNames } from '../errors/nearest.js';
import { located, SqlError } from '../errors/sql-error.js';
import type { SyntaxExpression } from '../syntax/tree/expressions.js';
import type { CommonTable, File, Query, Table, With } from '../syntax/tree/queries.js';
import type { EvalSettings } from '../values/settings.js';
import { dotted, sameName } from './names/spelling.js';

/** The CTEs in scope, innermost first. */
interface Visible {
  readonly table: CommonTable;
  readonly recursive: boolean;
  readonly parent: Visible | undefined;
}

interface Pending {
  readonly node: object;
  readonly visible: Visible | undefined;
  readonly settings: EvalSettings;
}

/** A failure is kept until the table is reached, so that errors come in the order of the query. */
type Outcome = { readonly entry: TableEntry | undefined } | { readonly error: unknown };

const NO_OPTIONS: ReadonlyMap<string, string> = new Map();

export class FetchedTables {
  private readonly outcomes = new Map<string, Outcome>();
  private readonly usedCommonTables = new Set<CommonTable>();
  private readonly words = new Set<string>();

  constructor(private readonly catalog: CatalogLookup) {}

  async fetchFor(query: Query, settings: EvalSettings): Promise<void> {
    const pending: Pending[] = [{ node: query, visible: undefined, settings }];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const node = next.node as Query | SyntaxExpression;
      if (node.kind === 'With') pending.push({ ...next, node: node.child, visible: declare(node, next.visible) });
      else if (node.kind === 'Table' || node.kind === 'File') {
        const body = this.commonTableBody(node, next) ?? (await this.open(node, next.settings));
        if (body) pending.push(body);
      } else if (node.kind === 'Name') node.parts.forEach((part) => this.words.add(part.toLowerCase()));
      else if (node.kind === 'Star') node.target?.forEach((part) => this.words.add(part.toLowerCase()));
      else if (node.kind !== 'Literal' && node.kind !== 'Resolved') pushParts(next, pending);
    }
  }

  entryFor(node: Table | File, settings: EvalSettings): TableEntry {
    const outcome = this.outcomes.get(keyOf(node, settings));
    if (outcome && 'error' in outcome) throw located(outcome.error, node.span);
    if (outcome?.entry) return outcome.entry;
    const name = node.kind === 'Table' ? node.name : [node.path];
    const nearest = nearestNames(name.join('.'), this.catalog.tableNames(), 3);
    const hint = nearest.length > 0 ? `Nearest: ${nearest.join(', ')}.` : "To read a file, write FROM 'path'.";
    throw new SqlError('TABLE_OR_VIEW_NOT_FOUND', `There is no table or view ${dotted(name)}. ${hint}`, node.span);
  }

  isUsed(table: CommonTable): boolean {
    return this.usedCommonTables.has(table);
  }

  /** Whether any name in the statement holds this word. A hidden column that none does need not be read. */
  mentions(word: string): boolean {
    return this.words.has(word.toLowerCase());
  }

  /** What a use of a CTE leaves to be walked: its body the first time, and nothing after that. */
  private commonTableBody(node: Table | File, { visible, settings }: Pending): Pending | undefined {
    if (node.kind === 'File' || node.name.length > 1) return undefined;
    let found = visible;
    while (found && !sameName(found.table.name, node.name[0], settings)) found = found.parent;
    if (!found) return undefined;
    const body = this.usedCommonTables.has(found.table) ? [] : found.table.query;
    this.usedCommonTables.add(found.table);
    return { node: body, visible: found.recursive ? found : found.parent, settings };
  }

  /** Gives the body of a view that has not been seen before. */
  private async open(node: Table | File, settings: EvalSettings): Promise<Pending | undefined> {
    const key = keyOf(node, settings);
    if (this.outcomes.has(key)) return undefined;
    const options = node.options ?? NO_OPTIONS;
    try {
      const entry: TableEntry | undefined =
        node.kind === 'Table'
          ? await this.catalog.findTable(node.name, options, settings)
          : { kind: 'relation', qualifier: [], relation: await this.catalog.openPath(node.path, options) };
      this.outcomes.set(key, { entry });
      return entry?.kind === 'view' ? { node: entry.query, visible: undefined, settings: entry.settings } : undefined;
    } catch (error) {
      this.outcomes.set(key, { error });
      return undefined;
    }
  }
}

function declare({ tables, recursive }: With, outer: Visible | undefined): Visible | undefined {
  return tables.reduce((parent, table) => ({ table, recursive, parent }), outer);
}

/** Queries can hide anywhere in the tree, so this follows every field rather than each kind of node. */
function pushParts({ node, visible, settings }: Pending, pending: Pending[]): void {
  const parts: unknown[] = Object.values(node);
  const span = 'span' in node ? node.span : undefined;
  for (const part of parts.reverse()) {
    if (typeof part === 'object' && part !== null && part !== span) pending.push({ node: part, visible, settings });
  }
}

function keyOf(node: Table | File, { database, timeZone, caseSensitive }: EvalSettings): string {
  const name = node.kind === 'Table' ? node.name : node.path;
  return JSON.stringify([name, [...(node.options ?? NO_OPTIONS)], database, timeZone, caseSensitive]);
}
