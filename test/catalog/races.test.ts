import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { promisify } from 'node:util';
import { flintql, LAUNCHER } from '../support/command.js';
import { rowsOf, scratchFolder, withSession } from '../support/sessions.js';

test('processes that insert into one table at once lose no row', async () => {
  const flags = ['--conf', `spark.sql.warehouse.dir=${scratchFolder()}`, '--no-header'];
  flintql([...flags, 'CREATE TABLE t (writer INT, part BIGINT) USING parquet PARTITIONED BY (part)']);
  const script = (writer: number) =>
    Array.from({ length: 8 }, (_, round) => `INSERT INTO t SELECT ${writer}, id + ${round} FROM range(3)`).join(';');
  await Promise.all(
    [1, 2].map((writer) => promisify(execFile)(process.execPath, [LAUNCHER, ...flags, script(writer)])),
  );
  assert.equal(flintql([...flags, 'SELECT writer, count(*) FROM t GROUP BY 1 ORDER BY 1']).stdout, '1,24\n2,24\n');
});

for (const [winner, rows] of [
  ['CREATE TABLE t AS SELECT 1 AS n', ['1']],
  ['CREATE TABLE t (n INT)', []],
] as const) {
  test(`CREATE TABLE AS leaves no file when it loses its name to ${winner}`, async () => {
    const warehouse = scratchFolder();
    await withSession({ 'spark.sql.warehouse.dir': warehouse }, async (session) => {
      // The other process wins while this one is computing its rows.
      session.udf.register('overtaken', {
        returns: 'int',
        evaluate: () => (flintql(['--conf', `spark.sql.warehouse.dir=${warehouse}`, winner]), 2),
      });
      await assert.rejects(session.sql('CREATE TABLE t AS SELECT overtaken() AS n'), {
        condition: 'TABLE_OR_VIEW_ALREADY_EXISTS',
      });
      assert.deepEqual(await rowsOf(session, 'TABLE t'), rows);
    });
    const files = readdirSync(join(warehouse), { recursive: true }).filter((name) =>
      /\.parquet$|stage/.test(String(name)),
    );
    assert.equal(files.length, rows.length);
  });
}
