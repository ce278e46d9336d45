/**
 * An index of a large build side that all threads fill at once, and that copies no keys: a slot names a row, whose keys
 * are compared where they lie. The slots are cut into regions by hash, each of which one thread fills within its cache.
 */
import { sliceVector } from '../../columnar/batches.js';
import { compareRowPairs } from '../../columnar/equality.js';
import { hashRows } from '../../columnar/hash.js';
import { anyNull } from '../../columnar/read.js';
import { groupRows } from '../../columnar/row-groups.js';
import { rowComparator } from '../../columnar/row-order.js';
import type { Batch, Vector } from '../../columnar/vector.js';
import type { DataType } from '../../types/data-type.js';
import { allocateShared } from '../memory/allocator.js';
import { revive } from '../memory/blocks.js';
import { NO_ROWS, type Reader } from '../operator.js';
import type { Scheduler } from '../scheduler.js';
import { touched } from '../../columnar/copy.js';

/** Plain data in shared memory. A key's number is the first row that has it. */
export interface HashedRows {
  readonly types: readonly DataType[];
  readonly keys: Batch;
  /** A row plus one in the bits of `rowMask`, and the other bits of its hash; or zero. */
  readonly slots: Int32Array;
  readonly rowMask: number;
  /** Where each region's slots start, and then where the last one's end. Each has a power of two of them. */
  readonly regions: Int32Array;
}

/** What the threads work on. The rows are first hashed in stretches, and ordered by region within each. */
export interface IndexBuild extends HashedRows {
  readonly stretchRows: number;
  readonly hashes: Int32Array;
  readonly order: Int32Array;
  /** For each stretch, where each region's rows start in `order`, and then where the last one's end. */
  readonly starts: Int32Array;
  readonly ids: Int32Array;
  /** For each region, its number of keys. */
  readonly sizes: Int32Array;
}

type IndexSplit = { readonly stretch: number } | { readonly region: number };

const REGION_BITS = 6;
const REGIONS = 1 << REGION_BITS;

/** From other bits than those that pick a slot. */
const regionOf = (hash: number): number => Math.imul(hash, 0x85ebca6b) >>> (32 - REGION_BITS);

export async function hashRowsInParallel(
  id: number,
  types: readonly DataType[],
  keys: Batch,
  scheduler: Scheduler,
): Promise<{ index: HashedRows; ids: Int32Array; size: number }> {
  const { length } = keys;
  const stretchRows = 16 * scheduler.contextOf(id).batchRows;
  const stretches = Math.ceil(length / stretchRows);
  const [hashes, order, ids, starts, sizes, regions] = [
    length,
    length,
    length,
    stretches * (REGIONS + 1),
    REGIONS,
    REGIONS + 1,
  ].map((size) => allocateShared(Int32Array, size));
  const run = (index: IndexBuild, splits: readonly IndexSplit[]): Promise<unknown> =>
    scheduler.runInto([{ reader: { kind: 'joinIndex', id, index }, operators: [], splits, bytes: 16 * length }], {
      kind: 'blocks',
      id,
      types: [],
    });
  const rowMask = 2 ** (32 - Math.clz32(length)) - 1;
  const build = { types, keys, rowMask, regions, stretchRows, hashes, order, starts, ids, sizes };
  await run(
    { ...build, slots: new Int32Array(0) },
    Array.from({ length: stretches }, (_, stretch) => ({ stretch })),
  );
  for (let region = 0; region < REGIONS; region++) {
    let rows = 0;
    for (let at = region; at < starts.length; at += REGIONS + 1) rows += starts[at + 1] - starts[at];
    regions[region + 1] = regions[region] + 2 ** (32 - Math.clz32(Math.ceil(1.6 * rows)));
  }
  const slots = allocateShared(Int32Array, regions[REGIONS]);
  await run(
    { ...build, slots },
    Array.from({ length: REGIONS }, (_, region) => ({ region })),
  );
  return { index: { types, keys, slots, rowMask, regions }, ids, size: sizes.reduce((sum, size) => sum + size) };
}

export function indexReader(posted: IndexBuild): Reader<IndexSplit> {
  const build = { ...posted, keys: revive(posted.keys) };
  const comparators = build.types.map((type) => rowComparator(type));
  const isSame = (a: number, b: number): boolean =>
    build.keys.columns.every((key, index) => comparators[index](key, a, key, b) === 0);
  return {
    *read(split) {
      if ('stretch' in split) hashStretch(build, split.stretch);
      else fillRegion(build, split.region, isSame);
      yield NO_ROWS;
    },
  };
}

function hashStretch({ keys, stretchRows, hashes, order, starts, ids }: IndexBuild, stretch: number): void {
  const [first, end] = [stretch * stretchRows, Math.min((stretch + 1) * stretchRows, keys.length)];
  const slices = keys.columns.map((key) => sliceVector(key, first, end));
  hashRows(slices, end - first, hashes.subarray(first), 0);
  for (let row = first; row < end; row++) ids[row] = regionOf(hashes[row]);
  const ownStarts = starts.subarray(stretch * (REGIONS + 1), (stretch + 1) * (REGIONS + 1));
  groupRows(ids.subarray(first), end - first, ownStarts, order.subarray(first));
}

function fillRegion(build: IndexBuild, region: number, isSame: (a: number, b: number) => boolean): void {
  touched(build.slots.subarray(build.regions[region], build.regions[region + 1]));
  for (let at = 0; at * (REGIONS + 1) < build.starts.length; at++) insertRows(build, at, region, isSame);
}

function insertRows(
  build: IndexBuild,
  stretch: number,
  region: number,
  isSame: (a: number, b: number) => boolean,
): void {
  const { slots, rowMask, regions, hashes, order, starts, ids } = build;
  const [base, mask] = [regions[region], regions[region + 1] - regions[region] - 1];
  const first = stretch * build.stretchRows;
  const end = first + starts[stretch * (REGIONS + 1) + region + 1];
  let added = 0;
  for (let at = first + starts[stretch * (REGIONS + 1) + region]; at < end; at++) {
    const row = first + order[at];
    const hash = hashes[row];
    let slot = hash & mask;
    let entry = slots[base + slot];
    for (; entry !== 0; entry = slots[base + (slot = (slot + 1) & mask)]) {
      if (((entry ^ hash) & ~rowMask) === 0 && isSame((entry & rowMask) - 1, row)) break;
    }
    if (entry === 0) {
      slots[base + slot] = entry = (hash & ~rowMask) | (row + 1);
      added++;
    }
    ids[row] = (entry & rowMask) - 1;
  }
  build.sizes[region] += added;
}

/** One thread's lookups. */
export class RowFinder {
  private readonly keys: Batch;
  private hashes = new Int32Array(0);
  /** For each row, its next slot, counted in its region. */
  private places = new Int32Array(0);
  private ids = new Int32Array(0);
  private aRows = new Int32Array(0);
  private bRows = new Int32Array(0);
  private equal = new Uint8Array(0);

  constructor(private readonly index: HashedRows) {
    this.keys = revive(index.keys);
  }

  /** As `KeyTable.find`. Each round finds a likely row for every key that is left, and then compares them all. */
  find(keys: readonly Vector[], count: number, nullSafe: readonly boolean[]): Int32Array {
    if (this.ids.length < count) {
      [this.hashes, this.places, this.ids, this.aRows, this.bRows] = [0, 1, 2, 3, 4].map(() => new Int32Array(count));
      this.equal = new Uint8Array(count);
    }
    const { aRows, bRows, equal } = this;
    hashRows(keys, count, this.hashes, 0);
    const strict = keys.filter((_, key) => !nullSafe[key]);
    for (let left = this.begin(anyNull(strict, count), count); left > 0;) {
      const pairs = { aRows, bRows, count: this.nextCandidates(left), equal: equal.fill(1, 0, left) };
      keys.forEach((key, index) => compareRowPairs(this.index.types[index], key, this.keys.columns[index], pairs));
      left = this.settle(pairs.count);
    }
    return this.ids;
  }

  private begin(nulls: Uint8Array | null, count: number): number {
    const { aRows, hashes, places, ids } = this;
    let size = 0;
    for (let row = 0; row < count; row++) {
      ids[row] = -1;
      places[row] = hashes[row];
      aRows[size] = row;
      size += nulls === null ? 1 : nulls[row] ^ 1;
    }
    return size;
  }

  private nextCandidates(count: number): number {
    const { aRows, bRows, hashes, places } = this;
    const { slots, rowMask, regions } = this.index;
    findSlots(regions, hashes, places, aRows, count, bRows);
    readSlots(slots, bRows, count);
    let size = 0;
    for (let index = 0; index < count; index++) {
      const row = aRows[index];
      const hash = hashes[row];
      let entry = bRows[index];
      while (entry !== 0 && ((entry ^ hash) & ~rowMask) !== 0) {
        const region = regionOf(hash);
        entry = slots[regions[region] + (++places[row] & (regions[region + 1] - regions[region] - 1))];
      }
      aRows[size] = row;
      bRows[size] = (entry & rowMask) - 1;
      size += Number(entry !== 0);
    }
    return size;
  }

  private settle(count: number): number {
    const { aRows, bRows, equal, places, ids } = this;
    let left = 0;
    for (let pair = 0; pair < count; pair++) {
      if (equal[pair] !== 0) ids[aRows[pair]] = bRows[pair];
      else places[(aRows[left++] = aRows[pair])]++;
    }
    return left;
  }
}

function findSlots(
  regions: Int32Array,
  hashes: Int32Array,
  places: Int32Array,
  rows: Int32Array,
  count: number,
  found: Int32Array,
): void {
  for (let index = 0; index < count; index++) {
    const row = rows[index];
    const region = regionOf(hashes[row]);
    found[index] = regions[region] + (places[row] & (regions[region + 1] - regions[region] - 1));
  }
}

/** In a loop of its own, so that many cache misses overlap. */
function readSlots(slots: Int32Array, places: Int32Array, count: number): void {
  for (let index = 0; index < count; index++) places[index] = slots[places[index]];
}
