import assert from 'node:assert/strict';
import { test } from 'node:test';
import type { DataFrame, Session } from '../../src/api/index.js';
import { VARIANTS, withSession } from './sessions.js';

/** A test with a session of its own. */
export function sessionTest(name: string, work: (session: Session, warnings: string[]) => Promise<void>, conf = {}) {
  test(name, () => withSession({ ...VARIANTS.plain, ...conf }, work));
}

/** The rows as `spark-sql` prints them, with a space between values. */
export async function linesOf(frame: DataFrame<unknown>) {
  return (await frame.render('hive')).replaceAll('\t', ' ').split('\n').slice(0, -1);
}

export async function assertRows(frame: DataFrame<unknown>, expected: string[]) {
  assert.deepEqual(await linesOf(frame), expected);
}

export async function assertRowsInAnyOrder(frame: DataFrame<unknown>, expected: string[]) {
  assert.deepEqual((await linesOf(frame)).sort(), expected.toSorted());
}

export function assertFails(frame: DataFrame<unknown>, condition: string | RegExp, message = /./) {
  return assert.rejects(frame.collect(), { name: 'SqlError', condition, message });
}

/** Five rows with a NULL in every column, and a NaN. */
export function gappy(session: Session) {
  return session.createDataFrame(
    [
      [1, 'a', 1.5, true, '1.25', '2020-01-01'],
      [2, 'b', NaN, null, null, null],
      [3, null, null, false, '2.5', null],
      [4, 'a', 4, true, '7', null],
      [null, null, null, null, null, null],
    ],
    'i INT, s STRING, d DOUBLE, b BOOLEAN, m DECIMAL(12,2), t DATE',
  );
}

export function pairs(session: Session) {
  return session.createDataFrame([
    { i: 1, z: 'x' },
    { i: 5, z: 'y' },
  ]);
}
