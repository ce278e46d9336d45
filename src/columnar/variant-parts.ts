import { BINARY, field, structType } from '../types/data-type.js';
import { malformedVariant, metadataSize } from '../values/variant/layout.js';
import { isNullAt } from './read.js';
import type { ByteWriter } from './text/byte-writer.js';
import { type BytesVector, bytesVector, type StructVector, structVector, type Vector } from './vector.js';

/** Files keep the two parts of a VARIANT in a struct. */
export const VARIANT_PARTS = structType([field('metadata', BINARY, false), field('value', BINARY, false)]);

/** Shares the bytes. */
export function splitVariants({ length, nulls, data, starts, ends }: BytesVector): StructVector {
  const middles = new Int32Array(length);
  for (let row = 0; row < length; row++)
    if (nulls === null || nulls[row] === 0) middles[row] = starts[row] + metadataSize(data, starts[row]);
  return structVector(length, nulls, [
    bytesVector(length, nulls, data, starts, middles),
    bytesVector(length, nulls, data, middles, ends),
  ]);
}

/** `otherwise` gives the value of a row that is not simply its two parts, or else `undefined`. */
export function joinVariants(
  { length, nulls }: Vector,
  metadata: BytesVector,
  values: BytesVector,
  out: ByteWriter,
  otherwise?: (row: number) => Uint8Array | undefined,
): BytesVector {
  const offsets = new Int32Array(length + 1);
  out.size = 0;
  for (let row = 0; row < length; offsets[++row] = out.size) {
    if (nulls !== null && nulls[row] !== 0) continue;
    const built = otherwise?.(row);
    if (built) {
      out.bytes(built);
      continue;
    }
    const start = metadata.starts[row];
    const size = isNullAt(metadata, row) || isNullAt(values, row) ? Infinity : metadataSize(metadata.data, start);
    if (start + size > metadata.ends[row]) throw malformedVariant();
    out.bytes(metadata.data, start, start + size);
    out.bytes(values.data, values.starts[row], values.ends[row]);
  }
  return bytesVector(length, nulls, out.data, offsets, offsets.subarray(1));
}
