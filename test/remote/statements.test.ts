import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import type { SqlError } from '../../src/api/index.js';
import { folderWith } from '../support/command.js';
import { relationOf, sparkError, withMock, type Handlers } from './mock-server.js';

const people = join(folderWith({ 'people.csv': 'id,name\n1,Ann\n' }), 'people.csv');

/** The SQL message that a statement becomes. */
async function sent(text: string, parameters = {}, options = {}) {
  const { requests } = await withMock({}, (session) => session.sql(text, parameters), options);
  const inputs = requests.map(({ schemaOf, plan }) => relationOf(schemaOf?.plan.root ?? plan?.command?.sql?.input).sql);
  return inputs.findLast(Boolean);
}

test("Spark's own SQL is sent as it is, whether or not we can parse it", async () => {
  for (const text of [
    "SELECT /* why */ 'a' FROM db.t",
    "MERGE INTO t USING s ON trim(BOTH 'x' FROM 'a') WHEN MATCHED THEN DELETE",
  ])
    assert.equal((await sent(`${text};`))?.text, text);
});

test('parameters are values, and only those in use are sent', async () => {
  assert.deepEqual(await sent('SELECT :a, :b', { a: "'--", b: 0, c: 'unused' }), {
    text: 'SELECT :a, :b',
    named: [
      { name: 'a', value: { literal: { string: "'--" } } },
      { name: 'b', value: { literal: { int: 0 } } },
    ],
    positional: [],
  });
});

test('QUALIFY becomes a filter, and its markers keep their values', async () => {
  const message = await sent(
    'SELECT a FROM t WHERE b = ? QUALIFY rank() OVER (ORDER BY b) = ? ORDER BY t.c, a LIMIT ?',
    [1, 2, 3],
  );
  assert.equal(
    message?.text.replace(/ +/g, ' '),
    'SELECT * EXCEPT (_flintql_qualify, _flintql_key0) FROM (SELECT a, (rank() OVER (ORDER BY b) = ?) AS _flintql_qualify, ' +
      '(t.c) AS _flintql_key0 FROM t WHERE b = ? ) WHERE _flintql_qualify ORDER BY _flintql_key0, a LIMIT ?',
  );
  assert.deepEqual(
    message.positional,
    [2, 1, 3].map((int) => ({ literal: { int } })),
  );
});

test('a relative location is made absolute', async () => {
  assert.equal(
    (await sent("CREATE TABLE t USING parquet LOCATION 'out' AS SELECT nvl(path, 'x') FROM s"))?.text,
    `CREATE TABLE t USING parquet LOCATION r'file:${join(process.cwd(), 'out')}' AS SELECT nvl(path, 'x') FROM s`,
  );
});

test("a path in the cluster's storage is left to the server, with a warning that nothing was detected", async () => {
  const warnings: string[] = [];
  const message = await sent(
    "SELECT * FROM 's3a://bucket/a.csv'",
    {},
    { onWarning: (text: string) => warnings.push(text) },
  );
  assert.match(message?.text ?? '', /^SELECT \* FROM +_flintql_\w+ *$/);
  assert.match(warnings.join(), /^Only the server can see s3a:\/\/bucket\/a.csv/);
});

test('a file that the server cannot see is refused', async () => {
  const AnalyzePlan = () => {
    throw sparkError('PATH_NOT_FOUND', 'No such path.');
  };
  await withMock({ AnalyzePlan }, (session) =>
    assert.rejects(session.sql(`SELECT * FROM '${people}'`), {
      condition: 'CANNOT_SEND_TO_SERVER.FILE_NOT_SHARED',
      message: /cannot see .*people.csv/,
    }),
  );
});

test('another file under the same path is refused', () =>
  withMock({}, (session) =>
    assert.rejects(session.sql(`SELECT * FROM '${people}'`), {
      condition: 'CANNOT_SEND_TO_SERVER.FILE_NOT_SHARED',
      message: /has other data/,
    }),
  ));

test('settings are sent when they change, but not our own', async () => {
  const conf = { 'spark.sql.session.timeZone': 'Europe/Oslo', 'flintql.threads': 1 };
  const mock = await withMock(
    {},
    async (session) => {
      for (const text of ['SELECT 1', 'SET a.b = 1', 'SELECT 2', 'RESET a.b']) await session.sql(text);
    },
    { conf },
  );
  const [first, ...later] = mock.named('Config').map(({ change }) => change);
  const initial = new Map(first?.set?.pairs.map(({ key, value }) => [key, value]));
  assert.deepEqual(
    ['spark.sql.session.timeZone', 'spark.sql.ansi.enabled', 'flintql.threads'].map((key) => initial.get(key)),
    ['Europe/Oslo', 'true', undefined],
  );
  assert.deepEqual(later, [{ set: { pairs: [{ key: 'a.b', value: '1' }] } }, { unset: { keys: ['a.b'] } }]);
});

test("a server's error keeps its condition, and points into the text as it was written", async () => {
  let text = '';
  const handlers: Handlers = {
    AnalyzePlan({ schemaOf }) {
      text = relationOf(schemaOf?.plan.root).sql?.text ?? '';
      throw sparkError('UNRESOLVED_COLUMN.WITH_SUGGESTION', 'Cut off');
    },
    FetchErrorDetails() {
      const start = [...text.slice(0, text.lastIndexOf('nope'))].length;
      const contexts = [{ start, fragment: text.slice(start, start + 4) }];
      const message = '[UNRESOLVED_COLUMN.WITH_SUGGESTION] No nope. SQLSTATE: 42703; line 1 pos 9;\nProject';
      return { failures: [{ message, throwable: { contexts } }] };
    },
  };
  const query = "SELECT '😀 nope' FROM t QUALIFY rank() OVER (ORDER BY nope) = 1";
  await withMock(handlers, (session) =>
    assert.rejects(session.sql(query), ({ condition, message, span }: SqlError) => {
      assert.deepEqual([condition, message], ['UNRESOLVED_COLUMN.WITH_SUGGESTION', 'No nope.']);
      assert.deepEqual(span, {
        source: { text: query },
        start: query.lastIndexOf('nope'),
        end: query.indexOf(') = 1'),
      });
      return true;
    }),
  );
});

test('what exists only in the program is refused before anything is sent', async () => {
  const mock = await withMock({}, async (session) => {
    session.udf.register('twice', { returns: 'int', evaluate: (n) => 2 * Number(n) });
    session.range(1).createOrReplaceTempView('numbers');
    const refused = (work: Promise<unknown>, subclass: string) =>
      assert.rejects(work, { condition: `CANNOT_SEND_TO_SERVER.${subclass}` });
    await refused(session.sql('SELECT Twice(1)'), 'FUNCTION');
    await refused(session.sql('SELECT * FROM numbers'), 'LOCAL_DATA');
    await refused(session.range(1).write.saveAsTable('t'), 'STATEMENT');
    await refused(session.range(1).write.insertInto('t'), 'STATEMENT');
  });
  assert.deepEqual([...mock.named('AnalyzePlan'), ...mock.named('ExecutePlan')], []);
});

test("DataFrame methods run on the server's rows", () =>
  withMock({}, async (session) => {
    session.udf.register('twice', { returns: 'int', evaluate: (n) => 2 * Number(n) });
    assert.deepEqual(await session.table('t').selectExpr('twice(n) AS m').collect(), [{ m: 2 }, { m: 4 }]);
  }));
