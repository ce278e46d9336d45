import { SqlError } from '../../errors/sql-error.js';
import { BIGINT, BINARY, BOOLEAN, INT, TINYINT } from '../../types/data-type.js';
import { exactly, INTEGRAL, oneOf } from '../../types/type-class.js';
import { absExact, addExact, divideExact, remainderExact, subtractExact } from '../../values/numbers/exact.js';
import { widthOf, wrapToWidth } from '../../values/numbers/integers.js';
import { MAX_SAFE, toExact, type Exact } from '../../values/value.js';
import { withFallback } from '../arithmetic/inline.js';
import { bitwiseOperands } from '../arithmetic/operand-types.js';
import { wideKernel } from '../arithmetic/wide-kernel.js';
import {
  scalarFunction,
  type CallSite,
  type FunctionDefinition,
  type ScalarSignature,
  type Vectorized,
} from '../definition.js';

const WORD = 2 ** 32;
const SAME_TYPE = { returns: ({ types }: CallSite) => types[0], nullable: 'inputs', total: true } as const;

const onLongs =
  (symbol: string): Vectorized =>
  (call, context) =>
    call.type.kind === 'bigint' ? wideKernel(call, context, { symbol }) : undefined;

function logical(symbol: string, wide: (a: bigint, b: bigint) => bigint): ScalarSignature {
  const high = (value: string): string => `Math.floor(${value} / ${WORD})`;
  return {
    params: { left: INTEGRAL, right: INTEGRAL },
    coerce: bitwiseOperands,
    ...SAME_TYPE,
    display: ([left, right]) => `(${left} ${symbol} ${right})`,
    vectorizedIfWide: onLongs(symbol),
    template: ({ type }) => {
      if (type.kind !== 'bigint') return ([left, right]) => `${left.value()} ${symbol} ${right.value()}`;
      return withFallback(
        (a: Exact, b: Exact) => toExact(wide(BigInt(a), BigInt(b))),
        (a, b) => ({
          result: `(${high(a)} ${symbol} ${high(b)}) * ${WORD} + ((${a} ${symbol} ${b}) >>> 0)`,
          numbers: [a, b],
          valid: (result) => `Math.abs(${result}) <= ${MAX_SAFE}`,
        }),
      );
    },
  };
}

const and = scalarFunction({
  name: '&',
  summary: 'The bits that are set in both integers.',
  ...logical('&', (a, b) => a & b),
  examples: [{ sql: '12 & 10', result: '8' }],
});

const or = scalarFunction({
  name: '|',
  summary: 'The bits that are set in either integer.',
  ...logical('|', (a, b) => a | b),
  examples: [{ sql: '12 | 10', result: '14' }],
});

const xor = scalarFunction({
  name: '^',
  summary: 'The bits that are set in just one of two integers.',
  ...logical('^', (a, b) => a ^ b),
  examples: [{ sql: '12 ^ 10', result: '6' }],
});

const not = scalarFunction({
  name: '~',
  summary: 'The integer with every bit flipped.',
  params: { value: INTEGRAL },
  ...SAME_TYPE,
  display: ([value]) => `~${value}`,
  evaluate: (value: Exact) => subtractExact(-1, value),
  examples: [{ sql: '~12', result: '-13' }],
});

/** As on the JVM, the distance is taken modulo the width. */
function shift(symbol: string, long: (value: Exact, bits: number) => Exact): ScalarSignature {
  return {
    params: { value: oneOf(INT, BIGINT), bits: INT },
    ...SAME_TYPE,
    display: ([value, bits], { name }) =>
      name === symbol ? `(${value} ${name} ${bits})` : `${name}(${value}, ${bits})`,
    template: ({ type }) =>
      type.kind === 'int' ? ([value, bits]) => `(${value.value()} ${symbol} ${bits.value()}) | 0` : undefined,
    evaluate: (value: Exact, bits: number) => long(value, bits & 63),
    vectorized: onLongs(symbol),
  };
}

function shiftLongLeft(value: Exact, bits: number): Exact {
  const product = Number(value) * 2 ** bits;
  return Math.abs(product) <= MAX_SAFE ? product : wrapToWidth(BigInt(value) << BigInt(bits), 64);
}

function shiftLongRight(value: Exact, bits: number): Exact {
  return typeof value === 'number' ? Math.floor(value / 2 ** bits) : toExact(value >> BigInt(bits));
}

const shiftLeft = scalarFunction({
  name: 'shiftleft',
  aliases: ['<<'],
  summary: 'Moves the bits of an INT or BIGINT up, dropping those that leave the type.',
  ...shift('<<', shiftLongLeft),
  examples: [{ sql: 'shiftleft(3, 4)', result: '48' }],
});

const shiftRight = scalarFunction({
  name: 'shiftright',
  aliases: ['>>'],
  summary: 'Moves the bits of an INT or BIGINT down, keeping the sign.',
  ...shift('>>', shiftLongRight),
  examples: [{ sql: 'shiftright(-48, 4)', result: '-3' }],
});

const shiftRightUnsigned = scalarFunction({
  name: 'shiftrightunsigned',
  aliases: ['>>>'],
  summary: 'Moves the bits of an INT or BIGINT down, filling with zeros.',
  ...shift('>>>', (value, bits) =>
    shiftLongRight(value < 0 && bits > 0 ? BigInt.asUintN(64, BigInt(value)) : value, bits),
  ),
  examples: [{ sql: 'shiftrightunsigned(-1, 28)', result: '15' }],
});

function countBits(word: number): number {
  let count = 0;
  for (let rest = word | 0; rest !== 0; rest &= rest - 1) count++;
  return count;
}

const bitCount = scalarFunction({
  name: 'bit_count',
  summary: 'The number of bits that are set in an integer, taken as a BIGINT, or in a boolean.',
  params: { value: oneOf(INTEGRAL, exactly(BOOLEAN)) },
  ...SAME_TYPE,
  returns: INT,
  evaluate: (value: Exact | boolean) =>
    typeof value === 'boolean'
      ? Number(value)
      : countBits(Number(wrapToWidth(value, 32))) + countBits(Number(shiftLongRight(value, 32))),
  examples: [{ sql: 'bit_count(255)', result: '8' }],
});

const bitGet = scalarFunction({
  name: 'bit_get',
  aliases: ['getbit'],
  summary: 'One bit of an integer; position 0 is the lowest.',
  params: { value: INTEGRAL, position: INT },
  returns: TINYINT,
  nullable: 'inputs',
  prepare: ({ name, types }) => {
    const width = widthOf(types[0]);
    return (value: Exact, position: number) => {
      if (position >= 0 && position < width) return absExact(remainderExact(shiftLongRight(value, position), 2));
      throw new SqlError(
        'INVALID_PARAMETER_VALUE.BIT_POSITION_RANGE',
        `${name} needs a position from 0 to ${width - 1}, but got ${position}.`,
      );
    };
  },
  examples: [{ sql: 'bit_get(4, 2)', result: '1' }],
});

const BITMAP_BITS = 32768;
const BITMAP_PLACE = { params: { value: BIGINT }, ...SAME_TYPE };

const bitmapBucketNumber = scalarFunction({
  name: 'bitmap_bucket_number',
  summary: 'Which bitmap of 32,768 bits holds a number.',
  ...BITMAP_PLACE,
  evaluate: (value: Exact) => divideExact(value, BITMAP_BITS, 'ceiling'),
  examples: [{ sql: 'bitmap_bucket_number(40000)', result: '2' }],
});

const bitmapBitPosition = scalarFunction({
  name: 'bitmap_bit_position',
  summary: 'Which bit of its bitmap stands for a number.',
  ...BITMAP_PLACE,
  evaluate: (value: Exact) => absExact(remainderExact(value > 0 ? addExact(value, -1) : value, BITMAP_BITS)),
  examples: [{ sql: 'bitmap_bit_position(40000)', result: '7231' }],
});

const bitmapCount = scalarFunction({
  name: 'bitmap_count',
  summary: 'The number of bits that are set in a binary.',
  params: { bitmap: exactly(BINARY) },
  ...SAME_TYPE,
  returns: BIGINT,
  evaluate: (bitmap: Uint8Array) => bitmap.reduce((count, byte) => count + countBits(byte), 0),
  examples: [{ sql: "bitmap_count(X'0F03')", result: '6' }],
});

export const BITWISE: readonly FunctionDefinition[] = [
  and,
  or,
  xor,
  not,
  shiftLeft,
  shiftRight,
  shiftRightUnsigned,
  bitCount,
  bitGet,
  bitmapBucketNumber,
  bitmapBitPosition,
  bitmapCount,
];
