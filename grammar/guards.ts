/** The decisions that two tokens cannot make. Each looks ahead without parsing, and skips parentheses in one step. */
import type { Guard } from './notation.js';
import type { Token } from './tokens.js';

const words = (text: string): ReadonlySet<string> => new Set(text.split(' '));

const QUERY_STARTS = words('SELECT WITH VALUES TABLE FROM');
const QUERY_CONTINUATIONS = words(
  'UNION EXCEPT MINUS INTERSECT ORDER SORT CLUSTER DISTRIBUTE LIMIT OFFSET WINDOW |> )',
);
const CLAUSE_STARTS = words(
  'FROM WHERE GROUP HAVING QUALIFY WINDOW ORDER SORT CLUSTER DISTRIBUTE LIMIT OFFSET LATERAL UNION EXCEPT MINUS ' +
    'INTERSECT INSERT FOR AS',
);
const RELATION_SUFFIXES = words('PIVOT UNPIVOT TABLESAMPLE SELECT WITH');
const NEVER_TABLE_ALIASES = words(
  'ANTI CROSS EXCEPT FULL INNER INTERSECT JOIN LATERAL LEFT MINUS NATURAL ON RIGHT SEMI UNION USING',
);
const ITEM_ENDS = new Set([',', ')', ';', '|>', '']);
export const INTERVAL_UNITS = [
  'YEAR',
  'MONTH',
  'WEEK',
  'DAY',
  'HOUR',
  'MINUTE',
  'SECOND',
  'MILLISECOND',
  'MICROSECOND',
  'NANOSECOND',
];

function keyAt(tokens: readonly Token[], at: number): string {
  return at < tokens.length ? tokens[at].key : '';
}

/** The index after the token at `at`, or after the whole parenthesis that it opens. */
function skip(tokens: readonly Token[], at: number): number {
  return at + (tokens.at(at)?.closesAfter ?? 0) + 1;
}

/** `((SELECT 1) UNION (SELECT 2))` holds a query; `((SELECT 1) + 1)` and `((SELECT 1) a JOIN b)` do not. */
export const opensQuery: Guard = (tokens, at) => {
  let inner = at + 1;
  for (; keyAt(tokens, inner) === '('; inner++) {
    if (!QUERY_CONTINUATIONS.has(keyAt(tokens, skip(tokens, inner)))) return false;
  }
  const next = keyAt(tokens, inner + 1);
  return QUERY_STARTS.has(keyAt(tokens, inner)) && !ITEM_ENDS.has(next) && next !== '.' && next !== '[';
};

/** In `x IN ((SELECT 1))`, the inner query is one value of a list. */
export const opensQueryAfterIn: Guard = (tokens, at) =>
  opensQuery(tokens, at) && !(keyAt(tokens, at + 1) === '(' && keyAt(tokens, skip(tokens, at + 1)) === ')');

export const isExistsQuery: Guard = (tokens, at) => opensQuery(tokens, at + 1);

export const opensLambdaParameters: Guard = (tokens, at) => keyAt(tokens, skip(tokens, at)) === '->';

/** The grouping set `(a, b)`, as opposed to the start of `(a + b) * 2`. */
export const isKeyList: Guard = (tokens, at) =>
  ITEM_ENDS.has(keyAt(tokens, skip(tokens, at))) && !opensQuery(tokens, at);

/** For a call such as `trim(BOTH 'x' FROM s)`: whether its own parentheses hold the keyword. */
export function callContains(keyword: string): Guard {
  return (tokens, at) => {
    const end = skip(tokens, at + 1);
    for (let index = at + 2; index < end; index = skip(tokens, index)) {
      if (keyAt(tokens, index) === keyword && keyAt(tokens, index - 1) !== 'DISTINCT') return true;
    }
    return false;
  };
}

export function isFollowedBy(...keys: string[]): Guard {
  return (tokens, at) => keys.includes(keyAt(tokens, at + 1));
}

export function isNotFollowedBy(...keys: string[]): Guard {
  return (tokens, at) => !keys.includes(keyAt(tokens, at + 1));
}

/** The minus of `-1` belongs to the literal, so that the least INT can be written. */
export const isPrefixOperator: Guard = (tokens, at) => keyAt(tokens, at) !== '-' || keyAt(tokens, at + 1) !== 'number';

/** An amount and a unit, as in `-1 DAY`. */
export const isIntervalPart: Guard = (tokens, at) => {
  const signed = keyAt(tokens, at) === '-' || keyAt(tokens, at) === '+';
  return INTERVAL_UNITS.includes(keyAt(tokens, at + (signed ? 2 : 1)).replace(/S$/, ''));
};

export const isUnitInterval: Guard = (tokens, at) => isIntervalPart(tokens, at + 1);

/** A word such as DISTINCT or LEADING that modifies what follows, rather than naming a column. */
export const isModifier: Guard = (tokens, at) => {
  const next = keyAt(tokens, at + 1);
  return !ITEM_ENDS.has(next) && !['.', '=', '[', 'AS', 'FROM'].includes(next);
};

/** A word that could start a clause is an alias only where that clause could not follow: `SELECT 1 limit, 2`. */
export const isColumnAlias: Guard = (tokens, at) => {
  const next = keyAt(tokens, at + 1);
  return (
    !CLAUSE_STARTS.has(keyAt(tokens, at)) ||
    ITEM_ENDS.has(next) ||
    (next === 'FROM' && !NEVER_TABLE_ALIASES.has(keyAt(tokens, at)))
  );
};

export const isTableAlias: Guard = (tokens, at) => {
  const key = keyAt(tokens, at);
  if (NEVER_TABLE_ALIASES.has(key)) return false;
  return !(CLAUSE_STARTS.has(key) || RELATION_SUFFIXES.has(key)) || ITEM_ENDS.has(keyAt(tokens, at + 1));
};

export const startsTableAlias: Guard = (tokens, at) => keyAt(tokens, at) === 'AS' || isTableAlias(tokens, at);

/** VALUES followed by rows, as opposed to a table of that name followed by a clause. */
export const isInlineTable: Guard = (tokens, at) => isTableAlias(tokens, at + 1);

/** `* EXCEPT (a)`, as opposed to `SELECT * EXCEPT (SELECT ...)`. */
export const isStarExcept: Guard = (tokens, at) => !opensQuery(tokens, at + 1);

export const isTableFunction: Guard = (tokens, at) => {
  let last = at;
  while (keyAt(tokens, last + 1) === '.') last += 2;
  return keyAt(tokens, last + 1) === '(';
};

/** Whether a statement that starts like a query (`WITH ...`, `FROM ...`) goes on to insert. */
export const leadsToInsert: Guard = (tokens, at) => {
  for (let index = at; index < tokens.length; index = skip(tokens, index)) {
    if (tokens[index].key === 'INSERT' && ['INTO', 'OVERWRITE'].includes(keyAt(tokens, index + 1))) return true;
  }
  return false;
};

export const startsQuery: Guard = (tokens, at) => keyAt(tokens, at) === '(' || QUERY_STARTS.has(keyAt(tokens, at));

export const isNotQuery: Guard = (tokens, at) => !opensQuery(tokens, at);

/** `DESCRIBE TABLE t` describes the table, although `TABLE t` is also a query. */
export const isDescribedQuery: Guard = (tokens, at) => keyAt(tokens, at) !== 'TABLE';

/** `RETURN (SELECT 1) + 1` is an expression. */
export const isFunctionQuery: Guard = (tokens, at) => {
  if (keyAt(tokens, at) !== '(') return true;
  const next = keyAt(tokens, skip(tokens, at));
  return opensQuery(tokens, at) && (next === '' || QUERY_CONTINUATIONS.has(next));
};

/** `SET var = 1` changes a setting that is named `var`. */
export const isVariableAssignment: Guard = (tokens, at) => !['=', '.', ''].includes(keyAt(tokens, at + 2));

/** `VERSION AS OF 3`, as opposed to the alias `version`. */
export const startsAsOf: Guard = (tokens, at) => {
  const first = keyAt(tokens, at) === 'FOR' ? at + 1 : at;
  return keyAt(tokens, first + 1) === 'AS' && keyAt(tokens, first + 2) === 'OF';
};
