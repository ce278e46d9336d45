/** Deletion vectors: 64-bit Roaring bitmaps of row positions, which Delta and Iceberg store in the same way. */
import { ByteReader, Corruption } from '../../columnar/varints.js';
import { asBuffer } from '../../formats/lines/boundaries.js';
import { readRange, verified } from '../../storage/reading.js';
import type { StoredFile } from '../../storage/storage.js';
import { asMalformed, malformedTable } from './metadata-files.js';

const MAGIC = 1681511377;
const [COOKIE_WITHOUT_RUNS, COOKIE_WITH_RUNS] = [12346, 12347];
const MOST_LISTED = 4096;
const BITMAP_BYTES = 8192;

/** Every piece of a file takes its positions to a worker, so they are shared and not copied. */
export function sharedPositions(count: number): Float64Array {
  return new Float64Array(new SharedArrayBuffer(8 * count));
}

/** At `offset` lie the vector's size, the vector, and its checksum. */
export async function readDeletionVector(
  file: StoredFile,
  offset: number,
  size: number,
  count: number,
): Promise<Float64Array> {
  const frame = asBuffer(await readRange(await verified(file), offset, size + 8, false));
  const bytes = frame.subarray(4, -4);
  if (
    frame.length !== size + 8 ||
    frame.readUInt32BE(0) !== size ||
    process.getBuiltinModule('node:zlib').crc32(bytes) !== frame.readUInt32BE(size + 4)
  )
    throw malformedTable(file.name, 'a deletion vector does not match its checksum');
  return decodeDeletionVector(bytes, count, file.name);
}

export function decodeDeletionVector(bytes: Uint8Array, count: number, where: string): Float64Array {
  try {
    const input = new ByteReader(bytes);
    const word = (): number => input.view.getUint32(input.skip(4), true);
    if (word() !== MAGIC) throw new Corruption('a deletion vector is in an unknown format');
    const bitmaps = word() + word() * 2 ** 32;
    const containers: Container[] = [];
    for (let index = 0; index < bitmaps; index++)
      for (const each of containersOf(input, word() * 2 ** 32)) containers.push(each);
    if (containers.reduce((sum, each) => sum + each.count, 0) !== count)
      throw new Corruption('a deletion vector does not have as many rows as the table says');
    const positions = sharedPositions(count);
    let filled = 0;
    const add = (position: number): void => {
      if (positions[filled - 1] >= position) throw new Corruption('a deletion vector is out of order');
      positions[filled++] = position;
    };
    for (const container of containers) expand(container, input.view, add);
    if (filled !== count) throw new Corruption('a deletion vector is malformed');
    return positions;
  } catch (error) {
    throw asMalformed(where, error);
  }
}

/** Up to 65,536 positions from `base` on. */
interface Container {
  readonly base: number;
  readonly count: number;
  readonly runs: number | undefined;
  readonly at: number;
}

function containersOf(input: ByteReader, high: number): Container[] {
  const { view } = input;
  const cookie = view.getUint32(input.skip(4), true);
  const hasRuns = (cookie & 0xffff) === COOKIE_WITH_RUNS;
  if (!hasRuns && cookie !== COOKIE_WITHOUT_RUNS) throw new Corruption('a deletion vector is malformed');
  const length = hasRuns ? (cookie >>> 16) + 1 : view.getUint32(input.skip(4), true);
  const runFlags = input.take(hasRuns ? Math.ceil(length / 8) : 0);
  const heads = input.skip(4 * length);
  if (!hasRuns || length >= 4) input.skip(4 * length);
  return Array.from({ length }, (_, index) => {
    const count = view.getUint16(heads + 4 * index + 2, true) + 1;
    const runs = hasRuns && runFlags[index >> 3] & (1 << (index & 7)) ? view.getUint16(input.skip(2), true) : undefined;
    const at = input.skip(runs !== undefined ? 4 * runs : count > MOST_LISTED ? BITMAP_BYTES : 2 * count);
    return { base: high + view.getUint16(heads + 4 * index, true) * 2 ** 16, count, runs, at };
  });
}

function expand({ base, count, runs, at }: Container, view: DataView, add: (position: number) => void): void {
  const item = (index: number): number => view.getUint16(at + 2 * index, true);
  if (runs !== undefined) {
    for (let run = 0; run < runs; run++)
      for (let step = 0; step <= item(2 * run + 1); step++) add(base + item(2 * run) + step);
  } else if (count > MOST_LISTED) {
    for (let bit = 0; bit < 8 * BITMAP_BYTES; bit++) if (item(bit >> 4) & (1 << (bit & 15))) add(base + bit);
  } else for (let index = 0; index < count; index++) add(base + item(index));
}
