/** Whole columns of numbers, to and from text. */
import type { Address } from '../../columnar/kernels/module.js';
import { floatVector, type FloatVector, type Vector } from '../../columnar/vector.js';
import { isIntegral, type DataType } from '../../types/data-type.js';
import { scaleOf } from '../../values/numbers/decimal.js';
import type { KernelMemory, Rows } from './kernel-memory.js';

export function isPlainNumber(type: DataType): boolean {
  return isIntegral(type) || type.kind === 'double' || (type.kind === 'decimal' && type.scale >= 0);
}

/** With `scientific`, a decimal below 0.000001 needs an exponent, and is declined. */
export function writeNumbers(
  memory: KernelMemory,
  rows: Rows,
  vector: Vector,
  type: DataType,
  scientific: boolean,
): Vector {
  const { count, flags } = rows;
  if (type.kind === 'double') {
    const values = memory.put(Float64Array, (vector as FloatVector).values, count);
    return memory.takeTexts(rows, 24 * count, (...output) =>
      memory.loops.writeDoubles(values, count, flags, ...output),
    );
  }
  const wide = memory.putWide(vector);
  const scale = scaleOf(type);
  const leastDigits = scientific && scale > 6 ? scale - 5 : 0;
  return memory.takeTexts(rows, 42 * count, (...output) =>
    memory.loops.writeDecimals(wide, count, flags, scale, leastDigits, ...output),
  );
}

export function readNumbers(memory: KernelMemory, rows: Rows, texts: Address, type: DataType): Vector {
  const { count, flags } = rows;
  const output = memory.allocate(16 * count);
  if (type.kind === 'double') {
    memory.loops.readDoubles(texts, count, flags, output);
    return floatVector(count, memory.nulls(rows), memory.take(Float64Array, output, count));
  }
  memory.loops.readDecimals(texts, count, flags, type.kind === 'decimal' ? type.scale : -1, output);
  return memory.takeWide(rows, output, type);
}
