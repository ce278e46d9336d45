import { SqlError } from '../../errors/sql-error.js';
import { literal } from '../../plan/build.js';
import {
  arrayType,
  BIGINT,
  BINARY,
  type DataType,
  field,
  INT,
  isDatetime,
  isNumeric,
  STRING,
  structType,
  type StructType,
} from '../../types/data-type.js';
import { ANY, typeClass } from '../../types/type-class.js';
import { typeSql } from '../../types/type-names.js';
import type { Value } from '../../values/value.js';
import type { AggregateImplementation } from '../accumulator.js';
import { objectAggregate } from '../aggregates/states/objects.js';
import { aggregateFunction, type BoundCall, type CallSite, optional, scalarFunction } from '../definition.js';
import { parsed } from './distinct.js';
import { FrequentItems } from './frequent-items.js';

/** The most frequent values, in bounded memory. */
const MOST_TRACKED = 1_000_000;
const K = optional(INT, literal(5, INT));
const TRACKED = optional(INT, literal(10_000, INT));
/** In `approx_top_k_combine`: as many as the states track. */
const SAME_SIZE = -1;

type State = readonly [sketch: Uint8Array, tracked: number, itemType: null, itemSchema: string];

const STATE = typeClass(
  'the result of approx_top_k_accumulate',
  (type) =>
    type.kind === 'struct' &&
    type.fields.map((each, at) => (at === 2 ? '' : each.type.kind)).join() === 'binary,int,,string',
);

const stateType = (item: DataType): DataType =>
  structType([
    field('sketch', BINARY, false),
    field('maxItemsTracked', INT, false),
    field('itemDataType', item),
    field('itemDataTypeDDL', STRING, false),
  ]);
const resultType = (item: DataType): DataType =>
  arrayType(structType([field('item', item), field('count', BIGINT, false)]), false);
const stateItem = ({ types }: CallSite): DataType => (types[0] as StructType).fields[2].type;
const sketchIn = (bytes: Uint8Array, type: DataType): FrequentItems =>
  parsed((each) => FrequentItems.parse(each, type), bytes, 'MALFORMED_SKETCH');

function itemOf({ types: [type], name }: CallSite): DataType {
  if (isNumeric(type) || isDatetime(type) || type.kind === 'string' || type.kind === 'boolean') return type;
  throw new SqlError(
    'DATATYPE_MISMATCH.TYPE_CHECK_FAILURE_WITH_HINT',
    `${name} cannot count values of the type ${typeSql(type)}.`,
  );
}

function countAt(call: CallSite, index: number): number {
  const count = call.constant(index) as number | null | undefined;
  if (count === undefined)
    throw new SqlError(
      'DATATYPE_MISMATCH.TYPE_CHECK_FAILURE_WITH_HINT',
      `The counts of ${call.name} have to be constants.`,
    );
  if (count === null) throw new SqlError('APPROX_TOP_K_NULL_ARG', `The counts of ${call.name} cannot be NULL.`);
  if (count < 1) throw new SqlError('APPROX_TOP_K_NON_POSITIVE_ARG', `The counts of ${call.name} have to be positive.`);
  if (count <= MOST_TRACKED) return count;
  throw new SqlError(
    'APPROX_TOP_K_MAX_ITEMS_TRACKED_EXCEEDS_LIMIT',
    `${call.name} can track at most ${MOST_TRACKED} values.`,
  );
}

function requireTracked(k: number, tracked: number): void {
  if (tracked < k)
    throw new SqlError(
      'APPROX_TOP_K_MAX_ITEMS_TRACKED_LESS_THAN_K',
      `The top ${k} cannot be found among ${tracked} tracked values.`,
    );
}

/** `finish` gets the sketch as Spark's last step has it, which is merged once more. */
function tracking(
  trackedAt: number,
  finish: (sketch: FrequentItems, call: BoundCall) => Value,
): AggregateImplementation {
  return objectAggregate<FrequentItems, Uint8Array>((call) => {
    const type = itemOf(call);
    const create = (): FrequentItems => FrequentItems.tracking(type, countAt(call, trackedAt));
    return {
      savedType: BINARY,
      seesNulls: true,
      create,
      add: (sketch, value: Value) => sketch.add(value),
      save: (sketch) => sketch.serialize(),
      merge: (sketch, saved) => sketch.merge(sketchIn(saved, type)),
      finish: (sketch) => finish(create().merge(sketchIn(sketch.serialize(), type)), call),
    };
  });
}

function stateOf(sketch: FrequentItems, tracked: number, type: DataType): State {
  return [
    sketch.serialize(),
    tracked,
    null,
    type.kind === 'string' ? 'item string not null' : `item ${typeSql(type)} NOT NULL`,
  ];
}

const VOTES = "VALUES ('tea'), ('jam'), ('tea'), ('tea'), ('jam'), ('rye') t(vote)";
const TOP_TWO = '[{"item":"tea","count":3},{"item":"jam","count":2}]';

export const TOP_K_FUNCTIONS = [
  aggregateFunction({
    name: 'approx_top_k',
    summary:
      'The `k` most frequent values with their counts. They are exact while there are no more than `tracked` distinct values.',
    params: { value: ANY, k: K, tracked: TRACKED },
    returns: (call) => (requireTracked(countAt(call, 1), countAt(call, 2)), resultType(itemOf(call))),
    nullable: false,
    ...tracking(2, (sketch, call) => sketch.top(countAt(call, 1))),
    examples: [{ sql: `SELECT approx_top_k(vote, 2) FROM ${VOTES}`, result: TOP_TWO }],
  }),
  aggregateFunction({
    name: 'approx_top_k_accumulate',
    summary: 'The state of `approx_top_k`, which can be stored and combined.',
    params: { value: ANY, tracked: TRACKED },
    returns: (call) => (countAt(call, 1), stateType(itemOf(call))),
    nullable: false,
    ...tracking(1, (sketch, call) => stateOf(sketch, countAt(call, 1), itemOf(call))),
    examples: [{ sql: `SELECT approx_top_k_accumulate(vote, 50).maxItemsTracked FROM ${VOTES}`, result: '50' }],
  }),
  aggregateFunction({
    name: 'approx_top_k_combine',
    summary: 'Merges states of `approx_top_k_accumulate`.',
    params: { state: STATE, tracked: optional(INT, literal(SAME_SIZE, INT)) },
    returns: (call) => (call.constant(1) === SAME_SIZE || countAt(call, 1), stateType(stateItem(call))),
    nullable: false,
    ...objectAggregate<{ sum?: FrequentItems; tracked: number }, State | null>((call) => {
      const [type, given] = [stateItem(call), call.constant(1) as number];
      const add = (state: { sum?: FrequentItems; tracked: number }, other: State | null): void => {
        if (!other) return;
        if (state.tracked === SAME_SIZE) state.tracked = Math.min(other[1], MOST_TRACKED);
        if (given === SAME_SIZE && state.tracked !== other[1])
          throw new SqlError(
            'APPROX_TOP_K_SKETCH_SIZE_NOT_MATCH',
            `The states track ${state.tracked} and ${other[1]} values. Give one number as the second argument.`,
          );
        (state.sum ??= FrequentItems.tracking(type, state.tracked)).merge(sketchIn(other[0], type));
      };
      return {
        savedType: stateType(type),
        create: () => ({ tracked: given }),
        add,
        merge: add,
        save: ({ sum, tracked }) => (sum ? stateOf(sum, tracked, type) : null),
        finish: ({ sum = FrequentItems.tracking(type, 1), tracked }) =>
          stateOf(sum, tracked === SAME_SIZE ? 10_000 : tracked, type),
      };
    }),
    examples: [
      {
        sql: `SELECT approx_top_k_estimate(approx_top_k_combine(s), 2) FROM (SELECT approx_top_k_accumulate(vote) AS s FROM ${VOTES} GROUP BY vote)`,
        result: TOP_TWO,
      },
    ],
  }),
  scalarFunction({
    name: 'approx_top_k_estimate',
    summary: 'The `k` most frequent values in a state of `approx_top_k_accumulate`.',
    params: { state: STATE, k: K },
    returns: (call) => (countAt(call, 1), resultType(stateItem(call))),
    prepare:
      (call) =>
      ([bytes, tracked]: State, k: number) => (requireTracked(k, tracked), sketchIn(bytes, stateItem(call)).top(k)),
    examples: [
      { sql: `SELECT approx_top_k_estimate(approx_top_k_accumulate(vote), 2) FROM ${VOTES}`, result: TOP_TWO },
    ],
  }),
];
