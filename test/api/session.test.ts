import assert from 'node:assert/strict';
import { appendFileSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { format } from 'node:util';
import { functions as F, Session } from '../../src/api/index.js';
import { folderWith } from '../support/command.js';
import { assertFails, assertRows, assertRowsInAnyOrder, pairs, sessionTest } from '../support/frames.js';
import { rowsOf, scratchFolder, withSession } from '../support/sessions.js';

const partFiles = (folder: string) => readdirSync(folder).filter((name) => name.startsWith('part-'));

sessionTest('a DataFrame keeps the views, variables and settings that it was made with', async (session) => {
  await session.sql('CREATE TEMP VIEW v AS SELECT 1 AS n');
  await session.sql('CREATE VIEW persistent AS SELECT 10 AS m');
  await session.sql('DECLARE x = 100');
  const frames = [await session.sql('SELECT n + m + x FROM v, persistent'), session.table('v').selectExpr('n + 110')];
  const failing = session.range(1).selectExpr('1 / id');
  await session.sql('CREATE OR REPLACE TEMP VIEW v AS SELECT 2 AS n');
  await session.sql('CACHE TABLE v');
  await session.sql('CREATE OR REPLACE VIEW persistent AS SELECT 20 AS m');
  await session.sql('SET VAR x = 200');
  session.conf.set('spark.sql.ansi.enabled', false);
  for (const frame of frames) for (const each of [frame, frame.limit(1)]) await assertRows(each, ['111']);
  await assertFails(failing, 'DIVIDE_BY_ZERO');
  await assertRows(session.range(1).selectExpr('1 / id'), ['NULL']);
});

sessionTest('a view can be replaced by a DataFrame that reads it', async (session) => {
  session.range(4).createOrReplaceTempView('t');
  session.table('t').filter('id > 1').createOrReplaceTempView('t');
  assert.deepEqual(await rowsOf(session, 'SELECT a.id, t.id FROM t a JOIN t ON a.id < t.id'), ['2\t3']);
  assert.deepEqual(await rowsOf(session, 'DESCRIBE t'), [
    'id                  \tbigint              \t                    ',
  ]);
  assert.deepEqual(await session.catalog.listTables(), [{ name: 't', isTemporary: true }]);
  await assert.rejects(session.sql('CREATE VIEW kept AS TABLE t'), { condition: 'INVALID_TEMP_OBJ_REFERENCE' });
  await assert.rejects(session.sql('INSERT INTO t VALUES (1)'), { condition: /^EXPECT_TABLE_NOT_VIEW/ });
  assert.deepEqual([session.catalog.dropTempView('T'), session.catalog.dropTempView('t')], [true, false]);
});

sessionTest('the reader takes several paths, options and a schema', async (session) => {
  const folder = folderWith({ 'a.csv': 'n;s\n1;x\n', 'b.csv': 'n;s\n2;y\n', 'c.json': '{"n":3}\n' });
  const [a, b, c] = ['a.csv', 'b.csv', 'c.json'].map((name) => join(folder, name));
  const both = session.read.csv([a, b]).withColumn('twice', F.expr('2 * n')).filter('n > 1');
  await assertRows(both.select('*', '_metadata.file_name'), ['2 y 4 b.csv']);
  await assertRows(session.read.schema('p STRING NOT NULL').option('HEADER', false).csv(a, { sep: '|' }), [
    'n;s',
    '1;x',
  ]);
  await assertRows(session.read.load(c), ['3']);
  await assertRows(session.read.format('text').option('path', c).load(), ['{"n":3}']);
  await assertFails(session.read.json(join(folder, 'missing')), 'PATH_NOT_FOUND');
  await assertFails(session.read.format('cvs').load(a), 'DATA_SOURCE_NOT_FOUND');
});

sessionTest('every step follows a schema that the file overturns', async (session) => {
  const lines = Array.from({ length: 300_000 }, (_, row) => (row === 170_001 ? '{"n":0.5,"late":1}' : '{"n":1}'));
  const folder = folderWith({ 'a.json': lines.join('\n'), 'b.json': lines.join('\n'), 'c.json': lines.join('\n') });
  const frame = session.read.json(join(folder, 'a.json'));
  frame.withColumn('m', frame.col('n').multiply(2)).na.fill(0).cache().createOrReplaceTempView('v');
  assert.deepEqual(await rowsOf(session, 'SELECT sum(m) FROM v'), ['599999.0']);
  await assertRows(session.read.json(join(folder, 'b.json')).agg(F.sum('late')), ['1']);
  await session.sql('REFRESH TABLE v');
  const executed = await session.sql('EXECUTE IMMEDIATE :text', {
    text: `SELECT min(n) FROM json.\`${folder}/b.json\``,
  });
  await assertRows(executed, ['0.5']);
  await assertRows(session.read.json(join(folder, 'c.json')).cache().agg(F.sum('late')), ['1']);
});

sessionTest('a query that only the types of the sample reject is checked against the whole file', async (session) => {
  const lines = Array.from({ length: 900_000 }, (_, row) => (row === 500_001 ? '12 / 14,b' : '12,a'));
  const [first, second] = [1, 2].map(() => join(folderWith({ 'a.csv': ['bay,kind', ...lines].join('\n') }), 'a.csv'));
  await assertRows(session.read.csv(first).filter("bay = '12 / 14'"), ['12 / 14 b']);
  assert.deepEqual(await rowsOf(session, `SELECT kind FROM '${second}' WHERE bay = '12 / 14'`), ['b']);
});

sessionTest('each action reads the files afresh, unless the DataFrame is cached', async (session) => {
  const path = join(folderWith({ 'a.csv': 'n\n1\n' }), 'a.csv');
  const [read, queried] = [
    session.read.csv(path),
    await session.sql('SELECT * FROM IDENTIFIER(:t)', { t: `csv.\`${path}\`` }),
  ];
  const cached = read.alias('a').cache();
  for (const frame of [read, queried, cached]) await assertRows(frame, ['1']);
  appendFileSync(path, '2\n');
  for (const frame of [read, queried]) await assertRows(frame, ['1', '2']);
  rmSync(path);
  await assertRows(cached.crossJoin(cached.toDF('m')).select('a.n', read.col('n'), 'm'), ['1 1 1']);
  await assertFails(cached.unpersist(), 'PATH_NOT_FOUND');
});

sessionTest('an insert drops the cached rows that came from its table', async (session) => {
  await session.range(1).write.saveAsTable('t');
  const cached = session.table('t').cache();
  assert.equal(await cached.count(), 1);
  await session.range(2).write.insertInto('t');
  assert.equal(await cached.count(), 3);
});

sessionTest(
  'rows that are too large to cache are read each time',
  async (session, warnings) => {
    const cached = session.range(100_000).cache();
    assert.deepEqual([await cached.count(), await cached.count(), warnings.length], [100_000, 100_000, 1]);
  },
  { 'flintql.memoryLimit': '64k' },
);

sessionTest('save modes and numbers of files', async (session) => {
  const path = join(scratchFolder(), 'out');
  await session.range(10).repartition(3).write.save(path);
  assert.equal(partFiles(path).length, 3);
  await assert.rejects(session.range(1).write.parquet(path), { condition: 'PATH_ALREADY_EXISTS' });
  await session.range(1).write.mode('ignore').parquet(path);
  await session.range(2).write.mode('append').parquet(path);
  assert.equal(await session.read.parquet(path).count(), 12);
  await session.range(10).repartition(3).coalesce(1).write.mode('overwrite').option('header', true).csv(path);
  assert.deepEqual([partFiles(path).length, await session.read.csv(path).columns()], [1, ['id']]);
  assert.throws(() => session.range(1).write.mode('merge' as never), { condition: 'INVALID_SAVE_MODE' });
});

sessionTest('saveAsTable in each mode', async (session) => {
  const frame = pairs(session);
  await frame.write.partitionBy('i').saveAsTable('t');
  await frame.write.mode('append').saveAsTable('t');
  await frame.write.mode('ignore').saveAsTable('t');
  await assertRowsInAnyOrder(session.table('t'), ['x 1', 'x 1', 'y 5', 'y 5']);
  await assert.rejects(frame.write.saveAsTable('t'), { condition: 'TABLE_OR_VIEW_ALREADY_EXISTS' });
  for (const writer of [frame.select('i').write, frame.write.format('json'), frame.write.partitionBy('z')])
    await assert.rejects(writer.mode('append').saveAsTable('t'), { condition: 'INCOMPATIBLE_DATA_FOR_TABLE' });
  await assert.rejects(frame.selectExpr('1 / (i - 5)').write.mode('overwrite').saveAsTable('t'), {
    condition: 'DIVIDE_BY_ZERO',
  });
  assert.equal(await session.table('t').count(), 4);
  await frame.select('z').write.format('json').mode('overwrite').saveAsTable('t');
  await assertRows(session.table('t'), ['x', 'y']);
  assert.deepEqual(await session.catalog.listColumns('t'), [{ name: 'z', type: 'string', nullable: true }]);
});

sessionTest('the catalog and the settings', async (session) => {
  const { catalog, conf } = session;
  await session.sql('CREATE DATABASE sales');
  await catalog.setCurrentDatabase('sales');
  await session.range(1).write.saveAsTable('t');
  assert.deepEqual([catalog.currentDatabase(), await catalog.listDatabases()], ['sales', ['default', 'sales']]);
  assert.deepEqual(await catalog.listTables('sales'), [{ name: 't', database: 'sales', isTemporary: false }]);
  assert.deepEqual([await catalog.tableExists('t'), await catalog.tableExists('default.t')], [true, false]);
  conf.set('spark.sql.session.timeZone', 'Asia/Tokyo');
  assert.deepEqual(await rowsOf(session, 'SELECT current_timezone()'), ['Asia/Tokyo']);
  conf.unset('spark.sql.session.timeZone');
  assert.equal(conf.get('spark.sql.session.timeZone'), 'UTC');
});

sessionTest('iteration streams, and stops with the loop or a signal', async (session) => {
  const endless = session.range(1e15);
  for await (const { id } of endless) if (id === 5000n) break;
  const controller = new AbortController();
  const seen: bigint[] = [];
  const loop = async () => {
    for await (const { id } of endless.toLocalIterator(controller)) if (seen.push(id) === 2) controller.abort();
  };
  await assert.rejects(loop, { condition: 'OPERATION_CANCELED' });
  assert.deepEqual(seen, [0n, 1n]);
  const slow = endless.agg(F.max(F.hash('id')));
  await assert.rejects(slow.collect({ signal: AbortSignal.timeout(20) }), { condition: 'OPERATION_CANCELED' });
  assert.deepEqual(await endless.first(), { id: 0n });
});

test('show, printSchema and explain print what Spark does', (context) =>
  withSession({}, async (session) => {
    const log = context.mock.method(console, 'log', () => {});
    const frame = session.range(2).select(F.lit('x'.repeat(30)).alias('s'));
    await frame.show(1, 5);
    await frame.printSchema();
    await frame.explain();
    const [shown, tree, plan] = log.mock.calls.map((each) => format(...each.arguments));
    assert.equal(shown, '+-----+\n|    s|\n+-----+\n|xx...|\n+-----+\nonly showing top 1 row');
    assert.equal(tree, 'root\n |-- s: string (nullable = false)\n');
    assert.match(plan, /^== Physical Plan ==\n.*Project/);
  }));

test('a DataFrame has the plan of its twin in SQL', (context) =>
  withSession({}, async (session) => {
    const log = context.mock.method(console, 'log', () => {});
    const path = join(folderWith({ 'a.csv': 'k,v,unused\na,1,0\n' }), 'a.csv');
    const frame = session.read.csv(path).withColumn('w', F.col('v').multiply(2)).filter(F.col('v').gt(0));
    await frame.groupBy('k').agg(F.sum('w').alias('total')).explain();
    const twin = `SELECT k, sum(w) AS total FROM (SELECT *, v * 2 AS w FROM csv.\`${path}\`) WHERE v > 0 GROUP BY k`;
    await (await session.sql(twin)).explain();
    const [built, written] = log.mock.calls.map((each) => format(...each.arguments).replace(/#\d+/g, ''));
    assert.equal(built, written);
  }));

sessionTest('DataFrames belong to one open session', async (session) => {
  const other = new Session();
  const stranger = other.range(1);
  assert.throws(() => session.range(1).union(stranger), { condition: 'INVALID_PARAMETER_VALUE' });
  await other.close();
  await assertFails(stranger, 'SESSION_CLOSED');
});
