// Loops over whole columns: those of SQL functions, of Parquet, ORC, Avro and the codecs. The caller lays out the memory, and leaves
// 64 spare bytes after each region, which a loop may read or overwrite.
export { splitRecords } from './avro/records';
export { lz4Decompress } from './codecs/lz4';
export { codeDays, findDays } from './functions/days';
export { checksumTexts, digestTexts } from './functions/digests';
export { editDistances } from './functions/distance';
export { recodeTexts } from './functions/recoding';
export {
  findInVariants,
  parseVariants,
  readVariantNumbers,
  writeVariants,
  writeVariantStrings,
} from './functions/variants';
export { findUrlParts } from './functions/urls';
export { hashColumn } from './functions/hashes';
export { findElement, findItems, findMembers, flagMissing } from './functions/json-parts';
export { writeJsonTexts } from './functions/json-text';
export { capitalize, changeCase, countCharacters } from './functions/letters';
export { readDecimals, readDoubles, writeDecimals, writeDoubles } from './functions/number-text';
export { flagsToNulls, measureTexts, placeTexts } from './functions/rows';
export { joinColumns, joinElements, matchParts, replaceMatches, splitAtMatches } from './functions/search';
export { readTimes, writeTimes } from './functions/time-text';
export {
  checkRange,
  completeWide,
  computeWide,
  largestMagnitude,
  multiplySafe,
  sumWords,
  wideToDoubles,
  wrapToLongs,
} from './functions/wide';
export { decodeIntegers, encodeIntegers, integersEnd, longsToInts } from './orc/integers';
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
export { entriesOfRows, findValues, listDefined } from './parquet/levels';
export { dropNulls, pickValues, selectByCode } from './parquet/pick';
export { maskInts, mixDoubles, mixInts, mixTexts } from './rows/hashes';
export { compareTexts, flattenLists, keepFlagged } from './rows/lists';
export { codesToLongs, longsToCodes } from './rows/long-codes';
export { boundRows, groupRows, packTexts, replaceMissing } from './rows/moves';
export { sortByWords } from './rows/sort';
export { snappyCompress, snappyDecompress } from './codecs/snappy';
export { zstdDecode, zstdMoveWindow, zstdStart } from './codecs/zstd/frames';

/** The kernels' own tables lie below this address. */
export function firstFreeAddress(): usize {
  return (__heap_base + 79) & ~15;
}
