/**
 * Where Spark promises no order, what it gives follows from its hash tables. People compare outputs by eye, so the
 * common key types come out the same way here. Other types keep the order in which they were first seen.
 */
import { wordsOf } from '../../columnar/read.js';
import { groupRows } from '../../columnar/row-groups.js';
import type { Vector } from '../../columnar/vector.js';
import type { DataType } from '../../types/data-type.js';
import { MAX_SAFE } from '../../values/value.js';
import { Murmur3 } from '../hash/murmur3.js';
import type { Arrangement } from './states/grouped-rows.js';

/** Scala, unlike Java, hashes a long that fits an int as that int. */
function hasherOf(vector: Vector, type: DataType, isScala: boolean): ((row: number) => number) | undefined {
  if (vector.kind === 'bytes' && type.kind === 'string') {
    const hasher = new Murmur3();
    return (row) => {
      hasher.reset();
      hasher.addBytes(vector.data, vector.starts[row], vector.ends[row]);
      return hasher.result();
    };
  }
  if (vector.kind === 'int') return (row) => vector.values[row];
  if (vector.kind !== 'exact' || type.kind === 'decimal') return undefined;
  const words = vector.wide && wordsOf(vector.wide);
  return (row) => {
    const value = vector.values[row];
    if (words && Math.abs(value) > MAX_SAFE) return words[4 * row] ^ words[4 * row + 1];
    return isScala && (value | 0) === value ? value | 0 : value ^ Math.floor(value / 2 ** 32);
  };
}

function capacityFor(size: number, least: number, load: number): number {
  let capacity = least;
  while (size >= Math.floor(capacity * load)) capacity *= 2;
  return capacity;
}

/** More values are first divided among their buckets. */
const FEW_VALUES = 24;

/** Orders the members of groups `start` to `end` as Scala's mutable set lists them: by bucket, and within one by hash. */
export function putInScalaSetOrder(
  { columns, starts, members }: Arrangement,
  type: DataType,
  start: number,
  end: number,
): void {
  const hashOf = hasherOf(columns[0], type, true);
  if (!hashOf) return;
  const rows = members.subarray(starts[start], starts[end]);
  orderGroups(rows, spreadHashes(rows, hashOf), starts, start, end);
}

function spreadHashes(rows: Int32Array, hashOf: (row: number) => number): Int32Array {
  const hashes = new Int32Array(rows.length);
  for (let at = 0; at < rows.length; at++) {
    const hash = hashOf(rows[at]);
    hashes[at] = hash ^ (hash >>> 16);
  }
  return hashes;
}

function orderGroups(rows: Int32Array, hashes: Int32Array, starts: Int32Array, start: number, end: number): void {
  for (let group = start; group < end; group++) {
    const first = starts[group] - starts[start];
    const after = starts[group + 1] - starts[start];
    const mask = capacityFor(after - first, 16, 0.75) - 1;
    if (after - first > FEW_VALUES)
      divideAmongBuckets(rows.subarray(first, after), hashes.subarray(first, after), mask);
    insertionSort(rows, hashes, first, after, mask);
  }
}

/** Ids that differ only in their high bits may crowd a few buckets, which insertion would be slow to order. */
function divideAmongBuckets(rows: Int32Array, hashes: Int32Array, mask: number): void {
  const [starts, order] = [new Int32Array(mask + 2), new Int32Array(rows.length)];
  const buckets = hashes.map((hash) => hash & mask);
  groupRows(buckets, rows.length, starts, order);
  for (let bucket = 0; bucket <= mask; bucket++) {
    if (starts[bucket + 1] - starts[bucket] > FEW_VALUES)
      order.subarray(starts[bucket], starts[bucket + 1]).sort((a, b) => hashes[a] - hashes[b] || a - b);
  }
  for (const array of [rows, hashes]) array.set(order.map((from) => array[from]));
}

function insertionSort(rows: Int32Array, hashes: Int32Array, first: number, after: number, mask: number): void {
  for (let next = first + 1; next < after; next++) {
    const row = rows[next];
    const hash = hashes[next];
    let at = next;
    for (; at > first && ((hashes[at - 1] & mask) - (hash & mask) || hashes[at - 1] - hash) > 0; at--) {
      rows[at] = rows[at - 1];
      hashes[at] = hashes[at - 1];
    }
    rows[at] = row;
    hashes[at] = hash;
  }
}

/** Gives a row's slot in Spark's open hash map, when that holds `size` keys. */
export function sparkMapSlots(vector: Vector, type: DataType): (row: number, size: number) => number {
  const hashOf = hasherOf(vector, type, false);
  const hasher = new Murmur3();
  return (row, size) => {
    if (!hashOf) return 0;
    hasher.reset(0);
    hasher.addInt(hashOf(row));
    return hasher.result() & (capacityFor(size - 1, 64, 0.7) - 1);
  };
}
