/** What each binary operator computes: exactly, on integers and decimals alike, and as source for the quick attempt. */
import { isFloating, type DataType } from '../../types/data-type.js';
import { rescale } from '../../values/numbers/decimal.js';
import { addExact, divideExact, multiplyExact, remainderExact, subtractExact } from '../../values/numbers/exact.js';
import { widthOf, wrapToWidth } from '../../values/numbers/integers.js';
import type { Exact } from '../../values/value.js';
import type { CallSite } from '../definition.js';
import {
  divisionOperands,
  numericOperands,
  productDigits,
  quotientOperands,
  ratioDigits,
  remainderDigits,
  sumDigits,
  type DecimalRule,
} from './operand-types.js';

/** The scales of the operands and of the result type; 0 for integers. */
export interface Scales {
  readonly left: number;
  readonly right: number;
  readonly result: number;
}

export interface Operation {
  readonly symbol: string;
  /** The function that gives NULL where this one fails. */
  readonly lenient?: string;
  /** Set if the right operand may not be zero. */
  readonly byZero?: 'DIVIDE_BY_ZERO' | 'REMAINDER_BY_ZERO';
  readonly operands: (call: CallSite) => readonly DataType[] | undefined;
  /** Left out if the result is always a BIGINT. */
  readonly digits?: DecimalRule;
  /** The scale of what `exact` and `source` give. */
  readonly scale: (scales: Scales) => number;
  readonly exact: (scales: Scales, type: DataType) => (a: Exact, b: Exact) => Exact;
  /** In doubles. For exact types it has to be right whenever its result is a safe integer. */
  readonly source: (a: string, b: string, scales: Scales, type: DataType) => string | undefined;
}

const widerScale = ({ left, right }: Scales): number => Math.max(left, right);

function aligned(compute: (a: Exact, b: Exact) => Exact): (scales: Scales) => (a: Exact, b: Exact) => Exact {
  return (scales) => {
    const scale = widerScale(scales);
    return (a, b) => compute(rescale(a, scales.left, scale), rescale(b, scales.right, scale));
  };
}

/** A scaled operand is even, so it is exact up to 2^54; past that, the sum is not safe either. */
function sumSource(sign: string): Operation['source'] {
  return (a, b, { left, right }) => {
    if (Math.abs(left - right) > 15) return undefined;
    return `${left < right ? `${a} * 1e${right - left}` : a} ${sign} ${right < left ? `${b} * 1e${left - right}` : b}`;
  };
}

export const ADD: Operation = {
  symbol: '+',
  lenient: 'try_add',
  operands: numericOperands,
  digits: sumDigits,
  scale: widerScale,
  exact: aligned(addExact),
  source: sumSource('+'),
};

export const SUBTRACT: Operation = {
  ...ADD,
  symbol: '-',
  lenient: 'try_subtract',
  exact: aligned(subtractExact),
  source: sumSource('-'),
};

export const MULTIPLY: Operation = {
  symbol: '*',
  lenient: 'try_multiply',
  operands: numericOperands,
  digits: productDigits,
  scale: ({ left, right }) => left + right,
  exact: () => multiplyExact,
  source: (a, b) => `${a} * ${b}`,
};

export const DIVIDE: Operation = {
  symbol: '/',
  lenient: 'try_divide',
  byZero: 'DIVIDE_BY_ZERO',
  operands: divisionOperands,
  digits: ratioDigits,
  scale: ({ result }) => result,
  exact: ({ left, right, result }) => {
    const shift = result + right - left;
    return (a, b) => divideExact(rescale(a, 0, Math.max(shift, 0)), rescale(b, 0, Math.max(-shift, 0)), 'halfUp');
  },
  source: (a, b, _scales, type) => (isFloating(type) ? `${a} / ${b}` : undefined),
};

export const QUOTIENT: Operation = {
  symbol: 'div',
  lenient: 'try_divide',
  byZero: 'DIVIDE_BY_ZERO',
  operands: quotientOperands,
  scale: () => 0,
  exact: aligned((a, b) => divideExact(a, b, 'down')),
  source: (a, b, { left, right }) => (left === right ? `Math.trunc(${a} / ${b})` : undefined),
};

export const REMAINDER: Operation = {
  symbol: '%',
  lenient: 'try_mod',
  byZero: 'REMAINDER_BY_ZERO',
  operands: numericOperands,
  digits: remainderDigits,
  scale: widerScale,
  exact: aligned(remainderExact),
  source: (a, b, { left, right }, type) => {
    if (left !== right) return undefined;
    // V8 calls out of the loop for `%` on doubles, but divides and truncates inline.
    return isFloating(type) ? `${a} % ${b}` : `${a} - Math.trunc(${a} / ${b}) * ${b}`;
  },
};

export const POSITIVE_REMAINDER: Operation = {
  ...REMAINDER,
  symbol: 'pmod',
  exact: (scales, type) =>
    aligned((a, b) => {
      const remainder = remainderExact(a, b);
      if (remainder >= 0) return remainder;
      const sum = addExact(remainder, b);
      return remainderExact(type.kind === 'int' || type.kind === 'bigint' ? wrapToWidth(sum, widthOf(type)) : sum, b);
    })(scales),
  source: (a, b, scales, type) => {
    if (!isFloating(type)) {
      const remainder = REMAINDER.source(a, b, scales, type);
      return remainder && `(${b} > 0 ? ${remainder} + (${remainder} < 0 ? ${b} : 0) : NaN)`;
    }
    return `(${a} % ${b} < 0 ? ${type.kind === 'float' ? 'Math.fround' : ''}(${a} % ${b} + ${b}) : ${a}) % ${b}`;
  },
};
