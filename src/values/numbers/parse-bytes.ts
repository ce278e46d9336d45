/** Reading the usual spellings of numbers straight from UTF-8. NaN means: decode the text and ask `parse.ts`. */

const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;

/** Up to 15 digits, which a double holds exactly, with an optional minus sign. */
export function plainInteger(data: Uint8Array, start: number, end: number): number {
  const first = data[start] === MINUS ? start + 1 : start;
  if (first >= end || end - first > 15) return NaN;
  let value = 0;
  for (let at = first; at < end; at++) {
    const digit = data[at] - ZERO;
    if (digit < 0 || digit > 9) return NaN;
    value = value * 10 + digit;
  }
  return first === start ? value : 0 - value;
}

/** Also takes a decimal point. Dividing two exact doubles rounds once, so the result is the nearest double. */
export function plainDouble(data: Uint8Array, start: number, end: number): number {
  const first = data[start] === MINUS ? start + 1 : start;
  if (first >= end || end - first > 15) return NaN;
  let value = 0;
  let divisor = 0;
  for (let at = first; at < end; at++) {
    const digit = data[at] - ZERO;
    if (digit >= 0 && digit <= 9) {
      value = value * 10 + digit;
      divisor *= 10;
    } else if (data[at] === POINT && divisor === 0 && at > first) divisor = 1;
    else return NaN;
  }
  return (first === start ? value : -value) / (divisor || 1);
}
