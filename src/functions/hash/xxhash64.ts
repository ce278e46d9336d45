import { Word64 } from '../../values/numbers/word64.js';
import type { Exact } from '../../values/value.js';
import { readInt, SEED, type Hasher } from './hasher.js';

const word = (high: number, low: number): Word64 => new Word64(high | 0, low | 0);

const PRIME_1 = word(0x9e3779b1, 0x85ebca87);
const PRIME_2 = word(0xc2b2ae3d, 0x27d4eb4f);
const PRIME_3 = word(0x165667b1, 0x9e3779f9);
const PRIME_4 = word(0x85ebca77, 0xc2b2ae63);
const PRIME_5 = word(0x27d4eb2f, 0x165667c5);

/** What each of the four lanes of a long input adds to the seed, and how far it is rotated at the end. */
const LANE_OFFSETS = [word(0x60ea27ee, 0xadc0b5d6), PRIME_2, word(0, 0), word(0x61c8864e, 0x7a143579)];
const LANE_ROTATIONS = [1, 7, 12, 18];

export class XxHash64 implements Hasher {
  /** The result so far, for a caller that wants its halves and no `bigint`. */
  readonly hash = word(0, SEED);
  private readonly input = new Word64();
  private readonly lanes = LANE_OFFSETS.map(() => new Word64());

  reset(): void {
    this.hash.set(0, SEED);
  }

  addInt(value: number): void {
    this.hash.add(PRIME_5).add(this.input.set(0, 4));
    this.mixInt(value);
    this.avalanche();
  }

  addLong(high: number, low: number): void {
    this.hash.add(PRIME_5).add(this.input.set(0, 8));
    this.mixLong(high, low);
    this.avalanche();
  }

  addBytes(data: Uint8Array, start: number, end: number): void {
    const { hash, input } = this;
    let at = end - ((end - start) % 32);
    if (at > start) this.mixStripes(data, start, at);
    else hash.add(PRIME_5);
    hash.add(input.set(0, end - start));
    for (; at + 8 <= end; at += 8) this.mixLong(readInt(data, at + 4), readInt(data, at));
    for (; at + 4 <= end; at += 4) this.mixInt(readInt(data, at));
    for (; at < end; at++) hash.xor(input.set(0, data[at]).multiply(PRIME_5)).rotateLeft(11).multiply(PRIME_1);
    this.avalanche();
  }

  result(): Exact {
    return this.hash.toExact();
  }

  private mixStripes(data: Uint8Array, start: number, end: number): void {
    const { hash, input, lanes } = this;
    lanes.forEach((lane, index) => lane.copy(hash).add(LANE_OFFSETS[index]));
    for (let at = start; at < end; at += 8) {
      input.set(readInt(data, at + 4), readInt(data, at)).multiply(PRIME_2);
      lanes[((at - start) >> 3) & 3].add(input).rotateLeft(31).multiply(PRIME_1);
    }
    hash.set(0, 0);
    lanes.forEach((lane, index) => hash.add(input.copy(lane).rotateLeft(LANE_ROTATIONS[index])));
    for (const lane of lanes)
      hash.xor(lane.multiply(PRIME_2).rotateLeft(31).multiply(PRIME_1)).multiply(PRIME_1).add(PRIME_4);
  }

  private mixLong(high: number, low: number): void {
    const scrambled = this.input.set(high, low).multiply(PRIME_2).rotateLeft(31).multiply(PRIME_1);
    this.hash.xor(scrambled).rotateLeft(27).multiply(PRIME_1).add(PRIME_4);
  }

  private mixInt(value: number): void {
    this.hash.xor(this.input.set(0, value).multiply(PRIME_1)).rotateLeft(23).multiply(PRIME_2).add(PRIME_3);
  }

  private avalanche(): void {
    this.hash.xorShiftRight(33).multiply(PRIME_2).xorShiftRight(29).multiply(PRIME_3).xorShiftRight(32);
  }
}
