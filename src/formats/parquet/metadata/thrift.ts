/** Thrift's compact protocol, in which Parquet keeps its footer and page headers. A layout drives both directions. */
import type { ByteWriter } from '../../../columnar/text/byte-writer.js';
import { Corruption } from '../../../columnar/varints.js';
import { decodeUtf8, encodeUtf8 } from '../../../values/utf8.js';

const [STOP, TRUE, FALSE, BYTE, I16, I32, I64, DOUBLE, BINARY, LIST, SET, MAP, STRUCT] = [
  0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12,
];
const DEEPEST = 32;

/** How values of one type are read and written. */
export interface Layout<T> {
  readonly wire: number;
  read(input: ThriftReader, wire: number): T;
  write(out: ByteWriter, value: T): void;
}

/** The bytes end before the value does; more of them might help. */
export class CutOff extends Corruption {}

function cutOff(): CutOff {
  return new CutOff('its metadata is cut off');
}

export class ThriftReader {
  constructor(
    readonly bytes: Uint8Array,
    public at = 0,
  ) {}

  byte(): number {
    if (this.at >= this.bytes.length) throw cutOff();
    return this.bytes[this.at++];
  }

  /** Exact up to 2^53, which is past any size or offset. */
  varint(): number {
    // A footer is read before the compiler has warmed up, when a call for each byte would double the time.
    const { bytes } = this;
    let value = 0;
    for (let at = this.at, factor = 1; at < bytes.length; factor *= 128) {
      const byte = bytes[at++];
      value += (byte & 0x7f) * factor;
      if (byte < 0x80) {
        this.at = at;
        return value;
      }
    }
    throw cutOff();
  }

  integer(): number {
    const value = this.varint();
    if (value < 0x40000000) return (value >> 1) ^ -(value & 1);
    return value % 2 === 0 ? value / 2 : -(value + 1) / 2;
  }

  /** Passes over a length and that many bytes, and gives their start. */
  binary(): number {
    const length = this.varint();
    if (!(length <= this.bytes.length - this.at)) throw cutOff();
    this.at += length;
    return this.at - length;
  }

  skip(wire: number, depth = 0): void {
    if (depth > DEEPEST) throw new Corruption('its metadata nests too deeply');
    if (wire >= I16 && wire <= I64) this.varint();
    else if (wire === BYTE) this.byte();
    else if (wire === DOUBLE) for (let index = 0; index < 8; index++) this.byte();
    else if (wire === BINARY) this.binary();
    else if (wire === LIST || wire === SET) {
      const header = this.byte();
      for (let left = this.listSize(header); left > 0; left--) this.skip(Math.max(header & 15, BYTE), depth + 1);
    } else if (wire === MAP) {
      const size = this.varint();
      const wires = size > 0 ? this.byte() : 0;
      for (let item = 0; item < 2 * size; item++)
        this.skip(Math.max(item % 2 ? wires & 15 : wires >> 4, BYTE), depth + 1);
    } else if (wire === STRUCT) {
      for (let header = this.byte(); header !== STOP; header = this.byte()) {
        if (header < 16) this.varint();
        this.skip(header & 15, depth + 1);
      }
    } else if (wire !== TRUE && wire !== FALSE) throw new Corruption('its metadata is malformed');
  }

  listSize(header: number): number {
    return header >> 4 === 15 ? this.varint() : header >> 4;
  }
}

function writeVarint(out: ByteWriter, value: number): void {
  let rest = value;
  for (; rest >= 0x80; rest = Math.floor(rest / 128)) out.byte((rest % 128) | 0x80);
  out.byte(rest);
}

function integerLayout(wire: number): Layout<number> {
  return {
    wire,
    read: (input) => input.integer(),
    write: (out, value) => writeVarint(out, value < 0 ? -2 * value - 1 : 2 * value),
  };
}

export const i32 = integerLayout(I32);
export const i64 = integerLayout(I64);
export const i8: Layout<number> = { wire: BYTE, read: (input) => input.byte(), write: (out, value) => out.byte(value) };

/** Only as a field, whose header holds the value. */
export const bool: Layout<boolean> = { wire: TRUE, read: (_, wire) => wire === TRUE, write: () => undefined };

export const binary: Layout<Uint8Array> = {
  wire: BINARY,
  read: (input) => input.bytes.subarray(input.binary(), input.at),
  write(out, value) {
    writeVarint(out, value.length);
    out.bytes(value);
  },
};

export const text: Layout<string> = {
  wire: BINARY,
  read: (input) => decodeUtf8(input.bytes, input.binary(), input.at),
  write: (out, value) => binary.write(out, encodeUtf8(value)),
};

export function list<T>(element: Layout<T>): Layout<readonly T[]> {
  return {
    wire: LIST,
    read(input) {
      const items: T[] = [];
      for (let left = input.listSize(input.byte()); left > 0; left--) items.push(element.read(input, element.wire));
      return items;
    },
    write(out, items) {
      out.byte((Math.min(items.length, 15) << 4) | element.wire);
      if (items.length >= 15) writeVarint(out, items.length);
      for (const item of items) element.write(out, item);
    },
  };
}

/** For each property, in rising order of id: its field id, its layout, and whether a file must have it. */
export type Fields<T> = {
  readonly [Name in keyof T]-?: undefined extends T[Name]
    ? readonly [number, Layout<NonNullable<T[Name]>>]
    : readonly [number, Layout<T[Name]>, 'required'];
};

/** Reading passes over fields that are not listed. */
export function struct<T extends object>(fields: Fields<T>): Layout<T> {
  const entries = Object.entries<readonly [number, Layout<unknown>, string?]>(fields);
  const byId: { name: string; layout: Layout<unknown> }[] = [];
  for (const [name, [id, layout]] of entries) byId[id] = { name, layout };
  const required = entries.reduce((bits, [, [id, , flag]]) => (flag ? bits | (1 << id) : bits), 0);
  return {
    wire: STRUCT,
    read(input) {
      const value: Record<string, unknown> = {};
      let seen = 0;
      for (let id = 0, header = input.byte(); header !== STOP; header = input.byte()) {
        id = header < 16 ? input.integer() : id + (header >> 4);
        const wire = header & 15;
        const known = byId[id];
        if (known !== undefined && known.layout.wire === (wire === FALSE ? TRUE : wire)) {
          value[known.name] = known.layout.read(input, wire);
          seen |= 1 << id;
        } else input.skip(wire);
      }
      if ((seen & required) !== required) throw new Corruption('its metadata lacks a required field');
      return value as T;
    },
    write(out, value) {
      let last = 0;
      for (const [name, [id, layout]] of entries) {
        const item = (value as Record<string, unknown>)[name];
        if (item === undefined) continue;
        const wire = item === false ? FALSE : layout.wire;
        out.byte(id - last <= 15 ? ((id - last) << 4) | wire : wire);
        if (id - last > 15) i32.write(out, id);
        layout.write(out, item);
        last = id;
      }
      out.byte(STOP);
    },
  };
}
