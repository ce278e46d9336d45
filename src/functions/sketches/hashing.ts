import { type DataType, isIntegral } from '../../types/data-type.js';
import { collationFor, stableKey } from '../../values/collation/collation.js';
import { Word64 } from '../../values/numbers/word64.js';
import { encodeUtf8 } from '../../values/utf8.js';
import type { Exact, Value } from '../../values/value.js';

/** The 128-bit MurmurHash3 with which Apache DataSketches hashes items. */
const SEED = 9001;
const [C1, C2] = [new Word64(0x87c37b91 | 0, 0x114253d5), new Word64(0x4cf5ad43, 0x2745937f)];
const [MIX1, MIX2] = [new Word64(0xff51afd7 | 0, 0xed558ccd | 0), new Word64(0xc4ceb9fe | 0, 0x1a85ec53)];
const [FIVE, ADD1, ADD2] = [5, 0x52dce729, 0x38495ab5].map((low) => new Word64(0, low));

/** The two halves of the last hash. */
export const [first, second] = [new Word64(), new Word64()];
const word = new Word64();

export function finalMix(hash: Word64): Word64 {
  return hash.xorShiftRight(33).multiply(MIX1).xorShiftRight(33).multiply(MIX2).xorShiftRight(33);
}

function wordAt(bytes: Uint8Array, start: number): Word64 {
  const half = (at: number): number => bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24);
  return word.set(half(start + 4), half(start));
}

function finish(length: number): void {
  first.xor(word.set(0, length)).add(second.xor(word));
  second.add(first);
  finalMix(first).add(finalMix(second));
  second.add(first);
}

function hashBytes(bytes: Uint8Array): void {
  second.copy(first.set(0, SEED));
  for (let at = 0; at < bytes.length; at += 16) {
    const isWhole = at + 16 <= bytes.length;
    first.xor(wordAt(bytes, at).multiply(C1).rotateLeft(31).multiply(C2));
    if (isWhole) first.rotateLeft(27).add(second).multiply(FIVE).add(ADD1);
    second.xor(
      wordAt(bytes, at + 8)
        .multiply(C2)
        .rotateLeft(31)
        .rotateLeft(2)
        .multiply(C1),
    );
    if (isWhole) second.rotateLeft(31).add(first).multiply(FIVE).add(ADD2);
  }
  finish(bytes.length);
}

/** Gives a function that hashes a value into `first` and `second`. It gives false for an empty one, which does not count. */
export function itemHasher(type: DataType): (value: Value) => boolean {
  if (isIntegral(type)) {
    return (value) => {
      second.copy(first.set(0, SEED));
      first.xor(
        word
          .setExact(value as Exact)
          .multiply(C1)
          .rotateLeft(31)
          .multiply(C2),
      );
      finish(8);
      return true;
    };
  }
  const collation = type.kind === 'string' && type.collation ? collationFor(type.collation) : undefined;
  const bytesOf = (value: Value): Uint8Array => {
    if (typeof value === 'string') return encodeUtf8(collation ? stableKey(collation, value) : value);
    if (typeof value === 'number') return new Uint8Array(Float64Array.of(Number.isNaN(value) ? NaN : value + 0).buffer);
    if (type.kind !== 'array') return value as Uint8Array;
    const items = (value as readonly (Exact | null)[]).map((item) => item ?? 0);
    return new Uint8Array(
      (type.element.kind === 'int' ? Int32Array.from(items, Number) : BigInt64Array.from(items, BigInt)).buffer,
    );
  };
  return (value) => {
    const bytes = bytesOf(value);
    hashBytes(bytes);
    return bytes.length > 0;
  };
}
