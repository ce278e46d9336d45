/** Parsing whole columns of JSON, and taking one part out of whole columns of VARIANT. */
import type { Address } from '../../columnar/kernels/module.js';
import { boolVector, exactVector, floatVector, intVector, type Vector, vectorKindOf } from '../../columnar/vector.js';
import { type DataType, isIntegral, isNumeric } from '../../types/data-type.js';
import { scaleOf } from '../../values/numbers/decimal.js';
import { MAX_INT, widthOf } from '../../values/numbers/integers.js';
import { encodeUtf8 } from '../../values/utf8.js';
import type { VectorContext, VectorKernel } from '../vector-kernel.js';
import type { Rows, KernelMemory } from '../vectors/kernel-memory.js';
import { DECLINED_ROW, inKernelMemory } from '../vectors/kernel-memory.js';

export type Path = readonly (string | number)[];

export function parsingKernel(context: Pick<VectorContext, 'decline'>): VectorKernel {
  return inKernelMemory(context, (memory, rows, [texts]) => {
    const { address, bytes } = memory.putTexts(texts);
    return memory.takeTexts(rows, 4 * bytes + 16 * rows.count, (...output) =>
      memory.loops.parseVariants(address, rows.count, rows.flags, ...output),
    );
  });
}

/** For a result that is a VARIANT, a string, a number or a boolean. */
export function extractingKernel(path: Path, type: DataType, context: VectorContext): VectorKernel | undefined {
  const isNumber = type.kind !== 'float' && (isNumeric(type) || type.kind === 'boolean');
  if (!isNumber && type.kind !== 'variant' && type.kind !== 'string') return undefined;
  const keys = path.map((step) => (typeof step === 'string' ? encodeUtf8(step) : Math.min(step, MAX_INT)));
  return inKernelMemory(context, (memory, rows, [variants]) => {
    const { count, flags } = rows;
    const { address, bytes } = memory.putTexts(variants);
    const words = keys.flatMap((key) =>
      typeof key === 'number' ? [0, key] : [memory.put(Uint8Array, key), key.length],
    );
    const [steps, found, ends] = [
      memory.put(Int32Array, Int32Array.from(words)),
      memory.allocate(8 * count),
      memory.allocate(4 * count),
    ];
    memory.loops.findInVariants(address, count, flags, steps, path.length, found, ends);
    if (isNumber) return numbersIn(memory, rows, found, type);
    return memory.takeTexts(rows, bytes, (...output) =>
      type.kind === 'string'
        ? memory.loops.writeVariantStrings(found, count, flags, ...output)
        : memory.loops.writeVariants(address, count, flags, found, ends, ...output),
    );
  });
}

const POWERS = Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));

function numbersIn(memory: KernelMemory, rows: Rows, found: Address, type: DataType): Vector {
  const { count, flags } = rows;
  const [digits, scales] = [memory.allocate(8 * count), memory.allocate(count)];
  memory.loops.readVariantNumbers(found, count, flags, type.kind === 'double', digits, scales);
  const values = memory.take(Float64Array, digits, count);
  const largest =
    type.kind === 'decimal'
      ? 10 ** Math.min(type.precision, 15) - 1
      : isIntegral(type)
        ? 2 ** (widthOf(type) - 1) - 1
        : Infinity;
  const target = type.kind === 'double' ? -1 : scaleOf(type);
  toScale(values, memory.view(Uint8Array, scales, count), memory.view(Uint8Array, flags, count), target, largest);
  const nulls = memory.nulls(rows);
  if (type.kind === 'double') return floatVector(count, nulls, values);
  if (vectorKindOf(type) === 'exact') return exactVector(count, nulls, values, null);
  if (type.kind === 'boolean')
    return boolVector(
      count,
      nulls,
      Uint8Array.from(values.subarray(0, count), (value) => Number(value !== 0)),
    );
  const ints = memory.result(Int32Array, count);
  ints.set(values.subarray(0, count));
  return intVector(count, nulls, ints);
}

/** A `target` of -1 asks for doubles. What would have to be rounded is declined. */
function toScale(values: Float64Array, scales: Uint8Array, flags: Uint8Array, target: number, largest: number): void {
  for (let row = 0; row < flags.length; row++) {
    const power = target < 0 ? scales[row] : target - scales[row];
    const fits = power >= 0 && power < POWERS.length;
    const value = !fits ? NaN : target < 0 ? values[row] / POWERS[power] : values[row] * POWERS[power];
    values[row] = Math.abs(value) <= largest ? value : 0;
    if (!(Math.abs(value) <= largest) && flags[row] === 0) flags[row] = DECLINED_ROW;
  }
}
