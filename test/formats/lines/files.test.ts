import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { folderWith, shell } from '../../support/command.js';
import { check, fileTests, pastSample, read, SMALL_SPLITS } from './reading.js';

describe('paths', () => {
  const files = {
    'd/a1.csv': 'n\n1\n',
    'd/a2.csv': 'n\n2\n',
    'd/b[1].csv': 'n\n3\n',
    'd/s/c.csv': 'n\n4\n',
    'd/_SUCCESS': 'x',
    'd/e.csv': '',
  };
  const paths = (path: string, rows: string[], options = '', warns?: RegExp) =>
    test(`${path} ${options}`, async () =>
      check(await read(files, `SELECT n FROM csv.\`${path}\` ${options}`), { rows, warns }));

  paths('@/d', ['1', '2', '3'], '', /Left out 1 of 4 files.*recursiveFileLookup/);
  paths('@/d', ['1', '2', '3', '4'], 'WITH (recursiveFileLookup = true)');
  paths('@/d', ['1', '2'], "WITH (pathGlobFilter = 'a*')");
  paths('@/d/a?.csv', ['1', '2']);
  paths('@/d/a[!1].csv', ['2']);
  paths('@/d/{a2,s/c}.csv', ['2', '4']);
  paths('@/**/[ac]*.csv', ['1', '2', '4']);
  paths('@/d/b[1].csv', ['3']);
  paths('file://@/d/b%5B1%5D.csv', ['3']);

  test('a README is not data', async () => {
    const mixed = { 'd/a.csv': 'n\n1\n', 'd/b': 'n\n2\n', 'd/README.txt': 'About\n', 'd/c.json': '{}' };
    check(await read(mixed, 'SELECT * FROM csv.`@/d`'), { rows: ['1', '2'], warns: /Left out 2 of 4/ });
  });
  test('a missing one names its nearest', async () => {
    await assert.rejects(read(files, 'SELECT * FROM csv.`@/d/a1.cvs`'), /Did you mean .*a1\.csv/);
  });
  test('a format follows from content', async () => {
    check(await read({ data: gzipSync('{"n":1}\n') }, "SELECT n FROM '@/data'"), { rows: ['1'] });
  });
  test('_metadata follows packed files', async () => {
    const sql = 'SELECT _metadata.file_name, _metadata.file_size, right(input_file_name(), 6) FROM csv.`@/d/a*`';
    check(await read(files, sql), { rows: ['a1.csv|4|a1.csv', 'a2.csv|4|a2.csv'] });
  });
});

describe('partitions', () => {
  const files = { 't/y=1/d=2024-01-02/p.csv': 'n\n1\n', 't/y=20/d=__HIVE_DEFAULT_PARTITION__/p.csv': 'n\n2\n"open\n' };

  test('are typed, and pruned without being read', async () => {
    check(await read(files, 'SELECT * FROM csv.`@/t` WHERE y < 3'), {
      columns: 'n string, y int, d date',
      rows: ['1|1|2024-01-02'],
      warns: /^The column n stays text[^\n]*$/,
    });
  });
  test('start at the path, or at basePath', async () => {
    check(await read(files, 'SELECT * FROM csv.`@/t/y=1`'), { columns: 'n int, d date' });
    check(await read(files, "SELECT y FROM csv.`@/t/y=1` WITH (basePath = '@/t') WHERE n = y"), { rows: ['1'] });
  });
  for (const [texts, type] of [
    [['3.10', '3.1'], 'string'],
    [['1', '01'], 'string'],
    [['3.10', '3.11'], 'decimal(3,2)'],
    [['1.5', '2.0'], 'double'],
  ] as const) {
    test(`keep ${texts.join(' and ')} as they are`, async () => {
      const parts = Object.fromEntries(texts.map((text, n) => [`t/v=${text}/p.csv`, String(n)]));
      check(await read(parts, 'SELECT v FROM csv.`@/t` ORDER BY _c0'), { columns: `v ${type}`, rows: [...texts] });
    });
  }
  test('above a glob are named when a query wants them', async () => {
    await assert.rejects(read({ 't/y=1/p.csv': '1' }, 'SELECT y FROM csv.`@/t/*/*.csv`'), /basePath/);
  });
  test('keep the zeros of a code, but not of a month', async () => {
    check(await read({ 't/zip=0420/m=01/p.csv': '1' }, 'SELECT zip, m FROM csv.`@/t`'), { rows: ['0420|1'] });
  });
  test('have to agree', async () => {
    await assert.rejects(read({ 't/a=1/p.csv': '1', 't/b=1/p.csv': '1' }, 'SELECT * FROM csv.`@/t`'), /partitioned by/);
  });
});

describe('several CSV files', () => {
  const folder = (contents: (string | Buffer)[]) =>
    read(Object.fromEntries(contents.map((text, at) => [`d/${at}.csv`, text])), 'SELECT * FROM csv.`@/d`');

  test('have columns matched by name, in any dialect', async () => {
    check(await folder(['a,b\n1,x\n', gzipSync('B;c;a\ny;true;2.5\n'), 'a,b\n', 'a,b,d\n3,z,4\n']), {
      columns: 'a double, b string, c boolean, d int',
      rows: ['1.0|x|NULL|NULL', '2.5|y|true|NULL', '3.0|z|NULL|4'],
    });
  });
  test('may have a header in the first only', async () => {
    check(await folder(['a,b\n1,x\n', '2,y\n']), { columns: 'a int, b string', rows: ['1|x', '2|y'] });
  });
  test('may have a header in a later one only', async () => {
    check(await folder(['2,y\n', 'a,b\n1,x\n']), { rows: ['2|y', '1|x'] });
  });
});

describe('compression', () => {
  const { text, count } = pastSample('#,"a\nb"');
  const sql = 'SELECT count(*), max(_c0) FROM csv.`@/a.gz`';

  test('gzip is cut between records, and can be read again', async () => {
    const files = { 'a.gz': gzipSync(`${text}0.5,x\n`) };
    for (const conf of [{}, { 'flintql.test.splitBytes': 50_000, 'flintql.threads': 2 }]) {
      check(await read(files, sql, conf), { rows: [`${count + 1}|${count}.0`] });
    }
  });
  test('a wrong guess at a cut is put right', async () => {
    const files = { 'a.gz': gzipSync(`1,"${'2,b\n'.repeat(5000)}"\n`.repeat(5)) };
    check(await read(files, `${sql} WITH (header = false)`, { 'flintql.test.splitBytes': 9000 }), { rows: ['5|1'] });
  });
  test('damage is an error', async () => {
    await assert.rejects(read({ 'a.gz': gzipSync(text).subarray(0, -100) }, sql), /a\.gz.*cut off/);
  });
  test('zstd, whole and cut off', async () => {
    // One frame that holds "7\n" in a raw block.
    const frame = Buffer.from([0x28, 0xb5, 0x2f, 0xfd, 0x20, 2, 0x11, 0, 0, 0x37, 0x0a]);
    check(await read({ 'a.gz': Buffer.concat([frame, frame]) }, sql), { rows: ['2|7'] });
    await assert.rejects(read({ 'a.gz': frame.subarray(0, -1) }, sql), /a\.gz/);
  });
});

describe('text', () => {
  const text = fileTests('text');
  text('lines, blank ones too', '\ufeffa\r\n\r\nb\rc\n\nd', {
    columns: 'value string',
    rows: ['a', '', 'b', 'c', '', 'd'],
  });
  text('a chosen separator', 'a---b--c--', { rows: ['a', '-b', 'c'], options: "lineSep = '--'" });
  test('a whole file', async () => {
    const sql = 'SELECT length(value) FROM text.`@/d` WITH (wholetext = true)';
    check(await read({ 'd/a': 'x\n'.repeat(50), 'd/b': 'y' }, sql, SMALL_SPLITS), { rows: ['100', '1'] });
  });
});

describe('pipes', () => {
  const run = (script: string, files = {}) => shell(script, { cwd: folderWith(files) });

  test('can be joined with themselves, past what memory holds', () => {
    const sql = 'SELECT count(*) FROM csv.`-` WHERE _c0 > (SELECT avg(_c0) FROM csv.`-`)';
    assert.equal(run(`seq 3000000 | flintql --no-header '${sql}'`).stdout, '1500000\n');
  });
  test('that end are checked before any row is shown', () => {
    const { stdout } = run("(seq 300000; echo 0.5) | flintql --no-header 'SELECT * FROM csv.`-`' | sed -n '1p;$p'");
    assert.equal(stdout, '1.0\n0.5\n');
  });
  test('may be endless', () => {
    assert.equal(run("yes 1,2 | flintql --no-header 'SELECT _c1 FROM csv.`-` WHERE _c0 = 1 LIMIT 1'").stdout, '2\n');
  });
  test('give rows as they come, and name a late misfit', () => {
    const writer = 'echo n; echo 1; until [ -s out ]; do sleep 0.1; done; echo 2; echo x';
    const { stderr } = run(`mkfifo p; (${writer}) > p & flintql --no-header 'SELECT * FROM csv.p' > out`);
    assert.match(stderr, /p, line 4: 'x' in the column n.*inferSchema/);
  });
  test('start where the shell left a redirected file', () => {
    assert.equal(run("(read skipped; flintql 'SELECT * FROM csv.`-`') < a", { a: 'x\nn\n1\n' }).stdout, 'n\n1\n');
  });
});
