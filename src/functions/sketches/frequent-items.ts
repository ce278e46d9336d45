import { bigEndianBytes, bigEndianExact } from '../../columnar/varints.js';
import { type DataType, isFloating, isIntegral, isTimestamp } from '../../types/data-type.js';
import { widthOf } from '../../values/numbers/integers.js';
import { Word64 } from '../../values/numbers/word64.js';
import { decodeUtf8, encodeUtf8 } from '../../values/utf8.js';
import type { Exact, Value } from '../../values/value.js';
import { finalMix } from './hashing.js';

/** The frequent items sketch of Apache DataSketches, with a count of NULLs after it as Spark adds. */
const FAMILY = 10;
const [LEAST_SIZE, MOST_SAMPLED, EMPTY_FLAGS] = [8, 1024, 5];
/** The mark before a number of each size, where items may be numbers of any Java type. */
const MARKS = new Map([
  [1, 2],
  [2, 3],
  [4, 9],
]);
const FLOAT_MARK = 6;

/** Where an item lies in the table decides the order of equal counts, so the table is laid out as Java's is. */
export class FrequentItems {
  nulls = 0;
  private items = new Array<Value | undefined>(LEAST_SIZE).fill(undefined);
  private counts = new Float64Array(LEAST_SIZE);
  private held = 0;
  private total = 0;
  /** What has been taken off every count to make room. */
  private offset = 0;
  private readonly word = new Word64();

  constructor(
    private readonly type: DataType,
    private readonly largestSize: number,
  ) {}

  static tracking(type: DataType, items: number): FrequentItems {
    return new FrequentItems(type, Math.max(LEAST_SIZE, 2 ** Math.ceil(Math.log2(Math.ceil(items / 0.75)))));
  }

  /** Throws a `RangeError` for bytes that are no such sketch. */
  static parse(bytes: Uint8Array, type: DataType): FrequentItems {
    const data = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    const long = (at: number): number => Number(data.readBigInt64LE(at));
    if (data[2] !== FAMILY || data[3] > 21 || data[4] > data[3] || data[4] < 3) throw new RangeError('no sketch');
    const sketch = new FrequentItems(type, 2 ** data[3]);
    sketch.nulls = Number(data.readBigInt64BE(data.length - 8));
    if (data[5] & EMPTY_FLAGS) return sketch;
    sketch.resize(2 ** data[4]);
    const count = data.readUInt32LE(8);
    let at = 32 + 8 * count;
    for (let index = 0; index < count; index++) {
      const [item, size] =
        type.kind === 'boolean'
          ? [((data.readUInt8(at + (index >> 3)) >> (index & 7)) & 1) === 1, 0]
          : decodeItem(data, at, type);
      sketch.add(item, long(32 + 8 * index));
      at += size;
    }
    [sketch.total, sketch.offset] = [long(16), long(24)];
    return sketch;
  }

  add(item: Value, count = 1): void {
    if (item === null) return void (this.nulls += count);
    this.total += count;
    this.put(item, count);
    if (this.held <= 0.75 * this.items.length) return;
    if (this.items.length < this.largestSize) return this.resize(2 * this.items.length);
    const sample = this.counts.filter(Boolean).slice(0, MOST_SAMPLED).sort();
    const median = sample[sample.length >> 1];
    this.offset += median;
    this.resize(this.items.length, median);
  }

  merge(other: FrequentItems): this {
    const total = this.total + other.total;
    for (const [item, count] of other.scattered()) this.add(item, count);
    this.total = total;
    this.offset += other.offset;
    this.nulls += other.nulls;
    return this;
  }

  /** Only those that are surely frequent. */
  top(count: number): [Value, number][] {
    const sure = this.scattered().filter(([, seen]) => seen >= this.offset);
    const rows = sure.map(([item, seen]): [Value, number] => [item, seen + this.offset]);
    if (this.nulls > 0) rows.push([null, this.nulls]);
    return rows.sort((a, b) => b[1] - a[1]).slice(0, count);
  }

  serialize(): Uint8Array {
    const longs = (numbers: readonly number[]): Uint8Array =>
      new Uint8Array(BigInt64Array.from(numbers, BigInt).buffer);
    const [items, isEmpty] = [this.items.filter((item) => item !== undefined), this.total === 0];
    const head = Uint8Array.of(
      isEmpty ? 1 : 4,
      1,
      FAMILY,
      Math.log2(this.largestSize),
      Math.log2(this.items.length),
      isEmpty ? EMPTY_FLAGS : 0,
      0,
      0,
    );
    const stored =
      this.type.kind === 'boolean'
        ? [Uint8Array.of(items.reduce((bits: number, item, at) => bits | (Number(item) << at), 0))]
        : items.map((item) => encodeItem(item, this.type));
    const body = isEmpty
      ? []
      : [longs([items.length, this.total, this.offset, ...this.counts.filter(Boolean)]), ...stored];
    return new Uint8Array(Buffer.concat([head, ...body, longs([this.nulls]).reverse()]));
  }

  private put(item: Value, count: number): void {
    const { items, counts } = this;
    let at = finalMix(this.word.setExact(javaHash(item, this.type))).low & (items.length - 1);
    while (items[at] !== undefined && !Object.is(items[at], item)) at = (at + 1) & (items.length - 1);
    if (items[at] === undefined) this.held++;
    items[at] = item;
    counts[at] += count;
  }

  private resize(size: number, loss = 0): void {
    const { items, counts } = this;
    [this.items, this.counts, this.held] = [
      new Array<Value | undefined>(size).fill(undefined),
      new Float64Array(size),
      0,
    ];
    items.forEach((item, at) => item !== undefined && counts[at] > loss && this.put(item, counts[at] - loss));
  }

  private scattered(): [Value, number][] {
    const { items, counts } = this;
    const stride = Math.floor(items.length * 0.6180339887498949) | 1;
    return items.flatMap((_, step): [Value, number][] => {
      const at = (step * stride) % items.length;
      return items[at] === undefined ? [] : [[items[at], counts[at]]];
    });
  }
}

function javaHash(item: Value, type: DataType): number {
  if (typeof item === 'boolean') return item ? 1231 : 1237;
  if (typeof item === 'string') {
    let hash = 0;
    for (let at = 0; at < item.length; at++) hash = (Math.imul(hash, 31) + item.charCodeAt(at)) | 0;
    return hash;
  }
  if (type.kind === 'float') return new Int32Array(Float32Array.of(item as number).buffer)[0];
  if (type.kind === 'double')
    return new Int32Array(Float64Array.of(item as number).buffer).reduce((low, high) => low ^ high);
  const { high, low } = new Word64().setExact(item as Exact);
  return type.kind === 'bigint' || isTimestamp(type) || type.kind === 'decimal' ? high ^ low : low;
}

/** The bytes of a number, or 0 for an item that has its length before it. */
function sizeOf(type: DataType): number {
  if (type.kind === 'decimal') return type.precision <= 9 ? 4 : type.precision <= 18 ? 8 : 0;
  if (type.kind === 'string') return 0;
  return isIntegral(type) ? widthOf(type) / 8 : type.kind === 'date' || type.kind === 'float' ? 4 : 8;
}

const isMarked = (type: DataType): boolean => sizeOf(type) > 0 && sizeOf(type) < 8;

function encodeItem(item: Value, type: DataType): Uint8Array {
  const size = sizeOf(type);
  if (size === 0) {
    const bytes = typeof item === 'string' ? encodeUtf8(item) : bigEndianBytes(item as Exact);
    return Buffer.concat([new Uint8Array(Int32Array.of(bytes.length).buffer), bytes]);
  }
  const bytes = isFloating(type)
    ? new Uint8Array((size === 4 ? Float32Array : Float64Array).of(item as number).buffer)
    : bigEndianBytes(item as Exact, size).reverse();
  return isMarked(type) ? Uint8Array.of(type.kind === 'float' ? FLOAT_MARK : (MARKS.get(size) ?? 0), ...bytes) : bytes;
}

function decodeItem(data: Buffer, start: number, type: DataType): [item: Value, size: number] {
  const [at, size] =
    sizeOf(type) === 0 ? [start + 4, data.readUInt32LE(start)] : [start + Number(isMarked(type)), sizeOf(type)];
  if (at + size > data.length || (type.kind === 'decimal' && size > 16)) throw new RangeError('cut off');
  const bytes = Uint8Array.from(data.subarray(at, at + size));
  if (isFloating(type)) return [size === 4 ? data.readFloatLE(at) : data.readDoubleLE(at), at + size - start];
  return [
    type.kind === 'string' ? decodeUtf8(bytes) : bigEndianExact(sizeOf(type) === 0 ? bytes : bytes.reverse()),
    at + size - start,
  ];
}
