import assert from 'node:assert/strict';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import fc from 'fast-check';
import { SqlError } from '../../../src/api/index.js';
import { daysFromCivil } from '../../../src/values/datetime/calendar.js';
import { rebaseDays } from '../../../src/values/datetime/legacy-calendar.js';
import { FIXTURES, rowsOf, scratchFolder, VARIANTS, withSession } from '../../support/sessions.js';

const FOLDER = join(FIXTURES, 'parquet');
const SAME = readdirSync(FOLDER).filter((name) => name.startsWith('same-'));
const table = (name, folder = FOLDER) => `${name.split('.').pop()}.\`${join(folder, name)}\``;

/** The values that fixtures/parquet/generate.py writes. */
const COLUMNS = {
  flag: 'id % 3 = 0',
  big: '(id - 75) * 100000000000000003',
  half: 'CAST(id / 2 AS FLOAT)',
  eighth: 'id / 8',
  word: "concat('é', id % 20)",
  price: 'CAST((id - 75) * 1000000000000000000BD + 0.01 AS DECIMAL(25, 2))',
  day: "date_add(DATE '1970-01-01', id * 100)",
  time: 'timestamp_micros(id * 1000001)',
  list: 'slice(array(id, id + 1, NULL, id + 3), 1, id % 5)',
  map: "map('k', if(id % 2 = 1, array(id), NULL))",
  pair: "named_struct('a', id, 'b', if(id % 2 = 1, 'x', NULL))",
};
const items = Object.entries(COLUMNS).map(([name, value]) => `if(id % 7 = 3, NULL, ${value}) AS ${name}`);
const EXPECTED = `(SELECT id, ${items.join(', ')} FROM (SELECT CAST(id AS INT) AS id FROM range(150)))`;

const QUERIES = [
  'SELECT * FROM $ ORDER BY id',
  "SELECT * FROM $ WHERE word LIKE 'é1%' AND id % 2 = 0 AND big > 0 ORDER BY id",
  'SELECT pair.b, list FROM $ WHERE pair.a > 120 OR flag IS NULL ORDER BY id',
  'SELECT count(*) FROM $',
];

for (const [variant, conf] of Object.entries(VARIANTS)) {
  test(`every codec, encoding and page version gives the same rows (${variant})`, () =>
    withSession(conf, async (session) => {
      for (const query of QUERIES) {
        const expected = await session.sql(query.replace('$', EXPECTED));
        const [types, text] = [await expected.dtypes(), await expected.render('hive')];
        for (const name of SAME) {
          const actual = await session.sql(query.replace('$', table(name)));
          assert.deepEqual(await actual.dtypes(), types, name);
          assert.equal(await actual.render('hive'), text, `${name}: ${query}`);
        }
      }
    }));
}

test('a file with changed bytes gives rows, or an error that names it', () =>
  withSession({}, async (session) => {
    const folder = scratchFolder();
    const changes = fc.array(fc.tuple(fc.nat(), fc.integer({ min: 1, max: 255 })), { minLength: 1, maxLength: 3 });
    const property = fc.asyncProperty(fc.constantFrom(...SAME), changes, async (name, flips) => {
      const bytes = readFileSync(join(FOLDER, name));
      for (const [position, bits] of flips) bytes[position % bytes.length] ^= bits;
      writeFileSync(join(folder, name), bytes);
      try {
        await (await session.sql(`SELECT * FROM ${table(name, folder)}`)).render('jsonl');
      } catch (error) {
        assert.ok(error instanceof SqlError && error.condition !== 'INTERNAL_ERROR', error as Error);
        assert.ok(error.message.includes(name), error);
      }
    });
    await fc.assert(property, { seed: 5, numRuns: 200, endOnFailure: true });
  }));

test('a file that is cut off anywhere is refused by name', () =>
  withSession({}, async (session) => {
    const folder = scratchFolder();
    for (const name of ['same-snappy.parquet', 'same-lz4.arrow']) {
      const bytes = readFileSync(join(FOLDER, name));
      for (const size of [0, 3, 11, 500, bytes.length - 9, bytes.length - 1]) {
        writeFileSync(join(folder, name), bytes.subarray(0, size));
        await assert.rejects(rowsOf(session, `SELECT * FROM ${table(name, folder)}`), (error: SqlError) => {
          return error.condition.startsWith('FAILED_READ_FILE') && error.message.includes(name);
        });
      }
    }
  }));

test('row groups that cannot match are not read', () =>
  withSession({}, async (session) => {
    // With its first pages zeroed, the file can be read only by a query that skips the first row group.
    const folder = scratchFolder();
    writeFileSync(join(folder, 'a.parquet'), readFileSync(join(FOLDER, 'same-v2.parquet')).fill(0, 4, 3000));
    const ids = (condition) => rowsOf(session, `SELECT id FROM ${table('a.parquet', folder)} WHERE ${condition}`);
    assert.deepEqual(await ids('id > 148'), ['149']);
    assert.deepEqual(await ids('id IN (120, 500)'), ['120']);
    assert.deepEqual(await ids('pair.a = 110'), ['110']);
    assert.deepEqual(await ids("day = DATE '2010-10-18' OR id IS NULL"), ['149']);
    await assert.rejects(ids('id < 5'), /the column `id` in row group 0 of .*a\.parquet/);
  }));

test('a file that is replaced after its footer was read is not misread', () =>
  withSession({}, async (session) => {
    const folder = scratchFolder();
    writeFileSync(join(folder, 'a.parquet'), readFileSync(join(FOLDER, 'same-plain.parquet')));
    const frame = await session.sql(`SELECT sum(id) FROM ${table('a.parquet', folder)}`);
    await frame.dtypes();
    writeFileSync(join(folder, 'a.parquet'), readFileSync(join(FOLDER, 'same-v2.parquet')));
    const outcome = await frame.render('hive').catch((error) => error.message);
    assert.match(outcome, /^11175\n$|a\.parquet has changed/);
  }));

test('a later file with a new column gets a warning, and a corrupt one can be skipped', () =>
  withSession({}, async (session, warnings) => {
    const folder = scratchFolder();
    writeFileSync(join(folder, 'a.parquet'), readFileSync(join(FOLDER, 'statistics.parquet')));
    writeFileSync(join(folder, 'b.parquet'), readFileSync(join(FOLDER, 'same-v2.parquet')));
    writeFileSync(join(folder, 'c.parquet'), 'not Parquet at all');
    const query = `SELECT count(*), count(u) FROM parquet.\`${folder}\``;
    await assert.rejects(rowsOf(session, query), /c\.parquet: it is not a Parquet file/);
    assert.deepEqual(await rowsOf(session, `${query} WITH (ignoreCorruptFiles = true)`), ['156\t6']);
    assert.match(warnings.join('\n'), /b\.parquet has a column `id`.*mergeSchema[^]*c\.parquet.*skipped/);
  }));

test('Julian dates keep their year, month and day', () => {
  assert.equal(rebaseDays(daysFromCivil(1582, 10, 15)), daysFromCivil(1582, 10, 15));
  assert.equal(rebaseDays(daysFromCivil(1582, 10, 14)), daysFromCivil(1582, 10, 4));
  assert.equal(rebaseDays(daysFromCivil(1000, 1, 6)), daysFromCivil(1000, 1, 1));
  assert.equal(rebaseDays(daysFromCivil(0, 12, 30)), daysFromCivil(1, 1, 1));
});
