/** Arithmetic on whole columns in 128 bits, with no `bigint`, by the loops of `kernels/functions/wide.ts`. */
import type { DataType } from '../../types/data-type.js';
import type { BoundCall } from '../definition.js';
import type { VectorContext, VectorKernel } from '../vector-kernel.js';
import { onWorkbench } from '../vectors/workbench.js';

/** In the order of the loop's numbers. */
const SYMBOLS = ['+', '-', '*', '/', 'div', '%', 'pmod', '&', '|', '^', '<<', '>>', '>>>'];

export interface WideOperation {
  readonly symbol: string;
  /** The digits by which each operand is scaled up first, and the number that is rounded off the result. */
  readonly leftDigits?: number;
  readonly rightDigits?: number;
  readonly dropped?: number;
  /** The result keeps its low 64 bits, rather than being declined where it has more. */
  readonly wraps?: boolean;
}

export function wideKernel({ args, type }: BoundCall, context: VectorContext, operation: WideOperation): VectorKernel {
  const { symbol, leftDigits = 0, rightDigits = 0, dropped = 0, wraps } = operation;
  const isConstant = args[1].kind === 'Literal';
  return onWorkbench(context, (bench, rows, [left, right]) => {
    const { count, flags } = rows;
    const [a, b] = [bench.putWide(left), bench.putWide(right, isConstant ? Math.min(count, 1) : count)];
    const stride = isConstant ? 0 : 16;
    bench.loops.computeWide(SYMBOLS.indexOf(symbol), a, leftDigits, b, rightDigits, stride, dropped, count, flags);
    if (wraps) bench.loops.wrapToLongs(a, count);
    return bench.takeWide(rows, a, type);
  });
}

/** Gives the first argument `digits` more digits after the point or, rounding half up, fewer. */
export function rescaleKernel(context: VectorContext, digits: number, type: DataType): VectorKernel {
  return onWorkbench(context, (bench, rows, [values]) => {
    const [wide, zero] = [bench.putWide(values), bench.put(Int32Array, new Int32Array(4))];
    const [added, dropped] = [Math.max(digits, 0), Math.max(-digits, 0)];
    bench.loops.computeWide(SYMBOLS.indexOf('+'), wide, added, zero, 0, 0, dropped, rows.count, rows.flags);
    return bench.takeWide(rows, wide, type);
  });
}
