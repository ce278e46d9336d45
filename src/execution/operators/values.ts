import { compileProjection } from '../../codegen/projection.js';
import { BatchBuilder } from '../../columnar/batches.js';
import type { Batch } from '../../columnar/vector.js';
import type { ValuesNode } from '../../planner/physical-plan.js';
import type { NodeSpec, ThreadContext } from '../operator.js';

const ONE_ROW: Batch = { length: 1, columns: [] };

export function* readValues(
  { rows, output }: NodeSpec<ValuesNode>,
  { task, batchRows }: ThreadContext,
): Generator<Batch> {
  const builder = new BatchBuilder(output.map((column) => column.type));
  for (let start = 0; start < rows.length; start += batchRows) {
    builder.reset();
    for (const row of rows.slice(start, start + batchRows)) {
      row.forEach((cell, index) => {
        const column = builder.columns[index];
        if (cell.kind === 'Literal') column.append(cell.value);
        else column.appendFrom(compileProjection([cell], [], task).project(ONE_ROW, null, 1).columns[0], 0);
      });
      builder.length++;
    }
    yield builder.build();
  }
}
