// The loops of the Parquet reader and writer. No state lasts between calls: the caller lays out the memory, and leaves 64 spare
// bytes after each region, which a loop may read or overwrite.
export { decodeDeltas } from './parquet/delta';
export { buildDictionary, findExtremes } from './parquet/dictionary';
export { decodeHybrid, encodeHybrid, largest, markNulls, spreadOverNulls } from './parquet/hybrid';
export {
  bigEndianToWide,
  findByteArrays,
  floatsToDoubles,
  int96ToMicros,
  intsToDoubles,
  joinStreams,
  longsToDoubles,
  longsToWide,
  millisToMicros,
  nanosToMicros,
} from './parquet/plain';
export { dropNulls, pickValues, selectByCode } from './parquet/pick';
export { snappyCompress, snappyDecompress } from './parquet/snappy';
export { zstdDecompress } from './parquet/zstd/frames';

/** The kernels' own tables lie below this address. */
export function firstFreeAddress(): usize {
  return (__heap_base + 79) & ~15;
}
