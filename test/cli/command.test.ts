import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { flintql, folderWith, LAUNCHER, shell } from '../support/command.js';
import { ROOT } from '../support/sessions.js';

const STOCK = 'item,qty\nnut,2\ncog,5\n';

test('statements come from an argument, -e, -f or standard input', () => {
  const cwd = folderWith({ 's.sql': '\ufeffSELECT 1 AS a;\n-- a comment; with a semicolon\n' });
  for (const args of [['SELECT 1 AS a'], ['-e', 'SELECT 1 AS a'], ['-f', 's.sql'], [], ['-- note\nSELECT 1 AS a']]) {
    assert.deepEqual(flintql(args, { cwd, input: 'SELECT 1 AS a' }), { status: 0, stdout: 'a\n1\n', stderr: '' });
  }
});

test('an init script runs first and prints nothing, and neither does SET', () => {
  const cwd = folderWith({ 'init.sql': 'CREATE TEMPORARY VIEW v AS SELECT 7 AS n; SELECT 0' });
  assert.equal(flintql(['-i', 'init.sql', 'SET x = 1; SELECT n + ${x} AS n FROM v'], { cwd }).stdout, 'n\n8\n');
});

test('a script stops at its first error, which names the line and points at the fault', () => {
  const cwd = folderWith({ 's.sql': 'SELECT 1 AS a;\n\nSELECT id,\n  idd FROM range(1);\nSELECT 2' });
  const { status, stdout, stderr } = flintql(['-f', 's.sql'], { cwd });
  assert.deepEqual([status, stdout], [1, 'a\n1\n']);
  assert.match(
    stderr,
    /^\[UNRESOLVED_COLUMN.WITH_SUGGESTION\] .*\bid\b.*\ns\.sql:4: {3}idd FROM range\(1\)\n {11}\^\^\^\n$/,
  );
});

test('a run-time error points at its expression, and leaves no header behind', () => {
  const { stdout, stderr } = flintql(['SELECT 7 div id FROM range(2)']);
  assert.equal(stdout, '');
  assert.match(stderr, /DIVIDE_BY_ZERO.*\nline 1: SELECT 7 div id FROM range\(2\)\n {15}\^{8}\n$/);
});

test('control characters in a message are escaped', () => {
  assert.doesNotMatch(flintql(["SELECT CAST('\x1b[2J' AS INT)"]).stderr.replaceAll('\n', ''), /\p{Cc}/u);
});

test('wrong usage is status 2', () => {
  const wrong = [
    ['--nope'],
    ['--format', 'xml'],
    ['--threads', '0'],
    ['--table', 'x'],
    ['--mode', 'append', 'SELECT 1'],
    ['a', 'b'],
    ['-e', 'a', 'b'],
  ];
  assert.deepEqual(
    wrong.map((args) => flintql(args).status),
    wrong.map(() => 2),
  );
});

test('help leads with examples, and the version is that of the package', () => {
  assert.match(flintql(['--help']).stdout, /^.*\n\nExamples:\n {2}flintql "SELECT/);
  assert.equal(
    flintql(['--version']).stdout,
    `${JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')).version}\n`,
  );
});

test('a parameter is a value, and a variable is text', () => {
  const args = [
    '--param',
    "who=' OR 1=1",
    '-d',
    'name=x',
    '--hivevar',
    'n=2',
    'SELECT :who AS ${name}, ${hivevar:n} + 1 AS n',
  ];
  assert.equal(flintql(args).stdout, "x,n\n' OR 1=1,3\n");
});

test('--table opens a file only if it is used', () => {
  const args = ['--table', 't=a.csv', '--table', 'gone=missing.csv', '--no-header', 'SELECT sum(qty) FROM t'];
  assert.equal(flintql(args, { cwd: folderWith({ 'a.csv': STOCK }) }).stdout, '7\n');
});

test('-o takes its format from the name, and makes a folder of any other name', () => {
  const cwd = folderWith();
  const sql = "SELECT 'x' AS k, 1 AS n";
  for (const name of ['a.tsv', 'a.json', 'a.csv.gz', 'parts'])
    assert.equal(flintql(['-o', name, sql], { cwd }).status, 0);
  assert.equal(readFileSync(join(cwd, 'a.tsv'), 'utf8'), 'k\tn\nx\t1\n');
  assert.equal(readFileSync(join(cwd, 'a.json'), 'utf8'), '{"k":"x","n":1}\n');
  assert.equal(flintql(["SELECT * FROM 'a.csv.gz' UNION SELECT * FROM parquet.`parts`"], { cwd }).stdout, 'k,n\nx,1\n');
  assert.ok(readdirSync(join(cwd, 'parts')).includes('_SUCCESS'));
});

test('-o refuses a compression that it lacks, and writes into a pipe', () => {
  const cwd = folderWith();
  assert.equal(flintql(['-o', 'a.csv.xz', 'SELECT 1'], { cwd }).status, 1);
  assert.deepEqual(readdirSync(cwd), []);
  assert.equal(shell('flintql -o /dev/stdout --format csv "SELECT 1 AS n" | cat').stdout, 'n\n1\n');
});

test('a closed pipe ends the command quietly', () => {
  const result = shell('flintql "SELECT id FROM range(100000000000)" | head -n 2; echo "${PIPESTATUS[0]}"');
  assert.deepEqual(result, { status: 0, stdout: 'id\n0\n0\n', stderr: '' });
});

test('a fraction late in a long file changes the rows that were read before it', () => {
  const rows = `${'1,'.padEnd(90, 'x')}\n`.repeat(250_000);
  const { stdout } = flintql(["SELECT * FROM 'a.csv'"], { cwd: folderWith({ 'a.csv': `n,s\n${rows}0.5,y\n` }) });
  assert.deepEqual(
    [stdout.slice(0, 9), stdout.slice(-6), stdout.split('\n').length],
    ['n,s\n1.0,x', '0.5,y\n', 250_003],
  );
});

test('an interrupt is status 130', async () => {
  const child = spawn(process.execPath, [LAUNCHER, 'SELECT 1; SELECT sum(hash(id)) FROM range(100000000000)']);
  await once(child.stdout, 'data');
  child.kill('SIGINT');
  assert.deepEqual(await once(child, 'exit'), [130, null]);
});

test('--plan-out draws the plan that ran', () => {
  const cwd = folderWith();
  assert.equal(
    flintql(['--plan-out', 'plan.json', 'SELECT count(*) AS n FROM range(1234) WHERE id % 2 = 0'], { cwd }).stdout,
    'n\n617\n',
  );
  assert.match(readFileSync(join(cwd, 'plan.json'), 'utf8'), /\b617\b/);
});

test('the bash completion offers flags and their choices', () => {
  const offers = (words) =>
    shell(
      `source <(flintql --completion bash); COMP_WORDS=(${words}); COMP_CWORD=$((\${#COMP_WORDS[@]} - 1)); _flintql; echo "\${COMPREPLY[*]}"`,
    ).stdout;
  assert.equal(offers('flintql --spa'), '--spark-defaults\n');
  assert.equal(offers('flintql --format js'), 'json jsonl\n');
  for (const name of ['zsh', 'fish']) assert.match(flintql(['--completion', name]).stdout, /memory-limit/);
});
