/** Variance and its kin, by Welford's and Pébay's updates, which stay accurate where sums of squares would not. */
import { setting } from '../../config/settings.js';
import { SqlError } from '../../errors/sql-error.js';
import { DOUBLE } from '../../types/data-type.js';
import { nullInstead } from '../../values/numbers/decimal.js';
import { aggregateFunction, type AggregateFunction, type BoundCall } from '../definition.js';
import { Doubles, type DoublesRule } from './states/doubles.js';

/** The count, the mean, and the sums of the second to fourth powers of the deviations. */
const MOMENTS: DoublesRule = {
  width: 5,
  add(state, at, x) {
    const n = ++state[at];
    const delta = x - state[at + 1];
    const step = delta / n;
    state[at + 1] += step;
    const m2 = (state[at + 2] += delta * (delta - step));
    const [delta2, step2] = [delta * delta, step * step];
    const m3 = (state[at + 3] = state[at + 3] - 3 * step * m2 + delta * (delta2 - step2));
    state[at + 4] = state[at + 4] - 4 * step * m3 - 6 * step2 * m2 + delta * (delta * delta2 - step * step2);
  },
  merge(state, at, [n2, mean2, b2, b3, b4]) {
    const [n1, mean1, a2, a3, a4] = state.subarray(at, at + 5);
    const n = n1 + n2;
    const delta = mean2 - mean1;
    const step = n === 0 ? 0 : delta / n;
    state[at] = n;
    state[at + 1] = mean1 + step * n2;
    state[at + 2] = a2 + b2 + delta * step * n1 * n2;
    state[at + 3] = a3 + b3 + step * step * delta * n1 * n2 * (n1 - n2) + 3 * step * (n1 * b2 - n2 * a2);
    const spread = step * step * step * delta * n1 * n2 * (n1 * n1 - n1 * n2 + n2 * n2);
    state[at + 4] = a4 + b4 + spread + 6 * step * step * (n1 * n1 * b2 + n2 * n2 * a2) + 4 * step * (n1 * b3 - n2 * a3);
  },
};

/** The count, both means, the sum of the deviations' products, and the sums of their squares. */
const CO_MOMENTS: DoublesRule = {
  width: 6,
  add(state, at, a, b) {
    const n = ++state[at];
    const deltaA = a - state[at + 1];
    const deltaB = b - state[at + 2];
    const meanA = (state[at + 1] += deltaA / n);
    const meanB = (state[at + 2] += deltaB / n);
    state[at + 3] += deltaA * (b - meanB);
    state[at + 4] += deltaA * (a - meanA);
    state[at + 5] += deltaB * (b - meanB);
  },
  merge(state, at, [n2, meanA, meanB, product, squaresA, squaresB]) {
    const n1 = state[at];
    const n = (state[at] += n2);
    const deltaA = meanA - state[at + 1];
    const deltaB = meanB - state[at + 2];
    const [stepA, stepB] = n === 0 ? [0, 0] : [deltaA / n, deltaB / n];
    state[at + 1] += stepA * n2;
    state[at + 2] += stepB * n2;
    state[at + 3] = state[at + 3] + product + deltaA * stepB * n1 * n2;
    state[at + 4] = state[at + 4] + squaresA + deltaA * stepA * n1 * n2;
    state[at + 5] = state[at + 5] + squaresB + deltaB * stepB * n1 * n2;
  },
};

/** The regression functions take `y` first, and Spark feeds it second. */
const SWAPPED: DoublesRule = { ...CO_MOMENTS, add: (state, at, y, x) => CO_MOMENTS.add(state, at, x, y) };

interface Statistic {
  readonly name: string;
  readonly aliases?: readonly string[];
  readonly summary: string;
  readonly example: string;
  /** Called only when there was a row. */
  readonly of: (state: Float64Array, call: BoundCall) => number | null;
}

function statistic(rule: DoublesRule, { example, of, ...about }: Statistic): AggregateFunction {
  const paired = rule !== MOMENTS;
  const rows = 'FROM VALUES (2, 1), (2, 2), (8, 3) t(y, x)';
  return aggregateFunction({
    ...about,
    params: Object.fromEntries((paired ? ['y', 'x'] : ['value']).map((name) => [name, DOUBLE])),
    returns: DOUBLE,
    stateTypes: () => Array.from({ length: rule.width }, () => DOUBLE),
    accumulator: (call) => new Doubles(rule, (state) => (state[0] === 0 ? null : of(state, call))),
    examples: [{ sql: `SELECT round(${about.name}(${paired ? 'y, x' : 'y'}), 3) ${rows}`, result: example }],
  });
}

function ofTooFew({ settings }: BoundCall): number | null {
  return setting(settings, 'spark.sql.legacy.statisticalAggregate') ? NaN : null;
}

function correlation([n, , , product, squaresA, squaresB]: Float64Array, call: BoundCall): number | null {
  if (n === 1) return ofTooFew(call);
  const scale = Math.sqrt(squaresA * squaresB);
  if (scale !== 0) return product / scale;
  if (!call.settings.ansi) return null;
  throw new SqlError('DIVIDE_BY_ZERO', `corr is undefined, since one of its columns never varies. ${nullInstead()}`);
}

export const STATISTICS = [
  statistic(MOMENTS, {
    name: 'var_samp',
    aliases: ['variance'],
    summary: 'The variance of a sample; NULL for a single value.',
    example: '12.0',
    of: ([n, , m2], call) => (n === 1 ? ofTooFew(call) : m2 / (n - 1)),
  }),
  statistic(MOMENTS, {
    name: 'var_pop',
    summary: 'The variance of a whole population.',
    example: '8.0',
    of: ([n, , m2]) => m2 / n,
  }),
  statistic(MOMENTS, {
    name: 'stddev_samp',
    aliases: ['stddev', 'std'],
    summary: 'The standard deviation of a sample; NULL for a single value.',
    example: '3.464',
    of: ([n, , m2], call) => (n === 1 ? ofTooFew(call) : Math.sqrt(m2 / (n - 1))),
  }),
  statistic(MOMENTS, {
    name: 'stddev_pop',
    summary: 'The standard deviation of a whole population.',
    example: '2.828',
    of: ([n, , m2]) => Math.sqrt(m2 / n),
  }),
  statistic(MOMENTS, {
    name: 'skewness',
    summary: 'How lopsided the values are; positive when the long tail is on the high side.',
    example: '0.707',
    of: ([n, , m2, m3], call) => (m2 === 0 ? ofTooFew(call) : (Math.sqrt(n) * m3) / Math.sqrt(m2 * m2 * m2)),
  }),
  statistic(MOMENTS, {
    name: 'kurtosis',
    summary: 'How heavy the tails are, counted so that a normal distribution has 0.',
    example: '-1.5',
    of: ([n, , m2, , m4], call) => (m2 === 0 ? ofTooFew(call) : (n * m4) / (m2 * m2) - 3),
  }),
  statistic(CO_MOMENTS, {
    name: 'corr',
    summary: "Pearson's correlation of the pairs.",
    example: '0.866',
    of: correlation,
  }),
  statistic(CO_MOMENTS, {
    name: 'covar_samp',
    summary: 'The covariance of a sample of pairs; NULL for a single pair.',
    example: '3.0',
    of: ([n, , , product], call) => (n === 1 ? ofTooFew(call) : product / (n - 1)),
  }),
  statistic(CO_MOMENTS, {
    name: 'covar_pop',
    summary: 'The covariance of a whole population of pairs.',
    example: '2.0',
    of: ([n, , , product]) => product / n,
  }),
  statistic(SWAPPED, {
    name: 'regr_slope',
    summary: 'The slope of the least-squares line that predicts `y` from `x`.',
    example: '3.0',
    of: ([, , , product, squaresX]) => (squaresX === 0 ? null : product / squaresX),
  }),
  statistic(SWAPPED, {
    name: 'regr_intercept',
    summary: 'The value at `x` = 0 of the least-squares line that predicts `y` from `x`.',
    example: '-2.0',
    of: ([, meanX, meanY, product, squaresX]) => (squaresX === 0 ? null : meanY - (product / squaresX) * meanX),
  }),
  statistic(CO_MOMENTS, {
    name: 'regr_r2',
    summary: 'The share of the variance of `y` that the least-squares line explains.',
    example: '0.75',
    of: ([, , , product, squaresY, squaresX]) => {
      if (squaresX === 0) return null;
      return squaresY === 0 ? 1 : (product / Math.sqrt(squaresY * squaresX)) ** 2;
    },
  }),
  statistic(CO_MOMENTS, {
    name: 'regr_sxy',
    summary: "The sum of the products of the pairs' deviations.",
    example: '6.0',
    of: (state) => state[3],
  }),
  statistic(CO_MOMENTS, {
    name: 'regr_syy',
    summary: 'The sum of the squared deviations of `y`, over whole pairs.',
    example: '24.0',
    of: (state) => state[4],
  }),
  statistic(CO_MOMENTS, {
    name: 'regr_sxx',
    summary: 'The sum of the squared deviations of `x`, over whole pairs.',
    example: '2.0',
    of: (state) => state[5],
  }),
];
