/** The keys of a join's build side, as a test that lets a scan drop rows which could find no match. */
import { touched } from '../../columnar/copy.js';
import { hashRows } from '../../columnar/hash.js';
import { intVector, type ExactVector, type IntVector, type Vector } from '../../columnar/vector.js';
import type { RowFilter } from '../../formats/context.js';
import { compare, literal } from '../../plan/build.js';
import type { Column, Expression } from '../../plan/expression.js';
import { allocateShared } from '../memory/allocator.js';

/** Plain data in shared memory. With no keys, `low` is above `high`. */
export interface KeyFilter {
  readonly low: number;
  readonly high: number;
  /** One bit for each integer from `low` to `high`, or else a Bloom filter. */
  readonly bits: Int32Array;
  readonly exact: boolean;
  /** All of this is about the keys' hashes. */
  readonly hashed: boolean;
  /** How many distinct keys there are, or a little fewer. */
  readonly keys: number;
}

export interface ColumnKeyFilter {
  /** In the scan's output. */
  readonly position: number;
  readonly filter: KeyFilter;
}

type Integers = Int32Array | Float64Array;

const FREE_BITS = 1 << 24;
const EXACT_BITS_PER_KEY = 64;
const BLOOM_BITS_PER_KEY = 16;

export function holdsSafeIntegers(vector: Vector): boolean {
  return vector.kind === 'int' || (vector.kind === 'exact' && vector.wide === null);
}

/** The least and the greatest value that is not NULL, or 1 and 0 if there is none. */
export function boundsOf({ length, nulls, values }: IntVector | ExactVector): [low: number, high: number] {
  let low = Infinity;
  let high = -Infinity;
  for (let row = 0; row < length; row++) {
    if (nulls !== null && nulls[row] !== 0) continue;
    if (values[row] < low) low = values[row];
    if (values[row] > high) high = values[row];
  }
  return low <= high ? [low, high] : [1, 0];
}

/** Integers, dates, timestamps and unscaled decimals stand for themselves. Strings and wide numbers go by their hashes. */
export function buildKeyFilter(vector: Vector): KeyFilter {
  const { length, nulls } = vector;
  const hashed = !holdsSafeIntegers(vector);
  const numbers = hashed ? intVector(length, nulls, hashesOf(vector, new Int32Array(length))) : (vector as IntVector);
  const [low, high] = boundsOf(numbers);
  const exact = !hashed && high - low < Math.max(FREE_BITS, EXACT_BITS_PER_KEY * length);
  const bloomWords = 2 ** Math.ceil(Math.log2(2 + (length * BLOOM_BITS_PER_KEY) / 32));
  const bits = touched(allocateShared(Int32Array, exact ? ((high - low + 1) >>> 5) + 1 : bloomWords));
  return { low, high, bits, exact, hashed, keys: setBits(numbers, bits, exact, low) };
}

function hashesOf(vector: Vector, hashes: Int32Array): Int32Array {
  hashRows([vector], vector.length, hashes, 0);
  return hashes;
}

function bloomHash(value: number): number {
  const hash = Math.imul((value | 0) ^ Math.imul((value / 2 ** 32) | 0, 0x85ebca6b), 0x9e3779b1);
  return Math.imul(hash ^ (hash >>> 15), 0xc2b2ae35);
}

/** Two bits of one word, so that a test reads memory once. */
function bloomBits(hash: number): number {
  return (1 << (hash >>> 27)) | (1 << (hash >>> 22));
}

function setBits({ length, nulls, values: codes }: IntVector, bits: Int32Array, exact: boolean, low: number): number {
  let keys = 0;
  for (let key = 0; key < length; key++) {
    if (nulls !== null && nulls[key] !== 0) continue;
    const place = exact ? (codes[key] - low) | 0 : bloomHash(codes[key]);
    const word = exact ? place >>> 5 : place & (bits.length - 1);
    const before = bits[word];
    bits[word] |= exact ? 1 << place : bloomBits(place);
    if (bits[word] !== before) keys++;
  }
  return keys;
}

/** A filter that has passed more than this share of its first rows is not worth its time. */
const USELESS_SHARE = 0.9;
const TRIAL_ROWS = 1 << 16;
/** Data is often ordered, so a filter that was put aside is tried again after this many rows. */
const RESTING_ROWS = 1 << 18;

export function keyRowFilter({ position, filter: { low, high, bits, exact, hashed } }: ColumnKeyFilter): RowFilter {
  let hashes = new Int32Array(0);
  let tested = 0;
  let passed = 0;
  let resting = 0;
  return {
    columns: [position],
    select(batch, rows, count, kept) {
      if (resting > 0) {
        resting -= count;
        if (kept !== rows) kept.set(rows.subarray(0, count));
        return count;
      }
      const vector = batch.columns[position];
      const { nulls } = vector;
      if (hashed && hashes.length < vector.length) hashes = new Int32Array(vector.length);
      const values = hashed ? hashesOf(vector, hashes) : (vector as IntVector | ExactVector).values;
      let left = (exact ? selectExact : selectBloom)(values, bits, low, high, rows, count, kept);
      if (nulls !== null) left = dropNulls(nulls, kept, left);
      tested += count;
      passed += left;
      if (tested >= TRIAL_ROWS) {
        if (passed > USELESS_SHARE * tested) resting = RESTING_ROWS;
        tested = passed = 0;
      }
      return left;
    },
  };
}

function selectExact(
  values: Integers,
  bits: Int32Array,
  low: number,
  high: number,
  rows: Int32Array,
  count: number,
  kept: Int32Array,
): number {
  const span = high - low + 1;
  let size = 0;
  for (let index = 0; index < count; index++) {
    const row = rows[index];
    const offset = values[row] - low;
    if (offset >= 0 && offset < span) {
      kept[size] = row;
      const place = offset | 0;
      size += (bits[place >> 5] >> place) & 1;
    }
  }
  return size;
}

function selectBloom(
  values: Integers,
  bits: Int32Array,
  _low: number,
  _high: number,
  rows: Int32Array,
  count: number,
  kept: Int32Array,
): number {
  const mask = bits.length - 1;
  let size = 0;
  for (let index = 0; index < count; index++) {
    const row = rows[index];
    const hash = bloomHash(values[row]);
    kept[size] = row;
    size += +((bloomBits(hash) & ~bits[hash & mask]) === 0);
  }
  return size;
}

function dropNulls(nulls: Uint8Array, rows: Int32Array, count: number): number {
  let size = 0;
  for (let index = 0; index < count; index++) {
    const row = (rows[size] = rows[index]);
    size += nulls[row] ^ 1;
  }
  return size;
}

/** For a reader that can skip by statistics. */
export function keyRangeHints(column: Column, { low, high, hashed }: KeyFilter): Expression[] {
  if (hashed) return [];
  return [compare('>=', column, literal(low, column.type)), compare('<=', column, literal(high, column.type))];
}
