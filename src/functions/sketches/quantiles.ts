import { SqlError } from '../../errors/sql-error.js';
import { arrayType, BIGINT, BINARY, type DataType, DOUBLE, FLOAT, INT, STRING } from '../../types/data-type.js';
import { exactly, type Expected, INTEGRAL, oneOf } from '../../types/type-class.js';
import { typeSql } from '../../types/type-names.js';
import { textFormatter } from '../../values/format.js';
import type { Exact, Value } from '../../values/value.js';
import { objectAggregate } from '../aggregates/states/objects.js';
import {
  aggregateFunction,
  type CallSite,
  constant,
  type Example,
  type FunctionDefinition,
  optional,
  scalarFunction,
  type ScalarSignature,
} from '../definition.js';
import { uncast } from '../uncast.js';
import { parsed, sketchFolding } from './distinct.js';
import { type KllKind, KllSketch } from './kll-sketch.js';
/** The `kll_` functions, each for BIGINT, FLOAT and DOUBLE. */
const SKETCH = uncast(BINARY);
const DEFAULT_K = 200;

function kOf(call: CallSite): number | undefined {
  const k = call.constant(1) as number | null | undefined;
  if (k === undefined || (k !== null && k >= 8 && k <= 65535)) return k;
  throw new SqlError(
    'DATATYPE_MISMATCH.TYPE_CHECK_FAILURE_WITH_HINT',
    `The size of ${call.name} has to be from 8 to 65535.`,
  );
}

function familyFor(type: DataType, input: Expected): FunctionDefinition[] {
  const kind = type.kind as KllKind;
  const sketchIn = (bytes: Uint8Array): KllSketch =>
    parsed((each) => KllSketch.parse(each, kind), bytes, 'KLL_INVALID_INPUT_SKETCH_BUFFER');
  const size = constant(optional(uncast(INT)));
  const made = `kll_sketch_agg_${kind}(${kind}(id))`;
  const example = (expression: string, result: string, from = 'range(1, 5)'): Example[] => [
    { sql: `SELECT ${expression} FROM ${from}`, result },
  ];
  /** Takes one constant, or an array of them. */
  const question = (
    asked: DataType,
    answer: DataType,
    ask: (sketch: KllSketch, value: never) => Value,
  ): ScalarSignature => ({
    params: { sketch: SKETCH, value: constant(oneOf(asked, arrayType(asked))) },
    returns: ({ types }) => (types[1].kind === 'array' ? arrayType(answer) : answer),
    evaluate(bytes: Uint8Array, value: Value) {
      const sketch = sketchIn(bytes);
      if (sketch.count === 0) throw new SqlError('KLL_INVALID_INPUT_SKETCH_BUFFER', 'The sketch is empty.');
      return Array.isArray(value)
        ? value.map((each) => ask(sketch, (each ?? 0) as never))
        : ask(sketch, value as never);
    },
  });
  return [
    aggregateFunction({
      name: `kll_sketch_agg_${kind}`,
      summary: `A KLL sketch of how ${typeSql(type)} values are spread. A larger \`size\` than ${DEFAULT_K} is more exact.`,
      params: { value: exactly(input), size },
      returns: (call) => (kOf(call), BINARY),
      nullable: false,
      ...objectAggregate<KllSketch, Uint8Array>((call) => {
        const [k = DEFAULT_K, save] = [kOf(call), (sketch: KllSketch): Uint8Array => sketch.serialize()];
        return {
          savedType: BINARY,
          mostBytes: 32 * k,
          create: () => new KllSketch(kind, k),
          add: (sketch, value: Exact) => sketch.add(value),
          merge: (sketch, saved) => sketch.merge(sketchIn(saved)),
          save,
          finish: save,
        };
      }),
      examples: example(`kll_sketch_get_n_${kind}(${made})`, '4'),
    }),
    aggregateFunction({
      name: `kll_merge_agg_${kind}`,
      summary: 'Merges KLL sketches.',
      params: { sketch: SKETCH, size },
      returns: (call) => (kOf(call), BINARY),
      nullable: false,
      ...sketchFolding<KllSketch>((call) => ({
        fold(sum, bytes) {
          const other = sketchIn(bytes);
          return (sum ?? new KllSketch(kind, kOf(call) ?? other.k)).merge(other);
        },
        none: () => new KllSketch(kind, kOf(call) ?? DEFAULT_K).serialize(),
      })),
      examples: example(
        `kll_sketch_get_n_${kind}(kll_merge_agg_${kind}(s))`,
        '6',
        `(SELECT ${made} AS s FROM range(6) GROUP BY id % 2)`,
      ),
    }),
    scalarFunction({
      name: `kll_sketch_merge_${kind}`,
      summary: 'Merges two KLL sketches.',
      params: { left: SKETCH, right: SKETCH },
      returns: BINARY,
      evaluate: (left: Uint8Array, right: Uint8Array) => sketchIn(left).merge(sketchIn(right)).serialize(),
      examples: example(`kll_sketch_get_n_${kind}(kll_sketch_merge_${kind}(${made}, ${made}))`, '8'),
    }),
    scalarFunction({
      name: `kll_sketch_get_n_${kind}`,
      summary: 'How many values a KLL sketch has seen.',
      params: { sketch: SKETCH },
      returns: BIGINT,
      evaluate: (bytes: Uint8Array) => sketchIn(bytes).count,
      examples: example(`kll_sketch_get_n_${kind}(${made})`, '4'),
    }),
    scalarFunction({
      name: `kll_sketch_get_quantile_${kind}`,
      summary: 'About the value that this share of the values do not exceed.',
      ...question(DOUBLE, type, (sketch, rank: number) => {
        if (rank >= 0 && rank <= 1) return sketch.quantile(rank);
        throw new SqlError('KLL_SKETCH_INVALID_QUANTILE_RANGE', `A share has to be from 0 to 1, but is ${rank}.`);
      }),
      examples: example(`kll_sketch_get_quantile_${kind}(${made}, 0.5)`, kind === 'bigint' ? '2' : '2.0'),
    }),
    scalarFunction({
      name: `kll_sketch_get_rank_${kind}`,
      summary: 'About the share of the values that do not exceed this one.',
      ...question(type, DOUBLE, (sketch, value: Exact) => sketch.rank(value)),
      examples: example(`kll_sketch_get_rank_${kind}(${made}, array(1, 3))`, '[0.25,0.75]'),
    }),
    scalarFunction({
      name: `kll_sketch_to_string_${kind}`,
      summary: 'A summary of a KLL sketch, for people.',
      params: { sketch: SKETCH },
      returns: STRING,
      prepare:
        ({ settings }) =>
        (bytes: Uint8Array) =>
          sketchIn(bytes).describe(textFormatter(type, settings)),
      examples: example(`kll_sketch_to_string_${kind}(${made}) RLIKE 'N +: 4'`, 'true'),
    }),
  ];
}

export const QUANTILE_SKETCHES = [
  ...familyFor(BIGINT, INTEGRAL),
  ...familyFor(FLOAT, FLOAT),
  ...familyFor(DOUBLE, oneOf(FLOAT, DOUBLE)),
];
