/** The queries that a scan sends. */
import type { Expression } from '../../plan/expression.js';
import { predicateOf } from '../../plan/scan-predicate.js';
import { BIGINT, isNumeric, sameType, TIMESTAMP_NTZ } from '../../types/data-type.js';
import type { ScanOf } from '../provider.js';
import { conditionOf, type Bind, type Condition } from './conditions.js';
import type { JdbcDetails } from './details.js';
import type { Cell, Comparable, DatabaseColumn, Dialect, Statement } from './dialect.js';
import { dialectOf } from './dialects.js';
import { cellEncoder } from './encoders.js';
import { localZone } from './options.js';
import { cutPoints } from './partitions.js';
import { fromClause } from './table-name.js';

export interface Select {
  /** One for each partition. */
  readonly statements: readonly Statement[];
  /** The filters and the limit that the database applies. The engine applies all of them again. */
  readonly filters: readonly Expression[];
  readonly limit?: number;
}

/** Well below the 65,535 that a statement can have. */
const MOST_VALUES = 10_000;

export function selectFor(scan: ScanOf<JdbcDetails>): Select {
  const { details } = scan.relation;
  const { options, columns } = details;
  const dialect = dialectOf(options.address);
  const pushed = options.pushDownPredicate ? pushedFilters(scan, dialect) : new Map<Expression, Condition>();
  // Rows that the engine goes on to reject would count towards the limit.
  const limit = options.pushDownLimit && scan.filters.every((each) => pushed.has(each)) ? scan.limit : undefined;
  const list = scan.ordinals.map((ordinal) => dialect.quote(columns[ordinal].name)).join(', ') || '1';

  const statements = partitionsOf(details).map((partition) => {
    const values: Cell[] = [];
    const bind: Bind = (value) => dialect.marker(values.push(value));
    const where = [...pushed.values(), ...partition].map((condition) => condition(bind)).join(' AND ');
    const clauses = [
      options.prepareQuery,
      `SELECT ${list} FROM ${fromClause(options, dialect)}`,
      where && `WHERE ${where}`,
      limit !== undefined && Number.isSafeInteger(limit) && `LIMIT ${limit}`,
    ];
    return { text: clauses.filter(Boolean).join(' '), values };
  });
  return { statements, filters: [...pushed.keys()], limit };
}

function pushedFilters(
  { relation: { schema, details }, output, ordinals, filters }: ScanOf<JdbcDetails>,
  dialect: Dialect,
): Map<Expression, Condition> {
  const columns = new Map<number, DatabaseColumn>();
  ordinals.forEach((ordinal, index) => {
    const column = details.columns[ordinal];
    if (sameType(column.type, schema[ordinal].type)) columns.set(output[index].id, column);
  });
  const scope = { dialect, columns, zone: localZone(details.options, details.settings) };
  const pushed = new Map<Expression, Condition>();
  let values = 0;
  for (const filter of filters) {
    const condition = conditionOf(predicateOf(filter), scope);
    condition?.(() => String(++values));
    if (condition && values <= MOST_VALUES) pushed.set(filter, condition);
  }
  return pushed;
}

/** The conditions of each partition. Ranges need only take each row once, so the database's own order will do. */
export function partitionsOf({ options, partitionColumn: column, settings }: JdbcDetails): Condition[][] {
  const dialect = dialectOf(options.address);
  const { partitioning } = options;
  if (partitioning && 'predicates' in partitioning) return partitioning.predicates.map((text) => [() => `(${text}\n)`]);
  if (!partitioning || !column) return [[]];

  const type = isNumeric(column.type) ? BIGINT : column.form === 'local' ? TIMESTAMP_NTZ : column.type;
  const as = type === BIGINT ? 'integer' : (column.form as Comparable);
  const cuts = cutPoints(partitioning, type, settings).map(
    cellEncoder(type, column, dialect, localZone(options, settings)),
  );
  if (cuts.length === 0) return [[]];
  const name = dialect.quote(column.name);
  const bounded =
    (operator: string, cut: Cell): Condition =>
    (bind) =>
      `${name} ${operator} ${dialect.comparedValue(bind(cut), as, type)}`;
  return [
    [(bind) => `(${bounded('<', cuts[0])(bind)} OR ${name} IS NULL)`],
    ...cuts.map((cut, index) => [
      bounded('>=', cut),
      ...cuts.slice(index + 1, index + 2).map((next) => bounded('<', next)),
    ]),
  ];
}
