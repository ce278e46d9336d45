/** Aggregates that gather their inputs into one value. */
import { Gatherer } from '../../columnar/gather.js';
import { isNullAt } from '../../columnar/read.js';
import { rowComparator } from '../../columnar/row-order.js';
import { bytesVector, listVector, type BytesVector, type Vector } from '../../columnar/vector.js';
import { SqlError } from '../../errors/sql-error.js';
import { literal } from '../../plan/build.js';
import { sameExpression } from '../../plan/expression-key.js';
import { arrayType, BINARY, containsType, STRING, VOID, type DataType } from '../../types/data-type.js';
import { ANY, exactly, oneOf } from '../../types/type-class.js';
import { encodeUtf8 } from '../../values/utf8.js';
import type { Accumulator } from '../accumulator.js';
import type { Frames } from '../analytic.js';
import { aggregateFunction, constant, optional, type BoundCall, type CallSite } from '../definition.js';
import { ByteSink } from '../strings/bytes.js';
import { putInScalaSetOrder } from './jvm-order.js';
import { aggregateText } from './notation.js';
import type { GroupedRows } from './states/grouped-rows.js';
import { Lists } from './states/lists.js';
import { Sets } from './states/sets.js';

function listaggType(call: CallSite): DataType {
  const [value, delimiter] = call.types;
  if (delimiter.kind !== 'void' && delimiter.kind !== value.kind) {
    throw new SqlError(
      'DATATYPE_MISMATCH.DATA_DIFF_TYPES',
      `${call.name} needs a delimiter of the same type as its values.`,
    );
  }
  const [arg] = call.args;
  const uncast = arg.kind === 'Cast' && arg.implicit ? arg.child : arg;
  if (call.distinct && !call.orderBy.every(({ expression }) => sameExpression(expression, uncast))) {
    throw new SqlError(
      'INVALID_WITHIN_GROUP_EXPRESSION.MISMATCH_WITH_DISTINCT_INPUT',
      `With DISTINCT, ${call.name} can be ordered only by the value that it joins.`,
    );
  }
  return value;
}

function listaggText(args: readonly string[], call: CallSite): string {
  if (call.orderBy.length === 0) return aggregateText(call.name, args, call);
  const keys = call.orderBy.map(
    ({ descending, nullsFirst }, index) =>
      `${args[2 + index]} ${descending ? 'DESC' : 'ASC'} NULLS ${nullsFirst ? 'FIRST' : 'LAST'}`,
  );
  return `${aggregateText('listagg', args.slice(0, 2), call)} WITHIN GROUP (ORDER BY ${keys.join(', ')})`;
}

/** A frame's list is a range of the values that are not NULL, so lists that overlap share their memory. */
function listsOfFrames([values]: readonly Vector[], { starts, ends }: Frames): Vector {
  const [before, present] = [new Int32Array(values.length + 1), new Int32Array(values.length)];
  for (let row = 0; row < values.length; row++) {
    present[before[row]] = row;
    before[row + 1] = before[row] + Number(!isNullAt(values, row));
  }
  const child = new Gatherer().take(values, present, before[values.length]);
  const [firsts, afters] = [starts, ends].map((rows) => rows.map((row) => before[row]));
  return listVector(starts.length, null, firsts, afters, child);
}

/** The value, then the WITHIN GROUP keys. */
const listaggTypes = ({ type, orderBy }: BoundCall): DataType[] => [
  type,
  ...orderBy.map(({ expression }) => expression.type),
];

function listaggAccumulator(call: BoundCall): Accumulator {
  const comparators = call.orderBy.map((key) => rowComparator(key.expression.type, key.descending, key.nullsFirst));
  const given = call.constant(1) ?? '';
  const delimiter = typeof given === 'string' ? encodeUtf8(given) : (given as Uint8Array);
  const join = (rows: GroupedRows, start: number, end: number): Vector => {
    const { columns, starts, members } = rows.arrange();
    const texts = columns[0] as BytesVector;
    const byKeys = (a: number, b: number): number =>
      comparators.reduce((order, compare, key) => order || compare(columns[key + 1], a, columns[key + 1], b), 0) ||
      a - b;
    const [sink, offsets, nulls] = [new ByteSink(), new Int32Array(end - start + 1), new Uint8Array(end - start)];
    for (let group = start; group < end; group++) {
      if (comparators.length > 0) members.subarray(starts[group], starts[group + 1]).sort(byKeys);
      for (let at = starts[group]; at < starts[group + 1]; at++) {
        if (at > starts[group]) sink.add(delimiter, 0, delimiter.length);
        sink.add(texts.data, texts.starts[members[at]], texts.ends[members[at]]);
      }
      offsets[group - start + 1] = sink.length;
      nulls[group - start] = Number(starts[group] === starts[group + 1]);
    }
    return bytesVector(end - start, nulls, sink.data, offsets, offsets.subarray(1));
  };
  return new Lists(listaggTypes(call), (inputs) => inputs.toSpliced(1, 1), join);
}

export const COLLECTING = [
  aggregateFunction({
    name: 'collect_list',
    aliases: ['array_agg'],
    summary: 'An array of the values that are not NULL, in the order of the rows.',
    params: { value: ANY },
    returns: ({ types }) => arrayType(types[0], false),
    nullable: false,
    display: (args, call) => aggregateText('collect_list', args, call),
    stateTypes: ({ type }) => [type],
    accumulator: ({ types }) => {
      const lists = new Lists(
        types,
        (inputs) => inputs,
        (rows, start, end) => rows.lists(start, end)[0],
      );
      return Object.assign(lists, { overFrames: listsOfFrames });
    },
    keepsRows: true,
    orderSensitive: true,
    examples: [{ sql: "SELECT collect_list(s) FROM VALUES ('x'), (NULL), ('y'), ('x') t(s)", result: '["x","y","x"]' }],
  }),
  aggregateFunction({
    name: 'collect_set',
    summary: 'An array of the distinct values that are not NULL, in no promised order.',
    params: { value: ANY },
    returns: ({ types: [type] }) => {
      if (!containsType(type, ({ kind }) => kind === 'map')) return arrayType(type, false);
      throw new SqlError(
        'DATATYPE_MISMATCH.UNSUPPORTED_INPUT_TYPE',
        'collect_set cannot compare maps. Use map_entries first.',
      );
    },
    nullable: false,
    stateTypes: ({ type }) => [type],
    accumulator: ({ types: [type] }) =>
      new Sets(type, false, (rows, start, end) => {
        putInScalaSetOrder(rows.arrange(), type, start, end);
        return rows.lists(start, end)[0];
      }),
    keepsRows: true,
    examples: [{ sql: 'SELECT sort_array(collect_set(id % 3)) FROM range(10)', result: '[0,1,2]' }],
  }),
  aggregateFunction({
    name: 'listagg',
    aliases: ['string_agg'],
    summary:
      'Joins the strings or binaries that are not NULL, with `delimiter` between them, in the WITHIN GROUP order.',
    withinGroup: 'optional',
    params: {
      value: oneOf(STRING, BINARY),
      delimiter: constant(optional(oneOf(STRING, BINARY, exactly(VOID)), literal(null, VOID))),
    },
    returns: listaggType,
    display: listaggText,
    stateTypes: (call) => listaggTypes(call).map((type) => arrayType(type)),
    accumulator: listaggAccumulator,
    keepsRows: true,
    orderSensitive: true,
    examples: [{ sql: "SELECT listagg(id, '-') WITHIN GROUP (ORDER BY id DESC) FROM range(3)", result: '2-1-0' }],
  }),
];
