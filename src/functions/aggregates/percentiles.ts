/** Exact percentiles, which keep every value. */
import { builderFor } from '../../columnar/builders.js';
import { Gatherer } from '../../columnar/gather.js';
import { isNullAt, readExact } from '../../columnar/read.js';
import { floatVector, type ExactVector, type FloatVector, type IntVector, type Vector } from '../../columnar/vector.js';
import { SqlError } from '../../errors/sql-error.js';
import { literal } from '../../plan/build.js';
import { arrayType, BIGINT, DAY_TO_SECOND, DOUBLE, YEAR_TO_MONTH, type DataType } from '../../types/data-type.js';
import { accepts, INTEGRAL, oneOf } from '../../types/type-class.js';
import { typeSql } from '../../types/type-names.js';
import { decimalToDouble } from '../../values/numbers/decimal.js';
import { doubleToInt, doubleToLong } from '../../values/numbers/integers.js';
import { compareFloats } from '../../values/ordering.js';
import type { Exact, Value } from '../../values/value.js';
import type { Accumulator, AggregateImplementation } from '../accumulator.js';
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
import type { GroupedRows } from './states/grouped-rows.js';
import { Lists } from './states/lists.js';
import { ranksOf } from './states/selection.js';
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

interface Ranked {
  readonly total: number;
  /** The value at a zero-based position in ascending order. */
  at(position: number): number;
}

function weighted(values: Float64Array, weights: Float64Array): Ranked {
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

function doublesOf(vector: Vector, type: DataType, count: number): FloatVector {
  const { nulls, values } = vector as FloatVector | IntVector | ExactVector;
  if (type.kind !== 'decimal' && values instanceof Float64Array) return floatVector(count, nulls, values);
  const doubles = new Float64Array(values.subarray(0, count));
  for (let row = 0; type.kind === 'decimal' && row < count; row++) {
    if (!isNullAt(vector, row)) doubles[row] = toDouble(readExact(vector as ExactVector, row), type);
  }
  return floatVector(count, nulls, doubles);
}

/** The values and their weights, with the rows that have no weight made NULL. */
function withWeights({ length, nulls, values }: FloatVector, weights: FloatVector): FloatVector[] {
  const skipped = new Uint8Array(length).map((_, row) => {
    if (nulls?.[row] || isNullAt(weights, row)) return 1;
    if (weights.values[row] >= 0) return Number(weights.values[row] === 0);
    throw new SqlError(
      'NEGATIVE_VALUES_IN_FREQUENCY_EXPRESSION',
      `percentile got the negative frequency ${weights.values[row]}.`,
    );
  });
  return [floatVector(length, skipped, values), weights];
}

function gathered(column: Vector, rows: Int32Array): Float64Array {
  return (new Gatherer().take(column, rows, rows.length) as FloatVector).values;
}

function percentiles(pick: typeof interpolated, layoutOf: (call: BoundCall) => Layout): AggregateImplementation {
  const accumulator = (call: BoundCall): Accumulator => {
    const { inputs, type, fractions } = layoutOf(call);
    const fromDouble =
      type.kind === 'yearMonthInterval' ? doubleToInt : type.kind === 'dayTimeInterval' ? doubleToLong : Number;
    const resultOf = ({ total, at }: Ranked): Value => {
      const ordered = { total, at: call.orderBy[0]?.descending ? (position: number) => at(total - 1 - position) : at };
      const results = fractions.map((fraction) => fromDouble(pick(ordered, fraction)));
      return call.type.kind === 'array' ? results : results[0];
    };
    const columnsOf = (all: readonly Vector[], count: number): Vector[] => {
      const values = doublesOf(all[inputs[0]], type, count);
      return inputs.length > 1 ? withWeights(values, doublesOf(all[inputs[1]], BIGINT, count)) : [values];
    };
    const finish = (rows: GroupedRows, start: number, end: number): Vector => {
      const { columns, starts, members } = rows.arrange();
      const [values, weights] = columns.map((column) => gathered(column, members.subarray(starts[start], starts[end])));
      const results = builderFor(call.type);
      for (let group = start; group < end; group++) {
        const [first, after] = [starts[group] - starts[start], starts[group + 1] - starts[start]];
        const own = values.subarray(first, after);
        if (first === after || fractions.length === 0) results.appendNull();
        else if (columns.length > 1) results.append(resultOf(weighted(own, weights.subarray(first, after))));
        else results.append(resultOf({ total: own.length, at: ranksOf(own, fractions.length) }));
      }
      return results.build();
    };
    return new Lists(
      inputs.map(() => DOUBLE),
      columnsOf,
      finish,
    );
  };
  return { stateTypes: (call) => layoutOf(call).inputs.map(() => arrayType(DOUBLE)), accumulator, keepsRows: true };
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
