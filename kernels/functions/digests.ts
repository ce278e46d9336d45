// MD5, SHA-1 and SHA-256 of four rows at once, one in each lane. A lane takes the next row when its own is done.
import { byteAt, endOf, intAt, setInt, startOf } from './rows';

const MD5 = 0;
const SHA1 = 1;

/** A vector of four lanes for each word of the message schedule, and for each word of the state. */
const WORDS = memory.data(16 * 80, 16);
const STATE = memory.data(16 * 8, 16);
/** For each lane: its row or -1, and how many bytes of that have been taken. */
const LANES = memory.data(32, 4);
const BLOCKS = memory.data(4 * 64, 16);
const POSITIONS = memory.data<u8>([0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15], 16);
const HEX = memory.data<u8>([48, 49, 50, 51, 52, 53, 54, 55, 56, 57, 97, 98, 99, 100, 101, 102], 16);

function word(index: i32): v128 {
  return v128.load(usize(index) << 4, WORDS);
}

function state(index: i32): v128 {
  return v128.load(usize(index) << 4, STATE);
}

function addToState(index: i32, value: v128): void {
  v128.store(usize(index) << 4, i32x4.add(state(index), value), STATE);
}

function rotateLeft(value: v128, bits: i32): v128 {
  return v128.or(i32x4.shl(value, bits), i32x4.shr_u(value, 32 - bits));
}

function constantAt(constants: usize, index: i32): v128 {
  return v128.load32_splat(constants + (usize(index) << 2));
}

function swapBytes(value: v128): v128 {
  return i8x16.shuffle(value, value, 3, 2, 1, 0, 7, 6, 5, 4, 11, 10, 9, 8, 15, 14, 13, 12);
}

function md5Step(mixed: v128, a: v128, b: v128, constants: usize, step: i32, place: i32, bits: i32): v128 {
  const known = i32x4.add(a, i32x4.add(constantAt(constants, step), word(place & 15)));
  return i32x4.add(b, rotateLeft(i32x4.add(known, mixed), bits));
}

function compressMd5(k: usize): void {
  let a = state(0);
  let b = state(1);
  let c = state(2);
  let d = state(3);
  for (let i = 0; i < 16; i += 4) {
    a = inline.always(md5Step(v128.bitselect(c, d, b), a, b, k, i, i, 7));
    d = inline.always(md5Step(v128.bitselect(b, c, a), d, a, k, i + 1, i + 1, 12));
    c = inline.always(md5Step(v128.bitselect(a, b, d), c, d, k, i + 2, i + 2, 17));
    b = inline.always(md5Step(v128.bitselect(d, a, c), b, c, k, i + 3, i + 3, 22));
  }
  for (let i = 16; i < 32; i += 4) {
    a = inline.always(md5Step(v128.bitselect(b, c, d), a, b, k, i, 5 * i + 1, 5));
    d = inline.always(md5Step(v128.bitselect(a, b, c), d, a, k, i + 1, 5 * i + 6, 9));
    c = inline.always(md5Step(v128.bitselect(d, a, b), c, d, k, i + 2, 5 * i + 11, 14));
    b = inline.always(md5Step(v128.bitselect(c, d, a), b, c, k, i + 3, 5 * i, 20));
  }
  for (let i = 32; i < 48; i += 4) {
    a = inline.always(md5Step(v128.xor(b, v128.xor(c, d)), a, b, k, i, 3 * i + 5, 4));
    d = inline.always(md5Step(v128.xor(a, v128.xor(b, c)), d, a, k, i + 1, 3 * i + 8, 11));
    c = inline.always(md5Step(v128.xor(d, v128.xor(a, b)), c, d, k, i + 2, 3 * i + 11, 16));
    b = inline.always(md5Step(v128.xor(c, v128.xor(d, a)), b, c, k, i + 3, 3 * i + 14, 23));
  }
  for (let i = 48; i < 64; i += 4) {
    a = inline.always(md5Step(v128.xor(c, v128.or(b, v128.not(d))), a, b, k, i, 7 * i, 6));
    d = inline.always(md5Step(v128.xor(b, v128.or(a, v128.not(c))), d, a, k, i + 1, 7 * i + 7, 10));
    c = inline.always(md5Step(v128.xor(a, v128.or(d, v128.not(b))), c, d, k, i + 2, 7 * i + 14, 15));
    b = inline.always(md5Step(v128.xor(d, v128.or(c, v128.not(a))), b, c, k, i + 3, 7 * i + 21, 21));
  }
  addToState(0, a);
  addToState(1, b);
  addToState(2, c);
  addToState(3, d);
}

function majority(a: v128, b: v128, c: v128): v128 {
  return v128.bitselect(c, b, v128.xor(a, b));
}

function compressSha1(k: usize): void {
  for (let i = 16; i < 80; i++) {
    const mixed = v128.xor(v128.xor(word(i - 3), word(i - 8)), v128.xor(word(i - 14), word(i - 16)));
    v128.store(usize(i) << 4, rotateLeft(mixed, 1), WORDS);
  }
  let a = state(0);
  let b = state(1);
  let c = state(2);
  let d = state(3);
  let e = state(4);
  for (let i = 0; i < 80; i++) {
    const round = i / 20;
    const mixed = round == 0 ? v128.bitselect(c, d, b) : round == 2 ? majority(b, c, d) : v128.xor(b, v128.xor(c, d));
    const next = i32x4.add(rotateLeft(a, 5), i32x4.add(i32x4.add(mixed, e), i32x4.add(constantAt(k, round), word(i))));
    e = d;
    d = c;
    c = rotateLeft(b, 30);
    b = a;
    a = next;
  }
  addToState(0, a);
  addToState(1, b);
  addToState(2, c);
  addToState(3, d);
  addToState(4, e);
}

function twoRotations(value: v128, first: i32, second: i32): v128 {
  return v128.xor(rotateLeft(value, 32 - first), rotateLeft(value, 32 - second));
}

function compressSha256(k: usize): void {
  for (let i = 16; i < 64; i++) {
    const early = v128.xor(inline.always(twoRotations(word(i - 15), 7, 18)), i32x4.shr_u(word(i - 15), 3));
    const late = v128.xor(inline.always(twoRotations(word(i - 2), 17, 19)), i32x4.shr_u(word(i - 2), 10));
    v128.store(usize(i) << 4, i32x4.add(i32x4.add(word(i - 16), early), i32x4.add(word(i - 7), late)), WORDS);
  }
  let a = state(0);
  let b = state(1);
  let c = state(2);
  let d = state(3);
  let e = state(4);
  let f = state(5);
  let g = state(6);
  let h = state(7);
  for (let i = 0; i < 64; i++) {
    const known = i32x4.add(h, i32x4.add(constantAt(k, i), word(i)));
    const ofE = v128.xor(inline.always(twoRotations(e, 6, 11)), rotateLeft(e, 7));
    const first = i32x4.add(known, i32x4.add(ofE, v128.bitselect(f, g, e)));
    const second = i32x4.add(v128.xor(inline.always(twoRotations(a, 2, 13)), rotateLeft(a, 10)), majority(a, b, c));
    h = g;
    g = f;
    f = e;
    e = i32x4.add(d, first);
    d = c;
    c = b;
    b = a;
    a = i32x4.add(first, second);
  }
  addToState(0, a);
  addToState(1, b);
  addToState(2, c);
  addToState(3, d);
  addToState(4, e);
  addToState(5, f);
  addToState(6, g);
  addToState(7, h);
}

/** The 64 bytes from `done` on of a padded message. */
function fillBlock(block: usize, start: usize, size: i32, done: i32, isBigEndian: bool): void {
  for (let at = 0; at < 64; at += 16) {
    const left = size - done - at;
    const limit = i8x16.splat(i8(max(min(left, 16), -1)));
    const bytes = v128.and(v128.load(start + min(done + at, size)), i8x16.lt_s(v128.load(POSITIONS), limit));
    v128.store(block + at, v128.or(bytes, v128.and(i8x16.eq(v128.load(POSITIONS), limit), i8x16.splat(-128))));
  }
  const bits = u64(size) << 3;
  if (size - done < 56) store<u64>(block, isBigEndian ? bswap(bits) : bits, 56);
}

function transposeBlocks(isBigEndian: bool): void {
  for (let at: usize = 0; at < 64; at += 16) {
    const a = v128.load(at, BLOCKS);
    const b = v128.load(at + 64, BLOCKS);
    const c = v128.load(at + 128, BLOCKS);
    const d = v128.load(at + 192, BLOCKS);
    const early = v128.shuffle<i32>(a, b, 0, 4, 1, 5);
    const late = v128.shuffle<i32>(a, b, 2, 6, 3, 7);
    const otherEarly = v128.shuffle<i32>(c, d, 0, 4, 1, 5);
    const otherLate = v128.shuffle<i32>(c, d, 2, 6, 3, 7);
    v128.store(4 * at, v128.shuffle<i64>(early, otherEarly, 0, 2), WORDS);
    v128.store(4 * at + 16, v128.shuffle<i64>(early, otherEarly, 1, 3), WORDS);
    v128.store(4 * at + 32, v128.shuffle<i64>(late, otherLate, 0, 2), WORDS);
    v128.store(4 * at + 48, v128.shuffle<i64>(late, otherLate, 1, 3), WORDS);
  }
  if (isBigEndian) for (let i = 0; i < 16; i++) v128.store(usize(i) << 4, swapBytes(word(i)), WORDS);
}

function writeHex(to: usize, lane: i32, words: i32, isBigEndian: bool): void {
  for (let index = 0; index < words; index++) {
    const value = intAt(STATE, 4 * index + lane);
    const bytes = i32x4.splat(isBigEndian ? bswap(value) : value);
    const high = i8x16.shr_u(bytes, 4);
    const low = v128.and(bytes, i8x16.splat(15));
    const nibbles = i8x16.shuffle(high, low, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
    v128.store64_lane(to + 8 * index, i8x16.swizzle(v128.load(HEX), nibbles), 0);
  }
}

/** Writes `8 * words` hexadecimal digits for each row. `constants` has eight initial words, then those of the rounds. */
export function digestTexts(
  algorithm: i32,
  constants: usize,
  words: i32,
  texts: usize,
  count: i32,
  output: usize,
  offsets: usize,
): void {
  const isBigEndian = algorithm != MD5;
  memory.fill(LANES, 0xff, 32);
  for (let row = 0; row <= count; row++) setInt(offsets, row, 8 * words * row);
  for (let next = 0, finished = 0; finished < count;) {
    for (let lane = 0; lane < 4; lane++) {
      if (intAt(LANES, lane) < 0) {
        if (next == count) continue;
        setInt(LANES, lane, next++);
        setInt(LANES, 4 + lane, 0);
        for (let index = 0; index < 8; index++) setInt(STATE, 4 * index + lane, intAt(constants, index));
      }
      const row = intAt(LANES, lane);
      const start = startOf(texts, row);
      fillBlock(BLOCKS + 64 * lane, start, i32(endOf(texts, count, row) - start), intAt(LANES, 4 + lane), isBigEndian);
    }
    transposeBlocks(isBigEndian);
    if (algorithm == MD5) compressMd5(constants + 32);
    else if (algorithm == SHA1) compressSha1(constants + 32);
    else compressSha256(constants + 32);
    for (let lane = 0; lane < 4; lane++) {
      const row = intAt(LANES, lane);
      const done = intAt(LANES, 4 + lane);
      setInt(LANES, 4 + lane, done + 64);
      if (row < 0 || i32(endOf(texts, count, row) - startOf(texts, row)) - done >= 56) continue;
      writeHex(output + 8 * words * row, lane, words, isBigEndian);
      setInt(LANES, lane, -1);
      finished++;
    }
  }
}

/** `table` has the remainder of each byte. */
export function checksumTexts(table: usize, texts: usize, count: i32, output: usize): void {
  for (let row = 0; row < count; row++) {
    let sum: u32 = 0xffffffff;
    for (let at = startOf(texts, row), end = endOf(texts, count, row); at < end; at++)
      sum = (sum >> 8) ^ u32(intAt(table, (sum ^ byteAt(at)) & 0xff));
    store<f64>(output + 8 * row, f64(~sum));
  }
}
