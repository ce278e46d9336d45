import { MAX_SAFE, type Exact } from '../value.js';

const WORD = 2 ** 32;

/** A 64-bit register as two signed halves, for hashes and random numbers: `bigint` would allocate at every step. */
export class Word64 {
  constructor(
    public high = 0,
    public low = 0,
  ) {}

  set(high: number, low: number): this {
    this.high = high | 0;
    this.low = low | 0;
    return this;
  }

  copy(other: Word64): this {
    return this.set(other.high, other.low);
  }

  setExact(value: Exact): this {
    if (typeof value === 'number') return this.set(Math.floor(value / WORD), value);
    return this.set(Number(BigInt.asIntN(32, value >> 32n)), Number(BigInt.asIntN(32, value)));
  }

  toExact(): Exact {
    const near = this.high * WORD + (this.low >>> 0);
    return Math.abs(near) <= MAX_SAFE ? near : (BigInt(this.high) << 32n) + BigInt(this.low >>> 0);
  }

  add(other: Word64): this {
    const low = (this.low + other.low) | 0;
    return this.set(this.high + other.high + (low >>> 0 < this.low >>> 0 ? 1 : 0), low);
  }

  multiply(other: Word64): this {
    const { high, low } = this;
    const a = low & 0xffff;
    const b = low >>> 16;
    const c = other.low & 0xffff;
    const d = other.low >>> 16;
    const middle = (Math.imul(b, c) + (Math.imul(a, c) >>> 16)) | 0;
    const carry = (Math.imul(b, d) + (middle >>> 16) + ((Math.imul(a, d) + (middle & 0xffff)) >>> 16)) | 0;
    return this.set(carry + Math.imul(high, other.low) + Math.imul(low, other.high), Math.imul(low, other.low));
  }

  xor(other: Word64): this {
    return this.set(this.high ^ other.high, this.low ^ other.low);
  }

  /** By 1 to 31 bits. */
  rotateLeft(bits: number): this {
    const { high, low } = this;
    return this.set((high << bits) | (low >>> (32 - bits)), (low << bits) | (high >>> (32 - bits)));
  }

  /** `x ^= x << bits`, for 1 to 31 bits. */
  xorShiftLeft(bits: number): this {
    const { high, low } = this;
    return this.set(high ^ ((high << bits) | (low >>> (32 - bits))), low ^ (low << bits));
  }

  /** `x ^= x >>> bits`, for 1 to 63 bits. */
  xorShiftRight(bits: number): this {
    const { high, low } = this;
    if (bits >= 32) return this.set(high, low ^ (high >>> (bits - 32)));
    return this.set(high ^ (high >>> bits), low ^ ((low >>> bits) | (high << (32 - bits))));
  }
}
