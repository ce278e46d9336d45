import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { decodeZstd, ZstdStream } from '../../src/formats/codecs/zstd.js';
import { FIXTURES, rowsOf, withSession } from '../support/sessions.js';
import { CONTENTS } from './zstd-content.js';

const pathOf = (name: string) => join(FIXTURES, 'zstd', name);
const rows = readFileSync(pathOf('rows.zst'));
const textOf = (bytes: Uint8Array) => Buffer.from(bytes).toString();

for (const [name, [, content]] of Object.entries(CONTENTS)) {
  test(`${name} comes out whole, however its input is cut`, () => {
    const bytes = readFileSync(pathOf(name));
    for (const step of [1, 777, bytes.length]) {
      const stream = new ZstdStream();
      const pieces = [];
      for (let at = 0; at < bytes.length; at += step) pieces.push(...stream.push(bytes.subarray(at, at + step)));
      stream.expectEnd();
      stream.close();
      assert.ok(textOf(Buffer.concat(pieces)) === content, `in steps of ${step}`);
    }
  });
}

test('a query reads a file with a long window', () =>
  withSession({}, async (session) => {
    const sql = `SELECT count(*), count(DISTINCT value) FROM text.\`${pathOf('long.zst')}\``;
    assert.deepEqual(await rowsOf(session, sql), ['4000300\t102']);
  }));

test('frames follow each other, and a skippable one is passed over', () => {
  const skippable = Buffer.from([0x5a, 0x2a, 0x4d, 0x18, 3, 0, 0, 0, 1, 2, 3]);
  assert.equal(
    textOf(decodeZstd(Buffer.concat([skippable, rows, skippable, rows]))),
    CONTENTS['rows.zst'][1].repeat(2),
  );
});

test('input that is cut off is an error', () => {
  for (let size = 1; size < rows.length; size += 97) assert.throws(() => decodeZstd(rows.subarray(0, size)), /cut off/);
});

test('a changed byte is an error, unless it changes nothing', () => {
  for (let at = 0; at < rows.length; at += 29) {
    const damaged = Buffer.from(rows);
    damaged[at] ^= 1 << (at % 8);
    let text;
    try {
      text = textOf(decodeZstd(damaged));
    } catch (error) {
      assert.match(error.message, /zstd/);
      continue;
    }
    assert.ok(text === CONTENTS['rows.zst'][1], `byte ${at}`);
  }
});
