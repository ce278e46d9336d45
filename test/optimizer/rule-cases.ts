const VISITS = '(SELECT id, int(id % 5) AS shop, nullif(id % 7, 0) AS minutes FROM range(60000))';
/** The cross join gives the estimates a column with few values. */
const SALES = '(SELECT s.id AS shop, n.id AS amount FROM range(10) s, range(6000) n LIMIT 60000)';

/** Whether a rule fires, for those that need more rows than the SQL files can run in batches of two. */
export const RULE_CASES = [
  [
    'AggregateBeforeExpand',
    true,
    `SELECT shop, minutes, count(*), avg(minutes), max(id) FROM ${VISITS} GROUP BY CUBE(shop, minutes)`,
  ],
  ['AggregateBeforeExpand', false, `SELECT shop, minutes, median(id) FROM ${VISITS} GROUP BY ROLLUP(shop, minutes)`],
  [
    'AggregateBeforeJoin',
    true,
    `SELECT id % 2, count(*), sum(amount), avg(amount), max(id) FROM ${SALES} JOIN range(12) ON shop <= id GROUP BY 1`,
  ],
  [
    'AggregateBeforeJoin',
    true,
    `SELECT id, count(amount), min(amount) FROM range(12) LEFT JOIN ${SALES} ON shop = id GROUP BY id`,
  ],
  ['AggregateBeforeJoin', false, `SELECT id, count(*) FROM range(12) LEFT JOIN ${SALES} ON shop = id GROUP BY id`],
  ['AggregateBeforeJoin', false, `SELECT sum(amount DIV shop) FROM ${SALES} JOIN range(1, 12) ON shop = id`],
] as const;
