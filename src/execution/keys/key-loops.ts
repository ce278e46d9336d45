/** The loops of `kernels/keys.ts`. */
import { instantiateModule, type Address } from '../../columnar/kernels/module.js';
import { SqlError } from '../../errors/sql-error.js';

export interface KeyLoops {
  firstFreeAddress(): Address;
  openTexts(slots: Address, slotBytes: number, offsets: Address, data: Address, count: number): void;
  numberTexts(texts: Address, count: number, shift: number, insert: boolean, numbers: Address): number;
  openCodes(slots: Address, slotCount: number, keys: Address, stride: number, width: number, count: number): void;
  numberCodes(columns: Address, stride: number, count: number, insert: boolean, ids: Address): number;
}

/** For the loops' own tables. */
const RESERVED_BYTES = 1 << 14;
export const MOST_TABLE_BYTES = 2 ** 32 - (1 << 16) - RESERVED_BYTES;

export function tooManyKeys(): SqlError {
  return new SqlError('VALUE_TOO_LARGE', 'The distinct keys of one table need more than 2 GB.');
}

/**
 * A new memory, with this many bytes from `firstFreeAddress` on. Its pages cost nothing until they are used. Growing it
 * would empty every view of it, so a table that outgrows it moves to a larger one.
 */
export function newTableMemory(bytes: number): { kernels: KeyLoops; buffer: ArrayBuffer } {
  if (bytes > MOST_TABLE_BYTES) throw tooManyKeys();
  return instantiateModule<KeyLoops>('keys.wasm', RESERVED_BYTES + bytes);
}
