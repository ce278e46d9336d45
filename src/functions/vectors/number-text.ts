/** Whole columns of numbers, to and from text. */
import type { Address } from '../../columnar/kernels/module.js';
import { floatVector, type FloatVector, type Vector } from '../../columnar/vector.js';
import { isIntegral, type DataType } from '../../types/data-type.js';
import { scaleOf } from '../../values/numbers/decimal.js';
import type { Rows, Workbench } from './workbench.js';

export function isPlainNumber(type: DataType): boolean {
  return isIntegral(type) || type.kind === 'double' || (type.kind === 'decimal' && type.scale >= 0);
}

/** With `scientific`, a decimal below 0.000001 needs an exponent, and is declined. */
export function writeNumbers(
  bench: Workbench,
  rows: Rows,
  vector: Vector,
  type: DataType,
  scientific: boolean,
): Vector {
  const { count, flags } = rows;
  if (type.kind === 'double') {
    const values = bench.put(Float64Array, (vector as FloatVector).values, count);
    return bench.takeTexts(rows, 24 * count, (...output) => bench.loops.writeDoubles(values, count, flags, ...output));
  }
  const wide = bench.putWide(vector);
  const scale = scaleOf(type);
  const leastDigits = scientific && scale > 6 ? scale - 5 : 0;
  return bench.takeTexts(rows, 42 * count, (...output) =>
    bench.loops.writeDecimals(wide, count, flags, scale, leastDigits, ...output),
  );
}

export function readNumbers(bench: Workbench, rows: Rows, texts: Address, type: DataType): Vector {
  const { count, flags } = rows;
  const output = bench.allocate(16 * count);
  if (type.kind === 'double') {
    bench.loops.readDoubles(texts, count, flags, output);
    return floatVector(count, bench.nulls(rows), bench.take(Float64Array, output, count));
  }
  bench.loops.readDecimals(texts, count, flags, type.kind === 'decimal' ? type.scale : -1, output);
  return bench.takeWide(rows, output, type);
}
