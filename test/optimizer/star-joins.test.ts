/** The shape of plans over a star schema, which no comparison of rows would notice getting worse. */
import assert from 'node:assert/strict';
import { before, test } from 'node:test';
import { openSession, physicalPlan } from '../execution/engines.js';
import { scratchFolder } from '../support/sessions.js';

const folder = scratchFolder();
const session = openSession();

const TABLES = {
  sales:
    'id AS sale, id % 3000 AS item, id * 7 % 40 AS shop, id * 11 % 730 AS day, id % 97 AS amount FROM range(200000)',
  refunds: 'id * 10 AS sale, id % 9 AS reason FROM range(20000)',
  items: 'id AS item, id % 300 AS brand, id % 2 AS size FROM range(3000)',
  brands: "id AS brand, concat('brand ', id) AS label FROM range(300)",
  shops: 'id AS shop, id % 4 AS region FROM range(40)',
  days: 'id AS day, 2023 + id DIV 365 AS year, id DIV 30 AS month FROM range(730)',
};

before(async () => {
  for (const [name, query] of Object.entries(TABLES)) {
    await session.sql(`INSERT OVERWRITE DIRECTORY '${folder}/${name}' USING parquet SELECT ${query}`);
    await session.sql(`CREATE TEMPORARY VIEW ${name} USING parquet OPTIONS (path '${folder}/${name}')`);
  }
});

/** A join is `(streamed < built)`, with its type unless it is inner. A scan that filters has a `?`. */
function shapeOf(node): string {
  if (node.kind === 'Scan')
    return (
      node.scan.relation.location.split('/').at(-1) +
      (node.scan.filters.some(({ kind }) => kind !== 'IsNotNull') ? '?' : '')
    );
  if (!('build' in node)) return node.kind === 'Filter' ? `filter ${shapeOf(node.child)}` : shapeOf(node.child);
  const [streamed, built] = node.build === 'right' ? [node.left, node.right] : [node.right, node.left];
  const sign = node.kind.includes('NestedLoop') ? 'x' : '<';
  return `(${shapeOf(streamed)} ${node.type === 'inner' ? '' : node.type}${sign} ${shapeOf(built)})`;
}

const permutations = (list: string[]): string[][] =>
  list.length < 2
    ? [list]
    : list.flatMap((each, at) => permutations(list.toSpliced(at, 1)).map((rest) => [each, ...rest]));

const KEYS = {
  items: 'sales.item = items.item',
  brands: 'items.brand = brands.brand',
  shops: 'sales.shop = shops.shop',
  days: 'sales.day = days.day',
  refunds: 'sales.sale = refunds.sale',
};

for (const [what, tables, condition, shape] of [
  [
    'the fact table streams, and meets the most selective dimension first',
    ['items', 'shops', 'days'],
    'month < 3 AND region < 2',
    '(((sales < days?) < shops?) < items)',
  ],
  [
    'a snowflake’s arm is joined before it meets the facts',
    ['items', 'brands', 'shops'],
    "label = 'brand 7'",
    '((sales < (items < brands?)) < shops)',
  ],
  [
    'a filter on a dimension’s key reaches the facts',
    ['days', 'shops'],
    'days.day < 300',
    '((sales? < days?) < shops)',
  ],
  [
    'two dimensions under one OR are each filtered, and paired before they meet the facts',
    ['days', 'shops'],
    '(month = 1 AND region = 1 OR month = 2 AND region = 2)',
    '(sales < (days? x shops?))',
  ],
  ['the smaller of two fact tables is built', ['refunds', 'items'], 'reason = 1', '((sales < refunds?) < items)'],
] as const) {
  test(`${what}, in whatever order the tables are written`, async () => {
    const where = [...tables.map((table) => KEYS[table]), condition].join(' AND ');
    for (const order of permutations(['sales', ...tables])) {
      const { root } = await physicalPlan(session, `SELECT amount FROM ${order.join()} WHERE ${where}`);
      assert.equal(shapeOf(root), shape, order.join());
    }
  });
}

test('subqueries on dimensions become semi and anti joins that stream the facts', async () => {
  const { root } = await physicalPlan(
    session,
    `SELECT amount FROM sales WHERE day IN (SELECT day FROM days WHERE month = 3)
     AND NOT EXISTS (SELECT 1 FROM shops WHERE shops.shop = sales.shop AND region = 1)`,
  );
  assert.equal(shapeOf(root), '((sales semi< days?) anti< shops?)');
});
