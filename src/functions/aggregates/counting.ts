import { BIGINT, BOOLEAN } from '../../types/data-type.js';
import { ANY, NUMERIC } from '../../types/type-class.js';
import type { AggregateImplementation } from '../accumulator.js';
import { aggregateFunction, rest } from '../definition.js';
import { Counts } from './states/counts.js';

const counting = (onlyTrue: boolean): AggregateImplementation & { returns: typeof BIGINT; nullable: false } => ({
  returns: BIGINT,
  nullable: false,
  stateTypes: () => [BIGINT],
  accumulator: () => new Counts(onlyTrue),
});

export const COUNTING = [
  aggregateFunction({
    name: 'count',
    summary: 'The number of rows in which no argument is NULL; `count(*)` counts every row.',
    params: { value: rest(ANY, 1) },
    ignoresOrder: () => true,
    combiner: () => 'sum',
    ...counting(false),
    examples: [
      { sql: 'SELECT count(*), count(n), count(DISTINCT n) FROM VALUES (4), (4), (NULL) t(n)', result: '3\t2\t1' },
    ],
  }),
  aggregateFunction({
    name: 'count_if',
    summary: 'The number of rows in which the condition is true.',
    params: { condition: BOOLEAN },
    ...counting(true),
    examples: [{ sql: 'SELECT count_if(id > 6) FROM range(10)', result: '3' }],
  }),
  aggregateFunction({
    name: 'regr_count',
    summary: 'The number of rows in which neither `y` nor `x` is NULL.',
    params: { y: NUMERIC, x: NUMERIC },
    ...counting(false),
    examples: [{ sql: 'SELECT regr_count(y, x) FROM VALUES (3, 1), (NULL, 2), (7, 3) t(y, x)', result: '2' }],
  }),
];
