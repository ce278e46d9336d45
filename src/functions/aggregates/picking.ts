/** Aggregates whose result is one of their input values. */
import { BOOLEAN } from '../../types/data-type.js';
import { ANY, ORDERABLE } from '../../types/type-class.js';
import { aggregateFunction, constant, optional, type AggregateSignature } from '../definition.js';
import { aggregateText } from './notation.js';
import { Ends } from './states/ends.js';
import { extremes, RowExtremes } from './states/extremes.js';

const extreme = (greatest: boolean): AggregateSignature => ({
  params: { value: ORDERABLE },
  returns: ({ types }) => types[0],
  stateTypes: ({ types }) => types,
  accumulator: ({ type }) => extremes(type, greatest),
});

const extremeBy = (greatest: boolean): AggregateSignature => ({
  params: { value: ANY, key: ORDERABLE },
  returns: ({ types }) => types[0],
  stateTypes: ({ types }) => types,
  accumulator: ({ types }) => new RowExtremes(types, greatest),
  orderSensitive: true,
});

const end = (last: boolean): AggregateSignature => ({
  params: { value: ANY, ignoreNulls: constant(optional(BOOLEAN)) },
  returns: ({ types }) => types[0],
  // IGNORE NULLS makes Spark forget the alias.
  display: ([value], call) =>
    aggregateText(call.ignoreNulls ? call.name.replace(/^(first|last)_value/, '$1') : call.name, [value], call),
  stateTypes: ({ type }) => [type, BOOLEAN],
  accumulator: (call) => new Ends(call.type, last, call.ignoreNulls || call.constant(1) === true),
  orderSensitive: true,
});

const PETS = "FROM VALUES ('cat', 4), ('eel', 0), ('hen', 2) t(pet, legs)";
const GAPS = 'FROM VALUES (NULL), (8), (3), (NULL) t(n)';
const FLAGS = 'FROM VALUES (true), (NULL), (false) t(ok)';

export const PICKING = [
  aggregateFunction({
    name: 'min',
    summary: 'The least value that is not NULL.',
    ...extreme(false),
    ignoresRepeats: true,
    ignoresOrder: () => true,
    combiner: () => 'min',
    examples: [{ sql: `SELECT min(pet), min(legs) ${PETS}`, result: 'cat\t0' }],
  }),
  aggregateFunction({
    name: 'max',
    summary: 'The greatest value that is not NULL. NaN is greater than every number.',
    ...extreme(true),
    ignoresRepeats: true,
    ignoresOrder: () => true,
    combiner: () => 'max',
    examples: [{ sql: `SELECT max(pet), max(legs) ${PETS}`, result: 'hen\t4' }],
  }),
  aggregateFunction({
    name: 'min_by',
    summary: 'The `value` of the row with the least `key`.',
    ...extremeBy(false),
    examples: [{ sql: `SELECT min_by(pet, legs) ${PETS}`, result: 'eel' }],
  }),
  aggregateFunction({
    name: 'max_by',
    summary: 'The `value` of the row with the greatest `key`.',
    ...extremeBy(true),
    examples: [{ sql: `SELECT max_by(pet, legs) ${PETS}`, result: 'cat' }],
  }),
  aggregateFunction({
    name: 'bool_and',
    aliases: ['every'],
    summary: 'Whether all the values that are not NULL are true.',
    ...extreme(false),
    params: { value: BOOLEAN },
    examples: [{ sql: `SELECT bool_and(ok) ${FLAGS}`, result: 'false' }],
  }),
  aggregateFunction({
    name: 'bool_or',
    aliases: ['any', 'some'],
    summary: 'Whether any value is true.',
    ...extreme(true),
    params: { value: BOOLEAN },
    examples: [{ sql: `SELECT bool_or(ok) ${FLAGS}`, result: 'true' }],
  }),
  aggregateFunction({
    name: 'first',
    aliases: ['first_value', 'any_value'],
    summary: 'The value of the first row; with `ignoreNulls`, the first value that is not NULL.',
    nullTreatment: true,
    ...end(false),
    examples: [{ sql: `SELECT first(n), first(n, true) ${GAPS}`, result: 'NULL\t8' }],
  }),
  aggregateFunction({
    name: 'last',
    aliases: ['last_value'],
    summary: 'The value of the last row; with `ignoreNulls`, the last value that is not NULL.',
    nullTreatment: true,
    ...end(true),
    examples: [{ sql: `SELECT last(n), last(n) IGNORE NULLS ${GAPS}`, result: 'NULL\t3' }],
  }),
];
