// From Parquet's plain values to the forms that vectors hold.

const MAX_SAFE: i64 = 9007199254740991;
const MICROS_PER_DAY: i64 = 86400000000;
const JULIAN_DAY_OF_1970: i64 = 2440588;

const READ_AHEAD: u32 = 2048;

/** Finds length-prefixed values, as ranges from `input`. Gives false if one runs past the end. */
export function findByteArrays(input: usize, size: u32, count: u32, starts: usize, ends: usize): bool {
  let at: u32 = 0;
  let ahead: u32 = 0;
  for (let slot: u32 = 0; slot < count << 2; slot += 4) {
    // Each length waits for the one before it, so the bytes further on are brought into the cache meanwhile.
    ahead |= load<u8>(input + min(at + READ_AHEAD, size));
    const length = load<u32>(input + at);
    at += 4;
    if (at > size || length > size - at) return false;
    store<u32>(starts + slot, at);
    store<u32>(ends + slot, (at += length));
  }
  store<u32>(ends + (count << 2), ahead);
  return true;
}

/** Undoes BYTE_STREAM_SPLIT. */
export function joinStreams(input: usize, count: u32, size: u32, output: usize): void {
  for (let stream: u32 = 0; stream < size; stream++) {
    const from = input + stream * count;
    for (let index: u32 = 0; index < count; index++) store<u8>(output + index * size + stream, load<u8>(from + index));
  }
}

export function intsToDoubles(input: usize, count: u32, isSigned: bool, output: usize): void {
  for (let index: u32 = 0; index < count; index += 2) {
    const pair = v128.load64_zero(input + (index << 2));
    v128.store(output + (index << 3), isSigned ? f64x2.convert_low_i32x4_s(pair) : f64x2.convert_low_i32x4_u(pair));
  }
}

export function floatsToDoubles(input: usize, count: u32, output: usize): void {
  for (let index: u32 = 0; index < count; index += 2) {
    v128.store(output + (index << 3), f64x2.promote_low_f32x4(v128.load64_zero(input + (index << 2))));
  }
}

/** Gives true if all are safe integers. */
export function longsToDoubles(input: usize, count: u32, isSigned: bool, output: usize): bool {
  if (isSigned && smallLongsToDoubles(input, count, output)) return true;
  const least = isSigned ? -MAX_SAFE : 0;
  let areSafe = true;
  for (let at: u32 = 0; at < count << 3; at += 8) {
    const value = load<i64>(input + at);
    store<f64>(output + at, isSigned ? <f64>value : <f64>(<u64>value));
    if (value > MAX_SAFE || value < least) areSafe = false;
  }
  return areSafe;
}

/** An integer within 2^51 of zero, added to the bits of 1.5 * 2^52, gives the bits of their sum. */
function smallLongsToDoubles(input: usize, count: u32, output: usize): bool {
  const magic = f64x2.splat(6755399441055744);
  const paired = (count & ~1) << 3;
  let strays = i64x2.splat(0);
  for (let at: u32 = 0; at < paired; at += 16) {
    const sum = i64x2.add(v128.load(input + at), magic);
    strays = v128.or(strays, v128.xor(sum, magic));
    v128.store(output + at, f64x2.sub(sum, magic));
  }
  if (count & 1) {
    const last = load<i64>(input + paired);
    if (last > MAX_SAFE || last < -MAX_SAFE) return false;
    store<f64>(output + paired, <f64>last);
  }
  return !v128.any_true(i64x2.shr_u(strays, 52));
}

export function longsToWide(input: usize, count: u32, isSigned: bool, output: usize): void {
  for (let index: u32 = 0; index < count; index++) {
    const value = load<i64>(input + (index << 3));
    store<i64>(output + (index << 4), value);
    store<i64>(output + (index << 4), isSigned ? value >> 63 : 0, 8);
  }
}

/** Big-endian integers in ranges of `data`, as 128 bits and as doubles. A double is NaN unless it is safe. */
export function bigEndianToWide(data: usize, starts: usize, ends: usize, count: u32, wide: usize, output: usize): bool {
  let areSafe = true;
  for (let index: u32 = 0; index < count; index++) {
    const start = data + load<u32>(starts + (index << 2));
    const end = data + load<u32>(ends + (index << 2));
    let low: i64 = start < end ? (<i64>load<i8>(start)) >> 63 : 0;
    let high = low;
    for (let at = start; at < end; at++) {
      high = (high << 8) | (low >>> 56);
      low = (low << 8) | load<u8>(at);
    }
    store<i64>(wide + (index << 4), low);
    store<i64>(wide + (index << 4), high, 8);
    const isSafe = high == low >> 63 && low <= MAX_SAFE && low >= -MAX_SAFE;
    store<f64>(output + (index << 3), isSafe ? <f64>low : NaN);
    if (!isSafe) areSafe = false;
  }
  return areSafe;
}

/** In place. Gives false if a value overflows. */
export function millisToMicros(values: usize, count: u32): bool {
  for (let at = values; at < values + (count << 3); at += 8) {
    const millis = load<i64>(at);
    if (millis > i64.MAX_VALUE / 1000 || millis < i64.MIN_VALUE / 1000) return false;
    store<i64>(at, millis * 1000);
  }
  return true;
}

/** In place, rounding down. */
export function nanosToMicros(values: usize, count: u32): void {
  for (let at = values; at < values + (count << 3); at += 8) {
    const nanos = load<i64>(at);
    store<i64>(at, nanos / 1000 - <i64>(nanos % 1000 < 0));
  }
}

/** In place, from nanoseconds of the day and a Julian day. It wraps around as Spark's writer does. */
export function int96ToMicros(values: usize, count: u32): void {
  for (let index: u32 = 0; index < count; index++) {
    const at = values + index * 12;
    const days = <i64>load<i32>(at, 8) - JULIAN_DAY_OF_1970;
    store<i64>(values + (index << 3), days * MICROS_PER_DAY + load<i64>(at) / 1000);
  }
}
