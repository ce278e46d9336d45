/** Values of the types that Arrow and Parquet have and Spark SQL lacks. */

/** A time of day, from a count of units with this many decimal digits to the second. */
export function timeText(units: number, digits: number): string {
  const seconds = Math.floor(units / 10 ** digits);
  const fraction = String(units - seconds * 10 ** digits).padStart(digits, '0');
  const parts = [seconds / 3600, (seconds / 60) % 60, seconds % 60];
  const clock = parts.map((part) => String(Math.floor(part)).padStart(2, '0')).join(':');
  return clock + `.${fraction}`.replace(/\.?0*$/, '');
}

export function halfToDouble(bits: number): number {
  const exponent = (bits >> 10) & 31;
  const fraction = bits & 1023;
  const sign = bits & 0x8000 ? -1 : 1;
  if (exponent === 31) return fraction === 0 ? sign * Infinity : NaN;
  return sign * (exponent === 0 ? fraction * 2 ** -24 : (1024 + fraction) * 2 ** (exponent - 25));
}
