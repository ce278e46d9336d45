import { anyNull } from '../../columnar/read.js';
import { SqlError } from '../../errors/sql-error.js';
import type { AggregateCall } from '../../plan/expression.js';
import {
  BIGINT,
  DAY_TO_SECOND,
  decimalType,
  DOUBLE,
  isAnsiInterval,
  isFloating,
  isIntegral,
  isNumeric,
  MAX_PRECISION,
  YEAR_TO_MONTH,
  type DataType,
  type DecimalType,
} from '../../types/data-type.js';
import { ANY_DAY_TIME, ANY_YEAR_MONTH, NUMERIC, oneOf } from '../../types/type-class.js';
import { typeSql } from '../../types/type-names.js';
import {
  decimalOfDouble,
  decimalOutOfRange,
  decimalText,
  fitDecimal,
  fitsPrecision,
  nullInstead,
} from '../../values/numbers/decimal.js';
import { divideExact, multiplyExact, powerOfTen } from '../../values/numbers/exact.js';
import { fitsWidth, wrapToWidth } from '../../values/numbers/integers.js';
import type { Exact, Value } from '../../values/value.js';
import type { Accumulator, AggregateImplementation } from '../accumulator.js';
import { aggregateFunction, type BoundCall, type CallSite } from '../definition.js';
import { EXACT_SUM_STATE, ExactSums, FLOAT_SUM_STATE, FloatSums } from './states/sums.js';

export const SUMMABLE = oneOf(NUMERIC, ANY_YEAR_MONTH, ANY_DAY_TIME);

function widened({ precision, scale }: DecimalType, morePrecision: number, moreScale: number): DecimalType {
  return decimalType(Math.min(precision + morePrecision, MAX_PRECISION), Math.min(scale + moreScale, MAX_PRECISION));
}

function sumType(input: DataType): DataType {
  if (input.kind === 'decimal') return widened(input, 10, 0);
  return isAnsiInterval(input) ? input : isIntegral(input) ? BIGINT : DOUBLE;
}

function averageType(input: DataType): DataType {
  if (input.kind === 'decimal') return widened(input, 4, 4);
  return input.kind === 'yearMonthInterval' ? YEAR_TO_MONTH : input.kind === 'dayTimeInterval' ? DAY_TO_SECOND : DOUBLE;
}

const isLenient = (call: CallSite): boolean => call.name.startsWith('try_');

/** Gives the total if its type holds it, and otherwise does what the function and the mode say. */
function totalChecker(call: BoundCall, input: DataType, lenient: string): (sum: Exact) => Exact | null {
  const type = sumType(input);
  const width = type.kind === 'yearMonthInterval' ? 32 : 64;
  return (sum) => {
    if (type.kind === 'decimal' ? fitsPrecision(sum, type.precision) : fitsWidth(sum, width)) return sum;
    if (isLenient(call)) return null;
    const problem = `The total in ${call.name} does not fit ${typeSql(type)}.`;
    if (isAnsiInterval(type))
      throw new SqlError(
        'INTERVAL_ARITHMETIC_OVERFLOW.WITHOUT_SUGGESTION',
        `${problem} ${lenient} gives NULL instead.`,
      );
    if (call.settings.ansi) throw new SqlError('ARITHMETIC_OVERFLOW', `${problem} ${nullInstead(lenient)}`);
    return type.kind === 'decimal' ? null : wrapToWidth(sum, 64);
  };
}

/** Up to this many digits, Spark averages decimals in doubles, which decides how a near tie is rounded. */
const MOST_DIGITS_IN_DOUBLES = 15;

function averageOf(call: BoundCall, input: DataType): (sum: Exact, count: number) => Value {
  const check = totalChecker(call, input, 'try_avg');
  const { type } = call;
  return (sum, count) => {
    if (check(sum) === null) return null;
    if (input.kind !== 'decimal' || type.kind !== 'decimal') return divideExact(sum, count, 'halfUp');
    if (type.precision <= MOST_DIGITS_IN_DOUBLES) {
      const { unscaled, scale } = decimalOfDouble(Number(sum) / count / 10 ** input.scale);
      return fitDecimal(unscaled, scale, type);
    }
    const mean = divideExact(multiplyExact(sum, powerOfTen(type.scale - input.scale)), count, 'halfUp');
    if (fitsPrecision(mean, type.precision)) return mean;
    if (isLenient(call) || !call.settings.ansi) return null;
    throw decimalOutOfRange(decimalText(mean, type.scale), type, 'try_avg');
  };
}

const stateTypes: AggregateImplementation['stateTypes'] = ({ type }) =>
  type.kind === 'double' ? FLOAT_SUM_STATE : EXACT_SUM_STATE;

function averages(call: BoundCall, input: DataType): Accumulator {
  return call.type.kind === 'double' ? new FloatSums(true) : new ExactSums(call.type, averageOf(call, input));
}

const timestampsAsSeconds = ({ types }: CallSite): readonly DataType[] =>
  types[0].kind === 'timestamp' ? [DOUBLE] : types;

const SUM = {
  params: { value: SUMMABLE },
  coerce: timestampsAsSeconds,
  returns: ({ types }: CallSite) => sumType(types[0]),
  stateTypes,
  accumulator: (call: BoundCall) =>
    call.type.kind === 'double'
      ? new FloatSums(false)
      : new ExactSums(call.type, totalChecker(call, call.types[0], 'try_sum')),
};

const AVERAGE = {
  params: { value: SUMMABLE },
  coerce: timestampsAsSeconds,
  returns: ({ types }: CallSite) => averageType(types[0]),
  stateTypes,
  accumulator: (call: BoundCall) => averages(call, call.types[0]),
};

/** The average of one argument, over the rows that have both. */
function pairedAverage(name: string, index: number, result: string): ReturnType<typeof aggregateFunction> {
  return aggregateFunction({
    name,
    summary: `The mean of \`${'yx'[index]}\` over the rows in which neither \`y\` nor \`x\` is NULL.`,
    params: { y: NUMERIC, x: NUMERIC },
    returns: ({ types }) => averageType(types[index]),
    stateTypes,
    accumulator: (call) => {
      const inner = averages(call, call.types[index]);
      const update = inner.update.bind(inner);
      inner.overFrames = undefined;
      inner.update = (groups, inputs, count) =>
        update(groups, [{ ...inputs[index], nulls: anyNull(inputs, count) }], count);
      return inner;
    },
    examples: [{ sql: `SELECT ${name}(y, x) FROM VALUES (3, 1), (NULL, 8), (7, 3) t(y, x)`, result }],
  });
}

/** Doubles round differently in another order. */
const isExact = ({ args }: AggregateCall): boolean => !isFloating(args[0].type);

export const SUMS = [
  aggregateFunction({
    name: 'sum',
    summary: 'The total of the values, or NULL if there are none. Whole numbers and decimals are added exactly.',
    ...SUM,
    ignoresOrder: isExact,
    combiner({ type, settings }) {
      // Without ANSI mode, a part that overflows would be NULL, and the sum of the parts would skip it.
      const hidesOverflow = type.kind === 'decimal' && !settings.ansi && type.precision === MAX_PRECISION;
      return isNumeric(type) && !hidesOverflow ? 'sum' : undefined;
    },
    examples: [{ sql: 'SELECT sum(price) FROM VALUES (0.10), (0.20), (NULL) t(price)', result: '0.30' }],
  }),
  aggregateFunction({
    name: 'try_sum',
    summary: 'Like `sum`, but NULL when the total does not fit its type.',
    ...SUM,
    examples: [
      { sql: 'SELECT try_sum(n) FROM VALUES (9000000000000000000), (9000000000000000000) t(n)', result: 'NULL' },
    ],
  }),
  aggregateFunction({
    name: 'avg',
    aliases: ['mean'],
    summary: 'The mean of the values, or NULL if there are none.',
    ...AVERAGE,
    ignoresOrder: isExact,
    combiner: ({ type }) => (type.kind === 'double' ? 'mean' : undefined),
    examples: [
      { sql: 'SELECT avg(price), avg(n) FROM VALUES (1.50, 1), (2.25, 4) t(price, n)', result: '1.875000\t2.5' },
    ],
  }),
  aggregateFunction({
    name: 'try_avg',
    summary: 'Like `avg`, but NULL when the total or the mean does not fit its type.',
    ...AVERAGE,
    examples: [{ sql: 'SELECT try_avg(id) FROM range(4)', result: '1.5' }],
  }),
  pairedAverage('regr_avgy', 0, '5.0'),
  pairedAverage('regr_avgx', 1, '2.0'),
];
