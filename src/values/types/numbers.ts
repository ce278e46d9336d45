/** The integers, FLOAT, DOUBLE and DECIMAL. */
import { SqlError } from '../../errors/sql-error.js';
import {
  isAnsiInterval,
  isFloating,
  isNumeric,
  MAX_PRECISION,
  type DataType,
  type DecimalType,
} from '../../types/data-type.js';
import {
  describeInput,
  malformed,
  overflow,
  parsing,
  quoteText,
  type Conversion,
  type Converter,
} from '../cast/conversion.js';
import type { CastMode } from '../cast/rules.js';
import { UNIT_SIZES } from '../datetime/interval-units.js';
import { secondsOf } from '../datetime/micros.js';
import {
  decimalOfDouble,
  decimalOutOfRange,
  decimalText,
  decimalToDouble,
  digitCount,
  fitDecimal,
  nullInstead,
  rescale,
  scaleOf,
  scientificDecimalText,
} from '../numbers/decimal.js';
import { divideExact } from '../numbers/exact.js';
import { doubleText, floatText } from '../numbers/float-text.js';
import { doubleToInt, doubleToLong, fitsWidth, widthOf, wrapToWidth } from '../numbers/integers.js';
import { decimalToFloat, parseDecimal, parseDouble, parseFloat32, parseInteger } from '../numbers/parse.js';
import { compareExact, compareFloats } from '../ordering.js';
import type { Exact, Value } from '../value.js';
import type { TypeBehaviour } from './behaviour.js';

function castsToFloating(from: DataType, mode: CastMode): boolean {
  if (from.kind === 'date') return mode === 'legacy';
  return isNumeric(from) || from.kind === 'boolean' || from.kind === 'timestamp';
}

function castsToExact(from: DataType, mode: CastMode): boolean {
  return castsToFloating(from, mode) || isAnsiInterval(from);
}

/** Outside ANSI mode a DATE may be cast to a number, and gives NULL. */
function unlessDate<T extends DataType>(make: (conversion: Conversion<T>) => Converter): typeof make {
  return (conversion) => (conversion.from.kind === 'date' ? () => null : make(conversion));
}

export const smallIntegerBehaviour: TypeBehaviour = {
  vector: 'int',
  parser(conversion) {
    const [width, takesFraction] = [widthOf(conversion.to), conversion.mode === 'legacy'];
    return parsing(conversion, (text) => parseInteger(text, width, takesFraction));
  },
  castsFrom: castsToExact,
  converter: unlessDate(toIntegral),
  formatter: () => String,
  comparator: () => compareExact,
  hasher: (_, input) => input.int,
};

export const bigintBehaviour: TypeBehaviour = {
  ...smallIntegerBehaviour,
  vector: 'exact',
  hasher: (_, input) => input.long,
};

export const doubleBehaviour: TypeBehaviour = {
  vector: 'float',
  parser: (conversion) => parsing(conversion, parseDouble),
  castsFrom: castsToFloating,
  converter: unlessDate(toFloating),
  formatter: () => doubleText,
  comparator: () => compareFloats,
  hasher: (_, input) => input.double,
};

export const floatBehaviour: TypeBehaviour = {
  ...doubleBehaviour,
  parser: (conversion) => parsing(conversion, parseFloat32),
  formatter: () => floatText,
  hasher: (_, input) => input.float,
};

export const decimalBehaviour: TypeBehaviour<DecimalType> = {
  vector: 'exact',
  parser: (conversion) => (text) => readDecimal(conversion, conversion.to, text),
  castsFrom: castsToExact,
  converter: unlessDate((conversion) => toDecimal(conversion, conversion.to)),
  formatter({ scale }, { ansi }) {
    const write = ansi ? decimalText : scientificDecimalText;
    return (unscaled: Exact) => write(unscaled, scale);
  },
  hiveFormatter: (type) => (unscaled: Exact) => decimalText(unscaled, type.scale),
  comparator: () => compareExact,
  hasher: ({ precision }, input) =>
    precision <= 18 ? input.long : (value: Exact) => input.bytes(shortestBytes(BigInt(value))),
};

function toIntegral(conversion: Conversion): Converter {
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

function toFloating({ from, to }: Conversion): Converter {
  const round = to.kind === 'float' ? Math.fround : Number;
  if (from.kind === 'boolean' || isFloating(from)) return (value: number | boolean) => round(Number(value));
  if (from.kind === 'timestamp') return (micros: Exact) => round(Number(micros) / 1e6);
  const scale = scaleOf(from);
  const convert = to.kind === 'float' ? decimalToFloat : decimalToDouble;
  return (value: Exact) => (scale === 0 && typeof value === 'number' ? round(value) : convert(value, scale));
}

function toDecimal(conversion: Conversion, type: DecimalType): Converter {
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

function readDecimal(conversion: Conversion, type: DecimalType, text: string): Value {
  const parsed = parseDecimal(text);
  if (!parsed) return malformed(conversion, text);
  const fitted = fitDecimal(parsed.unscaled, parsed.scale, type);
  if (fitted !== null || conversion.mode !== 'ansi') return fitted;
  if (digitCount(parsed.unscaled) - parsed.scale <= MAX_PRECISION)
    throw decimalOutOfRange(quoteText(text), type, 'try_cast');
  throw new SqlError(
    'NUMERIC_OUT_OF_SUPPORTED_RANGE',
    `${quoteText(text)} has more than ${MAX_PRECISION} digits before the point. ${nullInstead('try_cast')}`,
  );
}

/** Big-endian two's complement, in as few bytes as keep the sign. */
function shortestBytes(value: bigint): Uint8Array {
  let size = 1;
  while (BigInt.asIntN(8 * size, value) !== value) size++;
  return Uint8Array.from({ length: size }, (_, index) => Number((value >> BigInt(8 * (size - 1 - index))) & 0xffn));
}
