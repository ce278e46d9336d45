/** Turning each of the encodings that store values themselves into one of two plain forms, in scratch memory. */
import type { Arena } from '../../../columnar/kernels/arena.js';
import type { Address } from '../../../columnar/kernels/module.js';
import { Corruption } from '../../../columnar/varints.js';
import type { Leaf } from '../metadata/shape.js';
import { Physical, ValueEncoding } from '../metadata/structures.js';

/** Some bytes of scratch memory. */
export interface Region {
  readonly start: Address;
  readonly end: Address;
}

/** Fixed-size values one after another (a boolean takes 32 bits), or with `ranges`, byte arrays. */
export interface PlainValues extends Region {
  /** Two arrays of 32-bit offsets from `start`. */
  readonly ranges?: { readonly starts: Address; readonly ends: Address };
}

export function expectWhole(isWhole: boolean | number): void {
  if (!isWhole) throw new Corruption('a page holds fewer values than its header says');
}

function sizeOf({ physical, typeLength }: Leaf): number {
  if (physical === Physical.fixedLength) return typeLength;
  return physical === Physical.int96 ? 12 : physical === Physical.int64 || physical === Physical.double ? 8 : 4;
}

export function toPlain(arena: Arena, leaf: Leaf, encoding: number, input: Region, count: number): PlainValues {
  const { physical } = leaf;
  const isInteger = physical === Physical.int32 || physical === Physical.int64;
  if (count === 0) {
    const { start } = input;
    return { start, end: start, ranges: physical === Physical.byteArray ? { starts: start, ends: start } : undefined };
  }
  if (physical === Physical.boolean) return booleans(arena, encoding, input, count);
  if (physical === Physical.byteArray) {
    if (encoding === ValueEncoding.plain) return lengthPrefixed(arena, input, count);
    if (encoding === ValueEncoding.deltaLengthByteArray) return deltaLengths(arena, input, count);
    if (encoding === ValueEncoding.deltaByteArray) return sharedPrefixes(arena, input, count);
  } else if (encoding === ValueEncoding.plain) {
    return fixed(input, count * sizeOf(leaf));
  } else if (encoding === ValueEncoding.byteStreamSplit) {
    const size = fixed(input, count * sizeOf(leaf)).end - input.start;
    const start = arena.allocate(size);
    arena.kernels.joinStreams(input.start, count, sizeOf(leaf), start);
    return { start, end: start + size };
  } else if (encoding === ValueEncoding.deltaBinaryPacked && isInteger) {
    const { values } = deltas(arena, input, count, sizeOf(leaf));
    return { start: values, end: values + count * sizeOf(leaf) };
  } else if (encoding === ValueEncoding.deltaByteArray && physical === Physical.fixedLength) {
    return fixed(sharedPrefixes(arena, input, count), count * sizeOf(leaf));
  }
  throw new Corruption(`a page has the encoding ${encoding}, which is not one of its type`);
}

function fixed({ start, end }: Region, size: number): PlainValues {
  expectWhole(size >= 0 && size <= end - start);
  return { start, end: start + size };
}

/** Runs and bit-packed groups, as 32-bit values. */
export function hybrid(arena: Arena, { start, end }: Region, width: number, count: number): Address {
  const values = arena.allocate(4 * count);
  expectWhole(arena.kernels.decodeHybrid(start, end, width, values, count));
  return values;
}

/** The bytes that follow a 32-bit length. */
export function afterLength(arena: Arena, { start, end }: Region): Region {
  const [a, b, c, d] = arena.bytes(start, 4);
  return fixed({ start: start + 4, end }, a | (b << 8) | (c << 16) | (d << 24));
}

function booleans(arena: Arena, encoding: number, input: Region, count: number): PlainValues {
  if (encoding === ValueEncoding.rle) {
    const start = hybrid(arena, afterLength(arena, input), 1, count);
    return { start, end: start + 4 * count };
  }
  if (encoding !== ValueEncoding.plain) throw new Corruption(`a page of booleans has the encoding ${encoding}`);
  expectWhole(count <= 8 * (input.end - input.start));
  const start = arena.allocate(4 * count);
  const bits = arena.bytes(input.start, input.end - input.start);
  const values = arena.ints(start, count);
  for (let index = 0; index < count; index++) values[index] = (bits[index >> 3] >> (index & 7)) & 1;
  return { start, end: start + 4 * count };
}

function lengthPrefixed(arena: Arena, { start, end }: Region, count: number): PlainValues {
  expectWhole(4 * count <= end - start);
  const ranges = { starts: arena.allocate(4 * count), ends: arena.allocate(4 * count) };
  expectWhole(arena.kernels.findByteArrays(start, end - start, count, ranges.starts, ranges.ends));
  return { start, end, ranges };
}

function deltas(arena: Arena, input: Region, count: number, size: number): { values: Address; rest: Region } {
  const values = arena.allocate(size * count);
  const start = arena.kernels.decodeDeltas(input.start, input.end, values, count, size);
  expectWhole(start);
  return { values, rest: { start, end: input.end } };
}

function deltaLengths(arena: Arena, input: Region, count: number): Required<PlainValues> {
  const { values, rest } = deltas(arena, input, count, 4);
  const ranges = { starts: arena.allocate(4 * count), ends: values };
  const starts = arena.ints(ranges.starts, count);
  const ends = arena.ints(ranges.ends, count);
  for (let index = 0, at = 0; index < count; index++) {
    const length = ends[index];
    expectWhole(length >= 0 && length <= rest.end - rest.start - at);
    starts[index] = at;
    ends[index] = at += length;
  }
  return { start: rest.start, end: rest.end, ranges };
}

/** Each value is a prefix of the one before it, then a suffix of its own. */
function sharedPrefixes(arena: Arena, input: Region, count: number): PlainValues {
  const { values, rest } = deltas(arena, input, count, 4);
  const suffixes = deltaLengths(arena, rest, count);
  const size = arena.ints(values, count).reduce((sum, length) => sum + (length >>> 0), suffixes.end - suffixes.start);
  const start = arena.allocate(size);
  const data = arena.bytes(start, size);
  const suffixData = arena.bytes(suffixes.start, suffixes.end - suffixes.start);
  const prefixes = arena.ints(values, count);
  const starts = arena.ints(suffixes.ranges.starts, count);
  const ends = arena.ints(suffixes.ranges.ends, count);
  let at = 0;
  for (let index = 0, last = 0; index < count; index++) {
    expectWhole(prefixes[index] <= at - last);
    const first = at;
    for (let from = last; from < last + prefixes[index]; from++) data[at++] = data[from];
    for (let from = starts[index]; from < ends[index]; from++) data[at++] = suffixData[from];
    starts[index] = last = first;
    ends[index] = at;
  }
  return { start, end: start + at, ranges: suffixes.ranges };
}

/** Gives fixed-length values the ranges that byte arrays have. */
export function withRanges(arena: Arena, values: PlainValues, leaf: Leaf, count: number): Required<PlainValues> {
  const { start, end } = values;
  if (values.ranges) return { start, end, ranges: values.ranges };
  const starts = arena.allocate(4 * (count + 1));
  const offsets = arena.ints(starts, count + 1);
  for (let index = 0; index <= count; index++) offsets[index] = index * leaf.typeLength;
  return { start, end, ranges: { starts, ends: starts + 4 } };
}
