/** Comparing many pairs of rows at once, as GROUP BY does: NULL equals NULL, NaN equals NaN, and -0.0 equals 0.0. */
import type { DataType } from '../types/data-type.js';
import { MAX_SAFE } from '../values/value.js';
import { viewOf } from './kernels/text-copy.js';
import { compareWords, wordsOf } from './read.js';
import { rowComparator } from './row-order.js';
import type { BytesVector, ExactVector, Vector } from './vector.js';
import { isWorthCopying, LEAST_COPIED_ROWS, MOST_COPIED_ROWS, rowScratch } from './kernels/scratch.js';

/** Pair `i` is row `aRows[i]` of one vector and row `bRows[i]` of the other. */
export interface RowPairs {
  readonly aRows: Int32Array;
  readonly bRows: Int32Array;
  readonly count: number;
  /** Set to 0 for each pair that differs. Pairs that are 0 already are skipped. */
  readonly equal: Uint8Array;
}

export function compareRowPairs(type: DataType, a: Vector, b: Vector, pairs: RowPairs): void {
  if (a.kind === 'list' || a.kind === 'struct') return compareNested(type, a, b, pairs);
  if (a.nulls !== null || b.nulls !== null) compareNulls(a.nulls, b.nulls, pairs);
  if (a.kind === 'bytes') return compareTexts(a, b as BytesVector, pairs);
  const other = b as ExactVector;
  compareNumbers(a.nulls, a.values, other.values, pairs);
  if (a.kind === 'exact' && a.wide && other.wide) compareWide(a, wordsOf(a.wide), wordsOf(other.wide), pairs);
}

function compareNested(type: DataType, a: Vector, b: Vector, { aRows, bRows, count, equal }: RowPairs): void {
  const compare = rowComparator(type);
  for (let pair = 0; pair < count; pair++) {
    if (equal[pair] !== 0 && compare(a, aRows[pair], b, bRows[pair]) !== 0) equal[pair] = 0;
  }
}

function compareNulls(a: Uint8Array | null, b: Uint8Array | null, { aRows, bRows, count, equal }: RowPairs): void {
  for (let pair = 0; pair < count; pair++) {
    if (equal[pair] !== 0 && (a === null ? 0 : a[aRows[pair]]) !== (b === null ? 0 : b[bRows[pair]])) equal[pair] = 0;
  }
}

function compareNumbers(
  nulls: Uint8Array | null,
  a: ArrayLike<number>,
  b: ArrayLike<number>,
  { aRows, bRows, count, equal }: RowPairs,
): void {
  for (let pair = 0; pair < count; pair++) {
    if (equal[pair] === 0 || (nulls !== null && nulls[aRows[pair]] !== 0)) continue;
    const left = a[aRows[pair]];
    const right = b[bRows[pair]];
    if (left !== right && (left === left || right === right)) equal[pair] = 0;
  }
}

function compareWide({ nulls, values }: ExactVector, a: Int32Array, b: Int32Array, pairs: RowPairs): void {
  const { aRows, bRows, count, equal } = pairs;
  for (let pair = 0; pair < count; pair++) {
    const row = aRows[pair];
    if (equal[pair] === 0 || (nulls !== null && nulls[row] !== 0) || Math.abs(values[row]) <= MAX_SAFE) continue;
    if (compareWords(a, row, b, bRows[pair]) !== 0) equal[pair] = 0;
  }
}

/** False if the vectors are too long for so few pairs to be worth their copying. */
function compareInKernels(a: BytesVector, b: BytesVector, { aRows, bRows, count, equal }: RowPairs): boolean {
  if (count < LEAST_COPIED_ROWS || a.length + b.length > Math.min(4 * count, MOST_COPIED_ROWS)) return false;
  const scratch = rowScratch();
  const [left, right] = [scratch.measure(a, 0, a.length), scratch.measure(b, 0, b.length)];
  if (!isWorthCopying(left, a.length) || !isWorthCopying(right, b.length)) return false;
  const first = [
    scratch.putMeasured(a, a.length, left).address,
    a.length,
    scratch.put(Int32Array, aRows, count),
  ] as const;
  const second = [
    scratch.putMeasured(b, b.length, right).address,
    b.length,
    scratch.put(Int32Array, bRows, count),
  ] as const;
  const flags = scratch.put(Uint8Array, equal, count);
  scratch.loops.compareTexts(...first, ...second, count, flags);
  equal.set(scratch.view(Uint8Array, flags, count));
  return true;
}

/** Pairs are taken this many at a time: first their places and first bytes, so that the cache misses overlap. */
const CHUNK = 128;
const CACHED_ROWS = 1 << 14;
const places = new Int32Array(CHUNK);
const fetched = new Uint8Array(1);

function compareTexts(a: BytesVector, b: BytesVector, pairs: RowPairs): void {
  if (compareInKernels(a, b, pairs)) return;
  const [aView, bView] = [viewOf(a.data), viewOf(b.data)];
  for (let first = 0; first < pairs.count; first += CHUNK) {
    const end = Math.min(first + CHUNK, pairs.count);
    if (b.length > CACHED_ROWS) fetched[0] = fetchTexts(b.data, fetchStarts(b.starts, pairs.bRows, first, end));
    compareChunk(a, aView, b, bView, pairs, first, end);
  }
}

function fetchStarts(starts: Int32Array, rows: Int32Array, first: number, end: number): number {
  const found = places;
  for (let pair = first; pair < end; pair++) found[pair - first] = starts[rows[pair]];
  return end - first;
}

function fetchTexts(data: Uint8Array, count: number): number {
  const [found, last] = [places, data.length - 1];
  let union = 0;
  for (let index = 0; index < count; index++) union |= data[Math.max(Math.min(found[index], last), 0)];
  return union;
}

function compareChunk(
  { nulls, starts, ends }: BytesVector,
  aView: DataView,
  { starts: otherStarts, ends: otherEnds }: BytesVector,
  bView: DataView,
  { aRows, bRows, equal }: RowPairs,
  first: number,
  end: number,
): void {
  for (let pair = first; pair < end; pair++) {
    const row = aRows[pair];
    if (equal[pair] === 0 || (nulls !== null && nulls[row] !== 0)) continue;
    const other = otherStarts[bRows[pair]];
    const length = ends[row] - starts[row];
    if (otherEnds[bRows[pair]] - other !== length || !sameBytes(aView, starts[row], bView, other, length))
      equal[pair] = 0;
  }
}

function sameBytes(a: DataView, aStart: number, b: DataView, bStart: number, length: number): boolean {
  if (length < 8) {
    for (let at = 0; at < length; at++) if (a.getUint8(aStart + at) !== b.getUint8(bStart + at)) return false;
    return true;
  }
  // The last two words may overlap those before.
  for (let next = 0; next < length; next += 8) {
    const at = Math.min(next, length - 8);
    const low = a.getInt32(aStart + at, true) ^ b.getInt32(bStart + at, true);
    if ((low | (a.getInt32(aStart + at + 4, true) ^ b.getInt32(bStart + at + 4, true))) !== 0) return false;
  }
  return true;
}
