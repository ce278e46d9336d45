import { BIGINT, isAnsiInterval, isNumeric } from '../../types/data-type.js';
import { ANY } from '../../types/type-class.js';
import { tryCall } from '../conditional/try-call.js';
import { ADD_TEMPORAL, DIVIDE_TEMPORAL, MULTIPLY_TEMPORAL, SUBTRACT_TEMPORAL } from '../datetime/arithmetic.js';
import { scalarFunction, type ScalarSignature } from '../definition.js';
import { numericSignature } from './binary.js';
import {
  ADD,
  DIVIDE,
  MULTIPLY,
  POSITIVE_REMAINDER,
  QUOTIENT,
  REMAINDER,
  SUBTRACT,
  type Operation,
} from './operations.js';
import { NEGATION } from './signs.js';

const add = scalarFunction({
  name: '+',
  summary: 'Adds two numbers or two intervals, or moves a date or timestamp forward.',
  overloads: [numericSignature(ADD), ...ADD_TEMPORAL],
  examples: [{ sql: '0.1 + 0.25', result: '0.35' }],
});

const PREFIX_MINUS = NEGATION.map((signature): ScalarSignature => ({
  ...signature,
  display: ([value]) => `(- ${value})`,
}));

const subtract = scalarFunction({
  name: '-',
  summary: 'Subtracts numbers or intervals, moves a date or timestamp back, or gives the time between two.',
  overloads: [numericSignature(SUBTRACT), ...SUBTRACT_TEMPORAL, ...PREFIX_MINUS],
  examples: [{ sql: '7 - 12', result: '-5' }],
});

const multiply = scalarFunction({
  name: '*',
  summary: 'Multiplies two numbers, or an interval by a number.',
  overloads: [numericSignature(MULTIPLY), ...MULTIPLY_TEMPORAL],
  examples: [{ sql: '1.5 * 1.5', result: '2.25' }],
});

const divide = scalarFunction({
  name: '/',
  summary: 'Divides a number or an interval by a number. Two integers give a DOUBLE.',
  overloads: [numericSignature(DIVIDE), ...DIVIDE_TEMPORAL],
  examples: [{ sql: '7 / 4', result: '1.75' }],
});

const div = scalarFunction({
  name: 'div',
  summary: 'Divides two integers, decimals or intervals, and drops the fraction.',
  overloads: [
    numericSignature(QUOTIENT),
    {
      ...numericSignature(QUOTIENT),
      params: { left: ANY, right: ANY },
      coerce: ({ types }) => {
        const interval = types.find(isAnsiInterval);
        if (!interval || types.some(({ kind }) => kind !== interval.kind && kind !== 'void')) return undefined;
        return types.map((type) => (type.kind === 'void' ? interval : type));
      },
      returns: BIGINT,
    },
  ],
  examples: [{ sql: '-7 div 2', result: '-3' }],
});

const remainder = scalarFunction({
  name: '%',
  aliases: ['mod'],
  summary: 'The remainder of a division, with the sign of the dividend.',
  ...numericSignature(REMAINDER),
  examples: [{ sql: '-7 % 4', result: '-3' }],
});

const pmod = scalarFunction({
  name: 'pmod',
  summary: 'The remainder of a division, never negative when the divisor is positive.',
  ...numericSignature(POSITIVE_REMAINDER),
  examples: [{ sql: 'pmod(-7, 4)', result: '1' }],
});

/** With two numbers only the operation itself is tryCall. Otherwise, as in Spark, so is all of each operand. */
function tryOverloads(operation: Operation): ScalarSignature[] {
  return [
    {
      ...numericSignature(operation, true),
      coerce: (call) => (call.types.every(isNumeric) ? operation.operands(call) : undefined),
    },
    {
      params: { left: ANY, right: ANY },
      coerce: ({ types }) => (types.every(isNumeric) ? undefined : types),
      ...tryCall(operation.symbol),
    },
  ];
}

const tryAdd = scalarFunction({
  name: 'try_add',
  summary: 'As `+`, but NULL on overflow.',
  overloads: tryOverloads(ADD),
  examples: [{ sql: 'try_add(2000000000, 2000000000)', result: 'NULL' }],
});

const trySubtract = scalarFunction({
  name: 'try_subtract',
  summary: 'As `-`, but NULL on overflow.',
  overloads: tryOverloads(SUBTRACT),
  examples: [{ sql: 'try_subtract(-100Y, 100Y)', result: 'NULL' }],
});

const tryMultiply = scalarFunction({
  name: 'try_multiply',
  summary: 'As `*`, but NULL on overflow.',
  overloads: tryOverloads(MULTIPLY),
  examples: [{ sql: 'try_multiply(70000, 70000)', result: 'NULL' }],
});

const tryDivide = scalarFunction({
  name: 'try_divide',
  summary: 'As `/`, but NULL on overflow or when the divisor is zero.',
  overloads: tryOverloads(DIVIDE),
  examples: [{ sql: 'try_divide(9, 0)', result: 'NULL' }],
});

const tryMod = scalarFunction({
  name: 'try_mod',
  summary: 'As `%`, but NULL when the divisor is zero.',
  overloads: tryOverloads(REMAINDER),
  examples: [{ sql: 'try_mod(9, 0)', result: 'NULL' }],
});

export const OPERATORS = [add, subtract, multiply, divide, div, remainder, pmod];
export const TRY_OPERATORS = [tryAdd, trySubtract, tryMultiply, tryDivide, tryMod];
