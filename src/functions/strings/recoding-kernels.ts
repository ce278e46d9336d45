/** Whole columns of text in another form, by the loops of `kernels/functions/recoding.ts`. */
import { encodeUtf8 } from '../../values/utf8.js';
import type { Vectorized } from '../definition.js';
import type { VectorContext, VectorKernel } from '../vector-kernel.js';
import { inKernelMemory } from '../vectors/kernel-memory.js';

/** In the order of the loop's numbers. */
const METHODS = ['mapBytes', 'reverse', 'toBase64', 'toBase64Lines', 'fromBase64', 'fromHex', 'fromUrl'] as const;
const NOT_TAKEN = 255;
const BASE64_DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';

interface Recoding {
  readonly method: (typeof METHODS)[number];
  readonly table?: Uint8Array;
  /** Declines other input. */
  readonly needsUtf8?: boolean;
  /** The most bytes of output for each one of input. */
  readonly growth?: number;
}

function recodingKernel(context: VectorContext, recoding: Recoding): VectorKernel {
  const { method, table = new Uint8Array(0), needsUtf8 = false, growth = 1 } = recoding;
  const kernel = inKernelMemory(context, (memory, rows, [vector]) => {
    const { count, flags } = rows;
    const [{ address, bytes }, lookUp] = [memory.putTexts(vector), memory.put(Uint8Array, table)];
    return memory.takeTexts(rows, growth * bytes + 4 * count, (...output) =>
      memory.loops.recodeTexts(METHODS.indexOf(method), needsUtf8, address, count, flags, lookUp, ...output),
    );
  });
  // The other arguments are constants, of which a NULL need not give NULL.
  return ([vector], count) => kernel([vector], count);
}

/** Writes each byte as the up to three that `convert` gives. A text with a byte that has no such form is declined. */
export function byteMapKernel(
  context: VectorContext,
  convert: (byte: number) => ArrayLike<number> | undefined,
  needsUtf8 = false,
): VectorKernel {
  const table = new Uint8Array(4 * 256);
  for (let byte = 0; byte < 256; byte++) {
    const bytes = convert(byte);
    const fits = bytes !== undefined && bytes.length <= 3;
    if (fits) table.set(bytes, 4 * byte);
    table[4 * byte + 3] = fits ? bytes.length : NOT_TAKEN;
  }
  return recodingKernel(context, { method: 'mapBytes', table, needsUtf8, growth: 3 });
}

/** For a function that changes each character by itself. With `keepsOthers`, it changes none but ASCII ones. */
export function asciiMapKernel(
  context: VectorContext,
  convert: (text: string) => string,
  keepsOthers: boolean,
): VectorKernel {
  return byteMapKernel(context, (byte) =>
    byte < 0x80 ? encodeUtf8(convert(String.fromCharCode(byte))) : keepsOthers ? [byte] : undefined,
  );
}

export function hexDigits(byte: number): string {
  return byte.toString(16).toUpperCase().padStart(2, '0');
}

function digitValues(valueOf: (character: string) => number): Uint8Array {
  return new Uint8Array(256).map((_, byte) => {
    const value = valueOf(String.fromCharCode(byte));
    return value >= 0 ? value : NOT_TAKEN;
  });
}

const hexValues = (): Uint8Array => digitValues((character) => parseInt(character, 16));

export const validUtf8Kernel: Vectorized = (_call, context) => byteMapKernel(context, (byte) => [byte], true);

export const reverseTextKernel: Vectorized = (_call, context) =>
  recodingKernel(context, { method: 'reverse', needsUtf8: true });

export const unhexKernel: Vectorized = (_call, context) =>
  recodingKernel(context, { method: 'fromHex', table: hexValues() });

export const urlDecodingKernel: Vectorized = (_call, context) =>
  recodingKernel(context, { method: 'fromUrl', table: hexValues(), needsUtf8: true });

export const unbase64Kernel: Vectorized = (_call, context) =>
  recodingKernel(context, {
    method: 'fromBase64',
    table: digitValues((character) => BASE64_DIGITS.indexOf(character)),
  });

export function base64Kernel(context: VectorContext, inLines: boolean): VectorKernel {
  const method = inLines ? 'toBase64Lines' : 'toBase64';
  return recodingKernel(context, { method, table: encodeUtf8(BASE64_DIGITS), growth: 2 });
}
