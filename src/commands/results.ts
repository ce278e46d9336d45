import { literal, newColumn } from '../plan/build.js';
import type { LogicalPlan } from '../plan/logical-plan.js';
import { STRING, type DataType } from '../types/data-type.js';
import type { Value } from '../values/value.js';

/** The result of a command that has none. */
export const NO_RESULT: LogicalPlan = { kind: 'Values', output: [], rows: [] };

/** A column is a string unless it comes with a type. */
export function resultOf(
  columns: readonly (string | readonly [string, DataType])[],
  rows: readonly (readonly Value[])[],
): LogicalPlan {
  const output = columns.map((column) =>
    typeof column === 'string' ? newColumn(column, STRING) : newColumn(...column),
  );
  return {
    kind: 'Values',
    output,
    rows: rows.map((row) => row.map((value, index) => literal(value, output[index].type))),
  };
}
