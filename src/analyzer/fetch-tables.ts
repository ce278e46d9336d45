/** Opens the tables that a query needs, ahead of analysis. */
import type { CatalogLookup, SqlFunction, TableEntry } from '../catalog/lookup.js';
import type { EvalSettings } from '../config/eval-settings.js';
import { refuseTimeTravel } from '../config/time-travel.js';
import { nearestNames } from '../errors/nearest.js';
import { located, SqlError } from '../errors/sql-error.js';
import { findFunction } from '../functions/registry.js';
import type { Call, SyntaxExpression } from '../syntax/tree/expressions.js';
import type { File, Query, Table } from '../syntax/tree/queries.js';
import type { CreateFunction } from '../syntax/tree/statements.js';
import { isGroupingFunction } from './expressions/grouping-calls.js';
import { candidateIn } from './expressions/predicates.js';
import { dotted, sameName } from './names/spelling.js';

/** The CTEs in scope, innermost first. */
interface Visible {
  readonly name: string;
  readonly parent: Visible | undefined;
}

interface Pending {
  readonly node: object;
  readonly visible: Visible | undefined;
  readonly settings: EvalSettings;
  /** The views and functions that led here. */
  readonly trail: readonly string[];
}

/** A failure is kept until the table is reached, so that errors come in the order of the query. */
type Outcome = { readonly entry: TableEntry | undefined } | { readonly error: unknown };

const MAX_DEFINITION_DEPTH = 100;
const NO_OPTIONS: ReadonlyMap<string, string> = new Map();

export class FetchedTables {
  /** By the settings object, which tells the catalog what view or function a name stands in. */
  private readonly outcomes = new Map<EvalSettings, Map<string, Outcome>>();
  private readonly routines = new Map<EvalSettings, Map<string, SqlFunction | undefined>>();
  private readonly words = new Set<string>();

  constructor(private readonly catalog: CatalogLookup) {}

  async fetchFor(root: Query | CreateFunction, settings: EvalSettings): Promise<void> {
    const pending: Pending[] = [{ node: root, visible: undefined, settings, trail: [] }];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const node = next.node as Query | SyntaxExpression;
      const inner =
        node.kind === 'Table' || node.kind === 'File' ? await this.open(node, next) : this.visit(node, next, pending);
      if (inner) pending.push(inner);
    }
  }

  entryFor(node: Table | File, settings: EvalSettings): TableEntry {
    const outcome = this.outcomes.get(settings)?.get(keyOf(node));
    if (outcome && 'error' in outcome) throw located(outcome.error, node.span);
    if (outcome?.entry) return outcome.entry;
    const name = node.kind === 'Table' ? node.name : [node.path];
    const nearest = nearestNames(name.join('.'), this.catalog.tableNames(), 3);
    const hint = nearest.length > 0 ? `Nearest: ${nearest.join(', ')}.` : "To read a file, write FROM 'path'.";
    throw new SqlError('TABLE_OR_VIEW_NOT_FOUND', `There is no table or view ${dotted(name)}. ${hint}`, node.span);
  }

  routineFor(call: Call, settings: EvalSettings): SqlFunction | undefined {
    return this.routines.get(settings)?.get(JSON.stringify(nameOf(call)));
  }

  /** Whether any name in the statement holds this word. A hidden column that none does need not be read. */
  mentions(word: string): boolean {
    return this.words.has(word.toLowerCase());
  }

  /** Queues the node's parts, and gives what else it leads to. */
  private visit(node: Query | SyntaxExpression, at: Pending, pending: Pending[]): Pending | undefined {
    switch (node.kind) {
      case 'Literal':
      case 'Resolved':
        return undefined;
      case 'Name':
      case 'Star':
        for (const part of (node.kind === 'Name' ? node.parts : node.target) ?? []) this.words.add(part.toLowerCase());
        return undefined;
      case 'With': {
        let { visible } = at;
        for (const { name, query } of node.tables) {
          const parent = visible;
          visible = { name, parent };
          pending.push({ ...at, node: query, visible: node.recursive ? visible : parent });
        }
        return { ...at, node: node.child, visible };
      }
      case 'Case': {
        const tests = node.branches.map(({ when }) => (node.subject ? candidateIn(when) : when));
        return { ...at, node: [node.subject, tests, node.branches.map(({ then }) => then), node.otherwise] };
      }
      default:
        pushParts(at, pending);
        return node.kind === 'Call' ? this.routineBody(node, at) : undefined;
    }
  }

  /** Gives the body of a view that has not been seen before. */
  private async open(node: Table | File, user: Pending): Promise<Pending | undefined> {
    const outcomes = mapFor(this.outcomes, user.settings);
    const key = keyOf(node);
    const options = node.options ?? NO_OPTIONS;
    const isCommonTable = namesCommonTable(node, user);
    if (isCommonTable) refuseTimeTravel(options, 'A common table expression');
    if (outcomes.has(key) || isCommonTable) return undefined;
    try {
      const entry: TableEntry | undefined =
        node.kind === 'Table'
          ? await this.catalog.findTable(node.name, options, user.settings)
          : { kind: 'relation', qualifier: [], relation: await this.catalog.openPath(node.path, options) };
      const body = entry?.kind === 'view' ? enter(entry.query, 'view', entry, user) : undefined;
      outcomes.set(key, { entry });
      return body;
    } catch (error) {
      outcomes.set(key, { error });
      return undefined;
    }
  }

  /** Gives the definition of a SQL function that has not been seen before. */
  private routineBody(call: Call, user: Pending): Pending | undefined {
    if (call.user || isBuiltIn(call)) return undefined;
    const routines = mapFor(this.routines, user.settings);
    const key = JSON.stringify(nameOf(call));
    if (routines.has(key)) return undefined;
    const routine = this.catalog.findRoutine(nameOf(call), user.settings);
    routines.set(key, routine);
    return routine && enter(routine.definition, 'function', routine, user);
  }
}

export function isBuiltIn({ qualifier, name }: Pick<Call, 'qualifier' | 'name'>): boolean {
  const word = name.toLowerCase();
  return !qualifier?.length && (word === 'range' || isGroupingFunction(word) || findFunction(word) !== undefined);
}

function nameOf({ qualifier = [], name }: Call): string[] {
  return [...qualifier, name];
}

function mapFor<T>(maps: Map<EvalSettings, Map<string, T>>, settings: EvalSettings): Map<string, T> {
  const map = maps.get(settings) ?? new Map<string, T>();
  maps.set(settings, map);
  return map;
}

function enter(
  node: object,
  kind: 'view' | 'function',
  { qualifier, settings }: Pick<SqlFunction, 'qualifier' | 'settings'>,
  { trail }: Pending,
): Pending {
  const name = `${kind} ${dotted(qualifier)}`;
  if (trail.includes(name)) {
    throw new SqlError(kind === 'view' ? 'RECURSIVE_VIEW' : 'CYCLIC_FUNCTION_REFERENCE', `The ${name} uses itself.`);
  }
  if (trail.length >= MAX_DEFINITION_DEPTH) {
    throw new SqlError(
      'VIEW_EXCEED_MAX_NESTED_DEPTH',
      `Views and functions nest over ${MAX_DEFINITION_DEPTH} deep at the ${name}.`,
    );
  }
  return { node, visible: undefined, settings, trail: [...trail, name] };
}

function namesCommonTable(node: Table | File, { visible, settings }: Pending): boolean {
  if (node.kind === 'File' || node.name.length > 1) return false;
  let found = visible;
  while (found && !sameName(found.name, node.name[0], settings)) found = found.parent;
  return found !== undefined;
}

/** Queries can hide anywhere in the tree, so this follows every field rather than each kind of node. */
function pushParts({ node, visible, settings, trail }: Pending, pending: Pending[]): void {
  const parts: unknown[] = Object.values(node);
  const span = 'span' in node ? node.span : undefined;
  for (const part of parts.reverse()) {
    if (typeof part === 'object' && part !== null && part !== span)
      pending.push({ node: part, visible, settings, trail });
  }
}

function keyOf(node: Table | File): string {
  return JSON.stringify([node.kind === 'Table' ? node.name : node.path, [...(node.options ?? NO_OPTIONS)]]);
}
