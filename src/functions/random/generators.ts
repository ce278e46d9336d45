/** The generators behind Spark's seeded functions, so that a seed gives the same values here. */
import { Word64 } from '../../values/numbers/word64.js';
import type { Exact } from '../../values/value.js';
import { Murmur3 } from '../hash/murmur3.js';

const SCRAMBLE_SEED = 0x3c074a61;

export class XorShiftRandom {
  private readonly state = new Word64();
  private spareGaussian: number | undefined;

  /** The seed is hashed first, since neighbouring seeds would otherwise start alike. */
  constructor(seed: Exact) {
    const bytes = new Uint8Array(8);
    new DataView(bytes.buffer).setBigInt64(0, BigInt(seed));
    const hasher = new Murmur3(SCRAMBLE_SEED);
    hasher.addBytes(bytes, 0, 8);
    const low = hasher.result();
    hasher.addBytes(bytes, 0, 8);
    this.state.set(hasher.result(), low);
  }

  nextInt(): number {
    return this.state.xorShiftLeft(21).xorShiftRight(35).xorShiftLeft(4).low;
  }

  nextDouble(): number {
    return ((this.nextInt() & 0x3ffffff) * 2 ** 27 + (this.nextInt() & 0x7ffffff)) / 2 ** 53;
  }

  /** Marsaglia's polar method, which makes two at a time. */
  nextGaussian(): number {
    const spare = this.spareGaussian;
    this.spareGaussian = undefined;
    if (spare !== undefined) return spare;
    for (;;) {
      const x = 2 * this.nextDouble() - 1;
      const y = 2 * this.nextDouble() - 1;
      const square = x * x + y * y;
      if (square >= 1 || square === 0) continue;
      const factor = Math.sqrt((-2 * Math.log(square)) / square);
      this.spareGaussian = y * factor;
      return x * factor;
    }
  }
}

const WORDS = 624;

/** MT19937, seeded with the two halves of a BIGINT as its key. */
export class MersenneTwister {
  private readonly state = new Int32Array(WORDS);
  private position = 0;

  constructor(seed: Exact) {
    const { state } = this;
    const { high, low } = new Word64().setExact(seed);
    const spread = (index: number, factor: number): number =>
      Math.imul(state[index - 1] ^ (state[index - 1] >>> 30), factor);
    state[0] = 19650218;
    for (let index = 1; index < WORDS; index++) state[index] = spread(index, 1812433253) + index;
    for (let step = 0; step < 2 * WORDS - 1; step++) {
      const index = 1 + (step % (WORDS - 1));
      if (step < WORDS) state[index] = (state[index] ^ spread(index, 1664525)) + (step % 2 === 0 ? high : low + 1);
      else state[index] = (state[index] ^ spread(index, 1566083941)) - index;
      if (index === WORDS - 1) state[0] = state[index];
    }
    state[0] = 0x80000000;
  }

  nextInt(): number {
    const { state, position } = this;
    this.position = (position + 1) % WORDS;
    const joined = (state[position] & 0x80000000) | (state[this.position] & 0x7fffffff);
    let word = (state[position] = state[(position + 397) % WORDS] ^ (joined >>> 1) ^ (joined & 1 ? 0x9908b0df : 0));
    word ^= word >>> 11;
    word ^= (word << 7) & 0x9d2c5680;
    word ^= (word << 15) & 0xefc60000;
    return word ^ (word >>> 18);
  }
}
