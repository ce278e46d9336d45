/** Cutting the space of sort keys into ranges with about equal shares of the rows, and finding each row's range. */
import { BatchBuilder } from '../../columnar/batches.js';
import { viewOf } from '../../columnar/kernels/text-copy.js';
import { isNullAt } from '../../columnar/read.js';
import type { Batch, BytesVector, Vector } from '../../columnar/vector.js';
import type { DataType } from '../../types/data-type.js';
import { isInMemory, readBlock, revive, rowsIn, type Block } from '../memory/blocks.js';
import type { Assigner } from '../memory/partitioner.js';
import { batchComparator, type OrderKey } from './order-keys.js';
import { sortedRows } from './sorted-rows.js';

/**
 * Plain data. Range `n` ends before bound `n`, or just after it if that is `inclusive`. A frequent key is a bound of both
 * kinds, which gives it a range of its own that needs no sorting however large it is.
 */
export interface KeyRanges {
  readonly keys: readonly OrderKey[];
  readonly bounds: Batch;
  readonly inclusive: readonly boolean[];
}

const SAMPLES_PER_RANGE = 24;
/** Of blocks on disk, only this many are read for each range. */
const BLOCKS_PER_RANGE = 4;

export function cutIntoRanges(
  blocks: readonly Block[],
  types: readonly DataType[],
  keys: readonly OrderKey[],
  count: number,
): KeyRanges {
  const stride = blocks.every(isInMemory) ? 1 : Math.ceil(blocks.length / (BLOCKS_PER_RANGE * count));
  const sample = sampleOf(
    blocks.filter((_, index) => index % stride === 0),
    types,
    SAMPLES_PER_RANGE * count,
  );
  const rows = sortedRows(sample, keys);
  const compare = batchComparator(keys);
  const same = (a: number, b: number): boolean => b < rows.length && compare(sample, rows[a], sample, rows[b]) === 0;
  const step = Math.max(Math.floor(rows.length / count), 1);
  const bounds = new BatchBuilder(types);
  const inclusive: boolean[] = [];
  for (let at = Math.min(step, rows.length - 1), last = -1; at < rows.length; last = at, at += step) {
    if (last >= 0 && same(last, at)) continue;
    const isFrequent = same(Math.max(at - step, 0), at) || same(at, at + (step >> 1));
    for (const isInclusive of isFrequent ? [false, true] : [false]) {
      bounds.appendFrom(sample, rows[at]);
      inclusive.push(isInclusive);
    }
  }
  return { keys, bounds: bounds.build(), inclusive };
}

/** One row from each stretch of rows, at a place that follows no period of the data. */
function sampleOf(blocks: readonly Block[], types: readonly DataType[], size: number): Batch {
  const sample = new BatchBuilder(types);
  const stretch = Math.max(rowsIn(blocks) / size, 1);
  const next = (): number => Math.floor(stretch * (sample.length + ((sample.length * Math.SQRT2) % 1)));
  let first = 0;
  for (const block of blocks) {
    let batch: Batch | undefined;
    while (next() < first + block.rows) sample.appendFrom((batch ??= readBlock(block)), next() - first);
    first += block.rows;
  }
  return sample.build();
}

export function hasOneKey({ inclusive }: KeyRanges, range: number): boolean {
  return inclusive[range] === true;
}

/** The first key settles most rows in a tight loop. Only a row that ties with a bound there is compared in full. */
export function byRange({ keys, bounds: posted, inclusive }: KeyRanges): Assigner {
  const bounds = revive(posted);
  const compare = batchComparator(keys);
  const locate = locatorFor(bounds.columns[keys[0].column], keys[0]);
  let [lows, highs] = [new Int32Array(0), new Int32Array(0)];
  return (batch) => {
    if (lows.length < batch.length) [lows, highs] = [new Int32Array(batch.length), new Int32Array(batch.length)];
    locate(batch.columns[keys[0].column], lows, highs);
    for (let row = 0; row < batch.length; row++) {
      for (let high = highs[row]; lows[row] < high;) {
        const middle = (lows[row] + high) >> 1;
        const order = compare(batch, row, bounds, middle);
        if (order > 0 || (order === 0 && !inclusive[middle])) lows[row] = middle + 1;
        else high = middle;
      }
    }
    return lows;
  };
}

/** For each row, writes how many bounds it is surely after, and from which on it is surely before them. */
type Locator = (vector: Vector, lows: Int32Array, highs: Int32Array) => void;

function locatorFor(bounds: Vector, key: OrderKey): Locator {
  if ('values' in bounds) return numberLocator(bounds, key);
  if (bounds.kind === 'bytes') return textLocator(bounds, key);
  return (_vector, lows, highs) => void [lows.fill(0), highs.fill(bounds.length)];
}

function numberLocator(bounds: Vector & { values: ArrayLike<number> }, { descending, nullsFirst }: OrderKey): Locator {
  const direction = descending ? -1 : 1;
  const nullLead = nullsFirst ? -Infinity : Infinity;
  const size = 2 ** (32 - Math.clz32(bounds.length));
  const leads = new Float64Array(size).fill(Infinity);
  const leadOf = (value: number): number => direction * (value === value ? value : Infinity);
  for (let row = 0; row < bounds.length; row++)
    leads[row] = isNullAt(bounds, row) ? nullLead : leadOf(bounds.values[row]);
  const tieEnds = Int32Array.from(leads, (lead) => Math.min(leads.lastIndexOf(lead) + 1, bounds.length));
  return (vector, lows, highs) => {
    const { length, nulls, values } = vector as typeof bounds;
    for (let row = 0; row < length; row++) {
      const lead = nulls !== null && nulls[row] !== 0 ? nullLead : leadOf(values[row]);
      let low = 0;
      // No branch on the outcome, which the processor could not predict.
      for (let half = size >> 1; half > 0; half >>= 1) low += half & -Number(leads[low + half - 1] < lead);
      lows[row] = low;
      highs[row] = leads[low] === lead ? tieEnds[low] : low;
    }
  };
}

function textLocator(bounds: BytesVector, { descending, nullsFirst }: OrderKey): Locator {
  const boundView = viewOf(bounds.data);
  const nullCount = bounds.nulls?.subarray(0, bounds.length).reduce((sum, flag) => sum + flag, 0) ?? 0;
  const [first, last] = nullsFirst ? [nullCount, bounds.length] : [0, bounds.length - nullCount];
  return (vector, lows, highs) => {
    const { length, nulls, data, starts, ends } = vector as BytesVector;
    const view = viewOf(data);
    for (let row = 0; row < length; row++) {
      const isNull = nulls !== null && nulls[row] !== 0;
      let low = isNull ? 0 : first;
      let high = isNull ? bounds.length : last;
      while (low < high && !isNull) {
        const middle = (low + high) >> 1;
        const order = compareViews(view, starts[row], ends[row], boundView, bounds.starts[middle], bounds.ends[middle]);
        if (order === 0) break;
        if (order > 0 !== descending) low = middle + 1;
        else high = middle;
      }
      lows[row] = low;
      highs[row] = high;
    }
  };
}

function compareViews(a: DataView, aStart: number, aEnd: number, b: DataView, bStart: number, bEnd: number): number {
  const shared = Math.min(aEnd - aStart, bEnd - bStart);
  let at = 0;
  while (at + 4 <= shared && a.getInt32(aStart + at, true) === b.getInt32(bStart + at, true)) at += 4;
  for (; at < shared; at++) {
    const difference = a.getUint8(aStart + at) - b.getUint8(bStart + at);
    if (difference !== 0) return difference;
  }
  return aEnd - aStart - (bEnd - bStart);
}
