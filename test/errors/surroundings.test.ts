/** Failures that take more than a statement to bring about: odd files, a full disk, a deep stack of views. */
import assert from 'node:assert/strict';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { status } from '@grpc/grpc-js';
import { Field, Int32, makeData, makeVector, Table, tableToIPC, Union, UnionMode } from 'apache-arrow';
import { encodeFooter, parseFooter } from '../../src/formats/parquet/metadata/footer.js';
import { reply, withMock } from '../remote/mock-server.js';
import { flintql, folderWith, shell } from '../support/command.js';
import { assertFails, sessionTest } from '../support/frames.js';
import { rowsOf, scratchFolder } from '../support/sessions.js';

const rejects = (session, sql: string, condition: string) => assert.rejects(rowsOf(session, sql), { condition });

sessionTest('folders that disagree on their partition columns', async (session) => {
  const folder = folderWith({ 'a=1/x.csv': 'n\n1\n', 'b=1/x.csv': 'n\n1\n' });
  await rejects(session, `FROM csv.\`${folder}\``, 'CONFLICTING_PARTITION_COLUMN_NAMES');
});

sessionTest('a folder name that is not of its column’s type', async (session) => {
  const folder = folderWith({ 'p=many/x.json': '{"n":1}\n' });
  await assertFails(session.read.schema('n INT, p INT').json(folder), 'INVALID_PARTITION_VALUE');
});

sessionTest('writing by a partition column that the result lacks', async (session) => {
  const writing = session.range(1).write.partitionBy('day').json(join(scratchFolder(), 'out'));
  await assert.rejects(writing, { condition: 'PARTITION_COLUMN_NOT_FOUND_IN_SCHEMA' });
});

sessionTest('writing below a file', async (session) => {
  const writing = session.range(1).write.json(join(folderWith({ file: '' }), 'file', 'out'));
  await assert.rejects(writing, { condition: 'TASK_WRITE_FAILED' });
});

sessionTest('unpivoting no columns', (session) =>
  assertFails(session.range(1).unpivot(['id'], [], 'name', 'value'), 'UNPIVOT_REQUIRES_VALUE_COLUMNS'),
);

sessionTest('views that nest without end', async (session) => {
  await session.sql('CREATE TEMPORARY VIEW v0 AS SELECT 1 AS n');
  const stack = async () => {
    for (let depth = 1; depth < 200; depth++)
      await session.sql(`CREATE TEMPORARY VIEW v${depth} AS FROM v${depth - 1}`);
  };
  await assert.rejects(stack, { condition: 'VIEW_EXCEED_MAX_NESTED_DEPTH' });
});

sessionTest('a value that no memory can hold', (session) =>
  rejects(
    session,
    "SELECT array_join(array_repeat(repeat('a', 1000000), 900 + int(id)), '') FROM range(1)",
    'UNABLE_TO_ACQUIRE_MEMORY',
  ),
);

test('a Parquet decimal of more than 38 digits', () => {
  const cwd = scratchFolder();
  flintql(['-o', 'wide.parquet', 'SELECT CAST(1 AS DECIMAL(38, 0)) AS n'], { cwd });
  const bytes = readFileSync(join(cwd, 'wide.parquet'));
  const footer = parseFooter(bytes);
  const widened = { ...footer.schema[1], precision: 60, logical: { decimal: { precision: 60, scale: 0 } } };
  const changed = encodeFooter({ ...footer, schema: [footer.schema[0], widened], properties: [] });
  writeFileSync(join(cwd, 'wide.parquet'), Buffer.concat([bytes, changed]));
  assert.match(flintql(["FROM 'wide.parquet'"], { cwd }).stderr, /PARQUET_TYPE_ILLEGAL/);
});

sessionTest('an Arrow union', async (session) => {
  const type = new Union(UnionMode.Sparse, [0], [new Field('n', new Int32())]);
  const child = makeData({ type: new Int32(), length: 1, data: Int32Array.of(1) });
  const either = makeVector(makeData({ type, length: 1, typeIds: Int8Array.of(0), children: [child] }));
  const folder = folderWith({ 'union.arrow': tableToIPC(new Table({ either })) });
  await rejects(session, `FROM '${folder}/union.arrow'`, 'UNSUPPORTED_ARROWTYPE');
});

test('a temporary folder that is not there', () => {
  const sql = 'SELECT id FROM range(3000000) ORDER BY hash(id) LIMIT 1 OFFSET 2900000';
  const env = { TMPDIR: join(scratchFolder(), 'absent') };
  assert.match(flintql(['--memory-limit', '1m', sql], { env }).stderr, /SPILL_FAILED/);
});

test('standard output on a full disk', { skip: !existsSync('/dev/full') }, () => {
  const { status: exit, stderr } = shell("flintql 'SELECT 1' > /dev/full");
  assert.equal(exit, 1);
  assert.match(stderr, /CANNOT_WRITE_OUTPUT/);
});

test('a server that fails without a condition', () => {
  const failure = { code: status.UNKNOWN, details: 'java.lang.IllegalStateException: no executors' };
  return withMock({ ExecutePlan: (_, stream) => reply(stream, [], failure) }, (session) =>
    rejects(session, 'SELECT n', 'SERVER_ERROR'),
  );
});
