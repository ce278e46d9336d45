import { SqlError } from '../../errors/sql-error.js';
import { parseDataType } from '../../syntax/parse.js';
import { isNested, STRING, type DataType, type StringType } from '../../types/data-type.js';
import { ANY } from '../../types/type-class.js';
import { typeSql } from '../../types/type-names.js';
import { charactersOf } from '../../values/utf8.js';
import type { MapValue, Value } from '../../values/value.js';
import { constant, scalarFunction } from '../definition.js';

/** Only trailing spaces may be cut off, and a CHAR is padded with them. */
function fitText(text: string, type: StringType): string {
  if (!type.declared) return text;
  const { as, length } = type.declared;
  if (as === 'varchar' && text.length <= length) return text;
  const characters = charactersOf(text);
  if (characters.slice(length).some((character) => character !== ' ')) {
    throw new SqlError(
      'EXCEED_LIMIT_LENGTH',
      `A value of ${characters.length} characters does not fit ${typeSql(type)}.`,
    );
  }
  const padding = as === 'char' ? Math.max(length - characters.length, 0) : 0;
  return characters.slice(0, length).join('') + ' '.repeat(padding);
}

/** Changes the values that are neither NULL nor nested, at any depth. */
function mapLeaves(value: Value, type: DataType, change: (leaf: Value, type: DataType) => Value): Value {
  if (value === null) return null;
  if (!isNested(type)) return change(value, type);
  const each = (values: readonly Value[], part: DataType): Value[] =>
    values.map((item) => mapLeaves(item, part, change));
  switch (type.kind) {
    case 'array':
      return each(value as readonly Value[], type.element);
    case 'struct':
      return (value as readonly Value[]).map((field, index) => mapLeaves(field, type.fields[index].type, change));
    case 'map':
      return { keys: each((value as MapValue).keys, type.key), values: each((value as MapValue).values, type.value) };
  }
}

const dropZeroSigns = scalarFunction({
  name: 'drop_zero_signs',
  internal: true,
  summary: 'The value with 0.0 for each -0.0 in it, as grouping leaves it.',
  params: { value: ANY },
  returns: ({ types }) => types[0],
  nullable: 'inputs',
  total: true,
  prepare:
    ({ type }) =>
    (value: Value) =>
      mapLeaves(value, type, (leaf) => (leaf === 0 ? 0 : leaf)),
  examples: [{ sql: "drop_zero_signs(array(double('-0.0')))", result: '[0.0]' }],
});

const fitDeclaredLengths = scalarFunction({
  name: 'fit_declared_lengths',
  internal: true,
  summary: 'Checks and pads the strings in a value that is to be stored under a type with CHAR or VARCHAR in it.',
  params: { value: ANY, type: constant(STRING) },
  returns: ({ types }) => types[0],
  prepare: (call) => {
    const type = parseDataType(String(call.constant(1)));
    return (value: Value) =>
      mapLeaves(value, type, (leaf, own) => (own.kind === 'string' ? fitText(leaf as string, own) : leaf));
  },
  examples: [{ sql: "concat(fit_declared_lengths('a', 'CHAR(3)'), '|')", result: 'a  |' }],
});

const assertNotNull = scalarFunction({
  name: 'assert_not_null',
  internal: true,
  summary: 'The value, which has been declared NOT NULL.',
  params: { value: ANY, column: constant(STRING) },
  returns: ({ types }) => types[0],
  nullable: false,
  seesNulls: true,
  evaluate: (value: Value, column: string) => {
    if (value !== null) return value;
    throw new SqlError('NOT_NULL_ASSERT_VIOLATION', `${column} is declared NOT NULL, but a row has no value for it.`);
  },
  examples: [{ sql: "assert_not_null(7, 'id')", result: '7' }],
});

export const STORAGE = [dropZeroSigns, fitDeclaredLengths, assertNotNull];
