import assert from 'node:assert/strict';
import { test } from 'node:test';
import stringWidth from 'string-width';
import { progressText } from '../../src/cli/progress.js';
import { withSession } from '../support/sessions.js';

const SAMPLE = "SELECT * FROM VALUES (1.50, 'a|\"b\"', array(1, NULL)), (NULL, '', NULL) t(n, s, l)";

const EXPECTED = {
  csv: 'n,s,l\n1.50,"a|""b""","[1,null]"\n,"",\n',
  tsv: 'n\ts\tl\n1.50\t"a|""b"""\t[1,null]\n\t""\t\n',
  jsonl: '{"n":1.50,"s":"a|\\"b\\"","l":[1,null]}\n{"n":null,"s":"","l":null}\n',
  hive: '1.50\ta|"b"\t[1,null]\nNULL\t\tNULL\n',
  markdown: '| n | s | l |\n| ---: | --- | --- |\n| 1.50 | a\\|"b" | \\[1, NULL\\] |\n| NULL |  | NULL |\n',
  vertical: '-- row 1 --\nn | 1.50\ns | a|"b"\nl | [1, NULL]\n-- row 2 --\nn | NULL\ns | \nl | NULL\n',
  show: `+----+-----+---------+
|n   |s    |l        |
+----+-----+---------+
|1.50|a|"b"|[1, NULL]|
|NULL|     |NULL     |
+----+-----+---------+
`,
  table: `┌──────────────┬────────┬────────────┐
│            n │ s      │ l          │
│ decimal(3,2) │ string │ array<int> │
├──────────────┼────────┼────────────┤
│         1.50 │ a|"b"  │ [1, NULL]  │
│         NULL │        │ NULL       │
└──────────────┴────────┴────────────┘
2 rows
`,
};

function rendered(sql, format, options) {
  return withSession({}, async (session) => {
    const pieces = [];
    for await (const piece of (await session.sql(sql)).output(format, options)) pieces.push(piece);
    return Buffer.concat(pieces).toString();
  });
}

for (const [format, expected] of Object.entries(EXPECTED)) {
  test(`the ${format} format`, () =>
    withSession({}, async (session) => assert.equal(await (await session.sql(SAMPLE)).render(format), expected)));
}

test('the json format is one array', async () => {
  assert.deepEqual(JSON.parse(await rendered(SAMPLE, 'json', {})), [
    { n: 1.5, s: 'a|"b"', l: [1, null] },
    { n: null, s: '', l: null },
  ]);
});

test('show cuts rows and cells as Spark does', async () => {
  const text = await rendered("SELECT id, repeat('x', 30) AS s FROM range(9)", 'show', { maxRows: 1, maxCell: 20 });
  assert.equal(
    text,
    '+---+--------------------+\n| id|                   s|\n+---+--------------------+\n|  0|xxxxxxxxxxxxxxxxx...|\n+---+--------------------+\nonly showing top 1 row\n',
  );
});

test('a table fits its width, keeps numbers whole, and says what it hides', async () => {
  const sql =
    "SELECT 1234567890123456789 AS n, repeat('漢', 40) AS a, repeat('b', 40) AS b, repeat('c', 40) AS c FROM range(1500)";
  const lines = (await rendered(sql, 'table', { width: 60, maxRows: 3 })).trimEnd().split('\n');
  assert.equal(lines.pop(), '1,500 rows (1,497 rows hidden), 4 columns (1 hidden)');
  assert.deepEqual(new Set(lines.map((line) => stringWidth(line))), new Set([60]));
  assert.match(lines[4], /^│ 1234567890123456789 │ 漢+… +│ b+… │$/);
});

test('a summary that is too wide goes on in further grids, and hides no column', async () => {
  const text = await rendered('SUMMARIZE SELECT id FROM range(10)', 'table', { width: 50 });
  assert.ok(text.split('\n').every((line) => stringWidth(line) <= 50));
  assert.match(text, /│ column +│[^]*│ column +│.* mean [^]*\n1 row\n$/);
});

test('a long table is one grid', async () => {
  const lines = (await rendered('SELECT id FROM range(250)', 'table', {})).split('\n');
  assert.deepEqual(
    lines.slice(4, -3).map((line) => Number(line.replaceAll('│', ''))),
    [...Array(250).keys()],
  );
});

test('no format lets a control character reach a terminal', async () => {
  for (const format of [...Object.keys(EXPECTED), 'json']) {
    const text = await rendered("SELECT 'a\x1b[2J\u009b\u202e' AS `b\x07`", format, { terminal: true });
    assert.doesNotMatch(text.replace(/[\n\t]/g, ''), /[\p{Cc}\u202e]/u, format);
  }
});

test('progress gives the rate and the time left', () => {
  assert.equal(progressText(1 << 28, 1 << 30, 2), '█████░░░░░░░░░░░░░░░ 25% of 1.0 GiB, 128.0 MiB/s, 6 s left');
  assert.equal(progressText(1 << 20, Infinity, 2), '1.0 MiB read, 512.0 KiB/s');
});
