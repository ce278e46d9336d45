/** The keys of a join's build side, as a test that lets a scan drop rows which could find no match. */
import type { ExactVector, IntVector } from '../../columnar/vector.js';
import { compare, literal } from '../../plan/build.js';
import type { Column, Expression } from '../../plan/expression.js';
import type { RowFilter } from '../../sources/source.js';
import { MAX_SAFE } from '../../values/value.js';
import { widenBounds } from '../keys/direct-ranges.js';
import { NULL_CODE } from '../keys/key-coder.js';
import { allocateShared } from '../memory/allocator.js';

/** Plain data in shared memory. With no keys, `low` is above `high`. */
export interface KeyFilter {
  readonly low: number;
  readonly high: number;
  /** One bit for each integer from `low` to `high`, or else a Bloom filter. */
  readonly bits: Int32Array;
  readonly exact: boolean;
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

/** From a key column's codes in a table, if those are its values: integers, dates, timestamps or unscaled decimals. */
export function buildKeyFilter(codes: Float64Array): KeyFilter | undefined {
  const bounds = Float64Array.of(Infinity, -Infinity);
  widenBounds(codes, codes.length, bounds);
  const [low, high] = bounds[0] <= bounds[1] ? bounds : [1, 0];
  if (high > MAX_SAFE) return undefined;
  const exact = high - low < Math.max(FREE_BITS, EXACT_BITS_PER_KEY * codes.length);
  const bloomWords = 2 ** Math.ceil(Math.log2(2 + (codes.length * BLOOM_BITS_PER_KEY) / 32));
  const bits = allocateShared(Int32Array, exact ? ((high - low + 1) >>> 5) + 1 : bloomWords);
  return { low, high, bits, exact, keys: setBits(codes, bits, exact, low) };
}

function bloomHash(value: number): number {
  const hash = Math.imul((value | 0) ^ Math.imul((value / 2 ** 32) | 0, 0x85ebca6b), 0x9e3779b1);
  return Math.imul(hash ^ (hash >>> 15), 0xc2b2ae35);
}

/** Two bits of one word, so that a test reads memory once. */
function bloomBits(hash: number): number {
  return (1 << (hash >>> 27)) | (1 << (hash >>> 22));
}

function setBits(codes: Float64Array, bits: Int32Array, exact: boolean, low: number): number {
  let keys = 0;
  for (let key = 0; key < codes.length; key++) {
    if (codes[key] === NULL_CODE) continue;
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

export function keyRowFilter({ position, filter: { low, high, bits, exact } }: ColumnKeyFilter): RowFilter {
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
      const { values, nulls } = batch.columns[position] as IntVector | ExactVector;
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
export function keyRangeHints(column: Column, { low, high }: KeyFilter): Expression[] {
  return [compare('>=', column, literal(low, column.type)), compare('<=', column, literal(high, column.type))];
}
