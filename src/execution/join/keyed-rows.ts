import { sliceBatch } from '../../columnar/batches.js';
import { groupRows } from '../../columnar/row-groups.js';
import type { Batch } from '../../columnar/vector.js';
import type { DataType } from '../../types/data-type.js';
import { KeyTable, type KeyTableState } from '../keys/key-table.js';
import type { Allocator } from '../memory/allocator.js';
import { NO_ROWS } from '../operator.js';
import { RowFinder, type HashedRows } from './hashed-rows.js';
import { touched } from '../../columnar/copy.js';

/** The rows of each key: key `n` has those in `members` from `starts[n]` to `starts[n + 1]`. */
export interface Groups {
  readonly starts: Int32Array;
  readonly members: Int32Array;
}

/** Finds rows by the values of some keys. */
export interface KeyedRows {
  readonly keys: KeyTableState | HashedRows;
  readonly size: number;
  /** Null if each row's key is its own number. */
  readonly groups: Groups | null;
}

/** The most rows that are indexed without a pause. */
const ROWS_PER_STEP = 1 << 20;

/** Yields `NO_ROWS` between the steps of a long build. */
export function* indexRows(types: readonly DataType[], keys: Batch, allocate: Allocator): Generator<Batch, KeyedRows> {
  const table = new KeyTable(types, allocate);
  table.expect(keys.length);
  const ids = new Int32Array(keys.length);
  for (let start = 0; start < keys.length; start += ROWS_PER_STEP) {
    if (start > 0) yield NO_ROWS;
    const { length, columns } = sliceBatch(keys, start, Math.min(start + ROWS_PER_STEP, keys.length));
    ids.set(table.insert(columns, length).subarray(0, length), start);
  }
  const { size } = table;
  return { keys: table.state(), size, groups: size === keys.length ? null : groupsOf(ids, size, allocate) };
}

export function groupsOf(ids: Int32Array, keys: number, allocate: Allocator): Groups {
  const groups = { starts: touched(allocate(Int32Array, keys + 1)), members: allocate(Int32Array, ids.length) };
  groupRows(ids, ids.length, groups.starts, groups.members);
  return groups;
}

export type KeyFinder = Pick<KeyTable, 'find'>;

export function finderOf({ keys }: KeyedRows, types: readonly DataType[]): KeyFinder {
  return 'regions' in keys ? new RowFinder(keys) : KeyTable.from(types, keys);
}
