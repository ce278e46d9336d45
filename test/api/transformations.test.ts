// Expected names and rows are those of PySpark 4.1.
import assert from 'node:assert/strict';
import { functions as F, Window } from '../../src/api/index.js';
import { assertFails, assertRows, assertRowsInAnyOrder, gappy, pairs, sessionTest } from '../support/frames.js';

const { col, lit } = F;

sessionTest('expressions are named and typed as in Spark', async (session) => {
  const [i, s, b] = ['i', 's', 'b'].map(col);
  const expected = [
    [i.plus(1), '(i + 1)', 'int'],
    [F.negative(i), 'negative(i)', 'int'],
    [i.notEqual(1), '(NOT (i = 1))', 'boolean'],
    [F.not(b), '(NOT b)', 'boolean'],
    [i.between(1, 2), '((i >= 1) AND (i <= 2))', 'boolean'],
    [i.cast('string'), 'i', 'string'],
    [s.isNull(), '(s IS NULL)', 'boolean'],
    [i.isin(1, 2), '(i IN (1, 2))', 'boolean'],
    [s.startsWith('a'), 'startswith(s, a)', 'boolean'],
    [s.like('a'), 's LIKE a', 'boolean'],
    [s.substr(1, 2), 'substr(s, 1, 2)', 'string'],
    [F.log(i), 'ln(i)', 'double'],
    [F.pow(i, 2), 'POWER(i, 2)', 'double'],
    [i.alias('q').cast('long'), 'q', 'bigint'],
    [lit(1.5), '1.5', 'double'],
    [lit(null), 'NULL', 'void'],
    [lit([1, 2]), 'array(1, 2)', 'array<int>'],
    [F.when(b, 1).otherwise(2), 'CASE WHEN b THEN 1 ELSE 2 END', 'int'],
    [i.eqNullSafe(1), '(i <=> 1)', 'boolean'],
    [i.plus(1).cast('long'), 'CAST((i + 1) AS BIGINT)', 'bigint'],
    [b.and(b).and(b), '((b AND b) AND b)', 'boolean'],
    [
      F.sum(i).over(Window.orderBy('i').rowsBetween(-1, 0)),
      'sum(i) OVER (ORDER BY i ASC NULLS FIRST ROWS BETWEEN -1 FOLLOWING AND CURRENT ROW)',
      'bigint',
    ],
  ] as const;
  const frame = gappy(session).select(...expected.map(([column]) => column));
  assert.deepEqual(
    await frame.dtypes(),
    expected.map(([, name, type]) => [name, type]),
  );
});

sessionTest('a string is a column, unless its parameter takes text', async (session) => {
  const frame = session.createDataFrame([{ a: 'xx-b', d: '2024-02-03', n: [3, 1, 2], j: '{"k":1}' }]);
  const selected = frame.select(
    F.concat_ws('/', 'a', F.upper('a')),
    F.split('a', '-').getItem(1),
    F.date_format('d', 'yyyy'),
    F.trim('a', 'x'),
    F.regexp_replace('a', 'x+', 'y'),
    F.array_contains(F.array('a'), 'xx-b'),
    F.from_json('j', 'k INT', { mode: 'FAILFAST' }).getField('k'),
    F.transform('n', (x, index) => F.aggregate('n', index, (sum, y) => sum.plus(x.multiply(y)))),
    F.struct(col('a').alias('renamed'), 'd'),
    F.when(col('a').equalTo('no'), 1).when(col('a').isin(['xx-b']), 2),
    col('a').isin([]),
  );
  await assertRows(selected, ['xx-b/XX-B b 2024 -b y-b true 1 [18,7,14] {"renamed":"xx-b","d":"2024-02-03"} 2 false']);
});

sessionTest('the functions can be listed', async (session) => {
  const names = Object.keys({ ...F });
  assert.ok(['col', 'upper', 'ucase', 'explode', 'rank'].every((name) => names.includes(name) && name in F));
  assert.ok(!names.includes('assert_not_null') && !names.includes('+'));
  await assertRows(session.range(1).select(F.pi().gt(3)), ['true']);
});

sessionTest('names are never read as SQL', async (session) => {
  const frame = session.createDataFrame([{ 'a b': 1, 'c.d': 2, 'e`f': 3, "'; --": 4 }]);
  const changed = frame
    .withColumn('c.d', col('`c.d`').plus(col('a b')))
    .drop('a b')
    .withColumnRenamed('e`f', 'order');
  assert.deepEqual(await changed.na.fill(0).collect(), [{ 'c.d': 3, order: 3, "'; --": 4 }]);
  assert.throws(() => col('a.'), { condition: 'INVALID_ATTRIBUTE_NAME_SYNTAX' });
});

sessionTest('adding, replacing, renaming and dropping columns', async (session) => {
  const frame = gappy(session).select('i', 's', 'd');
  assert.deepEqual(await frame.withColumn('I', lit(1)).columns(), ['I', 's', 'd']);
  assert.deepEqual(await frame.withColumnRenamed('S', 'q').withColumnRenamed('no', 'x').columns(), ['i', 'q', 'd']);
  assert.deepEqual(await frame.drop('no', 'S', col('nor')).columns(), ['i', 'd']);
  await assertRows(frame.withColumns({ x: lit(1), i: lit(2), y: col('i') }).limit(1), ['2 a 1.5 1 1']);
  await assertRows(frame.limit(1).withColumn('i', F.explode(lit([7, 8]))), ['7 a 1.5', '8 a 1.5']);
  await assertRows(frame.selectExpr('i * 2 AS twice').where('twice > 4').offset(1), ['8']);
  assert.equal(await frame.drop('i', 's', 'd').count(), 5);
  await assertFails(frame.withColumn('x', F.sum('i')), 'MISSING_GROUP_BY');
  await assertFails(frame.toDF('a'), 'ASSIGNMENT_ARITY_MISMATCH');
  await assertFails(frame.select('j'), 'UNRESOLVED_COLUMN.WITH_SUGGESTION');
});

sessionTest('a filter or a sort reaches a column that a projection dropped', async (session) => {
  const frame = gappy(session);
  await assertRows(frame.select('i').filter(frame.col('s').equalTo('a')), ['1', '4']);
  await assertRows(frame.select('i').orderBy(col('m').desc_nulls_first(), F.desc('i')), ['2', 'NULL', '4', '3', '1']);
  await assertFails(frame.select('i').select(frame.col('s')), /^MISSING_ATTRIBUTES/);
  await assertFails(frame.select(pairs(session).col('i')), /^MISSING_ATTRIBUTES/);
});

sessionTest('col() tells the sides of a join apart', async (session) => {
  const [left, right] = [gappy(session).select('i', 's'), pairs(session)];
  const full = left.join(right, 'i', 'full').select(left.col('i'), right.col('i'), 'i');
  await assertRowsInAnyOrder(full, ['NULL NULL NULL', '1 1 1', '2 NULL 2', '3 NULL 3', '4 NULL 4', 'NULL 5 5']);
  const joined = left.join(F.broadcast(right), left.col('i').equalTo(right.col('i')));
  assert.deepEqual(await joined.collect(), [{ i: 1, s: 'a', i_1: 1, z: 'x' }]);
  assert.deepEqual(await joined.drop(left.col('i')).columns(), ['s', 'i', 'z']);
  assert.deepEqual(await joined.drop('i').columns(), ['s', 'z']);
  await assertRows(joined.select(right.col('*')), ['1 x']);
  await assertRows(right.join(left, ['i'], 'left_anti'), ['5 y']);
  await assertFails(joined.select('i'), 'AMBIGUOUS_REFERENCE');
  assert.throws(() => left.join(right, 'i', 'sideways' as never), { condition: 'UNSUPPORTED_JOIN_TYPE' });
});

sessionTest('self-joins', async (session) => {
  const all = pairs(session);
  const large = all.filter('i > 1');
  const below = all.join(large, all.col('i').lt(large.col('i')));
  await assertRows(below.select(large.col('z'), all.col('z')), ['y x']);
  await assertRowsInAnyOrder(all.join(all, all.col('i').equalTo(all.col('i'))), ['1 x 1 x', '5 y 5 y']);
  await assertRows(
    all
      .alias('a')
      .join(all.alias('b'), col('a.i').gt(col('b.i')))
      .select('a.z', 'b.*'),
    ['y 1 x'],
  );
  const totals = all.groupBy('i').count();
  await assertRows(large.join(totals, 'i').select(all.col('z'), totals.col('count')), ['y 1']);
  await assertRows(large.join(all, 'i', 'semi').select(all.col('z')), ['y']);
  await assertFails(all.join(all, all.col('i').lt(all.col('i'))), 'AMBIGUOUS_COLUMN_REFERENCE');
  await assertFails(large.crossJoin(all.limit(1)).select(all.col('i')), 'AMBIGUOUS_COLUMN_REFERENCE');
  const [one, shown] = [await session.sql('SELECT 1 AS a'), await session.sql('SHOW DATABASES')];
  await assertRows(one.crossJoin(one).crossJoin(shown).crossJoin(shown), ['1 1 default default']);
});

sessionTest('set operations, and a column that is followed through them', async (session) => {
  const [some, others] = [
    [1, 1, 2],
    [1, 3],
  ].map((list) => session.createDataFrame(list.map((n) => ({ n }))));
  await assertRows(some.union(others).filter(some.col('n').gt(1)), ['2', '3']);
  await assertRows(some.intersect(others), ['1']);
  await assertRows(some.intersectAll(some.limit(2)), ['1', '1']);
  await assertRows(some.except(others), ['2']);
  await assertRowsInAnyOrder(some.exceptAll(others), ['1', '2']);
  await assertRowsInAnyOrder(some.distinct().select(some.col('n')), ['1', '2']);
});

sessionTest('unionByName matches columns and fields by name', async (session) => {
  const other = pairs(session);
  await assertRows(other.limit(1).unionByName(other.select('z', 'i').offset(1)), ['1 x', '5 y']);
  await assertRows(gappy(session).select('s', 'i').limit(1).unionByName(other, true), [
    'a 1 NULL',
    'NULL 1 x',
    'NULL 5 y',
  ]);
  await assertFails(gappy(session).unionByName(other), 'UNRESOLVED_COLUMN.WITH_SUGGESTION');
  await assertFails(other.select('i').unionByName(other), 'NUM_COLUMNS_MISMATCH');
  const left = session.createDataFrame([{ l: [{ a: 1, b: 2 }] }]);
  const right = session.createDataFrame([{ l: [{ c: 5, b: 4 }, null] }]);
  await assertRows(left.unionByName(right, true), ['[{"a":1,"b":2,"c":null}]', '[{"a":null,"b":4,"c":5},null]']);
  await assertFails(left.unionByName(right), 'FIELD_NOT_FOUND');
});

sessionTest('dropDuplicates keeps the first row of each key', async (session) => {
  const frame = gappy(session).select('i', 's');
  await assertRowsInAnyOrder(frame.dropDuplicates(['s']).select(frame.col('*')), ['1 a', '2 b', '3 NULL']);
  await assertRows(frame.dropDuplicates([]), ['1 a']);
  await assertRows(frame.limit(0).dropDuplicates([]), []);
  await assertFails(frame.dropDuplicates(['nope']), 'UNRESOLVED_COLUMN.WITH_SUGGESTION');
});

sessionTest('grouping', async (session) => {
  const frame = gappy(session);
  assert.deepEqual(await frame.groupBy('s').sum().columns(), ['s', 'sum(i)', 'sum(d)', 'sum(m)']);
  assert.deepEqual(await frame.groupBy('s').agg({ i: 'max', '*': 'count' }).columns(), ['s', 'max(i)', 'count(1)']);
  await assertRowsInAnyOrder(frame.groupBy(col('i').mod(2)).count(), ['1 2', '0 2', 'NULL 1']);
  await assertRows(frame.groupBy(lit(7)).count(), ['7 5']);
  const rolled = frame
    .rollup('s')
    .agg(F.count('*'), F.count_distinct('i'), F.grouping('s'), F.sum_distinct('i'), F.mean('i'));
  assert.deepEqual(await rolled.columns(), [
    's',
    'count(1)',
    'count(DISTINCT i)',
    'grouping(s)',
    'sum(DISTINCT i)',
    'avg(i)',
  ]);
  await assertRowsInAnyOrder(rolled, ['a 2 2 0 5 2.5', 'b 1 1 0 2 2.0', 'NULL 5 4 1 10 2.5', 'NULL 2 1 0 3 3.0']);
  assert.equal(await frame.cube('s', 'b').count().count(), 11);
  await assertFails(frame.groupBy('i').max('s'), /^DATATYPE_MISMATCH/);
  const hourly = frame
    .filter('i = 1')
    .groupBy(F.window(col('t').cast('timestamp'), '1 hour'))
    .count();
  await assertRows(hourly.select('window.end', 'count'), ['2020-01-01 01:00:00 1']);
});

sessionTest('a filter or a sort after a grouping can aggregate too', async (session) => {
  const frame = gappy(session);
  const counts = frame.groupBy('s').count();
  await assertRows(counts.orderBy(F.max('i')).select(counts.col('count'), frame.col('s')), ['1 b', '2 NULL', '2 a']);
  await assertRows(counts.filter(F.sum('i').gt(4)), ['a 2']);
  await assertFails(counts.filter('i > 1'), 'UNRESOLVED_COLUMN.WITH_SUGGESTION');
  await assertRows(frame.agg(F.count(frame.col('*'))), ['5']);
});

sessionTest('col() reaches the fields of a struct', async (session) => {
  const frame = session.createDataFrame([{ s: { x: 1 } }]);
  assert.deepEqual(await frame.filter(frame.col('s.x').gt(0)).select(frame.col('s.x')).collect(), [{ x: 1 }]);
});

sessionTest('pivot and unpivot', async (session) => {
  const frame = gappy(session);
  const found = frame.groupBy('b').pivot('s').sum('i');
  assert.deepEqual(await found.columns(), ['b', 'null', 'a', 'b']);
  await assertRowsInAnyOrder(found, ['true NULL 5 NULL', 'NULL NULL NULL 2', 'false 3 NULL NULL']);
  const listed = frame.groupBy('b').pivot('s', ['a']).agg(F.sum('i'), F.max('d').alias('x'));
  assert.deepEqual(await listed.columns(), ['b', 'a_sum(i)', 'a_x']);
  await assertRowsInAnyOrder(pairs(session).groupBy('i').pivot(F.upper('z')).sum('i'), ['1 1 NULL', '5 NULL 5']);
  await assertRows(frame.select('i', 'd', 'm').unpivot(['i'], undefined, 'k', 'v').limit(3), [
    '1 d 1.5',
    '1 m 1.25',
    '2 d NaN',
  ]);
  session.conf.set('spark.sql.pivotMaxValues', 2);
  await assertFails(frame.groupBy('b').pivot('s').count(), 'TOO_MANY_PIVOT_VALUES');
});

sessionTest('windows', async (session) => {
  const order = Window.partitionBy(col('id').mod(2)).orderBy(F.desc('id'));
  const windowed = session
    .range(4)
    .select(
      'id',
      F.row_number().over(order),
      F.lag('id', 1, -1).over(order),
      F.sum('id').over(Window.orderBy('id').rangeBetween(Window.unboundedPreceding, 1)),
      F.count('*').over(),
    );
  await assertRows(windowed.orderBy('id'), ['0 2 2 1 4', '1 2 3 3 4', '2 1 -1 6 4', '3 1 -1 6 4']);
});

sessionTest('a sample has the rows that Spark draws for its seed, at every action', async (session) => {
  await assertRows(session.range(0, 20, 1, 1).sample(0.3, 42), ['3', '7', '16', '18']);
  const unseeded = session.range(1000).sample(0.5).withColumn('r', F.rand());
  assert.deepEqual(await unseeded.collect(), await unseeded.collect());
  assert.throws(() => unseeded.sample(2), { condition: 'INVALID_PARAMETER_VALUE' });
});

sessionTest(
  'long chains need no deep recursion',
  async (session) => {
    let wide = session.range(2).toDF('c0');
    for (let step = 1; step <= 500; step++) wide = wide.withColumn(`c${step}`, wide.col(`c${step - 1}`).plus(1));
    await assertRows(wide.select('c250', 'c500'), ['250 500', '251 501']);
    let deep = session.range(2).toDF('n');
    for (let step = 0; step < 500; step++) deep = deep.withColumn('n', col('n').plus(2));
    await assertRows(deep, ['1000', '1001']);
    const parts = Array.from({ length: 1500 }, () => session.range(1));
    assert.equal(await parts.reduce((all, part) => all.union(part)).count(), 1500);
  },
  { 'flintql.test.verifyPlans': false },
);
