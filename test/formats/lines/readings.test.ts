import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { folderWith, shell } from '../../support/command.js';
import { check, fileTests, pastSample, read } from './reading.js';

const csv = fileTests('csv');
const json = fileTests('json');
const text = (...lines) => `${lines.join('\n')}\n`;

describe('aligned columns', () => {
  csv('numbers below a comment', text('# means', ' 1958    3   315.5', ' 1958   12   314.5', ' 1959    1    15.0'), {
    rows: ['1958|3|315.5', '1958|12|314.5', '1959|1|15.0'],
    warns: /title/,
  });
  csv(
    'a last column with spaces',
    text('  PID TTY          TIME CMD', '    1 ?        00:00:01 init --now', '12345 pts/0    00:10:00 bash'),
    {
      columns: 'PID int, TTY string, TIME string, CMD string',
      rows: ['1|?|00:00:01|init --now', '12345|pts/0|00:10:00|bash'],
    },
  );
  csv(
    'values and names with spaces',
    text(
      'NAME    RESTARTS     AGE   NOMINATED NODE',
      'web-1   0            5d    <none>',
      'web-2   2 (5m ago)   3d    <none>',
    ),
    {
      columns: 'NAME string, RESTARTS string, AGE string, NOMINATED NODE string',
      rows: ['web-1|0|5d|<none>', 'web-2|2 (5m ago)|3d|<none>'],
    },
  );
  csv(
    'empty cells',
    text(
      'ID    COMMAND     PORTS    NAMES',
      'a1f   "sleep…"             calm',
      'b2e   "nginx -g"  80/tcp   busy',
      'c3d   "true"',
    ),
    {
      rows: ['a1f|sleep…|NULL|calm', 'b2e|nginx -g|80/tcp|busy', 'c3d|true|NULL|NULL'],
    },
  );
  csv(
    'a name of two words, one space from the last',
    text('Disk   Size Used Mounted on', 'sda1    100   40 /', 'tmpfs     8    0 /dev/shm'),
    {
      columns: 'Disk string, Size int, Used int, Mounted on string',
    },
  );
  csv('not on request', text('a   b', 'x   1', 'y   2'), { columns: 'a   b string', options: 'aligned = false' });
  csv('not prose', text('note', 'It rained.  We left.', 'So  it goes on and on'), { columns: 'note string' });
});

describe('separators', () => {
  for (const separator of ['::', '||', '|~|'])
    csv(separator, text('1,Red Kite,7', '2,Ace: Again,8').replaceAll(',', separator), {
      rows: ['1|Red Kite|7', '2|Ace: Again|8'],
      ...(separator !== '::' && { warns: /^(.*sep = '\|'.*)?$/ }),
    });
  csv('not marks inside values', text('n,type', '1,std::list', '2,std::map'), { rows: ['1|std::list', '2|std::map'] });
  csv('a close second is named', text('a;b|c', 'd;e|f', 'g;h|i'), { warns: /sep = ';', but sep = '\|' fits nearly/ });
  csv(
    'spaces, where the others lie in quotes',
    text(...[1, 2, 3].map((n) => `h2 200 ${n} "GET /a" "Moz (NT; x64, y)" tls`)),
    {
      rows: [1, 2, 3].map((n) => `h2|200|${n}|GET /a|Moz (NT; x64, y)|tls`),
    },
  );
  csv('after a backslash', text('1|plain|6', '2|in\\|out\\\\|5', '3|\\N|4'), {
    rows: ['1|plain|6', '2|in|out\\|5', '3|NULL|4'],
    warns: /\\N/,
  });
  csv('not after the backslash of a folder', text('1,C:\\a\\,6', '2,D:\\,5'), { rows: ['1|C:\\a\\|6', '2|D:\\|5'] });
});

describe('what only shows past the sample', () => {
  const { text: rows, count } = pastSample('#\tsome title\t#');
  test('an escaped separator', async () => {
    check(await read({ 'a.tsv': `${rows}0\ta\\\tb\t0\n` }, "SELECT length(_c1) FROM '@/a.tsv' WHERE _c0 = 0"), {
      rows: ['3'],
    });
  });
  test('two stray quotes', async () => {
    const files = { 'a.tsv': `${rows}0\t"Open\t0\n${'0\tplain\t0\n'.repeat(500)}0\tBig 12"\t0\n` };
    check(await read(files, "SELECT count(*) FROM '@/a.tsv'"), {
      rows: [String(count + 502)],
      warns: /quote is never closed/,
    });
  });
  test('a real field of several lines', async () => {
    const files = { 'a.csv': `${pastSample('#,some title').text}0,"Main St\nOslo, NO\nrear, left"\n` };
    check(await read(files, "SELECT count(*) FROM '@/a.csv' WHERE _c1 LIKE 'Main%left'"), { rows: ['1'] });
  });
});

describe('where the table is', () => {
  csv(
    'below a summary that is longer',
    text(
      '"Konto:";"Giro";',
      '',
      '"Von:";"01.01.2024";',
      '"Bis:";"01.02.2024";',
      '"Stand:";"5";',
      '',
      '"Tag";"Text";"Betrag";',
      '"15.01.2024";"Miete";"-1,50";',
    ),
    {
      rows: ['2024-01-15|Miete|-1.5'],
      warns: /4 title lines/,
    },
  );
  csv('below hundreds of comments', `${'## about\n'.repeat(300)}#chrom\tpos\nx\t1\n`, {
    columns: '#chrom string, pos int',
    warns: /300 title/,
  });
  csv(
    'between comments, named by one',
    text('#Version: 1', '#Fields: day n ok', 'mon 1 2', 'tue 3 4', '#Date: now', 'wed 5 6', '#close'),
    {
      columns: 'day string, n int, ok int',
      rows: ['mon|1|2', 'tue|3|4', 'wed|5|6'],
      warns: /2 title lines/,
    },
  );
  csv('with no header above codes', text('A01,Typhoid', 'A02,Cholera', 'A03,Enteritis'), {
    columns: '_c0 string, _c1 string',
    warns: /header = true/,
  });
  csv('with a second header row', `code,pop\nPlace,Total population\n${'g,10\n'.repeat(9)}`, {
    warns: /pop stays text.*skipRows/,
  });
  csv('with labelled totals', text('what,n', 'a,1', 'b,2', 'Orders Total,3'), { warns: /looks like totals/ });
  csv('with bare totals', text('what,n', 'a,1', 'b,2', 'c,4', ',7'), { warns: /looks like totals/ });
  csv('with row names', text('x\ty', 'GENE_A\t5\t7', 'GENE_B\t6\t8'), {
    columns: '_c0 string, x int, y int',
    warns: /rowNames = false/,
  });
  csv('with an unnamed last field', text('id,x', '1,5,0', '2,6,0'), {
    columns: 'id int, x int, _c2 int',
    warns: /rowNames = true/,
  });
  csv('with row names on request', text('id,x', '1,5,0', '2,6,0'), {
    columns: '_c0 int, id int, x int',
    options: 'rowNames = true',
  });
});

csv('lists of numbers beside fractions', text('0.5\t0,460', '1.5\t0,750'), {
  rows: ['0.5|0,460', '1.5|0,750'],
  warns: /decimalSeparator/,
});

test('a column of its own keeps its NULLs through a pipe', () => {
  const script = `flintql 'FROM VALUES (NULL), (1), (NULL), (2), (NULL) t(v)' | flintql --no-header "SELECT count(*), count(v) FROM '-'"`;
  assert.equal(shell(script).stdout, '5,2\n');
});

describe('folders', () => {
  test('repeated names are matched as they are written', async () => {
    const files = { 'd/1.csv': 'n,T,t\n1,a,b\n', 'd/2.csv': 'n,x,t,T\n2,y,d,c\n' };
    check(await read(files, "FROM '@/d' ORDER BY n"), { rows: ['1|a|b|NULL', '2|c|d|y'] });
  });
  test('side files are left out', async () => {
    check(await read({ 'd/q.csv': 'n\n1\n', 'd/q.csv.metadata': '\x1b\x12' }, "FROM '@/d'"), {
      rows: ['1'],
      warns: /Left out 1/,
    });
  });
  test('a link to nothing is named', () => {
    const { stderr } = shell(`ln -s gone d/b.csv; flintql "FROM 'd'"`, { cwd: folderWith({ 'd/a.csv': 'n\n1\n' }) });
    assert.match(stderr, /b\.csv, which is a link to nothing/);
  });
  for (const change of ["fs.truncateSync('a.csv', 9)", "fs.writeFileSync('a.csv', 'v\\n' + '22\\n'.repeat(2e6))"]) {
    test(`a file is read in one version despite ${change}`, () => {
      const udf = `import fs from 'node:fs'; let done; export const meddle = { returns: 'int', deterministic: false, evaluate: () => (done ??= (${change}, 1)) };`;
      const cwd = folderWith({ 'a.csv': `v\n${'11\n'.repeat(1e6)}`, 'f.mjs': udf });
      const { stdout, stderr } = shell(
        `flintql --threads 1 --udf ./f.mjs --no-header "SELECT min(v) = max(v) OR count(*) = 3 FROM 'a.csv' WHERE meddle() = 1"`,
        { cwd },
      );
      assert.equal(stdout, 'true\n');
      assert.match(stderr, /a\.csv changed/);
    });
  }
});

describe('JSON', () => {
  json('an array of rows', '[\n["a",1,[2]],\n["b",null,[]]\n]\n', {
    columns: '_c0 string, _c1 bigint, _c2 array<bigint>',
    rows: ['a|1|[2]', 'b|NULL|[]'],
  });
  json('rows below their names', '[["z","a"],["x",1],["y",2]]', {
    columns: 'z string, a bigint',
    rows: ['x|1', 'y|2'],
  });
  json('a row on each line', '[1,"a"]\n[2,"b"]\n', { rows: ['1|a', '2|b'] });
  json('an empty key further in', '{"p":{"":1,"a":2}}\n', { warns: /empty key/ });
  test('a log below a banner', async () => {
    check(await read({ 'a.log': `Starting\n${'{"n":2}\n'.repeat(5)}` }, "SELECT sum(n) FROM '@/a.log'"), {
      rows: ['10'],
      warns: /1 malformed/,
    });
  });
});

csv('a padded title above text', text('Report,', 'May,', ',', 'name,town', 'Ann,Oslo'), {
  columns: 'name string, town string',
  warns: /title/,
});
csv('versions that become one number', text('v,n', '1.10,1', '1.1,2'), {
  warns: /'1.10' and '1.1' are read as one number/,
});
csv('few rows below their #Fields', text('#Fields: day verb n', 'mon GET 200', 'tue PUT 404'), {
  columns: 'day string, verb string, n int',
  warns: /title/,
});
csv('a sum in the last row', text('where,n', 'a,10', 'b,20', 'c,35', 'Everywhere,65'), { warns: /looks like totals/ });
csv('a header that is wanted as data', `n\n${'1\n'.repeat(9)}`, { columns: '_c0 string', options: 'header = false' });
