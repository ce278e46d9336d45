/** The loops of `kernels/rows`. */
import type { Address, Flag } from './module.js';

type TextRows = [texts: Address, count: number, rows: Address];

export interface RowLoops {
  boundRows(rows: Address, count: number, output: Address): void;
  replaceMissing(rows: Address, count: number, row: number): void;
  groupRows(groups: Address, count: number, starts: Address, size: number, members: Address): void;
  sortByWords(halves: Address, rows: Address, count: number, words: Address, spareRows: Address): void;
  packTexts(texts: Address, count: number, output: Address, first: number, offsets: Address): void;

  flattenLists(lists: Address, count: number, first: number, offsets: Address, rows: Address, owners: Address): Flag;
  keepFlagged(rows: Address, count: number, flags: Address, wanted: Flag, unknown: Address, before: Address): void;
  compareTexts(...args: [...a: TextRows, ...b: TextRows, count: number, equal: Address]): void;

  mixInts(values: Address, nulls: Address, count: number, hashes: Address): void;
  mixDoubles(values: Address, wide: Address, nulls: Address, count: number, hashes: Address): void;
  mixTexts(texts: Address, count: number, hashes: Address): void;
  maskInts(values: Address, count: number, mask: number): void;

  longsToCodes(codes: Address, wide: Address, nulls: Address, count: number, rows: Address): number;
  codesToLongs(codes: Address, count: number, wide: Address, rows: Address): number;
}
