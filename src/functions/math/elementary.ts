/** Functions from DOUBLE to DOUBLE. */
import { DOUBLE } from '../../types/data-type.js';
import { ANY_DAY_TIME, ANY_YEAR_MONTH, oneOf } from '../../types/type-class.js';
import { scalarFunction, type ScalarFunction, type ScalarSignature } from '../definition.js';

/** Spark writes most of these in capitals in a column name. */
const inCapitals: ScalarSignature['display'] = (args, { name }) =>
  `${['ln', 'pow', 'rint', 'sign'].includes(name) ? name : name.toUpperCase()}(${args.join(', ')})`;

function ofDoubles(params: string[], evaluate: (...args: number[]) => number | null): ScalarSignature {
  return {
    params: Object.fromEntries(params.map((param) => [param, DOUBLE])),
    returns: DOUBLE,
    total: true,
    display: inCapitals,
    evaluate,
  };
}

type Entry = readonly [name: string, summary: string, compute: (x: number) => number | null, x: string, y: string];

function unary([name, summary, compute, argument, result]: Entry): ScalarFunction {
  const examples = [{ sql: `${name}(${argument})`, result }];
  return scalarFunction({ name, summary, ...ofDoubles(['x'], compute), examples });
}

function roundToEven(x: number): number {
  const nearest = Math.round(x);
  return nearest - x === 0.5 && nearest % 2 !== 0 ? nearest - 1 : nearest;
}

/** Past this, a square overflows. */
const LARGEST_ROOT = 1.3407807929942596e154;

// These two use Spark's formulas, which are less accurate than JavaScript's.
const acosh = (x: number): number =>
  x < 1 ? NaN : x >= LARGEST_ROOT ? Math.log(x) + Math.LN2 : Math.log(x + Math.sqrt(x * x - 1));
const asinh = (x: number): number =>
  Math.abs(x) >= LARGEST_ROOT ? Math.sign(x) * acosh(Math.abs(x)) : Math.log(x + Math.sqrt(x * x + 1));

const UNARY: readonly Entry[] = [
  ['sin', 'The sine of an angle in radians.', Math.sin, 'pi() / 2', '1.0'],
  ['cos', 'The cosine of an angle in radians.', Math.cos, 'pi()', '-1.0'],
  ['tan', 'The tangent of an angle in radians.', Math.tan, '0.5', '0.5463024898437905'],
  ['cot', 'One over the tangent.', (x) => 1 / Math.tan(x), '0.5', '1.830487721712452'],
  ['sec', 'One over the cosine.', (x) => 1 / Math.cos(x), 'pi()', '-1.0'],
  ['csc', 'One over the sine.', (x) => 1 / Math.sin(x), 'pi() / 2', '1.0'],
  ['asin', 'The angle in radians whose sine is `x`.', Math.asin, '1', '1.5707963267948966'],
  ['acos', 'The angle in radians whose cosine is `x`.', Math.acos, '-1', '3.141592653589793'],
  ['atan', 'The angle in radians whose tangent is `x`.', Math.atan, '1', '0.7853981633974483'],
  ['sinh', 'The hyperbolic sine.', Math.sinh, '1', '1.1752011936438014'],
  ['cosh', 'The hyperbolic cosine.', Math.cosh, '2', '3.7621956910836314'],
  ['tanh', 'The hyperbolic tangent.', Math.tanh, '100', '1.0'],
  ['asinh', 'The inverse of `sinh`.', asinh, '0.75', '0.6931471805599453'],
  ['acosh', 'The inverse of `cosh`.', acosh, '1.25', '0.6931471805599453'],
  ['atanh', 'The inverse of `tanh`.', (x) => 0.5 * (Math.log1p(x) - Math.log1p(-x)), '-1', '-Infinity'],
  ['degrees', 'Converts radians to degrees.', (x) => x * (180 / Math.PI), 'pi() / 4', '45.0'],
  ['radians', 'Converts degrees to radians.', (x) => x * (Math.PI / 180), '90', '1.5707963267948966'],
  ['sqrt', 'The square root; NaN below zero.', Math.sqrt, '6.25', '2.5'],
  ['cbrt', 'The cube root.', Math.cbrt, '-64', '-4.0'],
  ['exp', 'e to the power `x`.', Math.exp, '2', '7.38905609893065'],
  ['expm1', '`exp(x) - 1`, accurate near zero.', Math.expm1, '1e-20', '1.0E-20'],
  ['ln', 'The natural logarithm; NULL unless `x` is positive.', (x) => (x <= 0 ? null : Math.log(x)), 'e()', '1.0'],
  ['log2', 'The logarithm to base 2.', (x) => (x <= 0 ? null : Math.log(x) / Math.LN2), '1024', '10.0'],
  ['log10', 'The logarithm to base 10.', (x) => (x <= 0 ? null : Math.log10(x)), '0.01', '-2.0'],
  ['log1p', '`ln(1 + x)`, accurate near zero.', (x) => (x <= -1 ? null : Math.log1p(x)), '1e-20', '1.0E-20'],
  ['rint', 'The nearest whole number, with a tie going to the even one.', roundToEven, '2.5', '2.0'],
];

const pi = scalarFunction({
  name: 'pi',
  summary: "A circle's circumference over its diameter.",
  ...ofDoubles([], () => Math.PI),
  nullable: false,
  examples: [{ sql: 'round(pi(), 4)', result: '3.1416' }],
});

const e = scalarFunction({
  name: 'e',
  summary: 'The base of natural logarithms.',
  ...ofDoubles([], () => Math.E),
  nullable: false,
  examples: [{ sql: 'round(e(), 4)', result: '2.7183' }],
});

const power = scalarFunction({
  name: 'power',
  aliases: ['pow'],
  summary: '`base` to the power `exponent`.',
  ...ofDoubles(['base', 'exponent'], Math.pow),
  nullable: 'inputs',
  examples: [{ sql: 'power(2, -2)', result: '0.25' }],
});

const logarithm = (base: number, x: number): number | null =>
  base <= 0 || x <= 0 ? null : Math.log(x) / Math.log(base);

const log = scalarFunction({
  name: 'log',
  summary: 'The logarithm to a base, by default e; NULL unless both are positive.',
  overloads: [
    ofDoubles(['base', 'x'], logarithm),
    { ...ofDoubles(['x'], (x) => logarithm(Math.E, x)), display: ([x]) => `LOG(E(), ${x})` },
  ],
  examples: [{ sql: 'log(4, 2)', result: '0.5' }],
});

const atan2 = scalarFunction({
  name: 'atan2',
  summary: 'The angle in radians from the x axis to the point (`x`, `y`).',
  // Adding zero makes -0.0 count as 0.0.
  ...ofDoubles(['y', 'x'], (y, x) => Math.atan2(y + 0, x + 0)),
  nullable: 'inputs',
  examples: [{ sql: 'degrees(atan2(1, -1))', result: '135.0' }],
});

const hypot = scalarFunction({
  name: 'hypot',
  summary: 'The distance from the origin to the point (`x`, `y`).',
  ...ofDoubles(['x', 'y'], (x, y) => {
    const squares = x * x + y * y;
    return squares > 1e-290 && squares < Infinity ? Math.sqrt(squares) : Math.hypot(x, y);
  }),
  nullable: 'inputs',
  examples: [{ sql: 'hypot(5, 12)', result: '13.0' }],
});

const signum = scalarFunction({
  name: 'signum',
  aliases: ['sign'],
  summary: '-1.0, 0.0 or 1.0, as a number or an interval is negative, zero or positive.',
  ...ofDoubles([], (x) => Math.sign(Number(x))),
  params: { x: oneOf(DOUBLE, ANY_YEAR_MONTH, ANY_DAY_TIME) },
  examples: [{ sql: 'signum(-0.3)', result: '-1.0' }],
});

export const ELEMENTARY = [...UNARY.map(unary), pi, e, power, log, atan2, hypot, signum];
