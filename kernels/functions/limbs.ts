// Natural numbers of up to 16 limbs of 32 bits, lowest first. A number is its address; the limb count comes before it.

export const NUMBER_BYTES = 80;

function lengthOf(number: usize): i32 {
  return load<i32>(number);
}

function limb(number: usize, index: i32): u64 {
  return u64(load<u32>(number + 4 * index, 4));
}

function limbOrZero(number: usize, index: i32): u64 {
  return index < lengthOf(number) ? limb(number, index) : 0;
}

function setLimb(number: usize, index: i32, value: u64): void {
  store<u32>(number + 4 * index, u32(value), 4);
}

/** Leaves out the highest limbs that are zero. */
function setLength(number: usize, most: i32): void {
  let length = most;
  while (length > 0 && limb(number, length - 1) == 0) length--;
  store<i32>(number, length);
}

export function setNumber(number: usize, low: u64, high: u64): void {
  store<u64>(number, low, 4);
  store<u64>(number, high, 12);
  setLength(number, 4);
}

export function isZero(number: usize): bool {
  return lengthOf(number) == 0;
}

export function fits127Bits(number: usize): bool {
  return lengthOf(number) < 4 || (lengthOf(number) == 4 && limb(number, 3) < 0x80000000);
}

export function wordOf(number: usize, index: i32): u64 {
  return limbOrZero(number, 2 * index) | (limbOrZero(number, 2 * index + 1) << 32);
}

export function copyNumber(to: usize, from: usize): void {
  for (let at = 0; at < NUMBER_BYTES; at += 16) v128.store(to + at, v128.load(from + at));
}

export function isLess(a: usize, b: usize): bool {
  if (lengthOf(a) != lengthOf(b)) return lengthOf(a) < lengthOf(b);
  for (let index = lengthOf(a) - 1; index >= 0; index--) {
    if (limb(a, index) != limb(b, index)) return limb(a, index) < limb(b, index);
  }
  return false;
}

/** `a + sign * b`, which is not negative. The result may take the place of either. */
export function addNumbers(result: usize, a: usize, b: usize, sign: i64): void {
  const length = max(lengthOf(a), lengthOf(b));
  let carry: i64 = 0;
  for (let index = 0; index < length; index++) {
    carry += i64(limbOrZero(a, index)) + sign * i64(limbOrZero(b, index));
    setLimb(result, index, carry);
    carry >>= 32;
  }
  setLimb(result, length, carry);
  setLength(result, length + 1);
}

const PRODUCT = memory.data(NUMBER_BYTES, 16);

/** `a *= b` */
export function multiplyBy(a: usize, b: usize): void {
  for (let at = 0; at < NUMBER_BYTES; at += 16) v128.store(PRODUCT + at, i64x2.splat(0));
  for (let i = 0; i < lengthOf(a); i++) {
    let carry: u64 = 0;
    for (let j = 0; j < lengthOf(b); j++) {
      carry += limb(a, i) * limb(b, j) + limb(PRODUCT, i + j);
      setLimb(PRODUCT, i + j, carry);
      carry >>= 32;
    }
    setLimb(PRODUCT, i + lengthOf(b), carry);
  }
  setLength(PRODUCT, lengthOf(a) + lengthOf(b));
  copyNumber(a, PRODUCT);
}

/** The number as a double, in units of its limb `from`. */
function leadingPart(number: usize, from: i32, to: i32): f64 {
  let value: f64 = 0;
  for (let index = to; index >= max(from - 2, 0); index--) value = value * 4294967296.0 + f64(i64(limb(number, index)));
  return value;
}

/** Whether the limbs of `a` from `place` on, one more than `b` has, make at least `b`. */
function holds(a: usize, place: i32, b: usize): bool {
  for (let index = lengthOf(b); index >= 0; index--) {
    if (limb(a, place + index) != limbOrZero(b, index)) return limb(a, place + index) > limbOrZero(b, index);
  }
  return true;
}

function subtractMultiple(a: usize, place: i32, b: usize, times: u64): void {
  let owed: u64 = 0;
  for (let index = 0; index <= lengthOf(b); index++) {
    owed += times * limbOrZero(b, index);
    const rest = i64(limb(a, place + index)) - i64(owed & 0xffffffff);
    setLimb(a, place + index, rest);
    owed = (owed >> 32) + u64(rest < 0);
  }
}

/** Long division, which leaves the remainder in `a`. Each limb is guessed in doubles, at most one too low. */
export function divideNumbers(quotient: usize, a: usize, b: usize): void {
  const width = lengthOf(b);
  const places = max(lengthOf(a) - width + 1, 0);
  const inverse = (1 - 1e-12) / leadingPart(b, width - 1, width - 1);
  setLimb(a, lengthOf(a), 0);
  for (let place = places - 1; place >= 0; place--) {
    let guess = u64(i64(leadingPart(a + 4 * place, width - 1, width) * inverse));
    subtractMultiple(a, place, b, guess);
    for (; holds(a, place, b); guess++) subtractMultiple(a, place, b, 1);
    setLimb(quotient, place, guess);
  }
  setLength(quotient, places);
  setLength(a, lengthOf(a));
}
