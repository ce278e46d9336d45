/**
 * Reading the Variant binary encoding. A VARIANT value is its metadata, which lists the keys of its objects, directly
 * followed by its encoded value.
 */
import { HEAP_BYTES, useHeap } from '../../errors/heap.js';
import { SqlError } from '../../errors/sql-error.js';
import {
  BIGINT,
  BINARY,
  BOOLEAN,
  type DataType,
  DATE,
  decimalType,
  DOUBLE,
  FLOAT,
  MAX_PRECISION,
  STRING,
  TIME,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  VOID,
} from '../../types/data-type.js';
import { floorUnits, MICROS_PER_DAY, pastUnit } from '../datetime/micros.js';
import { uuidText } from '../format.js';
import { digitCount } from '../numbers/decimal.js';
import { decodeUtf8 } from '../utf8.js';
import { type Exact, toExact, type Value } from '../value.js';

export const Basic = { primitive: 0, shortString: 1, object: 2, array: 3 } as const;

// prettier-ignore
export const Primitive = {
  null: 0, true: 1, false: 2, int8: 3, int16: 4, int32: 5, int64: 6, double: 7, decimal4: 8, decimal8: 9, decimal16: 10,
  date: 11, timestamp: 12, timestampNtz: 13, float: 14, binary: 15, string: 16, time: 17, nanos: 18, nanosNtz: 19, uuid: 20,
} as const;

/** The bytes after each primitive's header. Those of a binary or a string hold its length. */
const SIZES = [0, 0, 0, 1, 2, 4, 8, 8, 5, 9, 17, 4, 8, 8, 4, 4, 4, 8, 8, 8, 16];

/** What a value that is neither an object nor an array is in SQL. A JSON null is VOID. */
export interface Scalar {
  readonly type: DataType;
  readonly value: Value;
  readonly isUuid?: boolean;
}

export function malformedVariant(): SqlError {
  return new SqlError('MALFORMED_VARIANT', 'The bytes of a VARIANT value are malformed.');
}

function unsignedAt(bytes: Uint8Array, at: number, size: number): number {
  if (at + size > bytes.length) throw malformedVariant();
  let value = 0;
  for (let index = size - 1; index >= 0; index--) value = 256 * value + bytes[at + index];
  return value;
}

/** Of the metadata that starts at `at`. */
export function metadataSize(bytes: Uint8Array, at = 0): number {
  if ((bytes[at] & 15) !== 1) throw malformedVariant();
  const size = (bytes[at] >> 6) + 1;
  const count = unsignedAt(bytes, at + 1, size);
  return 1 + size * (count + 2) + unsignedAt(bytes, at + 1 + size * (count + 1), size);
}

/** A value, or a part of one. */
export class VariantNode {
  readonly basic: number;
  /** The number of members or elements. */
  readonly count: number = 0;
  /** In bytes. */
  readonly size: number;
  private readonly idSize: number = 0;
  private readonly offsetSize: number = 0;
  private readonly ids: number = 0;

  constructor(
    /** They start with the metadata. */
    readonly bytes: Uint8Array,
    readonly at = metadataSize(bytes),
  ) {
    const header = unsignedAt(bytes, at, 1);
    const info = header >> 2;
    this.basic = header & 3;
    if (this.basic === Basic.shortString) this.size = 1 + info;
    else if (this.basic === Basic.primitive) {
      if (info >= SIZES.length)
        throw new SqlError('UNKNOWN_PRIMITIVE_TYPE_IN_VARIANT', `A VARIANT value has the unknown type ${info}.`);
      const hasLength = info === Primitive.binary || info === Primitive.string;
      this.size = 1 + SIZES[info] + (hasLength ? unsignedAt(bytes, at + 1, 4) : 0);
    } else {
      const countSize = info & (this.isObject ? 16 : 4) ? 4 : 1;
      this.count = unsignedAt(bytes, at + 1, countSize);
      this.idSize = this.isObject ? ((info >> 2) & 3) + 1 : 0;
      this.offsetSize = (info & 3) + 1;
      this.ids = at + 1 + countSize;
      this.size = this.startOf(this.count) - at;
    }
    if (at + this.size > bytes.length) throw malformedVariant();
  }

  get isObject(): boolean {
    return this.basic === Basic.object;
  }

  get isArray(): boolean {
    return this.basic === Basic.array;
  }

  get isNull(): boolean {
    return this.bytes[this.at] === 0;
  }

  child(index: number): VariantNode {
    useHeap(HEAP_BYTES.object);
    return new VariantNode(this.bytes, this.startOf(index));
  }

  children(): VariantNode[] {
    return Array.from({ length: this.count }, (_, index) => this.child(index));
  }

  key(index: number): string {
    const { bytes } = this;
    const [size, id] = [(bytes[0] >> 6) + 1, unsignedAt(bytes, this.ids + index * this.idSize, this.idSize)];
    const count = unsignedAt(bytes, 1, size);
    if (id >= count) throw malformedVariant();
    const first = 1 + size * (count + 2);
    const [start, end] = [id + 1, id + 2].map((slot) => first + unsignedAt(bytes, 1 + size * slot, size));
    if (start > end || end > bytes.length) throw malformedVariant();
    return decodeUtf8(bytes, start, end);
  }

  /** A member by its key, or an element by its position. */
  find(step: string | number): VariantNode | undefined {
    if (typeof step === 'number') return this.isArray && step < this.count ? this.child(step) : undefined;
    for (let index = 0; this.isObject && index < this.count; index++)
      if (this.key(index) === step) return this.child(index);
    return undefined;
  }

  /** As a VARIANT value of its own. */
  toValue(): Uint8Array {
    const size = metadataSize(this.bytes);
    const value = new Uint8Array(size + this.size);
    value.set(this.bytes.subarray(0, size));
    value.set(this.bytes.subarray(this.at, this.at + this.size), size);
    return value;
  }

  scalar(): Scalar {
    const { bytes, at, size } = this;
    const id = bytes[at] >> 2;
    if (this.basic === Basic.shortString) return { type: STRING, value: decodeUtf8(bytes, at + 1, at + size) };
    const view = new DataView(bytes.buffer, bytes.byteOffset + at + 1, size - 1);
    const integer = (from = 1): Exact =>
      toExact(
        BigInt.asIntN(
          8 * (size - from),
          bytes.subarray(at + from, at + size).reduceRight((sum, byte) => (sum << 8n) | BigInt(byte), 0n),
        ),
      );
    if (id === Primitive.null) return { type: VOID, value: null };
    if (id <= Primitive.false) return { type: BOOLEAN, value: id === Primitive.true };
    if (id <= Primitive.int64) return { type: BIGINT, value: integer() };
    if (id === Primitive.double) return { type: DOUBLE, value: view.getFloat64(0, true) };
    if (id <= Primitive.decimal16) return shortestDecimal(integer(2), bytes[at + 1]);
    if (id === Primitive.date) return { type: DATE, value: integer() };
    if (id === Primitive.float) return { type: FLOAT, value: view.getFloat32(0, true) };
    if (id === Primitive.binary) return { type: BINARY, value: bytes.slice(at + 5, at + size) };
    if (id === Primitive.string) return { type: STRING, value: decodeUtf8(bytes, at + 5, at + size) };
    if (id === Primitive.time) return { type: TIME, value: pastUnit(integer(), MICROS_PER_DAY) };
    if (id === Primitive.uuid)
      return { type: STRING, value: uuidText(bytes.subarray(at + 1, at + size)), isUuid: true };
    const type = id === Primitive.timestamp || id === Primitive.nanos ? TIMESTAMP : TIMESTAMP_NTZ;
    return { type, value: id >= Primitive.nanos ? floorUnits(integer(), 1000) : integer() };
  }

  private startOf(index: number): number {
    const offsets = this.ids + this.count * this.idSize;
    return (
      offsets +
      (this.count + 1) * this.offsetSize +
      unsignedAt(this.bytes, offsets + index * this.offsetSize, this.offsetSize)
    );
  }
}

/** As in Spark, zeros at the end of a fraction are not part of the value. */
function shortestDecimal(unscaled: Exact, scale: number): Scalar {
  let [digits, left] = [BigInt(unscaled), scale];
  for (; left > 0 && digits % 10n === 0n; left--) digits /= 10n;
  const precision = Math.max(digitCount(toExact(digits)), left, 1);
  if (precision > MAX_PRECISION) throw malformedVariant();
  return { type: decimalType(precision, left), value: toExact(digits) };
}
