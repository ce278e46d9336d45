/** Hashes that are equal on every thread for values that Spark groups together. */
import { viewOf } from './ranges.js';
import { wordsOf } from './read.js';
import type { BytesVector, ListVector, Vector } from './vector.js';

const DOUBLE = new Float64Array(1);
const WORDS = new Int32Array(DOUBLE.buffer);
const NULL_HASH = 0x2545f491;

export function mix(hash: number, word: number): number {
  const product = Math.imul(hash ^ word, 0x9e3779b1 | 0);
  return product ^ (product >>> 15);
}

export function hashBytes(view: DataView, start: number, end: number): number {
  let hash = end - start;
  if (end - start < 8) {
    for (let at = start; at < end; at++) hash = mix(hash, view.getUint8(at));
    return hash;
  }
  // The last two words may overlap those before.
  for (let next = start; next < end; next += 8) {
    const at = Math.min(next, end - 8);
    hash = mix(mix(hash, view.getInt32(at, true)), view.getInt32(at + 4, true));
  }
  return hash;
}

/** Writes the hash of each of the first `count` rows. */
export function hashRows(keys: readonly Vector[], count: number, hashes: Int32Array, seed: number): void {
  hashes.fill(mix(seed, 0x1b873593), 0, count);
  for (const key of keys) mixVector(key, count, hashes);
  for (let row = 0; row < count; row++) hashes[row] = mix(hashes[row], 0);
}

function mixVector(vector: Vector, count: number, hashes: Int32Array): void {
  switch (vector.kind) {
    case 'bool':
    case 'int':
      return mixIntegers(vector.values, vector.nulls, count, hashes);
    case 'float':
    case 'exact':
      // A wide integer goes by its nearest double, and by its low bits, which that double lacks.
      return mixDoubles(vector.values, vector.kind === 'exact' ? vector.wide : null, vector.nulls, count, hashes);
    case 'bytes':
      return mixBytes(vector, count, hashes);
    case 'list':
      return mixLists(vector, count, hashes);
    case 'struct':
      for (const child of vector.children) mixVector(child, count, hashes);
  }
}

function mixIntegers(
  values: Int32Array | Uint8Array,
  nulls: Uint8Array | null,
  count: number,
  hashes: Int32Array,
): void {
  for (let row = 0; row < count; row++) {
    hashes[row] = mix(hashes[row], nulls !== null && nulls[row] !== 0 ? NULL_HASH : values[row]);
  }
}

function mixDoubles(
  values: Float64Array,
  wide: BigInt64Array | null,
  nulls: Uint8Array | null,
  count: number,
  hashes: Int32Array,
): void {
  const wideWords = wide && wordsOf(wide);
  for (let row = 0; row < count; row++) {
    const value = values[row];
    let word = NULL_HASH;
    if (value === value && (nulls === null || nulls[row] === 0)) {
      DOUBLE[0] = value + 0;
      word = mix(0, WORDS[1]) ^ WORDS[0];
      if (wideWords !== null && Math.abs(value) > Number.MAX_SAFE_INTEGER) word = mix(word, wideWords[4 * row]);
    }
    hashes[row] = mix(hashes[row], word);
  }
}

function mixBytes({ nulls, data, starts, ends }: BytesVector, count: number, hashes: Int32Array): void {
  const view = viewOf(data);
  for (let row = 0; row < count; row++) {
    const isNull = nulls !== null && nulls[row] !== 0;
    hashes[row] = mix(hashes[row], isNull ? NULL_HASH : hashBytes(view, starts[row], ends[row]));
  }
}

/** A sum, because a map's entries count in any order. */
function mixLists({ nulls, starts, ends, child }: ListVector, count: number, hashes: Int32Array): void {
  const elements = new Int32Array(child.length);
  mixVector(child, child.length, elements);
  for (let row = 0; row < count; row++) {
    let sum = 0;
    if (nulls === null || nulls[row] === 0)
      for (let at = starts[row]; at < ends[row]; at++) sum = (sum + elements[at]) | 0;
    hashes[row] = mix(hashes[row], sum);
  }
}
