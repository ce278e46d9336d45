/** Hashes and digests of whole columns, by the loops of `kernels/functions`. */
import { extentOf } from '../../columnar/ranges.js';
import { exactVector, vectorKindOf, type BytesVector, type Vector } from '../../columnar/vector.js';
import { isFloating, isNested, type DataType } from '../../types/data-type.js';
import type { Vectorized } from '../definition.js';
import type { VectorContext, VectorKernel } from '../vector-kernel.js';
import { inKernelMemory, type KernelMemory } from '../vectors/kernel-memory.js';
import { SEED } from './hasher.js';

/** How many bytes of a value are hashed: 0 for text, and `undefined` for a type that the loop does not take. */
function hashedSize(type: DataType): number | undefined {
  if (isNested(type) || type.kind === 'calendarInterval' || (type.kind === 'decimal' && type.precision > 18))
    return undefined;
  const kind = vectorKindOf(type);
  return kind === 'bytes' ? 0 : kind === 'exact' || type.kind === 'double' ? 8 : 4;
}

/** The bits of each number in 16 bytes. Adding zero makes -0.0 hash as 0.0, and all NaNs hash alike. */
function putFloats(
  memory: KernelMemory,
  { length, values }: Vector & { values: ArrayLike<number> },
  size: number,
): number {
  const address = memory.allocate(16 * length);
  const bytes = memory.view(Uint8Array, address, 16 * length);
  const view = new DataView(bytes.buffer, address, bytes.length);
  for (let row = 0; row < length; row++) {
    const value = values[row] + 0;
    if (value !== value) view.setBigUint64(16 * row, size === 4 ? 0x7fc00000n : 0x7ff8n << 48n, true);
    else if (size === 4) view.setFloat32(16 * row, value, true);
    else view.setFloat64(16 * row, value, true);
  }
  return address;
}

export const hashKernel: Vectorized = ({ types, type }) => hashingKernel(types, type);

/** With xxHash for a BIGINT, and otherwise Murmur3. Every row of a wide result has its bits, and none is declined. */
export function hashingKernel(types: readonly DataType[], type: DataType): VectorKernel | undefined {
  const sizes = types.flatMap((each) => hashedSize(each) ?? []);
  if (sizes.length < types.length) return undefined;
  const hashAll: Parameters<typeof inKernelMemory>[1] = (memory, rows, args) => {
    const { count } = rows;
    const hashes = memory.allocate(16 * count);
    const seeds = memory.view(Int32Array, hashes, 4 * count).fill(0);
    for (let row = 0; row < count; row++) seeds[4 * row] = SEED;
    args.forEach((arg, index) => {
      const size = sizes[index];
      const values =
        size === 0
          ? memory.putTexts(arg).address
          : isFloating(types[index]) && 'values' in arg
            ? putFloats(memory, arg, size)
            : memory.putWide(arg);
      const nulls = arg.nulls ? memory.put(Uint8Array, arg.nulls, count) : 0;
      memory.loops.hashColumn(type.kind === 'bigint', values, size, nulls, count, hashes);
    });
    return memory.takeWide(rows, hashes, type);
  };
  return inKernelMemory({ decline: () => undefined }, hashAll, true);
}

export const checksumKernel: Vectorized = (_call, context) => {
  const remainders = Int32Array.from({ length: 256 }, (_, byte) => {
    let rest = byte;
    for (let bit = 0; bit < 8; bit++) rest = (rest >>> 1) ^ (rest & 1 ? 0xedb88320 : 0);
    return rest;
  });
  return inKernelMemory(context, (memory, { count }, [texts]) => {
    const [{ address }, table] = [memory.putTexts(texts), memory.put(Int32Array, remainders)];
    const output = memory.allocate(8 * count);
    memory.loops.checksumTexts(table, address, count, output);
    return exactVector(count, texts.nulls, memory.take(Float64Array, output, count), null);
  });
};

/** The first `bits` bits after the point of a number's root of some degree. The standards define their constants so. */
function rootBits(number: number, degree: bigint, bits: bigint): number {
  let root = 0n;
  for (let bit = 1n << (bits + 8n); bit > 0n; bit >>= 1n) {
    if ((root + bit) ** degree <= BigInt(number) << (degree * bits)) root += bit;
  }
  return Number(BigInt.asIntN(32, root));
}

function primes(count: number): number[] {
  const found: number[] = [];
  for (let next = 2; found.length < count; next++) if (found.every((prime) => next % prime !== 0)) found.push(next);
  return found;
}

const COUNTING_WORDS = [0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476, 0xc3d2e1f0, 0, 0, 0];
const sha2Constants = (initial: readonly number[]): number[] => [
  ...initial,
  ...primes(64).map((prime) => rootBits(prime, 3n, 32n)),
];

/** The loop's number for the algorithm, the words of its result, and its eight initial words and those of its rounds. */
const DIGESTS: Record<string, readonly [algorithm: number, words: number, constants: () => number[]] | undefined> = {
  md5: [
    0,
    4,
    () => [...COUNTING_WORDS, ...Array.from({ length: 64 }, (_, step) => Math.abs(Math.sin(step + 1)) * 2 ** 32)],
  ],
  sha1: [1, 5, () => [...COUNTING_WORDS, ...[2, 3, 5, 10].map((number) => rootBits(number, 2n, 30n))]],
  sha224: [
    2,
    7,
    () =>
      sha2Constants(
        primes(16)
          .slice(8)
          .map((prime) => rootBits(prime, 2n, 64n)),
      ),
  ],
  sha256: [2, 8, () => sha2Constants(primes(8).map((prime) => rootBits(prime, 2n, 32n)))],
};

/** For values this long on average, the processor's own instructions repay a call for each row. */
const LONG_VALUE = 1024;

export function digestKernel(name: string, context: VectorContext): VectorKernel | undefined {
  const digest = DIGESTS[name];
  if (!digest) return undefined;
  const [algorithm, words, constantsOf] = digest;
  let constants: Int32Array | undefined;
  const kernel = inKernelMemory(context, (memory, rows, [texts]) => {
    const { address } = memory.putTexts(texts);
    const table = memory.put(Int32Array, (constants ??= Int32Array.from(constantsOf())));
    return memory.takeTexts(rows, 8 * words * rows.count, (...output) =>
      memory.loops.digestTexts(algorithm, table, words, address, rows.count, ...output),
    );
  });
  return (args, count) =>
    extentOf(args[0] as BytesVector, 0, count).bytes > LONG_VALUE * count ? undefined : kernel(args, count);
}
