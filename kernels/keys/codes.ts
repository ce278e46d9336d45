// A table of rows of doubles, none of which is NaN. Both its keys and its input are columns that lie a stride apart.
//
// A slot holds a key's number plus one in the bits of `mask`, and the other bits of its hash; or zero.
import { intAt, setInt } from '../functions/rows';

/** Hashes are made for this many rows at a time, and their slots and keys read, so that the cache misses overlap. */
const CHUNK = 256;
const LEAST_UNCACHED_SLOTS = 1 << 14;
const MIXED = memory.data(8 * CHUNK, 16);
const HASHES = memory.data(4 * CHUNK, 16);
/** Also keeps the early reads from being optimized away. */
const FETCHED = memory.data(4 * CHUNK, 16);

let slots: usize = 0;
let mask = 0;
let keys: usize = 0;
let keyStride: usize = 0;
let width = 0;
let size = 0;

function hashChunk(columns: usize, stride: usize, count: i32): void {
  for (let column = 0; column < width; column++) {
    const codes = columns + usize(column) * stride;
    for (let row = 0; row < count; row++) {
      // Adding zero turns -0.0 into 0.0.
      const bits = reinterpret<u64>(load<f64>(codes + (row << 3)) + 0.0);
      const word = bits ^ select<u64>(0, load<u64>(MIXED + (row << 3)), column == 0);
      const product = (word ^ (word >> 32)) * 0x9e3779b97f4a7c15;
      const mixed = (product ^ (product >> 29)) * 0xc2b2ae3d27d4eb4f;
      store<u64>(MIXED + (row << 3), mixed);
      setInt(HASHES, row, i32(mixed >> 32));
    }
  }
}

function fetchSlots(count: i32): void {
  const table = slots;
  const bits = mask;
  for (let row = 0; row < count; row++) setInt(FETCHED, row, intAt(table, intAt(HASHES, row) & bits));
}

function fetchKeys(count: i32): void {
  const bits = mask;
  let fetched = 0;
  for (let column = 0; column < width; column++) {
    const before = keys + usize(column) * keyStride - 8;
    for (let row = 0; row < count; row++) fetched |= load<i32>(before + (usize(intAt(FETCHED, row) & bits) << 3));
  }
  store<i32>(FETCHED, fetched);
}

/** Takes up `count` keys, and enters them in `slotCount` empty slots. */
export function openCodes(
  slotsAt: usize,
  slotCount: i32,
  keysAt: usize,
  stride: usize,
  columns: i32,
  count: i32,
): void {
  slots = slotsAt;
  mask = slotCount - 1;
  keys = keysAt;
  keyStride = stride;
  width = columns;
  size = count;
  for (let first = 0; first < count; first += CHUNK) {
    const chunk = min(CHUNK, count - first);
    hashChunk(keys + (usize(first) << 3), stride, chunk);
    fetchSlots(chunk);
    for (let row = 0; row < chunk; row++) {
      const hash = intAt(HASHES, row);
      let slot = hash & mask;
      while (intAt(slots, slot) != 0) slot = (slot + 1) & mask;
      setInt(slots, slot, (hash & ~mask) | (first + row + 1));
    }
  }
}

/** Writes each row's number to `ids`. A new key is added if `insert` is set, and is otherwise -1. Gives the number of keys. */
export function numberCodes(columns: usize, stride: usize, count: i32, insert: bool, ids: usize): i32 {
  for (let first = 0; first < count; first += CHUNK) {
    const chunk = min(CHUNK, count - first);
    const codes = columns + (usize(first) << 3);
    hashChunk(codes, stride, chunk);
    if (mask >= LEAST_UNCACHED_SLOTS) {
      fetchSlots(chunk);
      fetchKeys(chunk);
    }
    search(codes, stride, chunk, insert, ids + (usize(first) << 2));
  }
  return size;
}

function restIsSame(key: usize, code: usize, stride: usize): bool {
  for (let column = 1; column < width; column++)
    if (load<f64>(key + usize(column) * keyStride) != load<f64>(code + usize(column) * stride)) return false;
  return true;
}

function search(codes: usize, stride: usize, count: i32, insert: bool, ids: usize): void {
  const table = slots;
  const bits = mask;
  const stored = keys;
  const isSingle = width == 1;
  for (let row = 0; row < count; row++) {
    const hash = intAt(HASHES, row);
    const code = codes + (usize(row) << 3);
    let slot = hash & bits;
    let entry = intAt(table, slot);
    for (; entry != 0; entry = intAt(table, (slot = (slot + 1) & bits))) {
      if (((entry ^ hash) & ~bits) != 0) continue;
      const key = stored + (usize((entry & bits) - 1) << 3);
      if (load<f64>(key) == load<f64>(code) && (isSingle || inline.always(restIsSame(key, code, stride)))) break;
    }
    if (entry == 0 && insert) {
      for (let column = 0; column < width; column++)
        store<f64>(stored + usize(column) * keyStride + (usize(size) << 3), load<f64>(code + usize(column) * stride));
      setInt(table, slot, (entry = (hash & ~bits) | ++size));
    }
    setInt(ids, row, (entry & bits) - 1);
  }
}
