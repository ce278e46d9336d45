import type { Batch } from '../columnar/vector.js';
import type { Task } from '../functions/definition.js';
import type { Column, Expression } from '../plan/expression.js';
import { compileFilter } from './filter.js';
import { compileRowLoops } from './row-loops.js';
import type { Compilers } from './vector-parts.js';
import { VectorStage } from './vector-stage.js';

export interface Projection {
  /** Evaluates for the first `count` of `rows`, or of the batch if that is null. The result lasts until the next call. */
  project(batch: Batch, rows: Int32Array | null, count: number): Batch;
}

export function compilers(): Compilers {
  return { projection: compileProjection, rowLoops: compileRowLoops, filter: compileFilter };
}

export function compileProjection(
  expressions: readonly Expression[],
  input: readonly Column[],
  task: Task,
  isWide = false,
): Projection {
  if (expressions.every(({ kind }) => kind === 'Column' || kind === 'Literal'))
    return compileRowLoops(expressions, input, task);
  const stage = new VectorStage(
    expressions,
    input,
    task,
    compilers(),
    (rest, columns, wide) => compileRowLoops(rest, columns, task, wide),
    isWide,
  );
  return {
    project(batch, rows, count) {
      const { loops, dense } = stage.prepare(batch, rows, count);
      return dense ? loops.project(dense, null, count) : loops.project(batch, rows, count);
    },
  };
}
