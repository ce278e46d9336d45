// A table that numbers distinct texts.
//
// A slot has four words: a value's number plus one, and its signature. That of a short value is its bytes and length, so
// that one comparison settles it. That of a longer one is its hash, its length and `LONG`. Value `n` is the bytes of `data`
// from `offsets[n]` to `offsets[n + 1]`.
import { copyForward } from '../codecs/copy';
import { endOf, intAt, setInt, startOf } from '../functions/rows';
import { firstBytes, hashText, mixWords } from '../rows/text-hash';
import { sameBytes } from '../same-bytes';

const LONGEST_SHORT: usize = 11;
const LONG = -1;

/** Signatures are made for this many values at a time, and their slots read, so that the cache misses overlap. */
const CHUNK = 128;
const LEAST_UNCACHED_BYTES: usize = 1 << 16;
/** Laid out as slots, with the address of the first slot to try in place of the number. */
const SIGNATURES = memory.data(16 * CHUNK, 16);
/** Keeps the early reads from being optimized away. */
const FETCHED = memory.data(4);

let slots: usize = 0;
let mask: usize = 0;
let offsets: usize = 0;
let data: usize = 0;
let size = 0;

function signature(start: usize, length: usize): v128 {
  if (length > LONGEST_SHORT) return i32x4(0, i32(hashText(start, length) >> 32), i32(length), LONG);
  const bytes = i8x16.replace_lane(firstBytes(start, length), 11, i8(length));
  return v128.shuffle<i32>(i32x4.splat(0), bytes, 0, 4, 5, 6);
}

function firstSlot(signed: v128): usize {
  return slots + (usize(mixWords(0, i64x2.extract_lane(signed, 0), i64x2.extract_lane(signed, 1)) >> 28) & mask);
}

function nextSlot(slot: usize): usize {
  return slots + ((slot - slots + 16) & mask);
}

/** Takes up `count` values, and enters them in `slotBytes` of empty slots. */
export function openTexts(slotsAt: usize, slotBytes: usize, offsetsAt: usize, dataAt: usize, count: i32): void {
  slots = slotsAt;
  mask = slotBytes - 16;
  offsets = offsetsAt;
  data = dataAt;
  size = count;
  for (let first = 0; first < count; first += CHUNK) {
    const chunk = min(CHUNK, count - first);
    for (let index = 0; index < chunk; index++) {
      const start = intAt(offsets, first + index);
      inline.always(sign(index, data + start, intAt(offsets, first + index + 1) - start));
    }
    fetchSlots(chunk);
    for (let index = 0; index < chunk; index++) {
      const signed = v128.load(SIGNATURES + (index << 4));
      let slot = usize(i32x4.extract_lane(signed, 0));
      while (load<i32>(slot) != 0) slot = nextSlot(slot);
      v128.store(slot, i32x4.replace_lane(signed, 0, first + index + 1));
    }
  }
}

function sign(index: i32, start: usize, length: usize): void {
  const signed = inline.always(signature(start, length));
  const slot = firstSlot(signed);
  v128.store(SIGNATURES + (index << 4), i32x4.replace_lane(signed, 0, i32(slot)));
}

function fetchSlots(count: i32): void {
  let fetched = 0;
  for (let index = 0; index < count; index++) fetched |= load<i32>(load<usize>(SIGNATURES + (index << 4)));
  store<i32>(FETCHED, fetched);
}

/**
 * Writes each text's number to `numbers`, as a double. A new one is added if `insert` is set, and is otherwise -1, as is a
 * NULL. The texts lie `shift` bytes from where they say. Gives the number of values.
 */
export function numberTexts(texts: usize, count: i32, shift: usize, insert: bool, numbers: usize): i32 {
  for (let first = 0; first < count; first += CHUNK) {
    const chunk = min(CHUNK, count - first);
    for (let index = 0; index < chunk; index++) {
      const start = startOf(texts, first + index);
      if (start != 0) inline.always(sign(index, start + shift, endOf(texts, count, first + index) - start));
    }
    if (mask >= LEAST_UNCACHED_BYTES) fetchSlots(chunk);
    for (let index = 0; index < chunk; index++) {
      const row = first + index;
      const start = startOf(texts, row);
      const entry = start == 0 ? 0 : search(index, start + shift, endOf(texts, count, row) - start, insert);
      store<f64>(numbers + (usize(row) << 3), entry - 1);
    }
  }
  return size;
}

function search(index: i32, start: usize, length: usize, insert: bool): i32 {
  const signed = v128.load(SIGNATURES + (index << 4));
  let slot = usize(i32x4.extract_lane(signed, 0));
  for (let entry = load<i32>(slot); entry != 0; entry = load<i32>((slot = nextSlot(slot)))) {
    if (i32x4.bitmask(i32x4.eq(v128.load(slot), signed)) < 14) continue;
    if (length <= LONGEST_SHORT || sameBytes(data + intAt(offsets, entry - 1), start, length)) return entry;
  }
  if (!insert) return 0;
  const at = intAt(offsets, size);
  copyForward(data + at, start, length);
  setInt(offsets, ++size, at + i32(length));
  v128.store(slot, i32x4.replace_lane(signed, 0, size));
  return size;
}
