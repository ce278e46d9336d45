import { compareExact } from '../../values/ordering.js';
import { type Exact, toExact } from '../../values/value.js';

/** The KLL quantile sketch of Apache DataSketches. An item at level `n` stands for 2^n values. */
const FAMILY = 15;
const LEAST_CAPACITY = 8;
const [EMPTY_FLAG, SINGLE_FLAG] = [1, 4];

export type KllKind = 'bigint' | 'float' | 'double';

const sizeOf = (kind: KllKind): number => (kind === 'float' ? 4 : 8);

export class KllSketch {
  count = 0;
  private levels: Exact[][] = [[]];
  private retained = 0;
  private capacity: number;
  private leastK: number;
  private range: [Exact, Exact] = [Infinity, -Infinity];
  /** Which half a compaction keeps. Taking turns errs no more than chance does, and gives the same answer every time. */
  private turn = 0;

  constructor(
    private readonly kind: KllKind,
    readonly k: number,
  ) {
    this.capacity = this.leastK = k;
  }

  /** Throws a `RangeError` for bytes that are no such sketch. */
  static parse(bytes: Uint8Array, kind: KllKind): KllSketch {
    const data = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    const sketch = new KllSketch(kind, data.readUInt16LE(4));
    const itemAt = (start: number, index: number): Exact => {
      const at = start + index * sizeOf(kind);
      return kind === 'bigint'
        ? toExact(data.readBigInt64LE(at))
        : kind === 'float'
          ? data.readFloatLE(at)
          : data.readDoubleLE(at);
    };
    if (data[2] !== FAMILY || data[1] > 2 || data[6] !== LEAST_CAPACITY || sketch.k < LEAST_CAPACITY)
      throw new RangeError('no sketch');
    if (data[3] & SINGLE_FLAG) sketch.add(itemAt(8, 0));
    if (data[3] & (EMPTY_FLAG | SINGLE_FLAG)) return sketch;
    sketch.levels = Array.from({ length: data.readUInt8(18) }, () => []);
    sketch.capacity = sketch.totalCapacity();
    const starts = [...sketch.levels.map((_, level) => data.readInt32LE(20 + 4 * level)), sketch.capacity];
    const first = 20 + 4 * sketch.levels.length;
    sketch.levels.forEach((items, level) => {
      for (let at = starts[level]; at < starts[level + 1]; at++) items.push(itemAt(first, 2 + at - starts[0]));
    });
    sketch.levels.at(0)?.reverse();
    sketch.range = [itemAt(first, 0), itemAt(first, 1)];
    [sketch.count, sketch.leastK, sketch.retained] = [
      Number(data.readBigInt64LE(8)),
      data.readUInt16LE(16),
      sketch.capacity - starts[0],
    ];
    if (
      sketch.count < 1 ||
      sketch.levels.reduce((sum, { length }, level) => sum + length * 2 ** level, 0) !== sketch.count
    )
      throw new RangeError('wrong count');
    return sketch;
  }

  add(item: Exact): void {
    if (Number.isNaN(item)) return;
    if (this.retained >= this.capacity) this.compact();
    this.levels[0].push(item);
    this.include(item);
    this.retained++;
    this.count++;
  }

  merge(other: KllSketch): this {
    if (other.count === 0) return this;
    other.levels.forEach((items, level) => {
      this.levels[level] = (this.levels[level] ?? []).concat(items);
      if (level > 0) this.levels[level].sort(compareExact);
    });
    for (const item of other.range) this.include(item);
    if (other.levels.length > 1) this.leastK = Math.min(this.leastK, other.leastK);
    this.count += other.count;
    this.retained += other.retained;
    for (this.capacity = this.totalCapacity(); this.retained > this.capacity;) this.compact();
    return this;
  }

  /** The share of the values that are at most this one. */
  rank(value: Exact): number {
    return this.weighted().reduce((sum, [item, weight]) => sum + (item <= value ? weight : 0), 0) / this.count;
  }

  quantile(rank: number): Exact {
    const wanted = Math.ceil(Math.round(rank * this.count * 1e7) / 1e7);
    let seen = 0;
    return wanted >= this.count
      ? this.range[1]
      : wanted <= 1
        ? this.range[0]
        : (this.weighted().find(([, weight]) => (seen += weight) >= wanted) as Exact[])[0];
  }

  serialize(): Uint8Array {
    const { count, levels, kind } = this;
    const items = count <= 1 ? levels[0] : [...this.range, ...levels[0].toReversed(), ...levels.slice(1).flat()];
    const head = Buffer.alloc(count <= 1 ? 8 : 20 + 4 * levels.length);
    head.set([
      count <= 1 ? 2 : 5,
      count === 1 ? 2 : 1,
      FAMILY,
      [EMPTY_FLAG, SINGLE_FLAG][count] ?? 0,
      this.k & 255,
      this.k >> 8,
      LEAST_CAPACITY,
    ]);
    if (count > 1) {
      head.writeBigInt64LE(BigInt(count), 8);
      head.writeUInt32LE(this.leastK + (levels.length << 16), 16);
      levels.reduce(
        (start, { length }, level) => (head.writeInt32LE(start, 20 + 4 * level), start + length),
        this.capacity - this.retained,
      );
    }
    const values =
      kind === 'bigint'
        ? BigInt64Array.from(items, BigInt)
        : kind === 'float'
          ? Float32Array.from(items, Number)
          : Float64Array.from(items, Number);
    return new Uint8Array(Buffer.concat([head, new Uint8Array(values.buffer)]));
  }

  /** In the form that Spark gives. */
  describe(format: (item: Exact) => string): string {
    const { count, levels, capacity, retained, leastK, kind } = this;
    const percent = (factor: number, power: number): string => `${((100 * factor) / leastK ** power).toFixed(3)}%`;
    const facts = {
      K: this.k,
      'Dynamic min K': leastK,
      M: LEAST_CAPACITY,
      N: count,
      Epsilon: percent(2.296, 0.9723),
      'Epsilon PMF': percent(2.446, 0.9433),
      Empty: count === 0,
      'Estimation Mode': levels.length > 1,
      Levels: levels.length,
      'Level 0 Sorted': false,
      'Capacity Items': capacity,
      'Retained Items': retained,
      'Free Space': capacity - retained,
      ReadOnly: false,
      'Updatable Storage Bytes': 24 + 4 * levels.length + (capacity + 2) * sizeOf(kind),
      'Compact Storage Bytes': this.serialize().length,
      'Min Item': count > 0 ? format(this.range[0]) : 'NaN',
      'Max Item': count > 0 ? format(this.range[1]) : 'NaN',
    };
    const lines = Object.entries(facts).map(([name, fact]) => `   ${name.padEnd(23)}: ${fact}\n`);
    return `\n### KllKll${{ bigint: 'Longs', float: 'Floats', double: 'Doubles' }[kind]}Sketch Summary:\n${lines.join('')}### End sketch summary\n`;
  }

  private weighted(): [Exact, number][] {
    return this.levels
      .flatMap((items, level) => items.map((item): [Exact, number] => [item, 2 ** level]))
      .sort(([a], [b]) => compareExact(a, b));
  }

  private include(item: Exact): void {
    if (item < this.range[0]) this.range[0] = item;
    if (item > this.range[1]) this.range[1] = item;
  }

  private capacityAt(level: number): number {
    const depth = this.levels.length - level - 1;
    return Math.max(LEAST_CAPACITY, (Math.floor((2 * this.k * 2 ** depth) / 3 ** depth) + 1) >> 1);
  }

  private totalCapacity(): number {
    return this.levels.reduce((sum, _, level) => sum + this.capacityAt(level), 0);
  }

  /** Moves every second item of the lowest full level up. */
  private compact(): void {
    const { levels } = this;
    const level = levels.findIndex(({ length }, at) => length >= this.capacityAt(at));
    const paired = levels[level].splice(levels[level].length % 2).sort(compareExact);
    const half = Math.floor(this.turn / 2 ** level) % 2;
    this.turn += half ? -(2 ** level) : 2 ** level;
    levels[level + 1] = (levels[level + 1] ?? []).concat(paired.filter((_, at) => at % 2 === half)).sort(compareExact);
    this.retained -= paired.length / 2;
    this.capacity = this.totalCapacity();
  }
}
