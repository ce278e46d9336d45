/** Exact percentiles, which keep every value. */
import { SqlError } from '../../errors/sql-error.js';
import { literal } from '../../plan/build.js';
import {
  arrayType,
  BIGINT,
  DAY_TO_SECOND,
  DOUBLE,
  structType,
  field,
  YEAR_TO_MONTH,
  type DataType,
} from '../../types/data-type.js';
import { accepts, INTEGRAL, oneOf } from '../../types/type-class.js';
import { typeSql } from '../../types/type-names.js';
import { decimalToDouble } from '../../values/numbers/decimal.js';
import { doubleToInt, doubleToLong } from '../../values/numbers/integers.js';
import { compareFloats } from '../../values/ordering.js';
import type { Exact, Value } from '../../values/value.js';
import type { AggregateImplementation } from '../accumulator.js';
import { checkRange, presentConstant } from '../constant-arguments.js';
import {
  aggregateFunction,
  constant,
  optional,
  type AggregateSignature,
  type BoundCall,
  type CallSite,
} from '../definition.js';
import { checkSingleOrdering } from './notation.js';
import { objectAggregate, pushAll } from './states/objects.js';
import { SUMMABLE } from './sums.js';

export const FRACTIONS = constant(oneOf(DOUBLE, arrayType(DOUBLE)));

/** The checked fraction or fractions that the argument at `index` asks for. */
export function fractionsOf(call: CallSite, index: number): number[] {
  const given = presentConstant(call, index, 'fraction');
  return (Array.isArray(given) ? given : [given]).map((fraction) =>
    checkRange(call, Number(fraction), 'fraction', 0, 1),
  );
}

export function toDouble(value: Exact, type: DataType): number {
  return type.kind === 'decimal' ? decimalToDouble(value, type.scale) : Number(value);
}

function resultType(input: DataType, fractions?: DataType): DataType {
  const type =
    input.kind === 'yearMonthInterval' ? YEAR_TO_MONTH : input.kind === 'dayTimeInterval' ? DAY_TO_SECOND : DOUBLE;
  return fractions?.kind === 'array' ? arrayType(type, false) : type;
}

/** Values, and as many weights unless all are 1. */
type Sample = [values: number[], weights: number[]];

interface Ranked {
  readonly total: number;
  /** The value at a zero-based position in ascending order. */
  at(position: number): number;
}

function ranked([values, weights]: Sample): Ranked {
  if (weights.length === 0) {
    const sorted = Float64Array.from(values).sort();
    return { total: sorted.length, at: (position) => sorted[position] };
  }
  const order = [...values.keys()].sort((a, b) => compareFloats(values[a], values[b]));
  let total = 0;
  const reached = order.map((index) => (total += weights[index]));
  return { total, at: (position) => values[order[reached.findIndex((count) => count > position)]] };
}

function interpolated({ total, at }: Ranked, fraction: number): number {
  const position = (total - 1) * fraction;
  const [below, above] = [Math.floor(position), Math.ceil(position)];
  const [low, high] = [at(below), at(above)];
  return compareFloats(low, high) === 0 ? low : (above - position) * low + (position - below) * high;
}

function discrete({ total, at }: Ranked, fraction: number): number {
  return at(Math.max(Math.ceil(total * fraction) - 1, 0));
}

interface Layout {
  /** Positions among the inputs: the value, then the weight if there is one. */
  readonly inputs: readonly number[];
  readonly type: DataType;
  readonly fractions: readonly number[];
}

function percentiles(pick: typeof interpolated, layoutOf: (call: BoundCall) => Layout): AggregateImplementation {
  return objectAggregate<Sample, Sample>((call) => {
    const { inputs, type, fractions } = layoutOf(call);
    const fromDouble =
      type.kind === 'yearMonthInterval' ? doubleToInt : type.kind === 'dayTimeInterval' ? doubleToLong : Number;
    return {
      savedType: structType([field('values', arrayType(DOUBLE)), field('weights', arrayType(DOUBLE))]),
      inputs,
      create: () => [[], []],
      add([values, weights], value: Exact, weight?: Exact | null) {
        if (weight === null || weight === 0) return;
        if (weight !== undefined && weight < 0) {
          throw new SqlError(
            'NEGATIVE_VALUES_IN_FREQUENCY_EXPRESSION',
            `percentile got the negative frequency ${weight}.`,
          );
        }
        values.push(toDouble(value, type));
        if (weight !== undefined) weights.push(Number(weight));
      },
      save: (sample) => sample,
      merge: (sample, saved) => sample.forEach((list, index) => pushAll(list, saved[index])),
      finish(sample): Value {
        if (sample[0].length === 0 || fractions.length === 0) return null;
        const { total, at } = ranked(sample);
        const ordered = {
          total,
          at: call.orderBy[0]?.descending ? (position: number) => at(total - 1 - position) : at,
        };
        const results = fractions.map((fraction) => fromDouble(pick(ordered, fraction)));
        return call.type.kind === 'array' ? results : results[0];
      },
    };
  });
}

const withinGroup = (pick: typeof interpolated): AggregateSignature => ({
  params: { fraction: FRACTIONS },
  returns: (call) => {
    checkSingleOrdering(call);
    fractionsOf(call, 0);
    const { type } = call.orderBy[0].expression;
    if (accepts(SUMMABLE, type) || type.kind === 'void') return resultType(type, call.types[0]);
    throw new SqlError(
      'DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE',
      `${call.name} has to be ordered by a number or an interval, not ${typeSql(type)}.`,
    );
  },
  display: ([fraction, key], { name, orderBy }) =>
    `${name}(${fraction}) WITHIN GROUP (ORDER BY ${key}${orderBy[0].descending ? ' DESC' : ''})`,
  ...percentiles(pick, (call) => ({
    inputs: [1],
    type: call.orderBy[0].expression.type,
    fractions: fractionsOf(call, 0),
  })),
});

export const PERCENTILES = [
  aggregateFunction({
    name: 'percentile',
    summary:
      'The value below which `fraction` of the values lie, interpolated between neighbours. An array of fractions gives an array. Each row counts `frequency` times.',
    params: { value: SUMMABLE, fraction: FRACTIONS, frequency: optional(INTEGRAL, literal(1, BIGINT)) },
    returns: (call) => (fractionsOf(call, 1), resultType(call.types[0], call.types[1])),
    ...percentiles(interpolated, (call) => ({
      inputs: call.constant(2) === 1 ? [0] : [0, 2],
      type: call.types[0],
      fractions: fractionsOf(call, 1),
    })),
    examples: [{ sql: 'SELECT percentile(id, array(0.5, 0.75)) FROM range(1, 5)', result: '[2.5,3.25]' }],
  }),
  aggregateFunction({
    name: 'median',
    summary: 'The middle value, or the mean of the two middle ones.',
    wholePartition: true,
    params: { value: SUMMABLE },
    returns: ({ types }) => resultType(types[0]),
    ...percentiles(interpolated, ({ types }) => ({ inputs: [0], type: types[0], fractions: [0.5] })),
    examples: [{ sql: 'SELECT median(n) FROM VALUES (1), (2), (4), (90) t(n)', result: '3.0' }],
  }),
  aggregateFunction({
    name: 'percentile_cont',
    summary: 'The point `fraction` of the way through the WITHIN GROUP order, interpolated between neighbours.',
    withinGroup: 'required',
    wholePartition: true,
    ...withinGroup(interpolated),
    examples: [{ sql: 'SELECT percentile_cont(0.75) WITHIN GROUP (ORDER BY id) FROM range(1, 5)', result: '3.25' }],
  }),
  aggregateFunction({
    name: 'percentile_disc',
    summary: 'The first value in the WITHIN GROUP order by which at least `fraction` of the rows have been seen.',
    withinGroup: 'required',
    wholePartition: true,
    ...withinGroup(discrete),
    examples: [{ sql: 'SELECT percentile_disc(0.6) WITHIN GROUP (ORDER BY id) FROM range(1, 5)', result: '3.0' }],
  }),
];
