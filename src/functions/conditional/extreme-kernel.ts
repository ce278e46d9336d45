import { builderFor } from '../../columnar/builders.js';
import { allRows, Gatherer } from '../../columnar/gather.js';
import { rowComparator, type RowComparator } from '../../columnar/row-order.js';
import type { Vector } from '../../columnar/vector.js';
import type { DataType } from '../../types/data-type.js';
import type { VectorKernel } from '../vector-kernel.js';

/** Each row's greatest argument, or its least. The arguments are laid end to end, so that a row number names any value. */
export function extremeKernel(type: DataType, sign: 1 | -1): VectorKernel {
  const compare = rowComparator(type, sign > 0, false);
  const [pool, gatherer] = [builderFor(type), new Gatherer()];
  return (args, count) => {
    pool.reset();
    for (const arg of args) pool.appendRange(arg, 0, count);
    const [values, best] = [pool.build(), allRows(count).slice(0, count)];
    for (let index = 1; index < args.length; index++) keepFirsts(compare, values, index * count, best);
    return gatherer.take(values, best, count);
  };
}

function keepFirsts(compare: RowComparator, values: Vector, start: number, best: Int32Array): void {
  for (let row = 0; row < best.length; row++)
    if (compare(values, start + row, values, best[row]) < 0) best[row] = start + row;
}
