// The Variant binary encoding: writing it from JSON, and finding a part of it. Anything unusual is declined.
import { byteAt, DECLINED, endOf, flag, intAt, isFlagged, NULL, setInt, setRange, startOf } from './rows';

const MOST_KEYS = 255;
const MOST_MEMBERS = 4096;
const MOST_DEPTH = 64;
/** For each key of the current row: where it starts, its size, and its first eight bytes, highest first. */
const KEYS = memory.data(16 * MOST_KEYS, 16);
/** For each member of the objects and arrays that are open: its offset, and its key's id. */
const MEMBERS = memory.data(8 * MOST_MEMBERS, 8);

let from: usize = 0;
let limit: usize = 0;
let to: usize = 0;
let keyCount = 0;
let memberCount = 0;

function peek(): u32 {
  for (; from < limit; from++) {
    const byte = byteAt(from);
    if (byte > 0x20 || (byte != 0x20 && byte != 0x0a && byte != 0x0d && byte != 0x09)) return byte;
  }
  return 0;
}

/** The first quote, backslash or control character. */
function endOfPlain(start: usize): usize {
  for (let at = start; at < limit; at += 16) {
    const bytes = v128.load(at);
    const marks = v128.or(i8x16.eq(bytes, i8x16.splat(0x22)), i8x16.eq(bytes, i8x16.splat(0x5c)));
    const found = i8x16.bitmask(v128.or(marks, i8x16.lt_u(bytes, i8x16.splat(0x20))));
    if (found) return min(at + ctz(found), limit);
  }
  return limit;
}

/** May write up to 15 bytes more. */
function copy(target: usize, source: usize, size: usize): void {
  for (let done: usize = 0; done < size; done += 16) v128.store(target + done, v128.load(source + done));
}

/** Moves what has been written since `start`, to make room in front of it. */
function makeRoom(start: usize, size: usize): void {
  let at = to;
  for (; at >= start + 16; at -= 16) v128.store(at - 16 + size, v128.load(at - 16));
  for (; at > start; at--) store<u8>(at - 1 + size, load<u8>(at - 1));
  to += size;
}

function put(value: i64, size: i32): void {
  store<i64>(to, value);
  to += size;
}

function writeString(): bool {
  const start = to++;
  for (from++; ; from += 2) {
    const end = inline.always(endOfPlain(from));
    copy(to, from, end - from);
    to += end - from;
    if ((from = end) >= limit) return false;
    if (byteAt(from) == 0x22) break;
    const letter = byteAt(from + 1);
    const plain = letter == 0x6e ? 10 : letter == 0x74 ? 9 : letter == 0x72 ? 13 : letter;
    if (byteAt(from) != 0x5c || (plain == letter && letter != 0x22 && letter != 0x5c && letter != 0x2f)) return false;
    store<u8>(to++, plain);
  }
  from++;
  const size = to - start - 1;
  store<u8>(start, size < 64 ? (size << 2) | 1 : 16 << 2);
  if (size < 64) return true;
  makeRoom(start + 1, 4);
  store<u32>(start + 1, size);
  return true;
}

/** Up to 18 digits, without an exponent. */
function writeNumber(): bool {
  const isNegative = byteAt(from) == 0x2d;
  const first = (from += usize(isNegative));
  let value: i64 = 0;
  let point: usize = 0;
  for (; from < limit; from++) {
    const digit = byteAt(from) - 0x30;
    if (digit < 10) value = 10 * value + digit;
    else if (byteAt(from) == 0x2e && point == 0) point = from;
    else break;
  }
  const whole = (point ? point : from) - first;
  if (whole == 0 || point + 1 == from || from - first > 18 || (whole > 1 && byteAt(first) == 0x30)) return false;
  const signed = isNegative ? -value : value;
  if (point) {
    const scale = from - point - 1;
    const step = i32(value >= 1000000000 || scale > 9);
    put(((8 + step) << 2) | (i32(scale) << 8), 2);
    put(signed, 4 << step);
  } else {
    const step = i32(signed != i8(signed)) + i32(signed != i16(signed)) + i32(signed != i32(signed));
    put((3 + step) << 2, 1);
    put(signed, 1 << step);
  }
  return true;
}

function isSame(a: usize, b: usize, size: i32): bool {
  for (let at = 0; at < size; at++) if (byteAt(a + at) != byteAt(b + at)) return false;
  return true;
}

/** Gives its id, or -1. */
function readKey(): i32 {
  if (inline.always(peek()) != 0x22) return -1;
  const start = from + 1;
  from = inline.always(endOfPlain(start));
  const size = i32(from - start);
  if (from >= limit || byteAt(from++) != 0x22 || inline.always(peek()) != 0x3a) return -1;
  from++;
  const prefix = size == 0 ? 0 : bswap<u64>(load<u64>(start)) & (u64.MAX_VALUE << u64(64 - 8 * min(size, 8)));
  for (let id = 0; id < keyCount; id++) {
    const key = KEYS + (id << 4);
    if (load<u64>(key, 8) == prefix && load<i32>(key, 4) == size && isSame(load<usize>(key) + 8, start + 8, size - 8))
      return id;
  }
  if (keyCount == MOST_KEYS) return -1;
  const key = KEYS + (keyCount << 4);
  store<usize>(key, start);
  store<i32>(key, size, 4);
  store<u64>(key, prefix, 8);
  return keyCount++;
}

function comesAfter(first: i32, second: i32): bool {
  const a = KEYS + (first << 4);
  const b = KEYS + (second << 4);
  if (load<u64>(a, 8) != load<u64>(b, 8)) return load<u64>(a, 8) > load<u64>(b, 8);
  const order = memory.compare(load<usize>(a), load<usize>(b), min(load<i32>(a, 4), load<i32>(b, 4)));
  return order ? order > 0 : load<i32>(a, 4) > load<i32>(b, 4);
}

function writeMembers(isObject: bool, depth: i32): bool {
  const start = to;
  const first = memberCount;
  const close: u32 = isObject ? 0x7d : 0x5d;
  from++;
  for (let mark: u32 = inline.always(peek()) == close ? byteAt(from++) : 0x2c; mark != close; from++) {
    const id = isObject ? readKey() : 0;
    const offset = to - start;
    if (mark != 0x2c || id < 0 || !writeValue(depth + 1) || memberCount == MOST_MEMBERS) return false;
    // The members of an object are kept in the order of their keys.
    let place = MEMBERS + (memberCount++ << 3);
    for (; isObject && place > MEMBERS + (first << 3); place -= 8) {
      if (load<i32>(place - 4) == id) return false;
      if (!comesAfter(load<i32>(place - 4), id)) break;
      store<i64>(place, load<i64>(place - 8));
    }
    store<i64>(place, i64(offset) | (i64(id) << 32));
    mark = inline.always(peek());
  }
  const count: i32 = memberCount - first;
  const total = i32(to - start);
  const size = total < 256 ? 1 : total < 65536 ? 2 : total < 1 << 24 ? 3 : 4;
  const countSize = count > 255 ? 4 : 1;
  const length: i32 = 1 + countSize + (isObject ? count : 0) + (count + 1) * size;
  makeRoom(start, length);
  store<u8>(start, ((size - 1) << 2) | (isObject ? 2 : count > 255 ? 19 : 3));
  let at = putBytes(start + 1, count, countSize);
  for (let member = first; isObject && member < memberCount; member++) store<u8>(at++, intAt(MEMBERS, 2 * member + 1));
  for (let member = first; member < memberCount; member++)
    at = inline.always(putBytes(at, intAt(MEMBERS, 2 * member), size));
  putBytes(at, total, size);
  memberCount = first;
  return true;
}

function putBytes(at: usize, value: i32, size: i32): usize {
  for (let index = 0; index < size; index++) store<u8>(at + index, value >> (8 * index));
  return at + size;
}

function writeValue(depth: i32): bool {
  const byte = inline.always(peek());
  if (byte == 0x22) return writeString();
  if (byte == 0x7b || byte == 0x5b) return depth < MOST_DEPTH && writeMembers(byte == 0x7b, depth);
  if (byte == 0x2d || byte - 0x30 < 10) return writeNumber();
  const isFalse = byte == 0x66;
  const word = load<u32>(from + usize(isFalse));
  if (byte == 0 || word != (isFalse ? 0x65736c61 : byte == 0x74 ? 0x65757274 : 0x6c6c756e)) return false;
  put(isFalse ? 8 : byte == 0x74 ? 4 : 0, 1);
  return (from += 4 + usize(isFalse)) <= limit;
}

function putMetadata(start: usize): void {
  let total = 0;
  for (let id = 0; id < keyCount; id++) total += load<i32>(KEYS + (id << 4), 4);
  const size = total < 256 ? 1 : total < 65536 ? 2 : 4;
  makeRoom(start, 1 + size * (keyCount + 2) + total);
  store<u8>(start, 1 | ((size - 1) << 6));
  let offsets = putBytes(putBytes(start + 1, keyCount, size), 0, size);
  const first = offsets + size * keyCount;
  for (let id = 0, at = first; id < keyCount; id++) {
    const key = load<usize>(KEYS + (id << 4));
    for (let index = 0; index < load<i32>(KEYS + (id << 4), 4); index++) store<u8>(at++, load<u8>(key + index));
    offsets = inline.always(putBytes(offsets, i32(at - first), size));
  }
}

/** A row takes at most four times its text, and 16 bytes. */
export function parseVariants(texts: usize, count: i32, flags: usize, output: usize, offsets: usize): void {
  to = output;
  for (let row = 0; row < count; row++) {
    const start = to;
    setInt(offsets, row, i32(start - output));
    if (isFlagged(flags, row)) continue;
    from = startOf(texts, row);
    limit = endOf(texts, count, row);
    keyCount = memberCount = 0;
    if (writeValue(0) && peek() == 0 && from == limit) putMetadata(start);
    else {
      flag(flags, row, DECLINED);
      to = start;
    }
  }
  setInt(offsets, count, i32(to - output));
}

/** Past `limit`, a number so large that whatever follows from it is past `limit` too. */
function unsignedAt(at: u64, size: u32): u64 {
  return at + size > u64(limit) ? u32.MAX_VALUE : load<u32>(usize(at)) & (u32.MAX_VALUE >> (32 - 8 * size));
}

const PRIMITIVE_SIZES = memory.data<u8>([0, 0, 0, 1, 2, 4, 8, 8, 5, 9, 17, 4, 8, 8, 4, 4, 4, 8, 8, 8, 16]);
/** In place of an address. */
const ABSENT: u64 = 0;

/** A member by its key, or else an element. Past the last of either, the end of the whole. */
function childAt(metadata: usize, at: u64, key: usize, wanted: u32): u64 {
  const info = byteAt(usize(at)) >> 2;
  const isObject = (byteAt(usize(at)) & 3) == 2;
  const countSize: u32 = info & (isObject ? 16 : 4) ? 4 : 1;
  const count = inline.always(unsignedAt(at + 1, countSize));
  const idSize: u32 = isObject ? ((info >> 2) & 3) + 1 : 0;
  const offsetSize = (info & 3) + 1;
  const offsets = at + 1 + countSize + count * idSize;
  if (offsets > u64(limit)) return offsets;
  let index: u64 = key ? 0 : wanted == u32.MAX_VALUE ? count : wanted;
  const size = (byteAt(metadata) >> 6) + 1;
  const keys = metadata + 1 + size * (inline.always(unsignedAt(metadata + 1, size)) + 2);
  for (; key && index < count; index++) {
    const slot = metadata + 1 + size * (inline.always(unsignedAt(at + 1 + countSize + index * idSize, idSize)) + 1);
    const start = inline.always(unsignedAt(slot, size));
    if (slot + 2 * size > keys || keys + start > u64(limit)) return u32.MAX_VALUE;
    if (inline.always(unsignedAt(slot + size, size)) - start == wanted && isSame(usize(keys + start), key, wanted))
      break;
  }
  if (index >= count && wanted != u32.MAX_VALUE) return ABSENT;
  return offsets + (count + 1) * offsetSize + inline.always(unsignedAt(offsets + index * offsetSize, offsetSize));
}

function endOfValue(metadata: usize, at: u64): u64 {
  const header = byteAt(usize(at));
  const info = header >> 2;
  if (header & 2) return childAt(metadata, at, 0, u32.MAX_VALUE);
  if (header & 1) return at + 1 + info;
  if (info > 20) return u32.MAX_VALUE;
  return at + 1 + byteAt(PRIMITIVE_SIZES + info) + (info == 15 || info == 16 ? unsignedAt(at + 1, 4) : 0);
}

/**
 * Each step is the address and size of a key, or 0 and a position. `found` gets the range of each row's encoded value,
 * and `metadataEnds` where its metadata ends.
 */
export function findInVariants(
  texts: usize,
  count: i32,
  flags: usize,
  steps: usize,
  stepCount: i32,
  found: usize,
  metadataEnds: usize,
): void {
  for (let row = 0; row < count; row++) {
    setRange(found, count, row, 0, 0);
    if (isFlagged(flags, row)) continue;
    const metadata = startOf(texts, row);
    limit = endOf(texts, count, row);
    const size = (byteAt(metadata) >> 6) + 1;
    const lastOffset = metadata + 1 + size * (inline.always(unsignedAt(metadata + 1, size)) + 1);
    let at =
      (byteAt(metadata) & 15) == 1 ? lastOffset + size + inline.always(unsignedAt(lastOffset, size)) : u64(limit);
    setInt(metadataEnds, row, i32(at));
    for (let step = 0; step < stepCount && at != ABSENT && at < u64(limit); step++) {
      const key = usize(intAt(steps, 2 * step));
      at = (byteAt(usize(at)) & 3) == (key ? 2 : 3) ? childAt(metadata, at, key, intAt(steps, 2 * step + 1)) : ABSENT;
    }
    const end = at != ABSENT && at < u64(limit) ? endOfValue(metadata, at) : u64(u32.MAX_VALUE);
    if (end > u64(limit)) flag(flags, row, at == ABSENT ? NULL : DECLINED);
    else setRange(found, count, row, usize(at), usize(end));
  }
}

/** Puts each row's metadata in front of what was found. */
export function writeVariants(
  texts: usize,
  count: i32,
  flags: usize,
  found: usize,
  metadataEnds: usize,
  output: usize,
  offsets: usize,
): void {
  let at = output;
  for (let row = 0; row < count; row++) {
    setInt(offsets, row, i32(at - output));
    if (isFlagged(flags, row)) continue;
    const size = startOf(metadataEnds, row) - startOf(texts, row);
    copy(at, startOf(texts, row), size);
    copy(at + size, startOf(found, row), endOf(found, count, row) - startOf(found, row));
    at += size + endOf(found, count, row) - startOf(found, row);
  }
  setInt(offsets, count, i32(at - output));
}

/** Narrows what was found to the text of each string. */
export function writeVariantStrings(found: usize, count: i32, flags: usize, output: usize, offsets: usize): void {
  let at = output;
  for (let row = 0; row < count; row++) {
    setInt(offsets, row, i32(at - output));
    if (isFlagged(flags, row)) continue;
    const header = byteAt(startOf(found, row));
    const start = startOf(found, row) + (header == 16 << 2 ? 5 : 1);
    if ((header & 3) != 1 && header != 16 << 2) flag(flags, row, header == 0 ? NULL : DECLINED);
    else {
      copy(at, start, endOf(found, count, row) - start);
      at += endOf(found, count, row) - start;
    }
  }
  setInt(offsets, count, i32(at - output));
}

/** Writes each integer, short decimal and boolean as a double of its digits and a scale. A double has the scale 0. */
export function readVariantNumbers(
  found: usize,
  count: i32,
  flags: usize,
  takesDoubles: bool,
  values: usize,
  scales: usize,
): void {
  for (let row = 0; row < count; row++) {
    store<f64>(values + (row << 3), 0);
    store<u8>(scales + row, 0);
    if (isFlagged(flags, row)) continue;
    const header = byteAt(startOf(found, row));
    const id = header & 3 ? 63 : header >> 2;
    const isDecimal = id == 8 || id == 9;
    const word = load<i64>(startOf(found, row) + 1 + usize(isDecimal));
    const drop = i64(64 - (8 << (isDecimal ? id - 6 : id - 3)));
    const digits = id < 3 ? i64(id == 1) : (word << drop) >> drop;
    if (id == 7 && takesDoubles) store<i64>(values + (row << 3), word);
    else if (id == 0 || id == 7 || id > 9 || u64(digits + 999999999999999) > 1999999999999998)
      flag(flags, row, id == 0 ? NULL : DECLINED);
    else store<f64>(values + (row << 3), f64(digits));
    if (isDecimal) store<u8>(scales + row, byteAt(startOf(found, row) + 1));
  }
}
