import { SqlError } from '../../errors/sql-error.js';
import { literal } from '../../plan/build.js';
import { isConstant } from '../../plan/expression-tree.js';
import { BIGINT, decimalType, DOUBLE, INT, isFloating, MAX_PRECISION, type DataType } from '../../types/data-type.js';
import { ANY, ANY_DECIMAL, NUMERIC, oneOf } from '../../types/type-class.js';
import {
  decimalOfDouble,
  decimalText,
  decimalToDouble,
  fitsPrecision,
  quickUnscaled,
  rescale,
  scaleOf,
} from '../../values/numbers/decimal.js';
import type { Rounding } from '../../values/numbers/exact.js';
import { doubleToLong, fitsWidth, widthOf, wrapToWidth } from '../../values/numbers/integers.js';
import { decimalToFloat } from '../../values/numbers/parse.js';
import type { Exact } from '../../values/value.js';
import { overflowMessage } from '../arithmetic/binary.js';
import { rescaleKernel } from '../arithmetic/wide-kernel.js';
import {
  constant,
  optional,
  scalarFunction,
  type BoundCall,
  type CallSite,
  type RowFunction,
  type ScalarSignature,
  type Vectorized,
} from '../definition.js';

function roundedType(call: CallSite): DataType {
  const [type] = call.types;
  if (type.kind !== 'decimal') return type;
  const places = (call.constant(1) ?? 0) as number;
  // One more whole digit, as 9.9 rounds to 10.
  const whole = Math.max(type.precision - type.scale + 1, 1 - places);
  const scale = Math.max(Math.min(type.scale, places), 0);
  return decimalType(Math.min(whole + scale, MAX_PRECISION), scale);
}

function roundingKernel({ name, type, types, settings }: BoundCall, rounding: Rounding): RowFunction {
  if (isFloating(type)) return (value: number, places: number) => roundFloating(value, places, rounding, type);
  const scale = scaleOf(types[0]);
  return (value: Exact, places: number) => {
    if (places >= scale) return value;
    // Past 39 places nothing is left to round, or the result is too large anyway.
    const kept = Math.max(places, -MAX_PRECISION - 1);
    const result = rescale(rescale(value, scale, kept, rounding), kept, scaleOf(type));
    if (type.kind === 'decimal') {
      if (fitsPrecision(result, type.precision)) return result;
      throw new SqlError(
        'NUMERIC_VALUE_OUT_OF_RANGE.WITHOUT_SUGGESTION',
        `${name} of ${decimalText(value, scale)} has more than ${MAX_PRECISION} digits.`,
      );
    }
    if (fitsWidth(result, widthOf(type)) || !settings.ansi) return wrapToWidth(result, widthOf(type));
    throw new SqlError('ARITHMETIC_OVERFLOW', overflowMessage(`${name}(${value}, ${places})`, type));
  };
}

/** Rounds the digits that the number prints as, so 1.005 goes up although the double lies just below it. */
function roundFloating(value: number, places: number, rounding: Rounding, type: DataType): number {
  if (!Number.isFinite(value)) return value;
  const convert = type.kind === 'float' ? decimalToFloat : decimalToDouble;
  const quick = quickUnscaled(value, places);
  if (!Number.isNaN(quick)) return convert(quick, places);
  const { unscaled, scale } = decimalOfDouble(value);
  return places >= scale ? value + 0 : convert(rescale(unscaled, scale, places, rounding), places);
}

const halfUpKernel: Vectorized = (call, context) => {
  const { type, types } = call;
  const places = call.constant(1);
  // Numbers that fit a double are rounded as quickly in the row loop.
  if (type.kind !== 'decimal' || type.precision <= 15 || scaleOf(types[0]) < 0) return undefined;
  return typeof places === 'number' && places >= 0
    ? rescaleKernel(context, type.scale - scaleOf(types[0]), type)
    : undefined;
};

function toNearest(rounding: Rounding): ScalarSignature {
  return {
    params: { value: NUMERIC, places: constant(optional(INT, literal(0, INT))) },
    returns: roundedType,
    total: ({ type }) => isFloating(type) || (type.kind === 'decimal' && type.precision < MAX_PRECISION),
    prepare: (call) => roundingKernel(call, rounding),
    vectorized: rounding === 'halfUp' ? halfUpKernel : undefined,
  };
}

const round = scalarFunction({
  name: 'round',
  summary: 'Rounds to `places` digits after the point, or before it if negative. A tie goes away from zero.',
  ...toNearest('halfUp'),
  examples: [
    { sql: 'round(6.25, 1)', result: '6.3' },
    { sql: 'round(1250, -2)', result: '1300' },
  ],
});

const bround = scalarFunction({
  name: 'bround',
  summary: 'As `round`, but a tie goes to the even neighbour.',
  ...toNearest('halfEven'),
  examples: [{ sql: 'bround(6.25, 1)', result: '6.2' }],
});

function directed(rounding: 'floor' | 'ceiling'): ScalarSignature[] {
  const whole = rounding === 'floor' ? Math.floor : Math.ceil;
  const toWhole: ScalarSignature = {
    params: { expr: oneOf(DOUBLE, ANY_DECIMAL, BIGINT) },
    returns: ({ types: [type] }) => {
      if (type.kind !== 'decimal') return BIGINT;
      return type.scale === 0 ? type : decimalType(type.precision - type.scale + 1, 0);
    },
    total: true,
    display: ([value], { name }) => `${name === 'ceiling' ? name : name.toUpperCase()}(${value})`,
    prepare: ({ types: [type] }) =>
      type.kind === 'double'
        ? (value: number) => doubleToLong(whole(value))
        : (value: Exact) => rescale(value, scaleOf(type), 0, rounding),
  };
  const toPlaces: ScalarSignature = {
    params: { expr: ANY_DECIMAL, scale: ANY },
    coerce: (call) => {
      if (call.types[1].kind !== 'int' || !isConstant(call.args[1]) || call.constant(1) === null) {
        throw new SqlError('NON_FOLDABLE_ARGUMENT', `${call.name} needs a constant INT as its scale.`);
      }
      return call.types;
    },
    returns: roundedType,
    prepare: (call) => roundingKernel(call, rounding),
  };
  return [toWhole, toPlaces];
}

const ceil = scalarFunction({
  name: 'ceil',
  aliases: ['ceiling'],
  summary: 'Rounds up to a whole number, or to `scale` digits after the point.',
  overloads: directed('ceiling'),
  examples: [{ sql: 'ceil(-2.71, 1)', result: '-2.7' }],
});

const floor = scalarFunction({
  name: 'floor',
  summary: 'Rounds down to a whole number, or to `scale` digits after the point.',
  overloads: directed('floor'),
  examples: [{ sql: 'floor(-2.1)', result: '-3' }],
});

export const ROUNDING = [round, bround, ceil, floor];
