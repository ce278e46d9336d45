import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { flintql, folderWith, LAUNCHER, shell } from '../support/command.js';

const ENDLESS = 'SELECT id FROM range(100000000000)';
const OLD = { 'a.csv': 'id\n7\n', 'out/part-00000.csv': 'id\n7\n', 'out/_SUCCESS': '' };

const entriesOf = (folder) => (readdirSync(folder, { recursive: true }) as string[]).sort();
const read = (cwd, query) => flintql(['--no-header', query], { cwd }).stdout;

function assertUntouched(cwd) {
  for (const [name, content] of Object.entries(OLD)) assert.equal(readFileSync(join(cwd, name), 'utf8'), content);
}

/** Starts an endless write, and signals it once rows have reached the disk. */
async function interrupt(cwd, output, signal) {
  const args = [LAUNCHER, '--threads', '1', '--format', 'csv', '-o', output, '--mode', 'overwrite', ENDLESS];
  const child = spawn(process.execPath, args, { cwd });
  const exit = once(child, 'exit');
  const hasRows = () => entriesOf(cwd).some((name) => statSync(join(cwd, name)).size > 100_000);
  while (child.exitCode === null && !hasRows()) await setTimeout(10);
  child.kill(signal);
  return (await exit)[0];
}

for (const output of ['a.csv', 'out']) {
  test(`Ctrl-C leaves ${output} as it was, and nothing beside it`, async () => {
    const cwd = folderWith(OLD);
    const before = entriesOf(cwd);
    assert.equal(await interrupt(cwd, output, 'SIGINT'), 130);
    assert.deepEqual(entriesOf(cwd), before);
    assertUntouched(cwd);
  });

  test(`kill -9 leaves ${output} as it was, and the next write clears up`, async () => {
    const cwd = folderWith(OLD);
    await interrupt(cwd, output, 'SIGKILL');
    assertUntouched(cwd);
    assert.equal(read(cwd, `SELECT * FROM csv.\`${output}\``), '7\n');
    flintql(['-o', 'b.csv', 'SELECT 1'], { cwd });
    assert.deepEqual(readdirSync(cwd).sort(), ['a.csv', 'b.csv', 'out']);
  });

  test(`a file system that takes no more leaves ${output} as it was`, () => {
    const cwd = folderWith(OLD);
    const before = entriesOf(cwd);
    const { status, stderr } = shell(`ulimit -f 64; flintql --format csv -o ${output} --mode overwrite '${ENDLESS}'`, {
      cwd,
    });
    assert.equal(status, 1);
    assert.match(stderr, new RegExp(`Cannot write ${output}: the file is larger`));
    assert.deepEqual(entriesOf(cwd), before);
    assertUntouched(cwd);
  });

  test(`a query may overwrite its own input ${output}`, () => {
    const cwd = folderWith(OLD);
    flintql(['--format', 'csv', '-o', output, '--mode', 'overwrite', `SELECT id + 1 AS id FROM csv.\`${output}\``], {
      cwd,
    });
    assert.equal(read(cwd, `SELECT * FROM csv.\`${output}\``), '8\n');
  });

  test(`the modes error, ignore and append on ${output}`, () => {
    const cwd = folderWith(OLD);
    const write = (mode) => flintql(['--format', 'csv', '-o', output, '--mode', mode, 'SELECT 1 AS id'], { cwd });
    assert.match(write('error').stderr, /PATH_ALREADY_EXISTS/);
    assert.equal(write('ignore').status, 0);
    assertUntouched(cwd);
    write('append');
    assert.equal(read(cwd, `SELECT id FROM csv.\`${output}\` ORDER BY id`), '1\n7\n');
  });
}

test('a folder that a killed overwrite had moved aside is put back', () => {
  const stage = `.flintql-stage-${hostname().replace(/\W/g, '')}-${spawnSync(process.execPath, ['-e', '']).pid}-abcdef`;
  const cwd = folderWith({ [`${stage}/old/part-00000.csv`]: 'id\n7\n', [`${stage}/old-place`]: 'out' });
  flintql(['--format', 'csv', '-o', 'out', '--mode', 'append', 'SELECT 1 AS id'], { cwd });
  assert.equal(read(cwd, 'SELECT id FROM csv.`out` ORDER BY id'), '1\n7\n');
  assert.deepEqual(readdirSync(cwd), ['out']);
});

test('processes that append to one new folder lose nothing', () => {
  const cwd = folderWith();
  const { stderr } = shell(
    'for n in 1 2 3 4; do flintql -o out --mode append --partition-by k "SELECT $n AS n, id % 3 AS k FROM range(1000)" & done; wait',
    { cwd },
  );
  assert.equal(stderr, '');
  assert.equal(read(cwd, 'SELECT count(*), sum(n) FROM parquet.`out`'), '4000,10000\n');
});

test('overwrite refuses a folder that holds other files, at any depth', () => {
  for (const foreign of ['out/notes.txt', 'out/.env', 'out/k=1/notes.txt', 'out/photos/part-00000.csv']) {
    const cwd = folderWith({ ...OLD, [foreign]: 'mine' });
    const { stderr } = flintql(['-o', 'out', '--mode', 'overwrite', 'SELECT 1'], { cwd });
    assert.match(stderr, /UNSUPPORTED_OVERWRITE/);
    assert.equal(readFileSync(join(cwd, foreign), 'utf8'), 'mine');
    assertUntouched(cwd);
  }
});

test('the current folder is overwritten in place', () => {
  const cwd = join(folderWith(OLD), 'out');
  const script = "flintql --format csv -o . --mode overwrite 'SELECT 1 AS id' && cat part-*";
  assert.equal(shell(script, { cwd }).stdout, 'id\n1\n');
});

test('appending to one file needs its header, and a format that can grow', () => {
  const cwd = folderWith({ 'a.csv': 'id\n7' });
  const append = (output, query) => flintql(['-o', output, '--mode', 'append', query], { cwd }).stderr;
  assert.match(append('a.csv', 'SELECT 1 AS i'), /not the header/);
  assert.equal(append('a.csv', 'SELECT 1 AS id'), '');
  assert.equal(readFileSync(join(cwd, 'a.csv'), 'utf8'), 'id\n7\n1\n');
  assert.equal(append('a.parquet', 'SELECT 1'), '');
  assert.match(append('a.parquet', 'SELECT 1'), /UNSUPPORTED_SAVE_MODE/);
});

test('partition names and values stay inside the folder, and read back', () => {
  const cwd = folderWith();
  const query = "SELECT k AS `../k`, 1 AS n FROM VALUES ('../../x'), ('a=%b'), (''), (NULL) t(k)";
  flintql(['-o', 'out', '--partition-by', '../k', query], { cwd });
  assert.deepEqual(readdirSync(cwd), ['out']);
  assert.deepEqual(readdirSync(join(cwd, 'out')).sort(), [
    '%2E.%2Fk=..%2F..%2Fx',
    '%2E.%2Fk=__HIVE_DEFAULT_PARTITION__',
    '%2E.%2Fk=a%3D%25b',
    '_SUCCESS',
  ]);
  assert.equal(read(cwd, 'SELECT * FROM parquet.`out` ORDER BY 2'), '1,\n1,\n1,../../x\n1,a=%b\n');
});

test('a hint or a limit on rows sets the number of part files', () => {
  const cwd = folderWith();
  const partsOf = (name, options, hint) => {
    flintql([`INSERT OVERWRITE DIRECTORY '${name}' USING json ${options} SELECT ${hint} id FROM range(10)`], { cwd });
    assert.equal(read(cwd, `SELECT count(*), sum(id) FROM json.\`${name}\``), '10,45\n');
    return readdirSync(join(cwd, name)).filter((file) => file.startsWith('part-')).length;
  };
  assert.equal(partsOf('a', '', '/*+ REPARTITION(3) */'), 3);
  assert.equal(partsOf('b', '', '/*+ COALESCE(1) */'), 1);
  assert.equal(partsOf('c', 'OPTIONS (maxRecordsPerFile 3)', ''), 4);
});
