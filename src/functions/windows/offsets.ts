/** Window functions that fetch a value from another row. */
import { isNullAt } from '../../columnar/read.js';
import { literal } from '../../plan/build.js';
import { INT, VOID } from '../../types/data-type.js';
import { ANY, exactly, implicitTarget, oneOf } from '../../types/type-class.js';
import type { WindowPartition } from '../analytic.js';
import { constantInRange } from '../constant-arguments.js';
import { analyticFunction, constant, optional, type AnalyticSignature } from '../definition.js';

/** The rows that count as steps, and for each position in the partition, how many of them lie before it. */
function stepsOf(
  { start, end, args: [values] }: WindowPartition,
  ignoreNulls: boolean,
): { rowAt(step: number): number; before(row: number): number } {
  if (!ignoreNulls || values.nulls === null) return { rowAt: (step) => start + step, before: (row) => row - start };
  const rows: number[] = [];
  const counts = new Int32Array(end - start + 1);
  for (let row = start; row < end; row++) {
    if (!isNullAt(values, row)) rows.push(row);
    counts[row - start + 1] = rows.length;
  }
  return { rowAt: (step) => rows[step], before: (row) => counts[row - start] };
}

const shift = (direction: 1 | -1): AnalyticSignature => ({
  params: { value: ANY, offset: constant(optional(INT, literal(1, INT))), default: optional(ANY, literal(null, VOID)) },
  coerce: ({ types: [value, offset, otherwise], settings }) =>
    implicitTarget(otherwise, oneOf(value, exactly(VOID)), settings.ansi) && [value, offset, value],
  returns: ({ types }) => types[0],
  compute: (call) => {
    const offset = direction * Number(call.constant(1));
    return (partition, results) => {
      const {
        start,
        end,
        args: [values, , defaults],
      } = partition;
      const { rowAt, before } = stepsOf(partition, call.ignoreNulls && offset !== 0);
      const steps = before(end);
      for (let row = start; row < end; row++) {
        const step = offset > 0 ? before(row + 1) + offset - 1 : before(row) + offset;
        if (step >= 0 && step < steps) results.appendFrom(values, rowAt(step));
        else results.appendFrom(defaults, row);
      }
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
      return (partition, results) => {
        const {
          start,
          end,
          args: [values],
        } = partition;
        const frames = partition.frames();
        const { rowAt, before } = stepsOf(partition, call.ignoreNulls);
        for (let row = start; row < end; row++) {
          const step = before(frames.starts[row]) + skipped;
          if (step < before(frames.ends[row])) results.appendFrom(values, rowAt(step));
          else results.appendNull();
        }
      };
    },
    examples: [{ sql: 'SELECT nth_value(id, 2) OVER (ORDER BY id) FROM range(3)', result: 'NULL\n1\n1' }],
  }),
];
