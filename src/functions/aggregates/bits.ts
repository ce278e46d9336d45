import { SqlError } from '../../errors/sql-error.js';
import { BIGINT, BINARY } from '../../types/data-type.js';
import { INTEGRAL } from '../../types/type-class.js';
import { toExact, type Exact } from '../../values/value.js';
import { aggregateFunction, type AggregateFunction, type AggregateSignature } from '../definition.js';
import { objectAggregate } from './states/objects.js';

function bitwise(
  name: string,
  meaning: string,
  combine: (a: bigint, b: bigint) => bigint,
  result: string,
): AggregateFunction {
  const add = (state: { bits: bigint | null }, value: Exact | null): void => {
    if (value !== null) state.bits = state.bits === null ? BigInt(value) : combine(state.bits, BigInt(value));
  };
  const finish = ({ bits }: { bits: bigint | null }): Exact | null => (bits === null ? null : toExact(bits));
  return aggregateFunction({
    name,
    summary: `The bits that are set in ${meaning}.`,
    params: { value: INTEGRAL },
    returns: ({ types }) => types[0],
    ...objectAggregate(({ type }) => ({
      savedType: type,
      mostBytes: 32,
      create: () => ({ bits: null }),
      add,
      merge: add,
      save: finish,
      finish,
    })),
    examples: [{ sql: `SELECT ${name}(n) FROM VALUES (12), (10) t(n)`, result }],
  });
}

const BITMAP_BYTES = 4096;

function bitmap(
  fill: number,
  add: (bitmap: Uint8Array, value: never) => void,
  merge: (bitmap: Uint8Array, other: Uint8Array) => void,
): Omit<AggregateSignature, 'params'> {
  return {
    returns: BINARY,
    nullable: false,
    ...objectAggregate<Uint8Array, Uint8Array>(() => ({
      savedType: BINARY,
      mostBytes: BITMAP_BYTES,
      create: () => new Uint8Array(BITMAP_BYTES).fill(fill),
      add,
      save: (bits) => bits,
      merge,
      finish: (bits) => bits,
    })),
  };
}

function union(bits: Uint8Array, other: Uint8Array): void {
  for (let at = Math.min(other.length, BITMAP_BYTES) - 1; at >= 0; at--) bits[at] |= other[at];
}

function intersection(bits: Uint8Array, other: Uint8Array): void {
  for (let at = Math.min(other.length, BITMAP_BYTES) - 1; at >= 0; at--) bits[at] &= other[at];
  bits.fill(0, other.length);
}

function setBit(bits: Uint8Array, position: Exact): void {
  if (position < 0 || position >= 8 * BITMAP_BYTES) {
    throw new SqlError(
      'INVALID_BITMAP_POSITION',
      `A bitmap has positions 0 to ${8 * BITMAP_BYTES - 1}, not ${position}. Use bitmap_bit_position.`,
    );
  }
  bits[Number(position) >> 3] |= 1 << (Number(position) & 7);
}

const BITMAPS = "FROM VALUES (X'0C'), (X'0A') t(b)";

export const BITS = [
  bitwise('bit_and', 'every value', (a, b) => a & b, '8'),
  bitwise('bit_or', 'any value', (a, b) => a | b, '14'),
  bitwise('bit_xor', 'an odd number of the values', (a, b) => a ^ b, '6'),
  aggregateFunction({
    name: 'bitmap_construct_agg',
    summary: 'A bitmap of 4,096 bytes with the given positions set.',
    params: { position: BIGINT },
    ...bitmap(0, setBit, union),
    examples: [{ sql: 'SELECT left(hex(bitmap_construct_agg(id)), 4) FROM range(2, 9)', result: 'FC01' }],
  }),
  aggregateFunction({
    name: 'bitmap_or_agg',
    summary: 'The union of bitmaps.',
    params: { bitmap: BINARY },
    ...bitmap(0, union, union),
    examples: [{ sql: `SELECT left(hex(bitmap_or_agg(b)), 2) ${BITMAPS}`, result: '0E' }],
  }),
  aggregateFunction({
    name: 'bitmap_and_agg',
    summary: 'The intersection of bitmaps.',
    params: { bitmap: BINARY },
    ...bitmap(0xff, intersection, intersection),
    examples: [{ sql: `SELECT left(hex(bitmap_and_agg(b)), 2) ${BITMAPS}`, result: '08' }],
  }),
];
