import { readInt, SEED, type Hasher } from './hasher.js';

const rotate = (word: number, bits: number): number => (word << bits) | (word >>> (32 - bits));

function mix(hash: number, word: number): number {
  const scrambled = Math.imul(rotate(Math.imul(word, 0xcc9e2d51), 15), 0x1b873593);
  return (Math.imul(rotate(hash ^ scrambled, 13), 5) + 0xe6546b64) | 0;
}

function finish(hash: number, length: number): number {
  let word = hash ^ length;
  word = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
  return word ^ (word >>> 16);
}

/** 32-bit MurmurHash3 as Spark has it: each byte past the last whole word is mixed as a word of its own. */
export class Murmur3 implements Hasher {
  constructor(private hash = SEED) {}

  reset(seed = SEED): void {
    this.hash = seed;
  }

  addInt(value: number): void {
    this.hash = finish(mix(this.hash, value), 4);
  }

  addLong(high: number, low: number): void {
    this.hash = finish(mix(mix(this.hash, low), high), 8);
  }

  addBytes(data: Uint8Array, start: number, end: number): void {
    let { hash } = this;
    let at = start;
    for (; at + 4 <= end; at += 4) hash = mix(hash, readInt(data, at));
    for (; at < end; at++) hash = mix(hash, (data[at] << 24) >> 24);
    this.hash = finish(hash, end - start);
  }

  result(): number {
    return this.hash;
  }
}
