import assert from 'node:assert/strict';
import { fstatSync } from 'node:fs';
import { test } from 'node:test';
import fc from 'fast-check';
import { batchOf } from '../../src/columnar/batches.js';
import { BatchGatherer, Gatherer } from '../../src/columnar/gather.js';
import { readRows, readValue } from '../../src/columnar/read.js';
import { newCounters } from '../../src/execution/counters.js';
import { allocateShared } from '../../src/execution/memory/allocator.js';
import { BlockStore, readBlock } from '../../src/execution/memory/blocks.js';
import { Memory } from '../../src/execution/memory/budget.js';
import { concatenate } from '../../src/execution/memory/concatenate.js';
import { closeSpillFiles } from '../../src/execution/memory/spill-file.js';
import { arrayType, BIGINT, field, INT, STRING, structType } from '../../src/types/data-type.js';
import { toExact } from '../../src/values/value.js';

const types = [BIGINT, STRING, arrayType(structType([field('n', INT), field('s', STRING)]))];
const text = fc.option(fc.string({ maxLength: 60 }));
const row = fc.tuple(
  fc.option(fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n).map(toExact)),
  text,
  fc.option(fc.array(fc.option(fc.tuple(fc.integer(), text)))),
);

/** Rows that are picked out of others, so that their text and elements lie in any order and with gaps. */
const scattered = fc.tuple(fc.array(row, { minLength: 1 }), fc.array(fc.nat())).map(([rows, picks]) => {
  const positions = Int32Array.from(picks, (pick) => pick % rows.length);
  const batch = new BatchGatherer().take(batchOf(types, rows), positions, positions.length);
  return { batch, rows: Array.from(positions, (position) => rows[position]) };
});

test('rows come back unchanged from memory and from disk', () => {
  const counters = newCounters(1, { threads: 1, memoryLimit: Infinity });
  const store = new BlockStore(new Memory(counters, 0, 0));
  const property = fc.property(fc.array(scattered, { minLength: 1, maxLength: 4 }), (parts) => {
    const blocks = parts.map(({ batch }, index) => (index % 2 === 0 ? store.spill(batch) : store.keep(batch)));
    const whole = concatenate(structuredClone(blocks).map(readBlock), allocateShared);
    assert.deepEqual(
      readRows(whole, types),
      parts.flatMap(({ rows }) => rows),
    );
  });
  fc.assert(property, { seed: 1 });
  closeSpillFiles(counters);
});

test('codes are kept across different dictionaries', () => {
  const coded = (words: string[]) => {
    const entries = batchOf(
      [STRING],
      words.map((word) => [word]),
    ).columns[0];
    const codes = Int32Array.from({ length: 20 }, (_, row) => (row % 3) - 1);
    const picked = new Gatherer().take(entries, codes, codes.length, true);
    return { length: codes.length, columns: [{ ...picked, dictionary: { codes, entries } }] };
  };
  const parts = [coded(['a', 'bb']), coded(['bb', 'ccc'])];
  const whole = concatenate(parts, allocateShared);
  const expected = parts.flatMap((part) => readRows(part, [STRING]));
  assert.deepEqual(readRows(whole, [STRING]), expected);
  const { codes, entries } = whole.columns[0].dictionary;
  assert.deepEqual(
    expected.map(([word], row) => [word && readValue(entries, codes[row], STRING)]),
    expected,
  );
});

test('a spill file has no name and is private', { skip: process.platform === 'win32' }, () => {
  const counters = newCounters(1, { threads: 1, memoryLimit: 0 });
  new BlockStore(new Memory(counters, 0, 0)).spill(batchOf([INT], [[1]]));
  const [file] = counters.spillFiles;
  const { nlink, mode } = fstatSync(file);
  assert.deepEqual([nlink, mode & 0o777], [0, 0o600]);
  closeSpillFiles(counters);
  assert.throws(() => fstatSync(file), { code: 'EBADF' });
});
