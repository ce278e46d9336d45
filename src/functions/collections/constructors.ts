/** `array`, `map` and the two ways to make a struct. */
import { structVector } from '../../columnar/vector.js';
import { SqlError } from '../../errors/sql-error.js';
import type { Expression } from '../../plan/expression.js';
import { arrayType, field, structType, type DataType } from '../../types/data-type.js';
import { ANY } from '../../types/type-class.js';
import type { Value } from '../../values/value.js';
import { rest, scalarFunction, type CallSite } from '../definition.js';
import { joinKernel } from './list-kernels.js';
import { checkedMapType, mapBuilder } from './map-builder.js';
import { mapKernel } from './map-kernels.js';
import { mismatch, sharedType } from './operands.js';

const evens = <T>(items: readonly T[]): T[] => items.filter((_, index) => index % 2 === 0);
const odds = <T>(items: readonly T[]): T[] => items.filter((_, index) => index % 2 === 1);

function requirePairs({ name, args }: CallSite): void {
  if (args.length % 2 === 0) return;
  throw new SqlError(
    'WRONG_NUM_ARGS.WITHOUT_SUGGESTION',
    `${name} takes its arguments in pairs, but got ${args.length}.`,
  );
}

function keyAndValueTypes(call: CallSite): DataType[] {
  requirePairs(call);
  return [
    sharedType(call, evens(call.types), 'CREATE_MAP_KEY_DIFF_TYPES'),
    sharedType(call, odds(call.types), 'CREATE_MAP_VALUE_DIFF_TYPES'),
  ];
}

/** The name that an argument passes on to the field that holds it. */
export function fieldNameOf(argument: Expression): string | undefined {
  return argument.kind === 'Column' || argument.kind === 'GetField' || argument.kind === 'Variable'
    ? argument.name
    : undefined;
}

export const CONSTRUCTORS = [
  scalarFunction({
    name: 'array',
    summary: 'An array of the arguments, cast to the type that they have in common.',
    params: { element: rest(ANY) },
    coerce: (call) => new Array<DataType>(call.types.length).fill(sharedType(call, call.types)),
    returns: (call) =>
      arrayType(
        sharedType(call, call.types),
        call.args.some((arg) => arg.nullable),
      ),
    nullable: false,
    total: true,
    seesNulls: true,
    evaluate: (...elements: Value[]) => elements,
    vectorized: joinKernel(() => false),
    examples: [{ sql: 'array(1, 2.5, NULL)', result: '[1.0,2.5,null]' }],
  }),
  scalarFunction({
    name: 'map',
    summary: 'A map from alternating keys and values.',
    params: { keyOrValue: rest(ANY) },
    coerce(call) {
      const pair = keyAndValueTypes(call);
      return call.types.map((_, index) => pair[index % 2]);
    },
    returns(call) {
      const [key, value] = keyAndValueTypes(call);
      return checkedMapType(
        call,
        key,
        value,
        odds(call.args).some((arg) => arg.nullable),
      );
    },
    nullable: false,
    seesNulls: true,
    prepare(call) {
      const build = mapBuilder(call);
      return (...items: Value[]) => build(evens(items), odds(items));
    },
    vectorized: mapKernel,
    examples: [{ sql: "map('x', 3, 'y', NULL)", result: '{"x":3,"y":null}' }],
  }),
  scalarFunction({
    name: 'struct',
    summary:
      'A struct of the arguments. A field takes the name of its column or alias, or else `col` and its position.',
    params: { field: rest(ANY) },
    buildsStruct: true,
    returns: ({ args }) =>
      structType(args.map((arg, index) => field(fieldNameOf(arg) ?? `col${index + 1}`, arg.type, arg.nullable))),
    nullable: false,
    total: true,
    seesNulls: true,
    evaluate: (...fields: Value[]) => fields,
    vectorized: () => (fields, count) => structVector(count, null, fields),
    examples: [{ sql: "struct(7, 'up')", result: '{"col1":7,"col2":"up"}' }],
  }),
  scalarFunction({
    name: 'named_struct',
    summary: 'A struct from alternating names and values. The names have to be constants.',
    params: { nameOrValue: rest(ANY) },
    returns(call) {
      requirePairs(call);
      const fields = odds(call.args).map(({ type, nullable }, index) => {
        const name = call.constant(2 * index);
        if (typeof name === 'string') return field(name, type, nullable);
        throw mismatch(
          'CREATE_NAMED_STRUCT_WITHOUT_FOLDABLE_STRING',
          call,
          'constant strings as names',
          evens(call.types),
        );
      });
      return structType(fields);
    },
    nullable: false,
    total: true,
    rewrite: ({ call, args, type }) => ({ ...call('struct', ...odds(args)), type }),
    examples: [{ sql: "named_struct('id', 7, 'state', 'up')", result: '{"id":7,"state":"up"}' }],
  }),
];
