/** Sketches that count distinct values, and that can be stored and combined. Their bytes are those that Spark reads. */
import { first, second } from './hashing.js';
import type { Condition } from '../../errors/catalogue.js';
import { SqlError } from '../../errors/sql-error.js';
import { FALSE, literal } from '../../plan/build.js';
import { arrayType, BIGINT, BINARY, BOOLEAN, DOUBLE, FLOAT, INT, STRING } from '../../types/data-type.js';
import { exactly, oneOf } from '../../types/type-class.js';
import { doubleToLong } from '../../values/numbers/integers.js';
import type { Value } from '../../values/value.js';
import type { AggregateImplementation } from '../accumulator.js';
import { objectAggregate } from '../aggregates/states/objects.js';
import type { Example } from '../definition.js';
import { aggregateFunction, type BoundCall, type CallSite, constant, optional, scalarFunction } from '../definition.js';
import { uncast } from '../uncast.js';
import { itemHasher } from './hashing.js';
import { HllSketch } from './hll-sketch.js';
import { ThetaSketch } from './theta-sketch.js';

const SKETCH = uncast(BINARY);
const SIZE = optional(uncast(INT), literal(12, INT));
const ALLOWS_DIFFERENT = optional(uncast(BOOLEAN), FALSE);
const THETA_ITEM = exactly(oneOf(INT, BIGINT, FLOAT, DOUBLE, STRING, BINARY, arrayType(INT), arrayType(BIGINT)));

/** A parser that throws a `RangeError` for bytes that make no sense. */
export function parsed<T>(parse: (bytes: Uint8Array) => T, bytes: Uint8Array, condition: Condition): T {
  try {
    return parse(bytes);
  } catch (error) {
    throw error instanceof RangeError ? new SqlError(condition, 'The bytes are not such a sketch.') : error;
  }
}

const hllIn = (bytes: Uint8Array): HllSketch => parsed(HllSketch.parse, bytes, 'HLL_INVALID_INPUT_SKETCH_BUFFER');
const thetaIn = (bytes: Uint8Array): ThetaSketch =>
  parsed(ThetaSketch.parse, bytes, 'THETA_INVALID_INPUT_SKETCH_BUFFER');

function checkedSize(size: Value | undefined, most: number, invalid: Condition, varying: Condition): number {
  if (size === undefined) throw new SqlError(varying, 'The size of a sketch has to be a constant.');
  if (typeof size === 'number' && size >= 4 && size <= most) return size;
  throw new SqlError(invalid, `The size of this sketch has to be from 4 to ${most}.`);
}

const lgKOf = (call: CallSite): number =>
  checkedSize(call.constant(1), 21, 'HLL_INVALID_LG_K', 'HLL_K_MUST_BE_CONSTANT');
const thetaSize = (lgSize: Value | undefined): number =>
  2 ** checkedSize(lgSize, 26, 'THETA_INVALID_LG_NOM_ENTRIES', 'THETA_LG_NOM_ENTRIES_MUST_BE_CONSTANT');

function uniteHll(sum: HllSketch | undefined, other: HllSketch, allowsDifferent: boolean): HllSketch {
  if (sum && sum.lgK !== other.lgK && !allowsDifferent)
    throw new SqlError(
      'HLL_UNION_DIFFERENT_LG_K',
      `The sketches have the sizes ${sum.lgK} and ${other.lgK}. To allow that, pass true as the last argument.`,
    );
  const [result, parts] = !sum || other.lgK < sum.lgK ? [new HllSketch(other.lgK), [sum, other]] : [sum, [other]];
  for (const part of parts) if (part) result.merge(part);
  return result;
}

/** An aggregate over sketches. Its state is absent until the first. */
export function sketchFolding<Sketch extends { serialize(): Uint8Array }>(
  rule: (call: BoundCall) => { fold(sum: Sketch | undefined, bytes: Uint8Array): Sketch; none(): Value },
): AggregateImplementation {
  return objectAggregate<{ sum?: Sketch }, Uint8Array | null>((call) => {
    const { fold, none } = rule(call);
    const add = (state: { sum?: Sketch }, bytes: Uint8Array | null): void =>
      void (bytes && (state.sum = fold(state.sum, bytes)));
    return {
      savedType: BINARY,
      mostBytes: 1 << 16,
      create: () => ({}),
      add,
      merge: add,
      save: ({ sum }) => sum?.serialize() ?? null,
      finish: ({ sum }) => sum?.serialize() ?? none(),
    };
  });
}

const counted = (kind: string, sketch: string, from: string, result: string): Example[] => [
  { sql: `SELECT ${kind}_sketch_estimate(${sketch}) FROM ${from}`, result },
];
const twoThetas = (name: string, result: string): Example[] =>
  counted('theta', `${name}(theta_sketch_agg(id), theta_sketch_agg(id + 2))`, 'range(5)', result);
const byParity = (kind: string, name: string, result: string): Example[] =>
  counted(kind, `${name}(s)`, `(SELECT ${kind}_sketch_agg(id DIV 3) AS s FROM range(7) GROUP BY id % 2)`, result);

export const DISTINCT_SKETCHES = [
  aggregateFunction({
    name: 'hll_sketch_agg',
    summary: 'A HyperLogLog sketch of the values, with 2^`size` registers.',
    params: { value: exactly(oneOf(INT, BIGINT, STRING, BINARY)), size: SIZE },
    returns: (call) => (lgKOf(call), BINARY),
    nullable: false,
    ...objectAggregate<HllSketch, Uint8Array>((call) => {
      const [lgK, hash] = [lgKOf(call), itemHasher(call.types[0])];
      const save = (sketch: HllSketch): Uint8Array => sketch.serialize();
      return {
        savedType: BINARY,
        mostBytes: 2 ** lgK,
        create: () => new HllSketch(lgK),
        add: (sketch, value: Value) => hash(value) && sketch.add(first, second),
        merge: (sketch, saved) => sketch.merge(hllIn(saved)),
        save,
        finish: save,
      };
    }),
    examples: counted('hll', 'hll_sketch_agg(id % 7)', 'range(100)', '7'),
  }),
  aggregateFunction({
    name: 'hll_union_agg',
    summary: 'The union of HyperLogLog sketches.',
    params: { sketch: SKETCH, allowDifferentSizes: constant(ALLOWS_DIFFERENT) },
    returns: BINARY,
    nullable: false,
    ...sketchFolding<HllSketch>((call) => ({
      fold: (sum, bytes) => uniteHll(sum, hllIn(bytes), call.constant(1) === true),
      none: () => new HllSketch(12).serialize(),
    })),
    examples: byParity('hll', 'hll_union_agg', '3'),
  }),
  scalarFunction({
    name: 'hll_union',
    summary: 'The union of two HyperLogLog sketches.',
    params: { left: SKETCH, right: SKETCH, allowDifferentSizes: ALLOWS_DIFFERENT },
    returns: BINARY,
    evaluate: (left: Uint8Array, right: Uint8Array, allows: boolean) =>
      uniteHll(hllIn(left), hllIn(right), allows).serialize(),
    examples: counted('hll', 'hll_union(hll_sketch_agg(id), hll_sketch_agg(id + 2))', 'range(5)', '7'),
  }),
  scalarFunction({
    name: 'hll_sketch_estimate',
    summary: 'About how many distinct values a HyperLogLog sketch has seen.',
    params: { sketch: SKETCH },
    returns: BIGINT,
    evaluate: (bytes: Uint8Array) => doubleToLong(Math.round(hllIn(bytes).estimate())),
    examples: counted('hll', 'hll_sketch_agg(id)', 'range(20)', '20'),
  }),
  aggregateFunction({
    name: 'theta_sketch_agg',
    summary: 'A theta sketch of the values, which keeps up to 2^`size` hashes.',
    params: { value: THETA_ITEM, size: SIZE },
    returns: (call) => (thetaSize(call.constant(1)), BINARY),
    nullable: false,
    ...objectAggregate<ThetaSketch, Uint8Array>((call) => {
      const [size, hash] = [thetaSize(call.constant(1)), itemHasher(call.types[0])];
      const save = (sketch: ThetaSketch): Uint8Array => sketch.serialize();
      return {
        savedType: BINARY,
        create: () => new ThetaSketch(size),
        add: (sketch, value: Value) => hash(value) && sketch.add(first),
        merge: (sketch, saved) => sketch.unite(thetaIn(saved)),
        save,
        finish: save,
      };
    }),
    examples: counted('theta', 'theta_sketch_agg(id % 7)', 'range(100)', '7'),
  }),
  aggregateFunction({
    name: 'theta_union_agg',
    summary: 'The union of theta sketches.',
    params: { sketch: SKETCH, size: SIZE },
    returns: (call) => (thetaSize(call.constant(1)), BINARY),
    nullable: false,
    ...sketchFolding<ThetaSketch>((call) => ({
      fold: (sum, bytes) => (sum ?? new ThetaSketch(thetaSize(call.constant(1)))).unite(thetaIn(bytes)),
      none: () => new ThetaSketch().serialize(),
    })),
    examples: byParity('theta', 'theta_union_agg', '3'),
  }),
  aggregateFunction({
    name: 'theta_intersection_agg',
    summary: 'What all the theta sketches have in common.',
    params: { sketch: SKETCH },
    returns: BINARY,
    nullable: false,
    ...sketchFolding<ThetaSketch>(() => ({
      fold: (sum, bytes) => sum?.filter(thetaIn(bytes), true) ?? thetaIn(bytes),
      none() {
        throw new SqlError('THETA_INVALID_INPUT_SKETCH_BUFFER', 'theta_intersection_agg needs at least one sketch.');
      },
    })),
    examples: byParity('theta', 'theta_intersection_agg', '2'),
  }),
  scalarFunction({
    name: 'theta_union',
    summary: 'The union of two theta sketches.',
    params: { left: SKETCH, right: SKETCH, size: SIZE },
    returns: BINARY,
    evaluate: (left: Uint8Array, right: Uint8Array, size: number) =>
      new ThetaSketch(thetaSize(size)).unite(thetaIn(left)).unite(thetaIn(right)).serialize(),
    examples: twoThetas('theta_union', '7'),
  }),
  ...[
    { name: 'theta_intersection', summary: 'What two theta sketches have in common.', result: '3' },
    { name: 'theta_difference', summary: 'What the first theta sketch has, and the second lacks.', result: '2' },
  ].map(({ name, summary, result }) =>
    scalarFunction({
      name,
      summary,
      params: { left: SKETCH, right: SKETCH },
      returns: BINARY,
      evaluate: (left: Uint8Array, right: Uint8Array) =>
        thetaIn(left)
          .filter(thetaIn(right), name === 'theta_intersection')
          .serialize(),
      examples: twoThetas(name, result),
    }),
  ),
  scalarFunction({
    name: 'theta_sketch_estimate',
    summary: 'About how many distinct values a theta sketch has seen.',
    params: { sketch: SKETCH },
    returns: BIGINT,
    evaluate: (bytes: Uint8Array) => doubleToLong(Math.round(thetaIn(bytes).estimate())),
    examples: counted('theta', 'theta_sketch_agg(id)', 'range(20)', '20'),
  }),
];
