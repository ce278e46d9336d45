import assert from 'node:assert/strict';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { flintql, folderWith } from '../support/command.js';
import { assertSurvivesDamage } from '../support/damage.js';
import { sessionTest } from '../support/frames.js';
import { rowsOf } from '../support/sessions.js';
import { samples } from './samples.js';

sessionTest('bzip2 and xz are read to the end of their last stream, also without an ending', async (session) => {
  for (const path of samples(/^squares/)) {
    cpSync(path, `${path}.bin`);
    for (const from of [`'${path}'`, `csv.\`${path}.bin\``])
      assert.deepEqual(await rowsOf(session, `SELECT count(*), sum(square) FROM ${from}`), ['2000\t808500']);
  }
});

sessionTest('damaged bzip2 and xz give the right rows or a named error', (session) =>
  assertSurvivesDamage(session, samples(/^squares/), (path) => `FROM '${path}'`, {
    hasChecksums: true,
    mayEndEarly: true,
  }),
);

for (const [ending, magic] of [
  ['zst', '28b52ffd'],
  ['bz2', '425a68'],
]) {
  test(`-o compresses a file that ends in .${ending}`, () => {
    const cwd = folderWith();
    flintql(['-o', `a.csv.${ending}`, "SELECT id, repeat('ab', id % 70) AS text FROM range(40000)"], { cwd });
    assert.ok(readFileSync(join(cwd, `a.csv.${ending}`), 'hex').startsWith(magic));
    const query = `SELECT sum(id), count_if(text = repeat('ab', id % 70)) FROM 'a.csv.${ending}' WHERE id % 70 > 0`;
    assert.equal(flintql(['--no-header', query], { cwd }).stdout, '788548580,39428\n');
  });
}
