// Numbers to and from their usual spellings.
import { byteAt, DECLINED, endOf, flag, isFlagged, setInt, startOf } from './rows';
import { highMagnitude, highProduct, isNegativeAt, lowMagnitude, storeSigned } from './wide';

const ZERO: u32 = 0x30;
const MINUS: u32 = 0x2d;
const POINT: u32 = 0x2e;

const POWERS = memory.data<f64>([
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20,
  1e21, 1e22,
]);

function powerOfTen(exponent: i32): f64 {
  return load<f64>(usize(exponent) << 3, POWERS);
}

/** The eight digits of a number below 10^8 as bytes from 0 to 9, highest first. Each step splits all groups in two. */
function eightDigits(value: u32): u64 {
  const fours = u64(value / 10000) | (u64(value % 10000) << 32);
  const highPairs = ((fours * 10486) >> 20) & 0x0000007f0000007f;
  const pairs = highPairs | ((fours - 100 * highPairs) << 16);
  const tens = ((pairs * 103) >> 10) & 0x000f000f000f000f;
  return tens | ((pairs - 10 * tens) << 8);
}

const ZEROS: u64 = 0x3030303030303030;

/** Exactly `width` digits, up to eight. Overwrites eight bytes. */
export function writePadded(to: usize, value: u32, width: i32): usize {
  store<u64>(to, (inline.always(eightDigits(value)) | ZEROS) >> (64 - 8 * width));
  return to + width;
}

export function writeNatural(start: usize, value: u64): usize {
  if (value >= 100000000) return writePadded(writeNatural(start, value / 100000000), u32(value % 100000000), 8);
  const digits = inline.always(eightDigits(u32(value)));
  const zeros = min<u64>(ctz(digits) >> 3, 7);
  store<u64>(start, (digits | ZEROS) >> (8 * zeros));
  return start + 8 - usize(zeros);
}

function writeMagnitude(start: usize, low: u64, high: u64): usize {
  if (high == 0) return writeNatural(start, low);
  const middle = ((high % 100000000) << 32) | (low >> 32);
  const bottom = ((middle % 100000000) << 32) | (low & 0xffffffff);
  const end = writeMagnitude(start, ((middle / 100000000) << 32) | (bottom / 100000000), high / 100000000);
  return writePadded(end, u32(bottom % 100000000), 8);
}

const DIGITS = memory.data(144, 16);

/** Puts a point before the last `scale` digits, which are at most 38. */
function writeScaled(to: usize, low: u64, high: u64, scale: i32): usize {
  if (scale == 0) return writeMagnitude(to, low, high);
  const first = DIGITS + 48;
  const end = writeMagnitude(first, low, high);
  const whole = max(i32(end - first) - scale, 1);
  copyDigits(to, end - scale - whole, whole);
  store<u8>(to + whole, POINT);
  copyDigits(to + whole + 1, end - scale, scale);
  return to + whole + 1 + scale;
}

function copyDigits(to: usize, from: usize, size: i32): void {
  for (let done = 0; done < size; done += 8) store<u64>(to + done, load<u64>(from + done));
}

/** Declines a number that has fewer than `leastDigits` digits, unless that is 0. */
export function writeDecimals(
  wide: usize,
  count: i32,
  flags: usize,
  scale: i32,
  leastDigits: i32,
  output: usize,
  offsets: usize,
): void {
  memory.fill(DIGITS, u8(ZERO), 48);
  let to = output;
  for (let row = 0; row < count; row++) {
    setInt(offsets, row, i32(to - output));
    if (isFlagged(flags, row)) continue;
    const at = wide + 16 * row;
    if (leastDigits > 0 && i32(writeMagnitude(to, lowMagnitude(at), highMagnitude(at)) - to) < leastDigits)
      flag(flags, row, DECLINED);
    store<u8>(to, MINUS);
    to = writeScaled(to + usize(isNegativeAt(at)), lowMagnitude(at), highMagnitude(at), scale);
  }
  setInt(offsets, count, i32(to - output));
}

/** With at most 15 digits, a decimal that rounds to the double is its shortest form, which is what Java prints. */
function writeDouble(start: usize, size: f64): usize {
  if (size != 0 && !(size >= 1e-3 && size < 1e15)) return 0;
  let scale = 2;
  if (size >= 1e7 || nearest(size * 100) / 100 != size) {
    scale = 17;
    while (size * powerOfTen(scale) >= 1e15) scale--;
    if (nearest(size * powerOfTen(scale)) / powerOfTen(scale) != size) return 0;
  }
  let end = writeScaled(start, i64(nearest(size * powerOfTen(scale))), 0, size < 1e7 ? scale : 14);
  while (byteAt(end - 1) == ZERO && byteAt(end - 2) != POINT) end--;
  if (size < 1e7) return end;
  store<u8>(end, 0x45);
  return writeNatural(end + 1, 14 - scale);
}

export function writeDoubles(values: usize, count: i32, flags: usize, output: usize, offsets: usize): void {
  memory.fill(DIGITS, u8(ZERO), 48);
  let to = output;
  for (let row = 0; row < count; row++) {
    setInt(offsets, row, i32(to - output));
    if (isFlagged(flags, row)) continue;
    store<u8>(to, MINUS);
    const end = writeDouble(to + usize(load<i64>(values + 8 * row) < 0), abs(load<f64>(values + 8 * row)));
    if (end == 0) flag(flags, row, DECLINED);
    else to = end;
  }
  setInt(offsets, count, i32(to - output));
}

/** Reads digits with an optional minus sign and, unless `scale` is -1, a point. Rounds half up. */
export function readDecimals(texts: usize, count: i32, flags: usize, scale: i32, wide: usize): void {
  for (let row = 0; row < count; row++) {
    if (isFlagged(flags, row)) continue;
    const start = startOf(texts, row);
    const end = endOf(texts, count, row);
    const first = start + usize(byteAt(start) == MINUS);
    const point = skipDigits(first, end);
    const last = point < end && byteAt(point) == POINT && scale >= 0 ? skipDigits(point + 1, end) : point;
    const stop = point + 1 + max(scale, 0);
    if (point == first || last != end || stop - first > 39 || end - first > 38) {
      flag(flags, row, DECLINED);
      continue;
    }
    let low: u64 = 0;
    let high: u64 = 0;
    for (let at = first; at < stop; at++) {
      if (at == point) continue;
      const digit = at < end ? u64(byteAt(at) - ZERO) : 0;
      if (at - first >= 18) high = high * 10 + highProduct(low, 10) + u64(low * 10 + digit < digit);
      low = low * 10 + digit;
    }
    if (stop < end && byteAt(stop) >= ZERO + 5) high += u64(++low == 0);
    storeSigned(wide + 16 * row, low, high, first != start);
  }
}

/** Adding the first vector moves the digits to the least signed bytes, which are below the second. V8 would build constants anew each time. */
const DIGIT_TEST = memory.data<u64>(
  [0x5050505050505050, 0x5050505050505050, 0x8a8a8a8a8a8a8a8a, 0x8a8a8a8a8a8a8a8a],
  16,
);

/** Sixteen at a time, since a branch on each could not be predicted. */
export function skipDigits(start: usize, end: usize): usize {
  let at = start;
  for (let digits: usize = 16; digits == 16 && at < end; at += digits)
    digits = ctz(
      ~i8x16.bitmask(i8x16.lt_s(i8x16.add(v128.load(at), v128.load(DIGIT_TEST)), v128.load(DIGIT_TEST, 16))),
    );
  return max(min(at, end), start);
}

/** Takes what one division of exact doubles gives, since that rounds only once. */
export function readDoubles(texts: usize, count: i32, flags: usize, values: usize): void {
  for (let row = 0; row < count; row++) {
    if (isFlagged(flags, row)) continue;
    const start = startOf(texts, row);
    const end = endOf(texts, count, row);
    const first = start + usize(byteAt(start) == MINUS);
    const point = skipDigits(first, end);
    const last = point < end && byteAt(point) == POINT ? skipDigits(point + 1, end) : point;
    let digits: i64 = 0;
    for (let at = first; at < last; at++) if (at != point) digits = digits * 10 + (byteAt(at) - ZERO);
    // JSON reads -0 as an integer, without its sign.
    if (point == first || last != end || end - first > 18 || digits >> 53 != 0 || (digits == 0 && first != start))
      flag(flags, row, DECLINED);
    else
      store<f64>(values + 8 * row, f64(first == start ? digits : -digits) / powerOfTen(max(i32(end - point) - 1, 0)));
  }
}
