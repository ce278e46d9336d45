/** Arithmetic on whole columns in 128 bits, with no `bigint`, by the loops of `kernels/functions/wide.ts`. */
import { exactVector, type ExactVector, type Vector } from '../../columnar/vector.js';
import type { DataType } from '../../types/data-type.js';
import { MAX_SAFE } from '../../values/value.js';
import type { BoundCall } from '../definition.js';
import type { VectorContext, VectorKernel } from '../vector-kernel.js';
import { inKernelMemory, type KernelMemory, type Rows } from '../vectors/kernel-memory.js';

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
  const isPlainProduct = symbol === '*' && leftDigits + rightDigits + dropped === 0;
  return inKernelMemory(context, (memory, rows, [left, right]) => {
    const { count, flags } = rows;
    const product = isPlainProduct && isNarrow(left) && isNarrow(right) && productOf(memory, rows, left, right, type);
    if (product) return product;
    const [a, b] = [memory.putWide(left), memory.putWide(right, isConstant ? Math.min(count, 1) : count)];
    const stride = isConstant ? 0 : 16;
    memory.loops.computeWide(SYMBOLS.indexOf(symbol), a, leftDigits, b, rightDigits, stride, dropped, count, flags);
    if (wraps) memory.loops.wrapToLongs(a, count);
    return memory.takeWide(rows, a, type);
  });
}

function isNarrow(vector: Vector): vector is ExactVector {
  return vector.kind === 'exact' && vector.wide === null;
}

/** Whether the type surely holds the values that have these nearest doubles. */
function holds(type: DataType, largest: number): boolean {
  return (
    largest < (type.kind === 'decimal' ? 10 ** type.precision : type.kind === 'bigint' ? 2 ** 63 : 0) * (1 - 1e-12)
  );
}

/** The usual way to a wide number, in one pass. */
function productOf(
  memory: KernelMemory,
  rows: Rows,
  left: ExactVector,
  right: ExactVector,
  type: DataType,
): Vector | undefined {
  const { count } = rows;
  const [values, factors] = [
    memory.put(Float64Array, left.values, count),
    memory.put(Float64Array, right.values, count),
  ];
  const wide = memory.allocate(16 * count);
  memory.loops.multiplySafe(values, factors, count, wide);
  const largest = memory.loops.largestMagnitude(values, count);
  if (!holds(type, largest)) return undefined;
  const nulls = memory.nulls(rows);
  const words = memory.take(BigInt64Array, wide, largest > MAX_SAFE ? 2 * count : 0);
  return exactVector(count, nulls, memory.take(Float64Array, values, count), largest > MAX_SAFE ? words : null);
}

/** Gives the first argument `digits` more digits after the point or, rounding half up, fewer. */
export function rescaleKernel(context: VectorContext, digits: number, type: DataType): VectorKernel {
  return inKernelMemory(context, (memory, rows, [values]) => {
    if (digits === 0 && isNarrow(values)) {
      const doubles = memory.put(Float64Array, values.values, rows.count);
      if (holds(type, memory.loops.largestMagnitude(doubles, rows.count))) return values;
    }
    const [wide, zero] = [memory.putWide(values), memory.put(Int32Array, new Int32Array(4))];
    const [added, dropped] = [Math.max(digits, 0), Math.max(-digits, 0)];
    memory.loops.computeWide(SYMBOLS.indexOf('+'), wide, added, zero, 0, 0, dropped, rows.count, rows.flags);
    return memory.takeWide(rows, wide, type);
  });
}
