/** Hashes that are equal on every thread for values that Spark groups together. */
import { sliceVector } from './batches.js';
import { rowScratch } from './kernels/scratch.js';
import { extentOf } from './ranges.js';
import { intVector, type BytesVector, type ListVector, type Vector } from './vector.js';

const STEP_ROWS = 1 << 14;

/** Writes the hash of each of the first `count` rows. */
export function hashRows(keys: readonly Vector[], count: number, hashes: Int32Array, seed: number): void {
  hashes.fill(Math.imul(seed + 1, 0x9e3779b1), 0, count);
  for (let start = 0; start < count; start += STEP_ROWS) {
    const end = Math.min(start + STEP_ROWS, count);
    for (const key of keys) mixVector(sliceVector(key, start, end), hashes.subarray(start, end));
  }
}

/** Keeps only these bits of each hash. */
export function maskHashes(hashes: Int32Array, count: number, mask: number): void {
  const scratch = rowScratch();
  const address = scratch.put(Int32Array, hashes, count);
  scratch.loops.maskInts(address, count, mask);
  hashes.set(scratch.view(Int32Array, address, count));
}

function mixVector(vector: Vector, hashes: Int32Array): void {
  if (vector.kind === 'struct') return vector.children.forEach((child) => mixVector(child, hashes));
  if (vector.kind === 'list') return mixLists(vector, hashes);
  if (vector.kind === 'bytes') return mixTexts(vector, hashes);
  const { length } = vector;
  const scratch = rowScratch();
  const output = scratch.put(Int32Array, hashes);
  const nulls = scratch.putNulls(vector.nulls, length);
  if (vector.kind === 'bool' || vector.kind === 'int') {
    const values = scratch.put(Int32Array, vector.values, length);
    scratch.loops.mixInts(values, nulls, length, output);
  } else {
    const values = scratch.put(Float64Array, vector.values, length);
    const wide = vector.kind === 'exact' && vector.wide ? scratch.put(BigInt64Array, vector.wide) : 0;
    scratch.loops.mixDoubles(values, wide, nulls, length, output);
  }
  hashes.set(scratch.view(Int32Array, output, length));
}

function mixTexts(vector: BytesVector, hashes: Int32Array): void {
  const scratch = rowScratch();
  scratch.forTexts(vector, 0, vector.length, (texts, start, end) => {
    const output = scratch.put(Int32Array, hashes.subarray(start, end));
    scratch.loops.mixTexts(texts.address, end - start, output);
    hashes.set(scratch.view(Int32Array, output, end - start), start);
  });
}

/** By the sum of the elements' hashes, because a map's entries count in any order. */
function mixLists(lists: ListVector, hashes: Int32Array): void {
  const { first, last } = extentOf(lists, 0, lists.length);
  const [elements, sums] = [new Int32Array(last - first), new Int32Array(lists.length)];
  hashRows([sliceVector(lists.child, first, last)], last - first, elements, 0);
  addElements(lists, elements, first, sums);
  mixVector(intVector(lists.length, null, sums), hashes);
}

function addElements({ nulls, starts, ends }: ListVector, elements: Int32Array, first: number, sums: Int32Array): void {
  for (let row = 0; row < sums.length; row++) {
    if (nulls !== null && nulls[row] !== 0) continue;
    for (let at = starts[row]; at < ends[row]; at++) sums[row] += elements[at - first];
  }
}
