/**
 * QUALIFY, which Spark lacks, as a filter over a subquery:
 *
 *     SELECT a FROM t QUALIFY p ORDER BY t.b
 *     SELECT * EXCEPT (q, k) FROM (SELECT a, (p) AS q, t.b AS k FROM t) WHERE q ORDER BY k
 *
 * In a select list, as in QUALIFY, a name means an input column if there is one, and otherwise an earlier item.
 */
import { parseTokens } from '../../../grammar/index.js';
import type { ParseNode } from '../../../grammar/parse-node.js';
import type { Token } from '../../../grammar/tokens.js';
import { SqlError, type SqlText } from '../../errors/sql-error.js';
import { buildName, buildNames } from '../../syntax/build/names.js';
import { ServerError } from '../connect/failures.js';
import type { Edit, Replacement } from './rewrite.js';

const CONDITION = '_flintql_qualify';

/** A second copy of such an item would have other values. */
const RANDOM = /\b(randn?|random|randstr|uniform|uuid|shuffle|monotonically_increasing_id)\s*\(/i;

/** `inlined` are the lower-case aliases that a condition has to spell out; see `aliasToInline`. */
export function qualifyEdits(source: SqlText, tokens: readonly Token[], inlined: ReadonlySet<string>): Edit[] {
  const parsed = tokens.some(({ key }) => key === 'QUALIFY') ? parseTokens('statement', tokens) : undefined;
  if (!parsed || 'failure' in parsed) return [];
  return descendants(parsed.node).flatMap((parent) =>
    parent.parts
      .filter((part) => clausesOf(part)?.has('QUALIFY'))
      .map((select) => editOf(source, select, sortKeysOf(parent, select), inlined)),
  );
}

/** Spark lets a window or an aggregation use an earlier item only in places. This is the alias that it balked at. */
export function aliasToInline(error: unknown): string | undefined {
  if (!(error instanceof ServerError)) return undefined;
  const named = error.condition === 'MISSING_AGGREGATION' ? error.parameter('expression') : error.parameter('lca');
  return named?.slice(1, -1).replaceAll('``', '`').toLowerCase();
}

function clausesOf(node: ParseNode): ParseNode | undefined {
  return node.kind === 'select' ? node : node.kind === 'fromFirst' ? node.find('selectAfterFrom') : undefined;
}

function editOf(source: SqlText, select: ParseNode, keys: readonly ParseNode[], inlined: ReadonlySet<string>): Edit {
  const clauses = clausesOf(select) ?? select;
  const list = clauses.get('selectList');
  const items = list.get('namedExpressions');
  const keyword = clauses.get('QUALIFY');
  const condition = clauses.parts[clauses.parts.length - 1];
  if (![items, condition].some((node) => descendants(node).some(({ kind }) => kind === 'OVER'))) {
    const span = { source, start: condition.start, end: condition.end };
    throw new SqlError(
      'QUALIFY_REQUIRES_WINDOW_FUNCTION',
      'QUALIFY needs a window function. Use WHERE or HAVING.',
      span,
    );
  }
  const aliased = aliasesOf(items);
  const distinct = list.find('DISTINCT');
  const hidden = distinct ? [] : keys.filter((key) => needsInput(key, items, aliased));
  const names = hidden.map((_, index) => `_flintql_key${index}`);

  const spelledOut = (name: string): ParseNode | undefined => {
    const item = inlined.has(name) ? aliased.get(name) : undefined;
    return item && !RANDOM.test(source.text.slice(item.start, item.end)) ? item : undefined;
  };
  // GROUP BY ALL would take an added item for a key, unless it holds an aggregate.
  const groupsByAll = clauses
    .find('groupBy')
    ?.all('expression')
    .some((key) => bareName(wholeReference(key)) === 'all');
  const [open, close] = groupsByAll ? [', if(count(*) >= 0, ', ', NULL)'] : [', (', ')'];
  const pieces: Replacement[] = [
    `SELECT ${distinct ? 'DISTINCT ' : ''}* EXCEPT (${[CONDITION, ...names].join(', ')}) FROM (`,
    { start: select.start, end: distinct?.start ?? items.start },
    items,
    open,
    ...withNamesReplaced(condition, spelledOut),
    `${close} AS ${CONDITION}`,
    ...hidden.flatMap((key, index) => [open, key, `${close} AS ${names[index]}`]),
    ' ',
    { start: items.end, end: keyword.start },
    `) WHERE ${CONDITION}`,
  ];
  // One edit spans the keys too, so that their copies inside the subquery stay as they were written.
  let end = select.end;
  hidden.forEach((key, index) => {
    pieces.push({ start: end, end: key.start }, names[index]);
    end = key.end;
  });
  return { start: select.start, end, pieces };
}

/** The keys of the ORDER BY or SORT BY that applies to this very SELECT. */
function sortKeysOf(parent: ParseNode, select: ParseNode): ParseNode[] {
  const next = parent.kind === 'query' ? parent.parts.at(parent.parts.indexOf(select) + 1) : undefined;
  const items = next?.kind === 'orderBy' || next?.kind === 'sortBy' ? next.get('sortItems').all('sortItem') : [];
  return items.map((item) => item.get('expression'));
}

/** Whether a sort key has to be computed inside the subquery. A position, ALL and an alias mean the output. */
function needsInput(key: ParseNode, items: ParseNode, aliased: ReadonlyMap<string, ParseNode>): boolean {
  const references = descendants(key).filter(({ kind }) => kind === 'reference');
  const isOutput = (name: string | undefined): boolean => name === 'all' || aliased.has(name ?? '');
  if (references.length === 0 || references.some((reference) => isOutput(bareName(reference)))) return false;
  const name = bareName(wholeReference(key));
  const lastNames = items.all('namedExpression').map((item) => lastName(wholeReference(item)));
  return name === undefined || !lastNames.includes(name);
}

function aliasesOf(items: ParseNode): Map<string, ParseNode> {
  return new Map(
    items.all('namedExpression').flatMap((item) => {
      const alias = item.find('name');
      return alias ? [[buildName(alias).toLowerCase(), item.get('expression')] as const] : [];
    }),
  );
}

/** Leaves subqueries alone, where a name may mean something else. */
function withNamesReplaced(node: ParseNode, replacement: (name: string) => ParseNode | undefined): Replacement[] {
  const pieces: Replacement[] = [];
  let at = node.start;
  for (const reference of descendants(node, 'query')) {
    const item = replacement(bareName(reference) ?? '');
    if (!item) continue;
    pieces.push({ start: at, end: reference.start }, '(', item, ')');
    at = reference.end;
  }
  return [...pieces, { start: at, end: node.end }];
}

function wholeReference(node: ParseNode): ParseNode | undefined {
  return descendants(node).find(
    ({ kind, start, end }) => kind === 'reference' && start === node.start && end === node.end,
  );
}

function bareName(node: ParseNode | undefined): string | undefined {
  return node?.kind === 'reference' && node.parts.length === 1 ? lastName(node) : undefined;
}

function lastName(reference: ParseNode | undefined): string | undefined {
  return reference?.parts.at(-1)?.kind === 'name' ? buildNames(reference).at(-1)?.toLowerCase() : undefined;
}

/** In the order of the text, the node itself first. */
function descendants(node: ParseNode, except?: string): ParseNode[] {
  return node.kind === except ? [] : [node, ...node.parts.flatMap((part) => descendants(part, except))];
}
