/** The parts of a data page: its two kinds of levels, and its values. */
import type { Arena } from '../../../columnar/kernels/arena.js';
import { Corruption } from '../../../columnar/varints.js';
import type { Address } from '../../lines/scanner.js';
import type { Leaf } from '../metadata/shape.js';
import { ValueEncoding, type PageHeader } from '../metadata/structures.js';
import { afterLength, expectWhole, hybrid, type Region } from './encodings.js';

/** Levels as they are stored. The first files packed theirs plainly, with the highest bit first. */
export interface StoredLevels extends Region {
  readonly isBitPacked?: boolean;
}

export interface Sections {
  readonly repetitions: StoredLevels;
  readonly definitions: StoredLevels;
  readonly values: Region;
  readonly encoding: number;
}

export function entryCount({ data, dataV2 }: PageHeader): number {
  return (data ?? dataV2)?.valueCount ?? 0;
}

/** `inflate` decompresses a part of the body to a size, given the encoding of the values in it. */
export function sectionsOf(
  arena: Arena,
  header: PageHeader,
  body: Region,
  { depth, defined }: Leaf,
  inflate: (input: Region, size: number, encoding: number) => Region,
): Sections {
  const { data, dataV2, uncompressedSize } = header;
  if (data) {
    const page = inflate(body, uncompressedSize, data.encoding);
    const levelsFrom = (start: Address, encoding: number, largest: number): StoredLevels => {
      if (largest === 0) return { start, end: start };
      if (encoding !== ValueEncoding.bitPacked) return afterLength(arena, { start, end: page.end });
      const end = start + Math.ceil((data.valueCount * widthOf(largest)) / 8);
      expectWhole(end <= page.end);
      return { start, end, isBitPacked: true };
    };
    const repetitions = levelsFrom(page.start, data.repetitionEncoding, depth);
    const definitions = levelsFrom(repetitions.end, data.definitionEncoding, defined);
    return { repetitions, definitions, values: { start: definitions.end, end: page.end }, encoding: data.encoding };
  }
  const { repetitionSize = 0, definitionSize = 0, isCompressed = true, encoding = 0 } = dataV2 ?? {};
  const middle = body.start + repetitionSize;
  const rest = { start: middle + definitionSize, end: body.end };
  expectWhole(repetitionSize >= 0 && definitionSize >= 0 && rest.start <= rest.end);
  return {
    repetitions: { start: body.start, end: middle },
    definitions: { start: middle, end: rest.start },
    values: isCompressed ? inflate(rest, uncompressedSize - repetitionSize - definitionSize, encoding) : rest,
    encoding,
  };
}

export function widthOf(largest: number): number {
  return 32 - Math.clz32(largest);
}

/** Gives 0 rather than decode levels that are all `usual`. */
export function decodeLevels(arena: Arena, input: StoredLevels, largest: number, count: number, usual = 0): Address {
  if (largest === 0) return 0;
  if (input.isBitPacked) return unpackHighFirst(arena, input, widthOf(largest), count);
  if (isOneRun(arena.bytes(input.start, input.end - input.start), count, usual)) return 0;
  return checkedLevels(arena, hybrid(arena, input, widthOf(largest), count), largest, count);
}

export function checkedLevels(arena: Arena, levels: Address, largest: number, count: number): Address {
  if (arena.kernels.largest(levels, count) >>> 0 > largest) throw new Corruption('a level is out of range');
  return levels;
}

function isOneRun(bytes: Uint8Array, count: number, value: number): boolean {
  let at = 0;
  for (let header = 2 * count; header > 0; header >>>= 7) {
    if (bytes[at++] !== (header >= 0x80 ? (header & 0x7f) | 0x80 : header)) return false;
  }
  return bytes[at] === value;
}

function unpackHighFirst(arena: Arena, { start, end }: Region, width: number, count: number): Address {
  const levels = arena.allocate(4 * count);
  const bytes = arena.bytes(start, end - start + 1);
  const values = arena.ints(levels, count);
  for (let index = 0, bit = 0; index < count; index++, bit += width) {
    values[index] =
      (((bytes[bit >>> 3] << 8) | bytes[(bit >>> 3) + 1]) >> (16 - width - (bit & 7))) & ((1 << width) - 1);
  }
  return levels;
}
