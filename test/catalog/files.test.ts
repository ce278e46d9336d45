import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { rowsOf, scratchFolder, withSession } from '../support/sessions.js';

test('a view follows its file, unless it is cached', () =>
  withSession({}, async (session) => {
    const path = join(scratchFolder(), 'a.csv');
    writeFileSync(path, 'a\n1\n');
    await session.sql(`CREATE TEMPORARY VIEW v USING csv OPTIONS (path '${path}', header true)`);
    writeFileSync(path, 'a,b\nx,2\n');
    assert.deepEqual(await rowsOf(session, 'SELECT * FROM v'), ['x\t2']);
    await session.sql('CACHE TABLE v');
    writeFileSync(path, 'c\nchanged\n');
    assert.deepEqual(await rowsOf(session, 'SELECT * FROM v'), ['x\t2']);
    await session.sql('REFRESH TABLE v');
    assert.deepEqual(await rowsOf(session, 'SELECT * FROM v'), ['changed']);
  }));

test('a table that is too large to cache is still read', () =>
  withSession({ 'flintql.memoryLimit': '64k' }, async (session, warnings) => {
    await session.sql('CACHE TABLE big AS SELECT * FROM range(100000)');
    assert.match(warnings.join(), /too large to cache/);
    assert.deepEqual(await rowsOf(session, 'SELECT count(*) FROM big'), ['100000']);
  }));

test('DESCRIBE EXTENDED tells what was detected about a path', () =>
  withSession({}, async (session) => {
    const path = join(scratchFolder(), 'a.csv');
    writeFileSync(path, 'id;name\n1;Ann\n2;Bo\n');
    const text = (await rowsOf(session, `DESCRIBE EXTENDED '${path}'`)).join('\n');
    assert.match(text, /^name\s+string/m);
    assert.match(text, /sep = ';'/);
  }));

test('DESCRIBE FUNCTION gives usage and examples', () =>
  withSession({}, async (session) => {
    assert.match(
      (await rowsOf(session, 'DESCRIBE FUNCTION EXTENDED upper')).join('\n'),
      /^Function: upper\nUsage: upper\(.*> SELECT u/s,
    );
  }));
