/** Summaries of a distribution in bounded memory. */
import { literal } from '../../plan/build.js';
import { arrayType, DATE, DOUBLE, field, INT, isFloating, structType, type DataType } from '../../types/data-type.js';
import { ANY_TIMESTAMP, INTEGRAL, oneOf } from '../../types/type-class.js';
import { decimalOfDouble, fitDecimal } from '../../values/numbers/decimal.js';
import { doubleToLong } from '../../values/numbers/integers.js';
import type { Exact, Value } from '../../values/value.js';
import { constantInRange } from '../constant-arguments.js';
import { aggregateFunction, constant, optional } from '../definition.js';
import { FRACTIONS, fractionsOf, toDouble } from './percentiles.js';
import { Histogram, type Bin } from './states/histogram.js';
import { objectAggregate } from './states/objects.js';
import { QuantileSummary, type Samples } from './states/quantile-summary.js';
import { SUMMABLE } from './sums.js';
import type { FloatVector } from '../../columnar/vector.js';

const MEASURABLE = oneOf(SUMMABLE, ANY_TIMESTAMP, DATE);
const ROWS_OF_DOUBLES = arrayType(arrayType(DOUBLE));

function fromDouble(value: number, type: DataType): Value {
  if (isFloating(type)) return type.kind === 'float' ? Math.fround(value) : value;
  if (type.kind !== 'decimal') return doubleToLong(value);
  const { unscaled, scale } = decimalOfDouble(value);
  return fitDecimal(unscaled, scale, type);
}

export const DISTRIBUTIONS = [
  aggregateFunction({
    name: 'percentile_approx',
    aliases: ['approx_percentile'],
    summary:
      'A value whose rank is within 1/`accuracy` of `fraction` of the rows. An array of fractions gives an array.',
    params: { value: MEASURABLE, fraction: FRACTIONS, accuracy: constant(optional(INTEGRAL, literal(10_000, INT))) },
    returns: (call) => {
      constantInRange(call, 2, 'accuracy', 1);
      fractionsOf(call, 1);
      return call.types[1].kind === 'array' ? arrayType(call.types[0], false) : call.types[0];
    },
    ...objectAggregate<QuantileSummary, Samples>((call) => {
      const [type] = call.types;
      const error = 1 / Number(call.constant(2));
      const fractions = fractionsOf(call, 1);
      return {
        savedType: arrayType(DOUBLE),
        create: () => new QuantileSummary(error),
        add: (summary, value: Exact) => summary.add(toDouble(value, type)),
        addAll(summaries, groups, [input], count) {
          const { nulls, values } = input as FloatVector;
          if (type.kind === 'decimal') return false;
          for (let row = 0; row < count; row++)
            if (nulls === null || nulls[row] === 0) summaries[groups[row]].add(values[row]);
          return true;
        },
        save: (summary) => summary.settled(),
        merge: (summary, samples) => summary.merge(samples),
        finish(summary) {
          const results = summary.quantiles(fractions).map((value) => fromDouble(value, type));
          return results.length === 0 ? null : call.type.kind === 'array' ? results : results[0];
        },
      };
    }),
    examples: [
      { sql: 'SELECT percentile_approx(id, 0.5) FROM range(1, 10)', result: '5' },
      {
        sql: 'SELECT percentile_approx(id, array(0.1, 0.5, 0.9), 10) FROM range(0, 1000, 1, 1)',
        result: '[0,412,999]',
      },
    ],
  }),
  aggregateFunction({
    name: 'histogram_numeric',
    summary: 'Up to `bins` clusters of the values, each as its centre `x` and its number of rows `y`.',
    params: { value: MEASURABLE, bins: constant(INT) },
    returns: (call) => {
      constantInRange(call, 1, 'bins', 2);
      return arrayType(structType([field('x', call.types[0]), field('y', DOUBLE)]));
    },
    ...objectAggregate<Histogram, Bin[]>((call) => {
      const [type] = call.types;
      const size = Number(call.constant(1));
      return {
        savedType: ROWS_OF_DOUBLES,
        create: () => new Histogram(size),
        add: (histogram, value: Exact) => histogram.add(toDouble(value, type)),
        save: ({ bins }) => bins,
        merge: (histogram, bins) => histogram.merge(bins),
        finish: ({ bins }) =>
          bins.length === 0 ? null : bins.map(([centre, rows]) => [fromDouble(centre, type), rows]),
      };
    }),
    orderSensitive: true,
    sequential: true,
    examples: [
      {
        sql: 'SELECT histogram_numeric(n, 2) FROM VALUES (1), (3), (40) t(n)',
        result: '[{"x":2,"y":2.0},{"x":40,"y":1.0}]',
      },
    ],
  }),
];
