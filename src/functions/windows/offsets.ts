/** Window functions that fetch a value from another row. */
import { IntBuilder } from '../../columnar/builders.js';
import { allRows } from '../../columnar/gather.js';
import { VectorMerger } from '../../columnar/merge.js';
import { literal } from '../../plan/build.js';
import { INT, VOID } from '../../types/data-type.js';
import { ANY, exactly, implicitTarget, oneOf } from '../../types/type-class.js';
import type { Frames } from '../analytic.js';
import { literalAt } from '../arithmetic/inline.js';
import { constantInRange } from '../constant-arguments.js';
import { analyticFunction, constant, optional, type AnalyticSignature } from '../definition.js';

/** How many of these rising rows are before one. */
function countBefore(rows: Int32Array, row: number): number {
  let [low, high] = [0, rows.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (rows[middle] < row) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * Replaces each of these rising rows with the one that is `steps` after it, or with -1 if that is outside its bounds.
 * If only the `counted` rows are steps, the first of them from a row on is step 0, and the last before it is step -1.
 */
function move(rows: Int32Array, steps: number, counted: Int32Array | undefined, { starts, ends }: Frames): void {
  let before = counted ? countBefore(counted, rows[0]) : 0;
  for (let index = 0; index < starts.length; index++) {
    let row = rows[index] + steps;
    if (counted) {
      while (before < counted.length && counted[before] < rows[index]) before++;
      row = before + steps >= 0 && before + steps < counted.length ? counted[before + steps] : -1;
    }
    rows[index] = row >= starts[index] && row < ends[index] ? row : -1;
  }
}

function numberFrom(first: number, count: number, rows: Int32Array): Int32Array {
  for (let index = 0; index < count; index++) rows[index] = first + index;
  return rows;
}

const shift = (direction: 1 | -1): AnalyticSignature => ({
  params: { value: ANY, offset: constant(optional(INT, literal(1, INT))), default: optional(ANY, literal(null, VOID)) },
  coerce: ({ types: [value, offset, otherwise], settings }) =>
    implicitTarget(otherwise, oneOf(value, exactly(VOID)), settings.ansi) && [value, offset, value],
  returns: ({ types }) => types[0],
  compute: (call) => {
    const offset = direction * Number(call.constant(1));
    const hasDefault = literalAt(call, 2) !== null;
    const [sources, merger] = [new IntBuilder(), new VectorMerger(call.type)];
    return ({ start, count, partitions, args: [values, , defaults] }) => {
      // Ahead, the first step is from the next row on.
      const ahead = Number(offset > 0);
      const rows = numberFrom(start + ahead, count, sources.restart(count, null).values);
      move(rows, offset - ahead, call.ignoreNulls && offset !== 0 ? values.presentRows() : undefined, partitions());
      const found = values.take(rows, count);
      if (!hasDefault) return found;
      const missing = allRows(count)
        .subarray(0, count)
        .filter((index) => rows[index] < 0);
      const own = missing.map((index) => start + index);
      return merger.merge(count, [
        { vector: found, rows: allRows(count) },
        { vector: defaults.take(own, own.length), rows: missing },
      ]);
    };
  },
});

export const OFFSETS = [
  analyticFunction({
    name: 'lag',
    summary: 'The value `offset` rows before this one, or `default` where there is no such row.',
    nullTreatment: true,
    ...shift(-1),
    examples: [{ sql: 'SELECT lag(id, 1, -1) OVER (ORDER BY id) FROM range(3)', result: '-1\n0\n1' }],
  }),
  analyticFunction({
    name: 'lead',
    summary: 'The value `offset` rows after this one, or `default` where there is no such row.',
    nullTreatment: true,
    ...shift(1),
    examples: [{ sql: 'SELECT lead(id) OVER (ORDER BY id) FROM range(3)', result: '1\n2\nNULL' }],
  }),
  analyticFunction({
    name: 'nth_value',
    summary: 'The value in row `position` of the frame, counted from 1.',
    nullTreatment: true,
    framed: true,
    params: { value: ANY, position: constant(INT) },
    returns: (call) => (constantInRange(call, 1, 'position', 1), call.types[0]),
    display: ([value, position], { ignoreNulls }) =>
      `nth_value(${value}, ${position})${ignoreNulls ? ' ignore nulls' : ''}`,
    compute: (call) => {
      const skipped = Number(call.constant(1)) - 1;
      return ({ count, frames: framesOf, args: [values] }) => {
        const frames = framesOf();
        const rows = frames.starts.slice();
        move(rows, skipped, call.ignoreNulls ? values.presentRows() : undefined, frames);
        return values.take(rows, count);
      };
    },
    examples: [{ sql: 'SELECT nth_value(id, 2) OVER (ORDER BY id) FROM range(3)', result: 'NULL\n1\n1' }],
  }),
];
