/** Making VARIANT values, and looking into them. */
import { SqlError } from '../../errors/sql-error.js';
import { parseSchema } from '../../syntax/parse.js';
import {
  arrayType,
  BOOLEAN,
  type DataType,
  field,
  isNested,
  STRING,
  structType,
  VARIANT,
  VOID,
} from '../../types/data-type.js';
import { allNullable } from '../../types/loosening.js';
import { ANY } from '../../types/type-class.js';
import { typeSql } from '../../types/type-names.js';
import { nullOnError, quoteText } from '../../values/cast/conversion.js';
import type { Value } from '../../values/value.js';
import { buildVariant } from '../../values/variant/builder.js';
import { fitsVariant, nodeCaster } from '../../values/variant/casting.js';
import { parseVariant } from '../../values/variant/json.js';
import { VariantNode } from '../../values/variant/layout.js';
import { objectAggregate } from '../aggregates/states/objects.js';
import type { Example } from '../definition.js';
import {
  aggregateFunction,
  type CallSite,
  type FunctionDefinition,
  generatorFunction,
  optional,
  scalarFunction,
  type ScalarSignature,
} from '../definition.js';
import { uncast } from '../uncast.js';
import { extractingKernel, parsingKernel, type Path } from './kernels.js';
import { mergeVariantTypes, typeInVariant, variantTypeText } from './schema.js';

const ONLY_VARIANT = uncast(VARIANT);
const STEP = /\.([^.[]+)|\['([^']*)'\]|\["([^"]*)"\]|\[(\d+)\]/gy;
const ENTRIES = arrayType(structType([field('key', STRING), field('value', VARIANT, false)]), false);

function pathOf(text: string): Path {
  const steps = [...text.slice(1).matchAll(STEP)];
  if (text === `$${steps.map(([step]) => step).join('')}`)
    return steps.map(([, bare, single, double, index]) => bare ?? single ?? double ?? Number(index));
  throw new SqlError('INVALID_VARIANT_GET_PATH', `${quoteText(text)} is not a path, such as $.a.b[0] or $['a b'].`);
}

function targetOf(call: CallSite): DataType {
  const text = call.args.length > 2 ? call.constant(2) : 'variant';
  if (typeof text !== 'string')
    throw new SqlError(
      'INVALID_SCHEMA.NON_STRING_LITERAL',
      `The type for ${call.name} has to be a constant string, such as 'int'.`,
    );
  const type = allNullable(parseSchema(text, call.settings));
  if (fitsVariant(type, true)) return type;
  throw new SqlError('DATATYPE_MISMATCH.CAST_WITHOUT_SUGGESTION', `A VARIANT cannot be cast to ${typeSql(type)}.`);
}

function extraction(isLenient: boolean): Pick<ScalarSignature, 'prepare' | 'vectorized'> {
  return {
    prepare({ type, settings }) {
      const cast = nodeCaster(type, isLenient, settings);
      let last: [text: string, path: Path] | undefined;
      return (bytes: Uint8Array, text: string) => {
        if (last?.[0] !== text) last = [text, pathOf(text)];
        const found = last[1].reduce<VariantNode | undefined>((node, step) => node?.find(step), new VariantNode(bytes));
        return found ? cast(found) : null;
      };
    },
    vectorized(call, context) {
      const text = call.constant(1);
      const path = typeof text === 'string' ? nullOnError(() => pathOf(text)) : null;
      return path ? extractingKernel(path, call.type, context) : undefined;
    },
  };
}

function getter(name: string, summary: string, example: Example): FunctionDefinition {
  return scalarFunction({
    name,
    summary,
    params: { variant: ONLY_VARIANT, path: STRING, type: optional(ANY) },
    returns: targetOf,
    display: ([variant, path]) => `${name}(${variant}, ${path})`,
    ...extraction(name.startsWith('try_')),
    examples: [example],
  });
}

function exploder(name: string, summary: string, example: Example): FunctionDefinition {
  return generatorFunction({
    name,
    summary,
    namedArguments: true,
    params: { input: ONLY_VARIANT },
    generate: (call) => ({
      input: call.call('variant_entries', call.args[0]),
      position: true,
      flatten: true,
      outer: name.endsWith('_outer'),
      names: ['pos', 'key', 'value'],
    }),
    examples: [example],
  });
}

export const VARIANT_FUNCTIONS: readonly FunctionDefinition[] = [
  scalarFunction({
    name: 'parse_json',
    summary: 'Reads JSON text as a VARIANT. `v:a.b[0]` then takes a part of it, and `::int` gives that a type.',
    params: { text: STRING },
    returns: VARIANT,
    nullable: 'inputs',
    evaluate(text: string) {
      const variant = parseVariant(text);
      if (variant) return variant;
      throw new SqlError(
        'MALFORMED_RECORD_IN_PARSING.WITHOUT_SUGGESTION',
        `${quoteText(text)} is not JSON, or has a key twice. To get NULL instead, use try_parse_json.`,
      );
    },
    vectorized: (_, context) => parsingKernel(context),
    examples: [{ sql: `parse_json('{"sizes": [7, 9.50]}'):sizes[1]::double`, result: '9.5' }],
  }),
  scalarFunction({
    name: 'try_parse_json',
    summary: 'As `parse_json`, but gives NULL for text that is not JSON.',
    params: { text: STRING },
    returns: VARIANT,
    evaluate: (text: string) => parseVariant(text) ?? null,
    vectorized: (_, context) => parsingKernel(context),
    examples: [{ sql: "try_parse_json('[1,')", result: 'NULL' }],
  }),
  getter(
    'variant_get',
    'The part of a VARIANT at a path, cast to the type if one is given. NULL if there is no such part.',
    {
      sql: `variant_get(parse_json('{"n": ["4"]}'), '$.n[0]', 'int')`,
      result: '4',
    },
  ),
  getter('try_variant_get', 'As `variant_get`, but gives NULL for a part that does not fit the type.', {
    sql: `try_variant_get(parse_json('{"n": "four"}'), '$.n', 'int')`,
    result: 'NULL',
  }),
  scalarFunction({
    name: 'variant_path',
    summary: 'What `variant:path` stands for.',
    internal: true,
    params: { variant: ANY, path: STRING, name: STRING },
    returns({ types: [type] }) {
      if (type.kind === 'variant') return VARIANT;
      throw new SqlError(
        'COLUMN_IS_NOT_VARIANT_TYPE',
        `A path after a colon needs a VARIANT, but got ${typeSql(type)}. For JSON text, use parse_json first.`,
      );
    },
    display: ([variant, path, name], call) =>
      `variant_get(${variant}, ${path})${call.constant(2) ? ` AS ${name}` : ''}`,
    ...extraction(false),
    examples: [],
  }),
  scalarFunction({
    name: 'is_variant_null',
    summary: "Whether a VARIANT holds JSON's null. False for SQL's NULL.",
    params: { variant: ONLY_VARIANT },
    returns: BOOLEAN,
    nullable: false,
    seesNulls: true,
    evaluate: (bytes: Uint8Array | null) => bytes !== null && new VariantNode(bytes).isNull,
    examples: [{ sql: "is_variant_null(parse_json('null'))", result: 'true' }],
  }),
  scalarFunction({
    name: 'to_variant_object',
    summary: 'A struct, an array or a map with string keys as a VARIANT. CAST does the same for other values.',
    params: { value: ANY },
    returns({ types: [type] }) {
      if (isNested(type) && fitsVariant(type, true)) return VARIANT;
      throw new SqlError(
        'DATATYPE_MISMATCH.CAST_WITHOUT_SUGGESTION',
        `to_variant_object cannot take ${typeSql(type)}.`,
      );
    },
    nullable: 'inputs',
    prepare:
      ({ types }) =>
      (value: Value) =>
        buildVariant((builder) => builder.value(value, types[0])),
    examples: [{ sql: "to_variant_object(named_struct('z', 1, 'a', array(true)))", result: '{"a":[true],"z":1}' }],
  }),
  scalarFunction({
    name: 'schema_of_variant',
    summary: 'The type of what a VARIANT holds.',
    params: { variant: ONLY_VARIANT },
    returns: STRING,
    evaluate: (bytes: Uint8Array) => variantTypeText(typeInVariant(new VariantNode(bytes))),
    examples: [{ sql: `schema_of_variant(parse_json('{"n": [1, "x"]}'))`, result: 'OBJECT<n: ARRAY<VARIANT>>' }],
  }),
  aggregateFunction({
    name: 'schema_of_variant_agg',
    summary: 'The type that holds what all the VARIANT values hold.',
    params: { variant: ONLY_VARIANT },
    returns: STRING,
    nullable: false,
    ...objectAggregate<{ type: DataType }, string>(() => ({
      savedType: STRING,
      mostBytes: 4096,
      create: () => ({ type: VOID }),
      add: (state, bytes: Uint8Array) =>
        (state.type = mergeVariantTypes(state.type, typeInVariant(new VariantNode(bytes)))),
      save: ({ type }) => JSON.stringify(type),
      merge: (state, saved) => (state.type = mergeVariantTypes(state.type, JSON.parse(saved) as DataType)),
      finish: ({ type }) => variantTypeText(type),
    })),
    examples: [
      {
        sql: `SELECT schema_of_variant_agg(parse_json(j)) FROM VALUES ('{"a": 1}'), ('{"b": "x"}') t(j)`,
        result: 'OBJECT<a: BIGINT, b: STRING>',
      },
    ],
  }),
  scalarFunction({
    name: 'variant_entries',
    summary: 'The rows of `variant_explode`.',
    internal: true,
    params: { variant: VARIANT },
    returns: ENTRIES,
    evaluate(bytes: Uint8Array) {
      const node = new VariantNode(bytes);
      return node.children().map((child, at) => [node.isObject ? node.key(at) : null, child.toValue()]);
    },
    examples: [],
  }),
  exploder(
    'variant_explode',
    'A row of `pos`, `key` and `value` for each member of an object, or each element of an array.',
    {
      sql: `SELECT * FROM variant_explode(parse_json('{"b": [1], "a": null}'))`,
      result: '0\ta\tnull\n1\tb\t[1]',
    },
  ),
  exploder('variant_explode_outer', 'As `variant_explode`, but gives one row of NULLs where that would give none.', {
    sql: "SELECT * FROM variant_explode_outer(parse_json('5'))",
    result: 'NULL\tNULL\tNULL',
  }),
];
