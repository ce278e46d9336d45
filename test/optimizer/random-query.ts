/** Queries made from a list of choices, so that a shorter or smaller list gives a simpler query. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** Every table and derived table has these INT columns. */
const COLUMNS = ['a', 'b', 'c'];

/** Writes the tables, with NULLs and repeated rows, and gives the statements that name them. */
export function createTables(folder: string) {
  // `wide` is large enough to have its joins reordered, and matches only a few rows of the others.
  return Object.entries({ r: 7, s: 9, t: 5, wide: 1100 }).map(([name, rows], table) => {
    const cell = (row: number, column: number) => {
      const value = (row * row * (column + 2) + row * (table + 3) + column * table) % 11;
      return row > 12 ? row + column : value > 8 ? null : value % 4;
    };
    const record = (row: number) => Object.fromEntries(COLUMNS.map((column, index) => [column, cell(row, index)]));
    const path = join(folder, `${name}.json`);
    writeFileSync(path, Array.from({ length: rows }, (_, row) => `${JSON.stringify(record(row))}\n`).join(''));
    return `CREATE TEMPORARY VIEW ${name} (a INT, b INT, c INT) USING json OPTIONS (path '${path}')`;
  });
}

/** The aliases whose columns an expression may name: those of its own FROM, and those of the query around it. */
interface Scope {
  readonly own: string[];
  readonly outer: string[];
}

export function randomQuery(choices: readonly number[]) {
  let position = 0;
  let aliases = 0;
  const tables = ['r', 's', 't'];
  const pick = <T>(...options: T[]) => options[(choices[position++] ?? 0) % options.length];
  const choose = (...options: (() => string)[]) => pick(...options)();
  const columnOf = (names: string[]) => `${pick(...names)}.${pick(...COLUMNS)}`;
  const comparison = () => pick('=', '=', '<', '>=', '<>', '<=>');

  const value = (scope: Scope, depth: number): string => {
    const column = () => columnOf(scope.own);
    if (depth <= 0) return choose(column, column, column, () => pick('1', '2', '0'));
    const inner = () => value(scope, depth - 1);
    return choose(
      column,
      column,
      column,
      () => `(${inner()} ${pick('+', '-')} ${inner()})`,
      () => `coalesce(${inner()}, ${pick('0', '1')})`,
      () => `CASE WHEN ${condition(scope, depth - 1)} THEN ${inner()} ELSE ${pick('NULL', '1')} END`,
      () => `(${subquery(scope, depth - 1, (below) => aggregate(below))})`,
    );
  };

  const aggregate = (scope: Scope) => {
    const call = `${pick('count', 'sum', 'min', 'max')}(${pick('', '', 'DISTINCT ')}${value(scope, 0)})`;
    return `int(${call}${pick('', '', '', ` FILTER (WHERE ${columnOf(scope.own)} > 0)`)})`;
  };

  const condition = (scope: Scope, depth: number): string => {
    const simple = [
      () => `${columnOf(scope.own)} ${comparison()} ${value(scope, depth - 1)}`,
      () => `${columnOf(scope.own)} ${comparison()} ${pick('1', '2', '1L', '1.5')}`,
      () => `${columnOf(scope.own)} IS ${pick('', 'NOT ')}NULL`,
      () => `${columnOf(scope.own)} ${pick('', 'NOT ')}IN (0, ${pick('1', '2', 'NULL')})`,
    ];
    if (depth <= 0) return choose(...simple);
    const inner = () => condition(scope, depth - 1);
    return choose(
      ...simple,
      () => `(${inner()} AND ${inner()})`,
      () => `(${inner()} OR ${inner()})`,
      () => `NOT (${inner()})`,
      () => `${pick('', 'NOT ')}EXISTS (${subquery(scope, depth - 1, () => '1')})`,
      () => `${columnOf(scope.own)} ${pick('', 'NOT ')}IN (${subquery(scope, depth - 1, (below) => value(below, 0))})`,
    );
  };

  const where = (scope: Scope, depth: number) => {
    const terms = pick(0, 1, 1, 2);
    const parts = Array.from({ length: terms }, () => condition(scope, depth));
    if (scope.outer.length > 0 && pick(true, true, true, false)) {
      parts.push(`${columnOf(scope.own)} ${comparison()} ${columnOf(scope.outer)}`);
    }
    return parts.length === 0 ? '' : ` WHERE ${parts.join(' AND ')}`;
  };

  const subquery = (around: Scope, depth: number, item: (scope: Scope) => string) => {
    const { text, scope } = from(around.own, depth);
    return `SELECT ${item(scope)} FROM ${text}${where(scope, depth)}`;
  };

  const relation = (outer: string[], depth: number) => {
    const alias = `x${aliases++}`;
    const source = depth > 0 && pick(false, true) ? `(${query(outer, depth - 1)})` : pick(...tables);
    return { text: `${source} ${alias}`, alias };
  };

  const from = (outer: string[], depth: number) => {
    const first = relation(outer, depth);
    let text = first.text;
    const own = [first.alias];
    for (let joins = pick(0, 0, 1, depth > 0 ? 2 : 0); joins > 0; joins--) {
      const type = pick(
        'JOIN',
        'JOIN',
        'LEFT JOIN',
        'RIGHT JOIN',
        'FULL JOIN',
        'SEMI JOIN',
        'ANTI JOIN',
        'LATERAL',
        'WIDE',
      );
      if (type === 'LATERAL' || type === 'WIDE') {
        const alias = `x${aliases++}`;
        text +=
          type === 'WIDE'
            ? ` JOIN wide ${alias} ON ${alias}.a = ${columnOf(own)}`
            : ` ${pick('', 'LEFT ')}JOIN LATERAL (${query([...own], depth - 1)}) ${alias}`;
        own.push(alias);
        continue;
      }
      const next = relation(outer, depth - 1);
      text += ` ${type} ${next.text} ON ${columnOf(own)} = ${columnOf([next.alias])}`;
      if (pick(false, true)) text += ` AND ${condition({ own: [...own, next.alias], outer }, 0)}`;
      if (type !== 'SEMI JOIN' && type !== 'ANTI JOIN') own.push(next.alias);
    }
    return { text, scope: { own, outer } };
  };

  const select = (outer: string[], depth: number) => {
    const { text, scope } = from(outer, depth);
    const body = `FROM ${text}${where(scope, depth)}`;
    const items = (...values: string[]) => values.map((each, index) => `${each} AS ${COLUMNS[index]}`).join(', ');
    const key = columnOf(scope.own);
    const plain = () =>
      `SELECT ${pick('', '', 'DISTINCT ')}${items(key, value(scope, depth), value(scope, 0))} ${body}`;
    return choose(
      plain,
      plain,
      () =>
        `SELECT ${items(key, aggregate(scope), aggregate(scope))} ${body} GROUP BY ${pick(key, key, `ROLLUP(${key})`)}`,
      () => `SELECT ${items('1', aggregate(scope), aggregate(scope))} ${body}`,
      () => `SELECT ${items(key, `rank() OVER (PARTITION BY ${key} ORDER BY ${columnOf(scope.own)})`, '1')} ${body}`,
      () => `SELECT ${items(key, `explode(array(${columnOf(scope.own)}, 2))`, '0')} ${body}`,
    );
  };

  const query = (outer: string[], depth: number): string => {
    const plain = () => select(outer, depth);
    const operator = () => `${pick('UNION', 'INTERSECT', 'EXCEPT')}${pick('', ' ALL')}`;
    return choose(
      plain,
      plain,
      plain,
      () => `(${select(outer, depth - 1)}) ${operator()} (${select(outer, depth - 1)})`,
      () => `SELECT * FROM (${plain()}) ORDER BY a, b DESC, c LIMIT ${pick(1, 3)}${pick('', ' OFFSET 1')}`,
    );
  };

  if (pick(true, true, false)) return query([], 2);
  const definition = query([], 1);
  tables.push('cte', 'cte');
  return `WITH cte AS (${definition}) ${query([], 2)}`;
}
