import { SqlError } from '../../errors/sql-error.js';
import { type DataType, isFloating, isIntegral } from '../../types/data-type.js';
import { digitCount } from '../numbers/decimal.js';
import { fitsWidth } from '../numbers/integers.js';
import { encodeUtf8 } from '../utf8.js';
import type { Exact, MapValue, Value } from '../value.js';
import { Basic, Primitive, VariantNode } from './layout.js';

/** Writing VARIANT values. */
const MOST_BYTES = 128 << 20;
const LONGEST_SHORT_STRING = 63;

/** Writes exactly one value. */
export type WriteVariant = (builder: VariantBuilder) => void;

export function buildVariant(write: WriteVariant): Uint8Array {
  const builder = new VariantBuilder();
  write(builder);
  return builder.finish();
}

const sizeFor = (largest: number): number => (largest < 2 ** 8 ? 1 : largest < 2 ** 16 ? 2 : largest < 2 ** 24 ? 3 : 4);

export class VariantBuilder {
  private data = new Uint8Array(64);
  private size = 0;
  private readonly ids = new Map<string, number>();

  /** Anything but an interval, or a map whose keys are not strings. */
  value(value: Value, type: DataType): void {
    if (value === null) return this.primitive(Primitive.null);
    if (type.kind === 'variant') return this.copy(new VariantNode(value as Uint8Array));
    const items = value as readonly Value[];
    if (type.kind === 'array') return this.array(items, (item) => this.value(item, type.element));
    if (type.kind === 'struct')
      return this.object(
        type.fields.map(({ name }) => name),
        (at) => this.value(items[at], type.fields[at].type),
      );
    if (type.kind === 'map') {
      const { keys, values } = value as MapValue;
      return this.object(keys as string[], (at) => this.value(values[at], type.value));
    }
    if (typeof value === 'boolean') return this.primitive(value ? Primitive.true : Primitive.false);
    if (typeof value === 'string') return this.text(encodeUtf8(value), Primitive.string);
    if (value instanceof Uint8Array) return this.text(value, Primitive.binary);
    this.number(value as Exact, type);
  }

  uuid(text: string): void {
    this.primitive(Primitive.uuid);
    this.append(Buffer.from(text.replaceAll('-', ''), 'hex'));
  }

  /** From another value, whose keys have other ids. */
  copy(node: VariantNode): void {
    if (node.isArray) return this.array(node.children(), (child) => this.copy(child));
    if (!node.isObject) return this.append(node.bytes.subarray(node.at, node.at + node.size));
    const children = node.children();
    this.object(
      children.map((_, at) => node.key(at)),
      (at) => this.copy(children[at]),
    );
  }

  array<T>(items: readonly T[], write: (item: T) => void): void {
    const start = this.size;
    const offsets = items.map((item) => this.offsetOf(start, () => write(item)));
    this.putHeader(start, offsets, undefined);
  }

  object(keys: readonly string[], write: (position: number) => void): void {
    const start = this.size;
    const members = keys.map((key, position) => {
      if (!this.ids.has(key)) this.ids.set(key, this.ids.size);
      return { key, id: this.ids.get(key) ?? 0, offset: this.offsetOf(start, () => write(position)) };
    });
    members.sort((a, b) => (a.key < b.key ? -1 : Number(a.key > b.key)));
    const repeated = members.find(({ key }, at) => key === members[at + 1]?.key);
    if (repeated)
      throw new SqlError('VARIANT_DUPLICATE_KEY', `An object in a VARIANT has the key '${repeated.key}' twice.`);
    this.putHeader(
      start,
      members.map(({ offset }) => offset),
      members.map(({ id }) => id),
    );
  }

  finish(): Uint8Array {
    const value = this.data.slice(0, this.size);
    const keys = [...this.ids.keys()].map(encodeUtf8);
    let total = 0;
    const ends = keys.map(({ length }) => (total += length));
    const size = sizeFor(Math.max(total, keys.length));
    this.size = 0;
    this.integer(1 | ((size - 1) << 6), 1);
    for (const number of [keys.length, 0, ...ends]) this.integer(number, size);
    for (const bytes of [...keys, value]) this.append(bytes);
    return this.data.slice(0, this.size);
  }

  private offsetOf(start: number, write: () => void): number {
    const offset = this.size - start;
    write();
    return offset;
  }

  /** A header's size depends on its values, so it is put in front of them afterwards. */
  private putHeader(start: number, offsets: readonly number[], ids: readonly number[] | undefined): void {
    const [total, isLarge] = [this.size - start, offsets.length > 255];
    const [offsetSize, idSize] = [sizeFor(total), ids ? sizeFor(ids.reduce((a, b) => Math.max(a, b), 0)) : 0];
    const length = (isLarge ? 5 : 2) + offsets.length * idSize + (offsets.length + 1) * offsetSize;
    this.reserve(length).copyWithin(start + length, start, this.size);
    this.size = start;
    const info = (offsetSize - 1) | (ids ? ((idSize - 1) << 2) | (Number(isLarge) << 4) : Number(isLarge) << 2);
    this.integer((info << 2) | (ids ? Basic.object : Basic.array), 1);
    this.integer(offsets.length, isLarge ? 4 : 1);
    for (const id of ids ?? []) this.integer(id, idSize);
    for (const offset of [...offsets, total]) this.integer(offset, offsetSize);
    this.size += total;
  }

  private number(value: Exact, type: DataType): void {
    if (isFloating(type)) {
      const isDouble = type.kind === 'double';
      this.primitive(isDouble ? Primitive.double : Primitive.float);
      return this.append(new Uint8Array((isDouble ? Float64Array : Float32Array).of(value as number).buffer));
    }
    if (type.kind === 'decimal') {
      const digits = Math.max(digitCount(value), type.scale);
      const step = digits <= 9 ? 0 : digits <= 18 ? 1 : 2;
      this.primitive(Primitive.decimal4 + step);
      this.integer(type.scale, 1);
      return this.integer(value, 4 << step);
    }
    if (isIntegral(type)) {
      const step = ([8, 16, 32, 64] as const).findIndex((width) => fitsWidth(value, width));
      this.primitive(Primitive.int8 + step);
      return this.integer(value, 1 << step);
    }
    this.primitive(
      type.kind === 'timestamp_ntz' ? Primitive.timestampNtz : Primitive[type.kind as 'date' | 'time' | 'timestamp'],
    );
    this.integer(value, type.kind === 'date' ? 4 : 8);
  }

  private text(bytes: Uint8Array, id: number): void {
    if (id === Primitive.string && bytes.length <= LONGEST_SHORT_STRING)
      this.integer((bytes.length << 2) | Basic.shortString, 1);
    else {
      this.primitive(id);
      this.integer(bytes.length, 4);
    }
    this.append(bytes);
  }

  private primitive(id: number): void {
    this.integer(id << 2, 1);
  }

  private integer(value: Exact, size: number): void {
    const data = this.reserve(size);
    if (size <= 4) for (let at = 0; at < size; at++) data[this.size++] = (value as number) >> (8 * at);
    else for (let at = 0, rest = BigInt(value); at < size; at++, rest >>= 8n) data[this.size++] = Number(rest & 0xffn);
  }

  private append(bytes: Uint8Array): void {
    this.reserve(bytes.length).set(bytes, this.size);
    this.size += bytes.length;
  }

  private reserve(count: number): Uint8Array {
    if (this.size + count <= this.data.length) return this.data;
    if (this.size + count > MOST_BYTES)
      throw new SqlError('VARIANT_SIZE_LIMIT', 'A VARIANT value can take at most 128 MB.');
    const larger = new Uint8Array(2 * (this.size + count));
    larger.set(this.data);
    return (this.data = larger);
  }
}
