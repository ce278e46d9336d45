/** Aggregates that gather their inputs into one value. */
import { SqlError } from '../../errors/sql-error.js';
import { literal } from '../../plan/build.js';
import { sameExpression } from '../../plan/expression-key.js';
import {
  arrayType,
  BINARY,
  containsType,
  field,
  STRING,
  structType,
  VOID,
  type DataType,
} from '../../types/data-type.js';
import { ANY, exactly, oneOf } from '../../types/type-class.js';
import { comparatorFor, setKey } from '../../values/ordering.js';
import type { Value } from '../../values/value.js';
import { aggregateFunction, constant, optional, type CallSite } from '../definition.js';
import { inScalaSetOrder } from './jvm-order.js';
import { aggregateText } from './notation.js';
import { objectAggregate, pushAll } from './states/objects.js';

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

/** Orders rows of a value followed by its WITHIN GROUP keys. */
function byKeys({ orderBy }: CallSite): (a: readonly Value[], b: readonly Value[]) => number {
  const comparators = orderBy.map(({ expression, descending, nullsFirst }) => {
    const compare = comparatorFor(expression.type);
    return (a: Value, b: Value) => ((a === null || b === null ? !nullsFirst : descending) ? -1 : 1) * compare(a, b);
  });
  return (a, b) => comparators.reduce((order, compare, index) => order || compare(a[index + 1], b[index + 1]), 0);
}

function joined(parts: readonly Value[], delimiter: Value | undefined): Value {
  if (typeof parts[0] === 'string') return parts.join((delimiter as string | null) ?? '');
  const pieces = parts.flatMap((part, index) => (index > 0 && delimiter ? [delimiter, part] : [part]));
  return new Uint8Array(Buffer.concat(pieces as Uint8Array[]));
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
    ...objectAggregate<Value[], Value[]>(({ type }) => ({
      savedType: type,
      create: () => [],
      add: (values, value: Value) => void values.push(value),
      save: (values) => values,
      merge: pushAll,
      finish: (values) => values,
    })),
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
    ...objectAggregate<Map<unknown, Value>, Value[]>(({ type, types }) => ({
      savedType: type,
      create: () => new Map(),
      add: (set, value: Value) => void set.set(setKey(value), value),
      save: (set) => [...set.values()],
      merge: (set, values) => values.forEach((value) => set.set(setKey(value), value)),
      finish: (set) => inScalaSetOrder([...set.values()], types[0]),
    })),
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
    ...objectAggregate<Value[][], Value[][]>((call) => {
      const types = [call.type, ...call.orderBy.map(({ expression }) => expression.type)];
      const [compare, delimiter] = [byKeys(call), call.constant(1)];
      return {
        savedType: arrayType(structType(types.map((type, index) => field(`_${index}`, type)))),
        inputs: types.map((_, index) => (index === 0 ? 0 : index + 1)),
        create: () => [],
        add: (rows, ...row: Value[]) => void rows.push(row),
        save: (rows) => rows,
        merge: pushAll,
        finish: (rows) =>
          rows.length === 0
            ? null
            : joined(
                rows.toSorted(compare).map(([value]) => value),
                delimiter,
              ),
      };
    }),
    orderSensitive: true,
    examples: [{ sql: "SELECT listagg(id, '-') WITHIN GROUP (ORDER BY id DESC) FROM range(3)", result: '2-1-0' }],
  }),
];
