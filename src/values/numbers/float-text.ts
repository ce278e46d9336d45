/**
 * FLOAT and DOUBLE as Java 17 prints them. Its digits always read back as the same number, but are not always the
 * fewest that do: 2e23 prints as 1.9999999999999998E23. JavaScript's digits are used wherever the two agree.
 */

/** `d.ddd` times ten to the `exponent`. */
export interface Digits {
  readonly digits: string;
  readonly exponent: number;
}

/** `mantissa` times two to the `exponent`, with the mantissa's last bit as the last place of the format. */
interface Binary {
  readonly mantissa: bigint;
  readonly exponent: number;
}

export function doubleText(value: number): string {
  const size = Math.abs(value);
  if (size >= 0.01 && size < 1e7) return Number.isInteger(value) ? `${value}.0` : String(value);
  return layOut(value, doubleDigits);
}

export function floatText(value: number): string {
  return layOut(value, floatDigits);
}

function layOut(value: number, digitsOf: (size: number) => Digits): string {
  if (!Number.isFinite(value)) return String(value);
  if (value === 0) return Object.is(value, -0) ? '-0.0' : '0.0';
  const sign = value < 0 ? '-' : '';
  const { digits, exponent } = digitsOf(Math.abs(value));
  if (exponent < -3 || exponent >= 7) return `${sign}${digits[0]}.${digits.slice(1) || '0'}E${exponent}`;
  if (exponent < 0) return `${sign}0.${'0'.repeat(-exponent - 1)}${digits}`;
  return `${sign}${digits.slice(0, exponent + 1).padEnd(exponent + 1, '0')}.${digits.slice(exponent + 1) || '0'}`;
}

/** Of a positive, finite number. */
export function doubleDigits(size: number): Digits {
  if (size >= 1e-6 && size < 2 ** 53) {
    const shortest = readExponential(size.toExponential());
    if (size >= 0.01 || shortest.digits.length <= 15) return shortest;
  }
  return javaDigits(size, binaryOf(size, 53, -1074));
}

function floatDigits(size: number): Digits {
  if (size >= 1e-3 && size < 1e7) {
    const short = size.toExponential(5);
    if (Math.fround(Number(short)) === size) return readExponential(short);
  }
  return javaDigits(size, binaryOf(size, 24, -149));
}

function readExponential(text: string): Digits {
  const mark = text.indexOf('e');
  return { digits: withoutEndZeros(text[0] + text.slice(2, mark)), exponent: Number(text.slice(mark + 1)) };
}

function withoutEndZeros(digits: string): string {
  let end = digits.length;
  while (end > 1 && digits[end - 1] === '0') end--;
  return digits.slice(0, end);
}

/** The exact value of a positive, finite number, in a format with this many bits and this smallest last place. */
export function binaryOf(size: number, bits: number, leastExponent: number): Binary {
  let leading = Math.min(Math.floor(Math.log2(size)), 1023);
  if (2 ** leading > size) leading--;
  const exponent = Math.max(leading - bits + 1, leastExponent);
  return { mantissa: BigInt(size / 2 ** exponent), exponent };
}

function javaDigits(size: number, binary: Binary): Digits {
  if (!Number.isInteger(size) || size >= 2 ** 63) return generateDigits(size, binary);
  // A whole number that fits a long keeps every digit down to a quarter of its last place.
  const dropped = binary.exponent < 2 ? 0 : String(2 ** (binary.exponent - 2)).length - 1;
  const unit = 10n ** BigInt(dropped);
  const digits = String((BigInt(size) + unit / 2n) / unit);
  return { digits: withoutEndZeros(digits), exponent: digits.length - 1 + dropped };
}

const bitLength = (value: bigint): number => value.toString(2).length;

/** The number is `rest / unit` times ten to the `exponent`, and anything within `margin / unit` of that reads back as it. */
interface Fraction {
  readonly rest: bigint;
  readonly unit: bigint;
  readonly margin: bigint;
  readonly exponent: number;
  /** The width of the machine integers in which Java does the work, if it fits them. Their overflow shows in the digits. */
  readonly width: number | undefined;
}

function fractionOf(size: number, { mantissa, exponent: lastPlace }: Binary): Fraction {
  const endZeros = bitLength(mantissa & -mantissa) - 1;
  const odd = mantissa >> BigInt(endZeros);
  const leading = lastPlace + bitLength(mantissa) - 1;
  // A tangent to the logarithm, so never too low and at most one too high.
  const exponent = Math.floor((size / 2 ** leading - 1.5) * 0.289529654 + 0.176091259 + leading * 0.301029995663981);
  const restTwos = lastPlace + endZeros - exponent;
  const marginTwos = lastPlace - exponent - (odd === 1n ? 2 : 1);
  const shift = -Math.min(marginTwos, restTwos, 0);
  const restFives = 5n ** BigInt(Math.max(-exponent, 0));
  const unitFives = 5n ** BigInt(Math.max(exponent, 0));
  const restBits = bitLength(odd) + restTwos + shift + (restFives === 1n ? 0 : bitLength(restFives));
  const bits = Math.max(restBits, shift + 1 + bitLength(unitFives * 5n));
  return {
    rest: (odd * restFives) << BigInt(restTwos + shift),
    unit: unitFives << BigInt(shift),
    margin: restFives << BigInt(marginTwos + shift),
    exponent,
    width: bits < 32 ? 32 : bits < 64 ? 64 : undefined,
  };
}

/** Steele and White's method: emit digits until those so far, or their successor, lie within the margin. */
function generateDigits(size: number, binary: Binary): Digits {
  const { unit, width, ...start } = fractionOf(size, binary);
  const wrap = (value: bigint): bigint => (width ? BigInt.asIntN(width, value) : value);
  const ten = unit * 10n;
  let { rest, margin, exponent } = start;
  let digits = '';
  let low = false;
  let high = false;
  for (let first = true; !low && !high; first = false) {
    const digit = rest / unit;
    rest = (rest % unit) * 10n;
    margin = wrap(margin * 10n);
    low = margin <= 0n || rest < margin;
    high = margin <= 0n || (width ? wrap(rest + margin) > ten : rest + margin >= ten);
    if (first && digit === 0n && !high) exponent--;
    else digits += digit;
    // The form with an exponent always gets a second step.
    if (first && (exponent < -3 || exponent >= 8)) low = high = false;
  }
  const pastHalf = wrap(rest * 2n - ten);
  const roundsUp = high && (!low || pastHalf > 0n || (pastHalf === 0n && Number(digits.at(-1)) % 2 === 1));
  const rounded = String(BigInt(digits) + (roundsUp ? 1n : 0n));
  return { digits: withoutEndZeros(rounded), exponent: exponent + rounded.length - digits.length };
}
