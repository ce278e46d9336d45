/** The loops of `kernels/functions`. Its `rows.ts` explains `texts`, `flags`, `output` and `offsets`. */
import type { Address, Flag } from './module.js';

type Column = [texts: Address, count: number];
type FlaggedColumn = [values: Address, count: number, flags: Address];
type Bytes = [start: Address, size: number];
type Output = [output: Address, offsets: Address];

export interface FunctionLoops {
  measureTexts(texts: Address, nulls: Address, count: number, output: Address): void;
  placeTexts(texts: Address, count: number, shift: number): void;
  flagsToNulls(flags: Address, count: number, nulls: Address): number;

  countCharacters(...args: [...Column, output: Address]): void;
  changeCase(...args: [...FlaggedColumn, first: number, table: Address, ...Output]): void;
  capitalize(...args: [...FlaggedColumn, table: Address, ...Output]): void;
  recodeTexts(...args: [method: number, needsUtf8: boolean, ...FlaggedColumn, table: Address, ...Output]): void;
  editDistances(...args: [left: Address, ...right: FlaggedColumn, places: Address, output: Address]): void;
  findUrlParts(...args: [...FlaggedColumn, part: number, plain: Address, ...key: Bytes]): void;
  matchParts(...args: [...Column, parts: Address, partCount: number, output: Address]): void;
  replaceMatches(...args: [...FlaggedColumn, ...pattern: Bytes, ...insert: Bytes, ...Output]): void;
  splitAtMatches(
    ...args: [
      ...FlaggedColumn,
      ...Bytes,
      limit: number,
      origin: Address,
      starts: Address,
      ends: Address,
      lists: Address,
    ]
  ): void;
  joinColumns(...args: [columns: Address, width: number, count: number, ...separator: Bytes, ...Output]): void;
  joinElements(...args: [texts: Address, lists: Address, count: number, ...separator: Bytes, ...Output]): void;

  digestTexts(...args: [algorithm: number, constants: Address, words: number, ...Column, ...Output]): void;
  checksumTexts(...args: [table: Address, ...Column, output: Address]): void;
  hashColumn(isLong: boolean, values: Address, size: number, nulls: Address, count: number, hashes: Address): void;

  sumWords(
    ...args: [
      values: Address,
      wide: Address,
      nulls: Address,
      groups: Address,
      count: number,
      totals: Address,
      size: number,
    ]
  ): void;
  multiplySafe(left: Address, right: Address, count: number, wide: Address): void;
  largestMagnitude(values: Address, count: number): number;
  completeWide(values: Address, count: number, wide: Address): void;
  wideToDoubles(wide: Address, count: number, values: Address): Flag;
  checkRange(...args: [...FlaggedColumn, range: Address]): void;
  wrapToLongs(wide: Address, count: number): void;
  computeWide(
    operation: number,
    left: Address,
    leftDigits: number,
    right: Address,
    rightDigits: number,
    stride: number,
    dropped: number,
    count: number,
    flags: Address,
  ): void;

  writeDecimals(...args: [...FlaggedColumn, scale: number, leastDigits: number, ...Output]): void;
  writeDoubles(...args: [...FlaggedColumn, ...Output]): void;
  readDecimals(...args: [...FlaggedColumn, scale: number, wide: Address]): void;
  readDoubles(...args: [...FlaggedColumn, values: Address]): void;
  writeTimes(
    ...args: [steps: Address, values: Address, areDays: boolean, count: number, flags: Address, ...Output]
  ): void;
  findDays(
    ...args: [
      values: Address,
      nulls: Address,
      count: number,
      perDay: number,
      shift: number,
      days: Address,
      bounds: Address,
    ]
  ): void;
  codeDays(days: Address, nulls: Address, count: number, first: number): void;
  readTimes(...args: [steps: Address, ...FlaggedColumn, days: Address, times: Address, zones: Address]): void;

  findMembers(...args: [...FlaggedColumn, mismatch: number, names: Address, nameCount: number, output: Address]): void;
  findElement(...args: [...FlaggedColumn, index: number, output: Address]): void;
  findItems(
    ...args: [...FlaggedColumn, mismatch: number, capacity: number, names: Address, values: Address, lists: Address]
  ): void;
  flagMissing(...args: FlaggedColumn): void;
  parseVariants(...args: [...FlaggedColumn, ...Output]): void;
  findInVariants(
    ...args: [...FlaggedColumn, steps: Address, stepCount: number, found: Address, metadataEnds: Address]
  ): void;
  writeVariants(...args: [...FlaggedColumn, found: Address, metadataEnds: Address, ...Output]): void;
  writeVariantStrings(...args: [...FlaggedColumn, ...Output]): void;
  readVariantNumbers(...args: [...FlaggedColumn, takesDoubles: boolean, values: Address, scales: Address]): void;
  writeJsonTexts(...args: [...FlaggedColumn, ...Output]): void;
}
