import assert from 'node:assert/strict';
import { closeSync, openSync, readFileSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { encodeFooter, parseFooter } from '../../../src/formats/parquet/metadata/footer.js';
import { moveRowGroup } from '../../../src/formats/parquet/writing/row-group.js';
import { FIXTURES, rowsOf, scratchFolder, withSession } from '../../support/sessions.js';

/** Writes the query's result, and checks that a summary of the files equals that of the query. */
function assertReadsBack(query, summary, options = '') {
  return withSession({}, async (session) => {
    const folder = join(scratchFolder(), 'out');
    await session.sql(`INSERT OVERWRITE DIRECTORY '${folder}' USING parquet ${options} ${query}`);
    assert.deepEqual(
      await rowsOf(session, summary.replace('$', `parquet.\`${folder}\``)),
      await rowsOf(session, summary.replace('$', `(${query})`)),
    );
  });
}

for (const codec of ['snappy', 'zstd']) {
  test(`${codec} pages of many blocks: runs, noise, skewed bytes and near repeats`, () =>
    assertReadsBack(
      `SELECT id, xxhash64(id) AS noise, concat('row ', hash(id % 50000), repeat('ab', CAST(id % 40 AS INT))) AS text
       FROM range(60000)`,
      'SELECT sum(hash(id, noise, text)) FROM $',
      `OPTIONS (compression '${codec}')`,
    ));
}

test('codes of every width up to 14 bits, among NULLs, pass filters as their values do', () => {
  const widths = Array.from({ length: 14 }, (_, index) => index + 1);
  const columns = widths.map(
    (width) => `if(hash(id, ${width}) % 9 = 0, NULL, pmod(hash(id), ${Math.min(2 ** width, 12000)})) AS c${width}`,
  );
  return assertReadsBack(
    `SELECT ${columns.join(', ')} FROM range(130000)`,
    'SELECT count(*), sum(hash(*)) FROM $ WHERE c9 > 100 AND c3 + c4 > 3 AND c9 % 2 = 0 AND (c5 IS NULL OR c5 < 20)',
  );
});

test('a filter that fails on a dictionary entry is still run only on the rows that reach it', () =>
  assertReadsBack(
    'SELECT id % 4 AS n, id % 4 != 0 AS safe FROM range(1000)',
    'SELECT count(*) FROM $ WHERE safe AND 6 div n > 2',
  ));

test('pages larger than the first memory keep the columns read before them', () =>
  assertReadsBack(
    "SELECT id, concat('k', id % 2) AS kind, concat(id, repeat('xyz', 400000)) AS long FROM range(32)",
    'SELECT id, kind, length(long), substr(long, 1, 4) FROM $ WHERE id % 3 = 1 ORDER BY id',
  ));

test('a table of 300 columns', () =>
  assertReadsBack(
    `SELECT ${Array.from({ length: 300 }, (_, index) => `id + ${index} AS c${index}`).join(', ')} FROM range(20)`,
    'SELECT * FROM $ WHERE c299 % 2 = 0 ORDER BY c0',
  ));

test('row groups past 4 GB', { skip: process.platform === 'win32' && 'needs a sparse file' }, () =>
  withSession({}, async (session) => {
    const gap = 5 * 2 ** 30;
    const bytes = readFileSync(join(FIXTURES, 'parquet/same-v2.parquet'));
    const metadata = parseFooter(bytes);
    const footer = encodeFooter({
      ...metadata,
      rowGroups: metadata.rowGroups.map((group) => moveRowGroup(group, gap)),
    });
    const path = join(scratchFolder(), 'far.parquet');
    const file = openSync(path, 'w');
    writeSync(file, 'PAR1');
    writeSync(file, Buffer.concat([bytes, footer]), 0, undefined, gap);
    closeSync(file);
    assert.deepEqual(await rowsOf(session, `SELECT sum(id) FROM parquet.\`${path}\``), [`${(149 * 150) / 2}`]);
  }),
);
