/** Protocol Buffers, in which ORC keeps its metadata. Loading a library for them would take longer than a small query. */
import { ByteWriter } from '../../columnar/text/byte-writer.js';
import { ByteReader, Corruption, writeUnsigned } from '../../columnar/varints.js';
import { decodeUtf8, encodeUtf8 } from '../../values/utf8.js';
import { toExact, type Exact } from '../../values/value.js';
import { asBuffer } from '../lines/boundaries.js';

const [VARINT, FIXED_64, DELIMITED, FIXED_32] = [0, 1, 2, 5];

/** Fields are asked for by number. Throws `Corruption`. */
export class Message {
  private readonly fields = new Map<number, (Exact | Uint8Array)[]>();

  constructor(bytes: Uint8Array) {
    const input = new ByteReader(bytes);
    while (input.at < input.end) {
      const tag = Number(input.unsigned());
      const wire = tag & 7;
      if (![VARINT, FIXED_64, DELIMITED, FIXED_32].includes(wire)) throw new Corruption('its metadata is malformed');
      const value =
        wire === VARINT
          ? input.unsigned()
          : input.take(wire === DELIMITED ? input.unsigned() : wire === FIXED_64 ? 8 : 4);
      if (!this.fields.get(tag >> 3)?.push(value)) this.fields.set(tag >> 3, [value]);
    }
    input.checkEnd();
  }

  has(field: number): boolean {
    return this.fields.has(field);
  }

  number(field: number, byDefault = 0): number {
    return this.numbers(field).at(-1) ?? byDefault;
  }

  signed(field: number): Exact | undefined {
    const coded = this.fields.get(field)?.at(-1);
    return coded === undefined || coded instanceof Uint8Array
      ? undefined
      : toExact((BigInt(coded) >> 1n) ^ -(BigInt(coded) & 1n));
  }

  double(field: number): number | undefined {
    const bytes = this.bytes(field);
    return bytes?.length === 8 ? asBuffer(bytes).readDoubleLE() : undefined;
  }

  /** Packed or not. */
  numbers(field: number): number[] {
    return (this.fields.get(field) ?? []).flatMap((value) => {
      if (!(value instanceof Uint8Array)) return Number(value);
      const numbers: number[] = [];
      for (const input = new ByteReader(value); input.at < input.end;) numbers.push(Number(input.unsigned()));
      return numbers;
    });
  }

  bytes(field: number): Uint8Array | undefined {
    return this.list(field).at(-1);
  }

  texts(field: number): string[] {
    return this.list(field).map((bytes) => decodeUtf8(bytes));
  }

  messages(field: number): Message[] {
    return this.list(field).map((bytes) => new Message(bytes));
  }

  list(field: number): Uint8Array[] {
    return (this.fields.get(field) ?? []).filter((value) => value instanceof Uint8Array);
  }
}

type Scalar = Exact | string | Uint8Array | { readonly double: number };

/** By field number. A list is a repeated field, and a message within is given encoded. */
export function encodeMessage(fields: Readonly<Record<number, Scalar | readonly Scalar[] | undefined>>): Uint8Array {
  const out = new ByteWriter();
  for (const [key, values = []] of Object.entries(fields)) {
    for (const value of [values].flat()) {
      const isNumber = typeof value === 'number' || typeof value === 'bigint';
      const isDouble = typeof value === 'object' && 'double' in value;
      writeUnsigned(out, 8 * Number(key) + (isNumber ? VARINT : isDouble ? FIXED_64 : DELIMITED));
      if (isNumber) writeUnsigned(out, value);
      else if (isDouble) out.bytes(new Uint8Array(Float64Array.of(value.double).buffer));
      else {
        const bytes = typeof value === 'string' ? encodeUtf8(value) : value;
        writeUnsigned(out, bytes.length);
        out.bytes(bytes);
      }
    }
  }
  return out.take();
}
