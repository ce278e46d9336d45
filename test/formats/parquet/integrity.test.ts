import assert from 'node:assert/strict';
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { flintql, folderWith } from '../../support/command.js';
import { FIXTURES } from '../../support/sessions.js';

const fixture = (name) => join(FIXTURES, 'parquet', `${name}.parquet`);
const run = (sql, cwd = folderWith(), ...flags) => flintql(['--no-header', ...flags, sql], { cwd });

/** A folder `d` with a file for each query. */
function partsOf(...queries) {
  const cwd = folderWith();
  mkdirSync(join(cwd, 'd'));
  queries.forEach((query, index) => flintql(['-o', `d/${index + 1}.parquet`, query], { cwd }));
  return cwd;
}

test('a page that does not match its checksum is refused', () => {
  const bytes = readFileSync(fixture('checksums'));
  assert.equal(run(`FROM '${fixture('checksums')}'`).stdout, 'amount 100\n');
  bytes.write('9', bytes.indexOf('100'));
  assert.match(run("FROM 'a.parquet'", folderWith({ 'a.parquet': bytes })).stderr, /a\.parquet.*checksum/);
});

for (const version of [1, 2]) {
  test(`long pages of version ${version} are read in slices, also when some are skipped`, () => {
    const expected = `SELECT if(id % 1000 = 3, NULL, if(id % 100000 < 500, id DIV 7 % 5, 9))::int AS code,
      if(id % 9973 = 0, string(id), NULL) AS rare, if(id % 5000 < 9, array(int(id % 3), NULL), array()) AS list FROM range(600000)`;
    const digests = (source) =>
      ['true', "rare IN ('299190', '598380')", 'code = 2', 'size(list) > 0']
        .map((filter) => `SELECT count(*), md5(to_json(collect_list(hash(*)))) FROM ${source} WHERE ${filter}`)
        .join(';');
    const { stdout } = run(digests(`'${fixture(`long-pages-${version}`)}'`));
    assert.match(stdout, /^600000,\w+\n2,/);
    assert.equal(stdout, run(digests(`(${expected})`)).stdout);
  });
}

test('statistics that are upside down are not used', () => {
  const cwd = partsOf('SELECT * FROM VALUES (1001), (2002) t(n)');
  const bytes = readFileSync(join(cwd, 'd/1.parquet'));
  const footer = bytes.subarray(bytes.length - 8 - bytes.readInt32LE(bytes.length - 8));
  const [least, most] = [1001, 2002].map((n) => footer.lastIndexOf(Buffer.from(Int32Array.of(n).buffer)));
  footer.writeInt32LE(2002, least);
  footer.writeInt32LE(1001, most);
  writeFileSync(join(cwd, 'd/1.parquet'), bytes);
  assert.equal(run("SELECT * FROM 'd' WHERE n = 2002", cwd).stdout, '2002\n');
});

test("old times are converted in their writer's zone, or as the options say", () => {
  const zoned = `SET TIME ZONE 'America/Los_Angeles'; FROM '${fixture('old-los-angeles')}'`;
  assert.equal(run(zoned).stdout, '1880-01-01 00:00:00\n');
  const inMode = (mode) => run(`FROM parquet.\`${fixture('old-unstated')}\` WITH (datetimeRebaseMode = '${mode}')`);
  assert.equal(inMode('LEGACY').stdout, '0001-01-01,0001-01-01 00:00:00\n');
  assert.equal(inMode('CORRECTED').stdout, '0000-12-30,0000-12-30 00:00:00\n');
  assert.match(inMode('EXCEPTION').stderr, /READ_ANCIENT_DATETIME/);
});

test('the time part of an INTERVAL has no sign', () => {
  assert.equal(run(`FROM '${fixture('long-interval')}'`).stdout, '1000 hours\n');
});

test('numbers whose types differ between files are read as one type', () => {
  const middle = partsOf('SELECT 1 AS n', 'SELECT 5000000000 AS n', 'SELECT 2 AS n');
  assert.equal(run("SELECT sum(n) FROM 'd'", middle).stdout, '5000000003\n');
  assert.match(run("SELECT sum(n) FROM 'd'", middle, '--spark-defaults').stderr, /DATA_TYPE_MISMATCH/);
  assert.equal(
    run("SELECT * FROM 'd' WHERE n > 3000000000", partsOf('SELECT 1 AS n', 'SELECT 5000000000 AS n')).stdout,
    '5000000000\n',
  );
  assert.equal(run("FROM 'd'", partsOf('SELECT 1L AS n', 'SELECT 0.5D AS n')).stdout, '1.0\n0.5\n');
  assert.equal(run("FROM 'd'", partsOf('SELECT 10.5 AS n', 'SELECT 0.25 AS n')).stdout, '10.50\n0.25\n');
  assert.match(run("FROM 'd'", partsOf('SELECT 9007199254740993 AS n', 'SELECT 0.5D AS n')).stderr, /9007199254740993/);
});

test('a column of NULLs takes the type of other files, and a wide decimal fails only when read', () => {
  const cwd = partsOf("SELECT 2L AS k, 'wet' AS nothing");
  copyFileSync(fixture('odd-columns'), join(cwd, 'd/0.parquet'));
  assert.equal(run("SELECT k FROM 'd' WHERE nothing = 'wet'", cwd).stdout, '2\n');
  assert.equal(run("SELECT typeof(nothing) FROM 'd/0.parquet'", cwd).stdout, 'int\n');
  assert.match(run("SELECT wide FROM 'd'", cwd).stderr, /PARQUET_TYPE_ILLEGAL/);
});

test('a later file with a new field is named, and one with an ambiguous name is refused', () => {
  const grown = partsOf('SELECT array(struct(1 AS a)) AS s', 'SELECT array(struct(2 AS a, 3 AS b)) AS s');
  assert.match(run("FROM 'd'", grown).stderr, /2\.parquet has a field `s`\.`b`.*mergeSchema/);
  const cwd = partsOf('SELECT 0L AS ab');
  copyFileSync(fixture('two-cases'), join(cwd, 'd/2.parquet'));
  assert.match(run("FROM 'd'", cwd).stderr, /`Ab` or `aB`/);
});

test('a declared type may be narrower while the values fit, or the number behind a date', () => {
  const cwd = partsOf("SELECT 7 AS small, 70000 AS big, DATE '1970-01-04' AS d, timestamp_micros(9) AS t");
  const view = "CREATE TEMP VIEW v (small TINYINT, big SMALLINT, d INT, t BIGINT) USING parquet OPTIONS (path 'd');";
  assert.equal(run(`${view} SELECT small, d, t FROM v`, cwd).stdout, '7,3,9\n');
  assert.match(run(`${view} SELECT big FROM v`, cwd).stderr, /holds 70000, which is no SMALLINT/);
});
