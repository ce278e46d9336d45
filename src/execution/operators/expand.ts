import { compileProjection } from '../../codegen/projection.js';
import { BatchBuilder } from '../../columnar/batches.js';
import type { ExpandNode } from '../../planner/physical-plan.js';
import { slicesOf } from '../memory/blocks.js';
import type { NodeSpec, Operator, ThreadContext } from '../operator.js';

/** With `rowByRow`, each row's copies are adjacent, as UNPIVOT shows them. Otherwise whole batches are, at no cost. */
export function expandOperator(
  node: NodeSpec<ExpandNode>,
  rowByRow: boolean,
  { task, batchRows }: ThreadContext,
): Operator {
  const projections = node.projections.map((expressions) => compileProjection(expressions, node.input, task));
  if (!rowByRow) {
    return function* (batch) {
      for (const projection of projections) yield projection.project(batch, null, batch.length);
    };
  }
  const builder = new BatchBuilder(node.output.map((column) => column.type));
  return function* (batch) {
    for (const slice of slicesOf(batch, Math.max(Math.floor(batchRows / projections.length), 1))) {
      const copies = projections.map((projection) => projection.project(slice, null, slice.length));
      builder.reset();
      for (let row = 0; row < slice.length; row++) for (const copy of copies) builder.appendFrom(copy, row);
      yield builder.build();
    }
  };
}
