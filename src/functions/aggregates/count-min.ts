/** Cormode and Muthukrishnan's count-min sketch, in the binary form that Spark's sketch library reads. */
import { arrayType, BINARY, DOUBLE, STRING } from '../../types/data-type.js';
import { exactly, INTEGRAL, oneOf } from '../../types/type-class.js';
import { encodeUtf8 } from '../../values/utf8.js';
import type { Exact } from '../../values/value.js';
import { constantInRange, presentConstant } from '../constant-arguments.js';
import { aggregateFunction, constant, type CallSite } from '../definition.js';
import { Murmur3 } from '../hash/murmur3.js';
import { JavaRandom } from './states/java-random.js';
import { objectAggregate } from './states/objects.js';

interface Shape {
  readonly width: number;
  /** One for each row of counters. */
  readonly multipliers: readonly bigint[];
}

const LEAST_ERROR = 1e-6;

function shapeOf(call: CallSite): Shape {
  const width = Math.ceil(2 / constantInRange(call, 1, 'epsilon', LEAST_ERROR));
  const confidence = constantInRange(call, 2, 'confidence', Number.MIN_VALUE, 1 - Number.EPSILON);
  const random = new JavaRandom(Number(BigInt.asIntN(32, BigInt(presentConstant(call, 3, 'seed') as Exact))));
  const length = Math.ceil(-Math.log1p(-confidence) / Math.LN2);
  return { width, multipliers: Array.from({ length }, () => BigInt(random.nextBits(31))) };
}

/** The value's counter in each row. */
function bucketsOf(value: Exact | string | Uint8Array, { width, multipliers }: Shape): number[] {
  if (typeof value === 'number' || typeof value === 'bigint') {
    return multipliers.map((multiplier) => {
      const product = BigInt.asIntN(64, multiplier * BigInt(value));
      return Number(BigInt.asUintN(31, product + (product >> 32n))) % width;
    });
  }
  const bytes = typeof value === 'string' ? encodeUtf8(value) : value;
  const hasher = new Murmur3(0);
  const [first, second] = [0, 1].map(() => (hasher.addBytes(bytes, 0, bytes.length), hasher.result()));
  return multipliers.map((_, row) => Math.abs(((first + Math.imul(row, second)) | 0) % width));
}

function serialize(counters: readonly number[], { width, multipliers }: Shape): Uint8Array {
  const longs = [...multipliers, ...counters.map(BigInt)];
  const view = new DataView(new ArrayBuffer(20 + 8 * longs.length));
  view.setInt32(0, 1);
  view.setBigInt64(4, BigInt(counters.slice(0, width).reduce((sum, count) => sum + count)));
  view.setInt32(12, multipliers.length);
  view.setInt32(16, width);
  longs.forEach((long, index) => view.setBigInt64(20 + 8 * index, long));
  return new Uint8Array(view.buffer);
}

export const countMinSketch = aggregateFunction({
  name: 'count_min_sketch',
  summary:
    'A serialized sketch of how often each value occurs, off by at most `epsilon` of the rows with this `confidence`.',
  namedArguments: true,
  params: {
    column: oneOf(INTEGRAL, STRING, BINARY),
    epsilon: constant(exactly(DOUBLE)),
    confidence: constant(exactly(DOUBLE)),
    seed: constant(exactly(INTEGRAL)),
  },
  returns: (call) => (shapeOf(call), BINARY),
  nullable: false,
  ...objectAggregate<number[], number[]>((call) => {
    const shape = shapeOf(call);
    const size = shape.width * shape.multipliers.length;
    return {
      savedType: arrayType(DOUBLE),
      mostBytes: 8 * size,
      create: () => new Array<number>(size).fill(0),
      add: (counters, value: Exact | string | Uint8Array) =>
        bucketsOf(value, shape).forEach((bucket, row) => counters[row * shape.width + bucket]++),
      save: (counters) => counters,
      merge: (counters, other) => other.forEach((count, index) => (counters[index] += count)),
      finish: (counters) => serialize(counters, shape),
    };
  }),
  examples: [{ sql: 'SELECT length(count_min_sketch(id, 0.1D, 0.9D, 7)) FROM range(50)', result: '692' }],
});
