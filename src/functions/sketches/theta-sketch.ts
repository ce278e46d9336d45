import type { Word64 } from '../../values/numbers/word64.js';

/** The theta sketch of Apache DataSketches: all the hashes of its items that lie below a threshold. */
const FAMILY = 3;
const SEED_HASH = 0x93cc;
const NO_THRESHOLD = 2n ** 63n - 1n;
/** Read-only, compact and ordered. */
const USUAL_FLAGS = 0x1a;
const [EMPTY_FLAG, SINGLE_FLAG] = [4, 0x20];

export class ThetaSketch {
  private hashes = new Set<bigint>();
  private theta = NO_THRESHOLD;
  private thetaHigh = Infinity;

  /** It keeps the `size` smallest hashes. */
  constructor(private readonly size = Infinity) {}

  /** Throws a `RangeError` for bytes that are no such sketch. */
  static parse(bytes: Uint8Array): ThetaSketch {
    const data = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    const [longs, version, family, bits, countBytes, flags] = [data[0] & 63, ...data.subarray(1, 6)];
    const sketch = new ThetaSketch();
    const seedHash = data.readUInt16LE(6);
    if (family !== FAMILY || (version !== 3 && version !== 4) || (seedHash !== SEED_HASH && !(flags & EMPTY_FLAG)))
      throw new RangeError('no sketch');
    if (flags & EMPTY_FLAG) return sketch;
    if (longs === (version === 3 ? 3 : 2)) sketch.theta = data.readBigInt64LE(8 * longs - 8);
    if (sketch.theta <= 0n) throw new RangeError('no threshold');
    if (version === 3) {
      const count = longs === 1 ? 1 : data.readUInt32LE(8);
      for (let at = 0; at < count; at++) sketch.hashes.add(data.readBigInt64LE(8 * (longs + at)));
      return sketch;
    }
    // Each hash is stored as its distance from the one before, in so many bits.
    let [at, hash, held, heldBits] = [8 * longs + countBytes, 0n, 0n, 0];
    for (let left = bits > 0 ? data.readUIntLE(8 * longs, countBytes) : 0; left > 0; left--) {
      for (; heldBits < bits; heldBits += 8) held = (held << 8n) | BigInt(data.readUInt8(at++));
      sketch.hashes.add((hash += held >> BigInt((heldBits -= bits))));
      held = BigInt.asUintN(heldBits, held);
    }
    return sketch;
  }

  add({ high, low }: Word64): void {
    if (high >>> 1 > this.thetaHigh) return;
    const hash = ((BigInt(high >>> 0) << 32n) | BigInt(low >>> 0)) >> 1n;
    if (hash < this.theta && this.hashes.add(hash).size > 2 * this.size) this.trim();
  }

  unite(other: ThetaSketch): this {
    this.combine(other, [...this.hashes, ...other.hashes]).trim();
    return this;
  }

  /** Keeps the hashes that the other has too, or with `isShared` false, those that it lacks. */
  filter(other: ThetaSketch, isShared: boolean): ThetaSketch {
    if (this.isEmpty || (isShared && other.isEmpty)) return new ThetaSketch();
    return this.combine(
      other,
      [...this.hashes].filter((hash) => other.hashes.has(hash) === isShared),
    );
  }

  estimate(): number {
    return this.hashes.size / (Number(this.theta) / Number(NO_THRESHOLD));
  }

  serialize(): Uint8Array {
    const { hashes, theta } = this.trimmed();
    const isExact = theta === NO_THRESHOLD;
    const head = (longs: number, version: number, flags: number, bits = 0, countBytes = 0): number[] => [
      longs,
      version,
      FAMILY,
      bits,
      countBytes,
      flags,
      SEED_HASH & 255,
      SEED_HASH >> 8,
    ];
    const long = (value: bigint): Uint8Array => new Uint8Array(BigInt64Array.of(value).buffer);
    if (this.isEmpty) return Uint8Array.of(1, 3, FAMILY, 0, 0, USUAL_FLAGS | EMPTY_FLAG, 0, 0);
    if (hashes.length === 0)
      return Uint8Array.of(...head(3, 3, USUAL_FLAGS), ...new Uint8Array(Float32Array.of(0, 1).buffer), ...long(theta));
    if (hashes.length === 1 && isExact)
      return Uint8Array.of(...head(1, 3, USUAL_FLAGS | SINGLE_FLAG), ...long(hashes[0]));
    const steps = hashes.map((hash, at) => hash - (at > 0 ? hashes[at - 1] : 0n));
    const bits = steps.reduce((all, step) => all | step).toString(2).length;
    const count = long(BigInt(hashes.length)).subarray(0, Math.ceil(hashes.length.toString(2).length / 8));
    const bytes = [
      ...head(isExact ? 1 : 2, 4, USUAL_FLAGS, bits, count.length),
      ...(isExact ? [] : long(theta)),
      ...count,
    ];
    let [held, heldBits] = [0n, 0];
    for (const step of steps) {
      held = (BigInt.asUintN(heldBits, held) << BigInt(bits)) | step;
      for (heldBits += bits; heldBits >= 8;) bytes.push(Number((held >> BigInt((heldBits -= 8))) & 255n));
    }
    if (heldBits > 0) bytes.push(Number((held << BigInt(8 - heldBits)) & 255n));
    return Uint8Array.from(bytes);
  }

  private get isEmpty(): boolean {
    return this.hashes.size === 0 && this.theta === NO_THRESHOLD;
  }

  private combine(other: ThetaSketch, hashes: readonly bigint[]): this {
    if (other.theta < this.theta) this.theta = other.theta;
    this.hashes = new Set(hashes.filter((hash) => hash < this.theta));
    return this;
  }

  private trimmed(): { hashes: bigint[]; theta: bigint } {
    const sorted = [...BigInt64Array.from(this.hashes).sort()];
    return { hashes: sorted.slice(0, this.size), theta: sorted[this.size] ?? this.theta };
  }

  private trim(): void {
    if (this.hashes.size <= this.size) return;
    const { hashes, theta } = this.trimmed();
    [this.hashes, this.theta, this.thetaHigh] = [new Set(hashes), theta, Number(theta >> 32n)];
  }
}
