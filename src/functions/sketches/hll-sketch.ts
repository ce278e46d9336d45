import type { Word64 } from '../../values/numbers/word64.js';

/** The HyperLogLog sketch of Apache DataSketches. It keeps a list of coupons, then a table of them, and at last registers. */
const [FAMILY, VERSION] = [7, 1];
const Mode = { list: 0, set: 1, registers: 2 } as const;
const Flag = { empty: 4, compact: 8, merged: 16 } as const;
const EIGHT_BITS = 2;
/** A coupon is a register's value above this many bits of address. */
const ADDRESS_BITS = 26;
const ADDRESSES = 2 ** ADDRESS_BITS;
const [LIST_SIZE, FIRST_SET_SIZE, HEADER_BYTES] = [8, 32, 40];

export class HllSketch {
  private coupons = new Int32Array(LIST_SIZE);
  private couponCount = 0;
  private registers: Uint8Array | undefined;
  /** The sum of 2^-value over the registers. */
  private weight = 0;
  /** A running estimate, which is better than any from the registers alone. Merging loses it. */
  private running: number | undefined;

  constructor(public lgK: number) {}

  /** Throws a `RangeError` for bytes that are no such sketch. */
  static parse(bytes: Uint8Array): HllSketch {
    const data = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    const [, version, family, lgK, lgSize, flags, least] = data;
    const [mode, width] = [data.readUInt8(7) & 3, (data[7] >> 2) & 3];
    if (version !== VERSION || family !== FAMILY || lgK < 4 || lgK > 21 || mode > Mode.registers)
      throw new RangeError('no sketch');
    const sketch = new HllSketch(lgK);
    const wordsAt = (start: number, count: number): number[] => {
      if (start + 4 * count > data.length) throw new RangeError('cut off');
      return Array.from({ length: count }, (_, at) => data.readInt32LE(start + 4 * at)).filter(Boolean);
    };
    if (mode !== Mode.registers) {
      const count = mode === Mode.list ? least : flags & Flag.compact ? data.readUInt32LE(8) : 2 ** lgSize;
      for (const coupon of wordsAt(mode === Mode.list ? 8 : 12, count)) sketch.addCoupon(coupon);
      return sketch;
    }
    const bits = 4 + 2 * width;
    const valueAt = (at: number): number => {
      const start = HEADER_BYTES + ((at * bits) >> 3);
      return ((data.readUInt8(start) | (data[start + 1] << 8)) >> ((at * bits) & 7)) & (2 ** bits - 1);
    };
    const registers = new Uint8Array(2 ** lgK).map((_, at) => valueAt(at) + (bits === 4 ? least : 0));
    // Four bits leave the largest values to a table of their own.
    const exceptions = bits === 4 ? data.readUInt32LE(36) : 0;
    for (const coupon of exceptions > 0
      ? wordsAt(HEADER_BYTES + registers.length / 2, flags & Flag.compact ? exceptions : 2 ** lgSize)
      : [])
      registers[coupon & (registers.length - 1)] = coupon >>> ADDRESS_BITS;
    sketch.setRegisters(registers, flags & Flag.merged ? undefined : data.readDoubleLE(8));
    return sketch;
  }

  add(first: Word64, second: Word64): void {
    const zeros = second.high === 0 ? 32 + Math.clz32(second.low) : Math.clz32(second.high);
    this.addCoupon(((Math.min(zeros, 62) + 1) << ADDRESS_BITS) | (first.low & (ADDRESSES - 1)));
  }

  /** The result has the fewer registers of the two. */
  merge(other: HllSketch): void {
    if (!other.registers) return other.coupons.forEach((coupon) => coupon !== 0 && this.addCoupon(coupon));
    const [own, coupons] = [this.registers, this.coupons];
    this.lgK = Math.min(this.lgK, other.lgK);
    const registers = new Uint8Array(2 ** this.lgK);
    for (const source of own ? [own, other.registers] : [other.registers])
      source.forEach(
        (value, at) => (registers[at % registers.length] = Math.max(registers[at % registers.length], value)),
      );
    this.setRegisters(registers, own ? undefined : other.running);
    if (!own) for (const coupon of coupons) if (coupon !== 0) this.addCoupon(coupon);
  }

  estimate(): number {
    if (!this.registers) return Math.max(itemsFor(this.couponCount, expectedCoupons), this.couponCount);
    return this.running ?? registerEstimate(this.registers, this.weight);
  }

  serialize(): Uint8Array {
    const { registers, coupons, couponCount } = this;
    const mode = registers ? Mode.registers : coupons.length > LIST_SIZE ? Mode.set : Mode.list;
    const head = Buffer.alloc([8, 12, HEADER_BYTES][mode]);
    const flags = registers ? (this.running === undefined ? Flag.merged : 0) : couponCount === 0 ? Flag.empty : 0;
    const lgSize = registers ? 0 : Math.log2(coupons.length);
    head.set([
      head.length / 4,
      VERSION,
      FAMILY,
      this.lgK,
      lgSize,
      flags,
      mode === Mode.list ? couponCount : 0,
      (EIGHT_BITS << 2) | mode,
    ]);
    if (mode === Mode.set) head.writeInt32LE(couponCount, 8);
    if (registers) {
      const small = registers.reduce((sum, value) => sum + (value < 32 ? 0 : 2 ** -value), 0);
      [this.running ?? 0, this.weight - small, small].forEach((number, at) => head.writeDoubleLE(number, 8 + 8 * at));
      head.writeInt32LE(countZeros(registers), 32);
    }
    return new Uint8Array(Buffer.concat([head, registers ?? new Uint8Array(coupons.buffer)]));
  }

  private setRegisters(registers: Uint8Array, running: number | undefined): void {
    [this.registers, this.running] = [registers, running];
    this.weight = registers.reduce((sum, value) => sum + 2 ** -value, 0);
  }

  private addCoupon(coupon: number): void {
    const { registers, coupons } = this;
    if (registers) {
      const [at, value] = [coupon & (registers.length - 1), coupon >>> ADDRESS_BITS];
      if (value <= registers[at]) return;
      if (this.running !== undefined) this.running += registers.length / this.weight;
      this.weight += 2 ** -value - 2 ** -registers[at];
      registers[at] = value;
      return;
    }
    const isList = coupons.length === LIST_SIZE;
    const at = isList ? coupons.findIndex((each) => each === coupon || each === 0) : slotIn(coupons, coupon);
    if (coupons[at] === coupon) return;
    coupons[at] = coupon;
    if (++this.couponCount > (isList ? LIST_SIZE - 1 : 0.75 * coupons.length))
      this.grow(isList ? FIRST_SET_SIZE : 2 * coupons.length);
  }

  private grow(size: number): void {
    const held = this.coupons.filter(Boolean);
    if (size <= 2 ** (this.lgK - 3)) {
      this.coupons = new Int32Array(size);
      for (const coupon of held) this.coupons[slotIn(this.coupons, coupon)] = coupon;
      return;
    }
    const running = this.estimate();
    this.setRegisters(new Uint8Array(2 ** this.lgK), undefined);
    for (const coupon of held) this.addCoupon(coupon);
    this.running = running;
  }
}

function slotIn(table: Int32Array, coupon: number): number {
  const [mask, stride] = [table.length - 1, Math.floor((coupon & (ADDRESSES - 1)) / table.length) | 1];
  let at = coupon & mask;
  while (table[at] !== 0 && table[at] !== coupon) at = (at + stride) & mask;
  return at;
}

const countZeros = (registers: Uint8Array): number =>
  registers.reduce((count, value) => count + Number(value === 0), 0);

/** The number of items at which a rising function of that number reaches `seen`. */
function itemsFor(seen: number, expected: (items: number) => number): number {
  let [low, high] = [0, 2 * seen];
  for (let step = 0; step < 60; step++) {
    const middle = (low + high) / 2;
    if (expected(middle) < seen) low = middle;
    else high = middle;
  }
  return high;
}

function expectedCoupons(items: number): number {
  let coupons = 0;
  for (let value = 1; value < 64; value++)
    coupons -= ADDRESSES * Math.expm1(items * Math.log1p(-(2 ** -value) / ADDRESSES));
  return coupons;
}

/** Counts the empty registers while they are many. Otherwise it takes the plain estimate, less its known bias. */
function registerEstimate(registers: Uint8Array, weight: number): number {
  const k = registers.length;
  const factor = (k === 16 ? 0.673 : k === 32 ? 0.697 : k === 64 ? 0.709 : 0.7213 / (1 + 1.079 / k)) * k * k;
  const expectedPlain = (items: number): number => {
    let [mean, square, below] = [0, 0, 0];
    for (let value = 0; value < 64; value++) {
      const atMost = Math.exp(items * Math.log1p(-(2 ** -value) / k));
      mean += (atMost - below) * 2 ** -value;
      square += (atMost - below) * 4 ** -value;
      below = atMost;
    }
    return (factor / (k * mean)) * (1 + (square / mean ** 2 - 1) / k);
  };
  const unbiased = itemsFor(factor / weight, expectedPlain);
  const zeros = countZeros(registers);
  let counted = zeros === 0 ? k * Math.log(2 * k) : 0;
  for (let left = k; zeros > 0 && left > zeros; left--) counted += k / left;
  const crossover = k === 16 ? 0.718 : k === 32 ? 0.672 : 0.64;
  return unbiased > 3 * k || (unbiased + counted) / 2 > crossover * k ? unbiased : counted;
}
