/** Casts to numeric types, from anything but text. */
import { isAnsiInterval, isFloating, type DecimalType } from '../../types/data-type.js';
import { UNIT_SIZES } from '../datetime/interval-units.js';
import { secondsOf } from '../datetime/micros.js';
import {
  decimalOfDouble,
  decimalOutOfRange,
  decimalToDouble,
  fitDecimal,
  rescale,
  scaleOf,
} from '../numbers/decimal.js';
import { divideExact } from '../numbers/exact.js';
import { doubleToInt, doubleToLong, fitsWidth, widthOf, wrapToWidth } from '../numbers/integers.js';
import { decimalToFloat } from '../numbers/parse.js';
import type { Exact, Value } from '../value.js';
import { describeInput, overflow, type Conversion, type Converter } from './conversion.js';

export function toIntegral(conversion: Conversion): Converter {
  const { from, to, mode } = conversion;
  const width = widthOf(to);
  const checked = (whole: Exact, value: Value): Value =>
    fitsWidth(whole, width) ? whole : overflow(conversion, value);
  if (from.kind === 'boolean') return Number;
  if (isAnsiInterval(from)) return (value: Exact) => checked(divideExact(value, UNIT_SIZES[from.end], 'down'), value);
  if (from.kind === 'timestamp') {
    return (micros: Exact) => {
      const seconds = secondsOf(micros);
      return mode === 'legacy' && !fitsWidth(seconds, width) ? null : checked(seconds, micros);
    };
  }
  if (isFloating(from)) {
    if (mode === 'legacy')
      return width === 64 ? doubleToLong : (value: number) => wrapToWidth(doubleToInt(value), width);
    // 2^63 passes, because the largest BIGINT rounds up to it.
    return (value: number) =>
      Math.abs(value) <= 2 ** 63 ? checked(doubleToLong(value), value) : overflow(conversion, value);
  }
  const scale = scaleOf(from);
  if (mode === 'legacy') return (value: Exact) => wrapToWidth(rescale(value, scale, 0, 'down'), width);
  // For the narrower types Spark goes by way of a DOUBLE, which rounds 0.99999999999999999 up to 1.
  if (width < 64) return (value: Exact) => checked(doubleToLong(decimalToDouble(value, scale)), value);
  return (value: Exact) => checked(rescale(value, scale, 0, 'down'), value);
}

export function toFloating({ from, to }: Conversion): Converter {
  const round = to.kind === 'float' ? Math.fround : Number;
  if (from.kind === 'boolean' || isFloating(from)) return (value: number | boolean) => round(Number(value));
  if (from.kind === 'timestamp') return (micros: Exact) => round(Number(micros) / 1e6);
  const scale = scaleOf(from);
  const convert = to.kind === 'float' ? decimalToFloat : decimalToDouble;
  return (value: Exact) => (scale === 0 && typeof value === 'number' ? round(value) : convert(value, scale));
}

export function toDecimal(conversion: Conversion, type: DecimalType): Converter {
  const { from, mode } = conversion;
  const fails = mode === 'ansi' || (mode === 'legacy' && isAnsiInterval(from));
  const fit = (unscaled: Exact, scale: number, value: Value): Value => {
    const fitted = fitDecimal(unscaled, scale, type);
    if (fitted === null && fails) throw decimalOutOfRange(describeInput(conversion, value), type, 'try_cast');
    return fitted;
  };
  if (from.kind === 'boolean') return (value: boolean) => fit(Number(value), 0, value);
  if (isFloating(from)) {
    return (value: number) => {
      if (!Number.isFinite(value)) return null;
      const { unscaled, scale } = decimalOfDouble(value);
      return fit(unscaled, scale, value);
    };
  }
  if (isAnsiInterval(from) && from.end !== 'second') {
    return (value: Exact) => fit(divideExact(value, UNIT_SIZES[from.end], 'down'), 0, value);
  }
  const scale = from.kind === 'dayTimeInterval' || from.kind === 'timestamp' ? 6 : scaleOf(from);
  return (value: Exact) => fit(value, scale, value);
}
