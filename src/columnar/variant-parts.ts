import { BINARY, field, structType } from '../types/data-type.js';
import { malformedVariant, metadataSize } from '../values/variant/layout.js';
import { copyWords, PACKING_SLACK, viewOf } from './kernels/text-copy.js';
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
  const [copyMetadata, copyValue] = [metadata, values].map((part) => copier(part, out));
  let [start, size] = [-1, 0];
  out.size = 0;
  for (let row = 0; row < length; offsets[++row] = out.size) {
    if (nulls !== null && nulls[row] !== 0) continue;
    const built = otherwise?.(row);
    if (built) {
      out.bytes(built);
      continue;
    }
    if (isNullAt(metadata, row) || isNullAt(values, row)) throw malformedVariant();
    // Rows mostly share their metadata, through a dictionary.
    if (metadata.starts[row] !== start) size = metadataSize(metadata.data, (start = metadata.starts[row]));
    if (start + size > metadata.ends[row]) throw malformedVariant();
    copyMetadata(start, size);
    copyValue(values.starts[row], values.ends[row] - values.starts[row]);
  }
  return bytesVector(length, nulls, out.data, offsets, offsets.subarray(1));
}

/** A shredded column may have no part for plain values. */
function copier(part: BytesVector | undefined, out: ByteWriter): (from: number, length: number) => void {
  const given = part?.data ?? new Uint8Array(0);
  // In a small dictionary, the last entry is a common one, and needs room after it.
  const data = given.length > 4096 ? given : new Uint8Array(given.length + PACKING_SLACK);
  if (data !== given) data.set(given);
  const source = viewOf(data);
  let [viewed, target] = [out.data, viewOf(out.data)];
  return (from, length) => {
    if (length > 256 || from + length + PACKING_SLACK > data.length) return out.bytes(data, from, from + length);
    if (out.reserve(length + PACKING_SLACK) !== viewed) target = viewOf((viewed = out.data));
    copyWords(source, from, length, target, out.size);
    out.size += length;
  };
}
