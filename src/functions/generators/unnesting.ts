/** `explode` and its relatives. */
import { SqlError } from '../../errors/sql-error.js';
import { castTo, literal } from '../../plan/build.js';
import type { Expression } from '../../plan/expression.js';
import { INT, sameType, STRING, VOID, type StructType } from '../../types/data-type.js';
import { ANY, exactly, oneOf, typeClass } from '../../types/type-class.js';
import { ARRAY_ONLY, arrayAt, MAP_ONLY, mismatch } from '../collections/operands.js';
import { constant, generatorFunction, rest, type CallSite, type GeneratorSignature } from '../definition.js';

const ARRAY_OF_STRUCTS = typeClass(
  'an array of structs',
  (type) => type.kind === 'array' && type.element.kind === 'struct',
);

function exploding(position: boolean, outer: boolean): GeneratorSignature {
  return {
    params: { collection: exactly(oneOf(ARRAY_ONLY, MAP_ONLY)) },
    generate({ args: [input] }) {
      const names = [...(position ? ['pos'] : []), ...(input.type.kind === 'map' ? ['key', 'value'] : ['col'])];
      return { input, position, flatten: false, outer, names };
    },
  };
}

function inlining(outer: boolean): GeneratorSignature {
  return {
    params: { input: ARRAY_OF_STRUCTS },
    generate(call) {
      const names = (arrayAt(call).element as StructType).fields.map(({ name }) => name);
      return { input: call.args[0], position: false, flatten: true, outer, names };
    },
  };
}

/** The values of `stack`, dealt into rows and padded with NULLs. */
function stackedRows(call: CallSite): Expression[][] {
  const count = call.constant(0) as number | null;
  if (count === null || count < 1) {
    throw new SqlError('DATATYPE_MISMATCH.VALUE_OUT_OF_RANGE', `stack needs at least 1 row, not ${count ?? 'NULL'}.`);
  }
  const values = call.args.slice(1);
  const width = Math.ceil(values.length / count);
  const types = Array.from({ length: width }, (_, column) => {
    const given = values
      .filter(({ type }, index) => index % width === column && type.kind !== 'void')
      .map(({ type }) => type);
    if (given.every((type) => sameType(type, given[0]))) return given[0] ?? VOID;
    throw mismatch('STACK_COLUMN_DIFF_TYPES', call, `values of one type in column ${column}`, given);
  });
  return Array.from({ length: count }, (_, row) =>
    types.map((type, column) => castTo(values[row * width + column] ?? literal(null, type), type, call.settings)),
  );
}

export const UNNESTING_FUNCTIONS = [
  generatorFunction({
    name: 'explode',
    summary: 'A row for each element of an array, as `col`, or for each entry of a map, as `key` and `value`.',
    namedArguments: true,
    ...exploding(false, false),
    examples: [{ sql: "SELECT explode(map('x', 3, 'y', 4))", result: 'x\t3\ny\t4' }],
  }),
  generatorFunction({
    name: 'explode_outer',
    summary: 'As `explode`, but a NULL or empty input gives one row of NULLs.',
    namedArguments: true,
    ...exploding(false, true),
    examples: [{ sql: 'SELECT 7, explode_outer(array())', result: '7\tNULL' }],
  }),
  generatorFunction({
    name: 'posexplode',
    summary: 'As `explode`, with the position, from 0, in a first column `pos`.',
    namedArguments: true,
    ...exploding(true, false),
    examples: [{ sql: "SELECT posexplode(array('up', 'down'))", result: '0\tup\n1\tdown' }],
  }),
  generatorFunction({
    name: 'posexplode_outer',
    summary: 'As `posexplode`, but a NULL or empty input gives one row of NULLs.',
    namedArguments: true,
    ...exploding(true, true),
    examples: [{ sql: 'SELECT posexplode_outer(array())', result: 'NULL\tNULL' }],
  }),
  generatorFunction({
    name: 'inline',
    summary: 'A row for each struct in an array, with a column for each field.',
    namedArguments: true,
    ...inlining(false),
    examples: [{ sql: "SELECT inline(array(('up', 1), ('down', -1)))", result: 'up\t1\ndown\t-1' }],
  }),
  generatorFunction({
    name: 'inline_outer',
    summary: 'As `inline`, but a NULL or empty input gives one row of NULLs.',
    namedArguments: true,
    ...inlining(true),
    examples: [{ sql: 'SELECT inline_outer(CAST(NULL AS ARRAY<STRUCT<x: INT, y: INT>>))', result: 'NULL\tNULL' }],
  }),
  generatorFunction({
    name: 'stack',
    summary: 'Deals the values into `rows` rows, with the columns `col0`, `col1` and so on. NULLs fill the rest.',
    params: { rows: constant(exactly(INT)), value: rest(ANY, 1) },
    generate(call) {
      const rows = stackedRows(call);
      const names = rows[0].map((_, column) => `col${column}`);
      const structs = rows.map((row) =>
        call.call('named_struct', ...row.flatMap((value, column) => [literal(names[column], STRING), value])),
      );
      return { input: call.call('array', ...structs), position: false, flatten: true, outer: false, names };
    },
    examples: [{ sql: "SELECT stack(2, 'q1', 10, 'q2')", result: 'q1\t10\nq2\tNULL' }],
  }),
];
