import assert from 'node:assert/strict';
import { join } from 'node:path';
import { functions as F, Window, type SourceRequest } from '../../src/api/index.js';
import { folderWith } from '../support/command.js';
import { assertFails, assertRows, sessionTest } from '../support/frames.js';
import { rowsOf, VARIANTS } from '../support/sessions.js';

const ON_THREADS = VARIANTS['tiny batches on threads'];

const folder = folderWith({
  'numbers.csv': ['n', ...Array.from({ length: 200 }, (_, n) => n)].join('\n'),
  'functions.mjs': `
    import { threadId } from 'node:worker_threads';
    await null;
    export const thread = { returns: 'int', evaluate: () => threadId };
    export const picky = { params: ['int'], returns: 'int', evaluate(n) { if (n === 1) throw new Error('not one'); return n; } };
    export const kinds = {
      params: ['int'], returns: 'int',
      initial: () => new Set(), update: (seen, n) => seen.add(n % 7), merge: (a, b) => new Set([...a, ...b]), finish: (seen) => seen.size,
    };
    export const notAFunction = 1;`,
  'empty.mjs': 'export const helper = () => 1;',
  'broken.mjs': 'export const = ;',
});
const numbers = (session) => session.read.csv(join(folder, 'numbers.csv'));

sessionTest(
  'the functions of a module run on workers too',
  async (session) => {
    const { thread, kinds, picky, ...others } = await session.udf.registerModule(join(folder, 'functions.mjs'));
    assert.deepEqual(others, {});
    assert.deepEqual(await numbers(session).agg(F.max(thread()).gt(0).alias('used')).collect(), [{ used: true }]);
    await assertRows(numbers(session).groupBy(F.col('n').mod(2).alias('k')).agg(kinds('n')).orderBy('k'), [
      '0 7',
      '1 7',
    ]);
    assert.deepEqual(await rowsOf(session, "SELECT PICKY('2'), kinds(id) FILTER (WHERE id < 3) FROM range(9)"), [
      '2\t3',
    ]);
    await assertFails(numbers(session).select(picky('n')), 'FAILED_EXECUTE_UDF', /^picky\(1\) threw: not one$/);
    for (const name of ['empty.mjs', 'broken.mjs', 'absent.mjs'])
      await assert.rejects(session.udf.registerModule(join(folder, name)), {
        condition: 'CANNOT_LOAD_FUNCTION_MODULE',
      });
  },
  ON_THREADS,
);

sessionTest(
  'a closure keeps its values, wherever the plan calls it',
  async (session) => {
    const seen = new Set();
    const third = session.udf.register('third', { returns: 'int', evaluate: (n: number) => (seen.add(n), n % 3) });
    const total = F.udf({
      returns: 'int',
      initial: () => 0,
      update: (sum, n: number) => sum + n,
      merge: (a, b) => a + b,
    });
    const [left, right] = [numbers(session), numbers(session).toDF('m')];
    await assertRows(left.filter(third('n').equalTo(0)).groupBy(third('n')).agg(total('n')), ['0 6633']);
    assert.equal(seen.size, 200);
    assert.equal(await left.join(right, third('n').equalTo(F.col('m'))).count(), 200);
    await assertRows(left.orderBy(third('n').desc(), 'n').limit(2), ['2', '5']);
    await assertRows(left.select(total('n').over(Window.orderBy('n').rowsBetween(-1, 0))).offset(198), ['395', '397']);
    assert.deepEqual(await rowsOf(session, 'SELECT transform(array(4), x -> third(x)), (SELECT third(5))'), ['[1]\t2']);
  },
  ON_THREADS,
);

sessionTest('calls are neither folded nor confused with those of a namesake', async (session) => {
  let count = 0;
  const next = F.udf({ returns: 'int', evaluate: () => ++count });
  const frame = session.range(3).select(next());
  assert.deepEqual([await frame.columns(), count], [['udf()'], 0]);
  await assertRows(frame, ['1', '2', '3']);
  const [a, b] = ['a', 'b'].map((text) => F.udf({ returns: 'string', evaluate: () => text }));
  await assertRows(session.range(1).agg(F.max(a('id')), F.max(b('id'))), ['a b']);
  const draw = F.udf({ returns: 'string', deterministic: false, evaluate: () => String(count++) });
  await assertRows(session.range(1).select(F.concat(draw('id'), draw('id'))), ['34']);
});

sessionTest('nested values and NULLs go in and out', async (session) => {
  session.udf.register('index_of', {
    params: ['array<struct<k: string, v: bigint>>'],
    returns: 'map<string, array<bigint>>',
    evaluate: (items: { k: string; v: bigint }[] | null) =>
      items ? new Map(items.map(({ k, v }) => [k, [v + 1n]])) : {},
  });
  const sql = "SELECT index_of(array(named_struct('k', 'a', 'v', 9007199254740992))), index_of(NULL)";
  assert.deepEqual(await rowsOf(session, sql), ['{"a":[9007199254740993]}\t{}']);
  await assert.rejects(session.sql('SELECT index_of(1)'), { condition: 'DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE' });
  await assert.rejects(session.sql('SELECT index_of()'), { condition: /^WRONG_NUM_ARGS/ });
});

sessionTest('a wrong result names the function and its input', async (session) => {
  const call = (definition) =>
    session.range(7, 8).select(session.udf.register('f', { returns: 'int', ...definition })('id'));
  const wrong = 'FAILED_EXECUTE_UDF.WRONG_TYPE';
  await assertFails(call({ evaluate: String }), wrong, /^f\(7n\) gave a wrong result: '7' does not fit INT\.$/);
  await assertFails(call({ evaluate: async () => 1 }), wrong, /Promise/);
  await assertFails(
    call({ initial: () => 0, update() {}, merge() {} }),
    'FAILED_EXECUTE_UDF',
    /^f\.update\(0, 7n\).*new state/,
  );
  await assertFails(call({ initial: () => 0, update: () => 0.5, merge() {} }), wrong, /^f\.finish\(0\.5\)/);
  assert.throws(() => call({}), { condition: 'INVALID_PARAMETER_VALUE' });
});

sessionTest('functions are temporary objects of their session', async (session) => {
  const constant = (value: number) => ({ returns: 'int', evaluate: () => value });
  session.udf.register('f', constant(1));
  const earlier = await session.sql('SELECT f()');
  session.udf.register('F', constant(2));
  assert.deepEqual(await rowsOf(session, 'SELECT f()'), ['2']);
  assert.deepEqual(await rowsOf(session, 'SHOW USER FUNCTIONS'), ['f']);
  assert.match((await rowsOf(session, 'DESCRIBE FUNCTION f')).join(), /JavaScript/);
  await assert.rejects(session.sql('CREATE VIEW v AS SELECT f() AS a'), { condition: 'INVALID_TEMP_OBJ_REFERENCE' });
  await assert.rejects(session.sql('CREATE TEMPORARY FUNCTION f() RETURN 3'), { condition: 'ROUTINE_ALREADY_EXISTS' });
  await session.sql('CREATE TEMPORARY FUNCTION g(x BIGINT) RETURN f() + x');
  await assertRows(session.range(1, 2).select(F.call_function('g', 'id')), ['3']);
  await session.sql('DROP TEMPORARY FUNCTION f');
  await assert.rejects(session.sql('SELECT f()'), { condition: 'UNRESOLVED_ROUTINE' });
  await assertRows(earlier, ['1']);
  assert.throws(() => session.udf.register('upper', constant(1)), { condition: 'ROUTINE_ALREADY_EXISTS' });
});

sessionTest(
  'a custom source is told the columns, the filters and the limit',
  async (session) => {
    const requests: Omit<SourceRequest, 'signal'>[] = [];
    let open = 0;
    session.registerDataSource('Squares', {
      schema: async (options) => `n INT, ${options.get('name') ?? 'square'} BIGINT, text STRING`,
      async *read({ signal: _signal, ...request }) {
        requests.push(request);
        open++;
        try {
          for (let n = 0; n < Number(request.options.get('path') ?? Infinity); n++)
            yield { n, square: n * n, text: `${n}` };
        } finally {
          open--;
        }
      },
    });
    const sql = 'SELECT SQUARE FROM squares.`9` WHERE 2 < n AND n IN (1, 3, 4) AND n % 2 = 0';
    assert.deepEqual(await rowsOf(session, sql), ['16']);
    assert.deepEqual(requests[0].columns, ['n', 'square']);
    assert.deepEqual(
      new Set(requests[0].filters),
      new Set([
        { column: 'n', operator: '>', value: 2 },
        { column: 'n', operator: 'in', values: [1, 3, 4] },
      ]),
    );
    await assertRows(session.read.format('squares').load().select('text').limit(2), ['0', '1']);
    assert.deepEqual([requests[1].limit, open], [2, 0]);
    await session.sql("CREATE TEMP VIEW v USING squares OPTIONS (path '3', NAME 'other')");
    assert.deepEqual(await rowsOf(session, 'SELECT count(*), count(other) FROM v JOIN range(9) ON n = id'), ['3\t0']);
    await assert.rejects(session.sql("INSERT INTO v VALUES (1, 1, '')"), { condition: 'UNSUPPORTED_FEATURE' });
  },
  ON_THREADS,
);

sessionTest('a custom source that fails is named', async (session) => {
  session.registerDataSource('odd', { schema: 'n INT', read: ({ options }) => JSON.parse(options.get('path')) });
  await assertFails(
    session.read.format('odd').load('[{"n":"x"}]'),
    'DATA_SOURCE_FAILED',
    /odd gave a wrong row: at n, 'x'/,
  );
  await assertFails(session.read.format('odd').load('['), 'DATA_SOURCE_FAILED', /odd threw/);
  assert.throws(() => session.registerDataSource('CSV', { schema: 'n INT', read: () => [] }), {
    condition: 'DATA_SOURCE_ALREADY_EXISTS',
  });
});
