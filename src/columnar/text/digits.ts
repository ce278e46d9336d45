/** Numbers, dates and times as ASCII, with no string in between. Each function returns the position after its text. */
import { dayOf, monthOf, yearOf } from '../../values/datetime/calendar.js';

const ZERO = 0x30;
const MINUS = 0x2d;
const POINT = 0x2e;
const COLON = 0x3a;

const POWERS = [1, 10, 100, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9];

/** The most fraction digits that `writeScaled` takes. */
export const MAX_SCALE = 9;

/** Exactly `width` digits of a number below 2^31. */
function writePadded(data: Uint8Array, start: number, value: number, width: number): number {
  let rest = value | 0;
  for (let at = start + width - 1; at >= start; at--) {
    const higher = (rest / 10) | 0;
    data[at] = ZERO + rest - higher * 10;
    rest = higher;
  }
  return start + width;
}

function writeNatural(data: Uint8Array, start: number, value: number): number {
  if (value >= 1e9) {
    const low = value % 1e9;
    return writePadded(data, writeNatural(data, start, (value - low) / 1e9), low, 9);
  }
  let width = value < 1e4 ? 1 : 5;
  while (value >= POWERS[width]) width++;
  return writePadded(data, start, value, width);
}

/** A safe integer, with a point before its last `scale` digits. */
export function writeScaled(data: Uint8Array, start: number, value: number, scale: number): number {
  let at = start;
  if (value < 0) data[at++] = MINUS;
  const size = Math.abs(value);
  if (scale === 0) return writeNatural(data, at, size);
  const whole = Math.floor(size / POWERS[scale]);
  at = writeNatural(data, at, whole);
  data[at] = POINT;
  return writePadded(data, at + 1, size - whole * POWERS[scale], scale);
}

const limbs = new Float64Array(8);
const groups = new Int32Array(5);

/** The same for a row of `wordsOf` that has more digits than its scale. */
export function writeWide(data: Uint8Array, start: number, words: Int32Array, row: number, scale: number): number {
  const sign = words[4 * row + 3] >> 31;
  let size = 0;
  for (let limb = 0, carry = -sign; limb < 8; limb++, carry >>= 16) {
    carry += ((words[4 * row + (limb >> 1)] ^ sign) >>> (16 * (limb & 1))) & 0xffff;
    if ((limbs[limb] = carry & 0xffff) !== 0) size = limb + 1;
  }
  let count = 0;
  // Long division by 10^9, in limbs of 16 bits so that each step is exact in doubles.
  for (; size > 0; count++) {
    let rest = 0;
    for (let limb = size - 1; limb >= 0; limb--) {
      rest = rest * 0x10000 + limbs[limb];
      rest -= 1e9 * (limbs[limb] = Math.floor(rest / 1e9));
    }
    groups[count] = rest;
    while (size > 0 && limbs[size - 1] === 0) size--;
  }
  data[start] = MINUS;
  let end = writeNatural(data, start - sign, groups[--count]);
  while (count > 0) end = writePadded(data, end, groups[--count], 9);
  if (scale === 0) return end;
  for (let at = end; at > end - scale; at--) data[at] = data[at - 1];
  data[end - scale] = POINT;
  return end + 1;
}

/** A double that Java prints without an exponent and with at most six fraction digits; -1 for any other. */
export function writeShortDouble(data: Uint8Array, start: number, value: number): number {
  const size = Math.abs(value);
  if (!(size >= 1e-3 && size < 1e7)) return -1;
  // With so few digits, a decimal that rounds to the double is its shortest form.
  const hundredths = Math.round(value * 100);
  const scale = hundredths / 100 === value ? 2 : 6;
  const scaled = scale === 2 ? hundredths : Math.round(value * 1e6);
  if (scaled / POWERS[scale] !== value) return -1;
  let end = writeScaled(data, start, scaled, scale);
  while (data[end - 1] === ZERO && data[end - 2] !== POINT) end--;
  return end;
}

/** Whether the day lies in the years 1 to 9999. */
export function hasPlainYear(days: number): boolean {
  return days >= -719162 && days <= 2932896;
}

export function writeDate(data: Uint8Array, start: number, days: number): number {
  writePadded(data, start, yearOf(days), 4);
  data[start + 4] = data[start + 7] = MINUS;
  writePadded(data, start + 5, monthOf(days), 2);
  return writePadded(data, start + 8, dayOf(days), 2);
}

/** `HH:mm:ss`, then three fraction digits if `millis`, or else as many as it takes. */
export function writeTime(data: Uint8Array, start: number, micros: number, millis: boolean): number {
  const seconds = (micros / 1e6) | 0;
  const fraction = micros - seconds * 1e6;
  writePadded(data, start, seconds / 3600, 2);
  writePadded(data, start + 3, ((seconds / 60) | 0) % 60, 2);
  writePadded(data, start + 6, seconds % 60, 2);
  data[start + 2] = data[start + 5] = COLON;
  if (fraction === 0 && !millis) return start + 8;
  data[start + 8] = POINT;
  if (millis) return writePadded(data, start + 9, fraction / 1000, 3);
  let end = writePadded(data, start + 9, fraction, 6);
  while (data[end - 1] === ZERO) end--;
  return end;
}
