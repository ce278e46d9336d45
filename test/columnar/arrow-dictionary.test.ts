import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { Dictionary, Int32, Table, tableToIPC, Utf8, vectorFromArray } from 'apache-arrow';
import { rowsOf, scratchFolder, withSession } from '../support/sessions.js';

test('an Arrow dictionary serves every batch of a file', () =>
  withSession({}, async (session) => {
    const words = Array.from({ length: 3000 }, (_, row) => (row % 10 === 0 ? null : `word ${row % 3}`));
    const whole = new Table({ word: vectorFromArray(words, new Dictionary(new Utf8(), new Int32())) });
    const path = join(scratchFolder(), 'words.arrow');
    writeFileSync(path, tableToIPC(whole.slice(0, 1001).concat(whole.slice(1001, 1002), whole.slice(1002)), 'file'));
    const sql = `SELECT upper(word), count(*) FROM arrow.\`${path}\` GROUP BY 1 ORDER BY 1`;
    assert.deepEqual(await rowsOf(session, sql), ['NULL\t300', 'WORD 0\t900', 'WORD 1\t900', 'WORD 2\t900']);
  }));
