/**
 * Sorts without comparing rows: a key's values become 64-bit words that order as they do, the words are radix sorted,
 * and each run of ties goes on to the next seven bytes of a string, or to the next key.
 */
import { rowComparator } from '../../columnar/row-order.js';
import type { Batch, BytesVector, Vector } from '../../columnar/vector.js';
import type { OrderKey } from './order-keys.js';
import { WordSorter } from './word-sort.js';

const SIGN = 1 << 31;
const BYTES_PER_WORD = 7;

/** The batch's row numbers in the order of the keys. Ties keep their order. */
export function sortedRows(batch: Batch, keys: readonly OrderKey[]): Int32Array {
  const rows = new Int32Array(batch.length);
  for (let row = 0; row < rows.length; row++) rows[row] = row;
  if (keys.length === 0 || batch.length < 2) return rows;
  const sorter = new WordSorter(rows);
  // Ranges still to sort, four numbers each: start, end, key, and bytes of that key already used.
  const pending = [0, batch.length, 0, 0];
  for (let top = 4; top > 0;) {
    let start = pending[top - 4];
    let end = pending[top - 3];
    const index = pending[top - 2];
    const offset = pending[top - 1];
    top -= 4;
    const refine = (from: number, to: number, nextIndex: number, nextOffset: number): void => {
      if (to - from < 2 || nextIndex === keys.length) return;
      pending[top++] = from;
      pending[top++] = to;
      pending[top++] = nextIndex;
      pending[top++] = nextOffset;
    };
    const key = keys[index];
    const vector = batch.columns[key.column];
    if (offset === 0 && vector.nulls !== null) {
      const middle = separateNulls(sorter, vector.nulls, key.nullsFirst, start, end);
      if (key.nullsFirst) refine(start, (start = middle), index + 1, 0);
      else {
        refine(middle, end, index + 1, 0);
        end = middle;
      }
    }
    fillWords(sorter, vector, key, offset, start, end);
    sorter.sort(start, end);
    if (vector.kind !== 'bytes' && index + 1 === keys.length) continue;
    const { high, low } = sorter;
    const continues = (key.descending ? ~(BYTES_PER_WORD + 1) : BYTES_PER_WORD + 1) & 0xff;
    for (let from = start, to = start + 1; from < end; from = to++) {
      while (to < end && low[to] === low[from] && high[to] === high[from]) to++;
      if (vector.kind === 'bytes' && (low[from] & 0xff) === continues) refine(from, to, index, offset + BYTES_PER_WORD);
      else refine(from, to, index + 1, 0);
    }
  }
  return rows;
}

/** Moves the NULL rows to one end, keeping the order of both kinds, and gives the position where they meet. */
function separateNulls(
  { rows, low: later }: WordSorter,
  nulls: Uint8Array,
  nullsFirst: boolean,
  start: number,
  end: number,
): number {
  let middle = start;
  let count = start;
  for (let at = start; at < end; at++) {
    const row = rows[at];
    if ((nulls[row] !== 0) === nullsFirst) rows[middle++] = row;
    else later[count++] = row;
  }
  for (let at = start; at < count; at++) rows[middle + at - start] = later[at];
  return middle;
}

function fillWords(
  sorter: WordSorter,
  vector: Vector,
  key: OrderKey,
  offset: number,
  start: number,
  end: number,
): void {
  if (vector.kind === 'bytes') fillText(sorter, vector, offset, start, end);
  else if (vector.kind === 'float') fillFloats(sorter, vector.values, start, end);
  else if ('values' in vector && (vector.kind !== 'exact' || vector.wide === null))
    fillIntegers(sorter, vector.values, start, end);
  else fillRanks(sorter, vector, key, start, end);
  if (!key.descending) return;
  const { high, low } = sorter;
  for (let at = start; at < end; at++) {
    high[at] = ~high[at];
    low[at] = ~low[at];
  }
}

function fillIntegers({ rows, high, low }: WordSorter, values: ArrayLike<number>, start: number, end: number): void {
  for (let at = start; at < end; at++) {
    const value = values[rows[at]];
    high[at] = Math.floor(value / 2 ** 32) ^ SIGN;
    low[at] = value;
  }
}

const double = new DataView(new ArrayBuffer(8));

function fillFloats({ rows, high, low }: WordSorter, values: Float64Array, start: number, end: number): void {
  for (let at = start; at < end; at++) {
    const value = values[rows[at]];
    // Adding zero turns -0.0 into 0.0.
    double.setFloat64(0, value + 0);
    const negative = double.getInt32(0) >> 31;
    high[at] = value !== value ? -1 : double.getInt32(0) ^ (negative | SIGN);
    low[at] = value !== value ? -1 : double.getInt32(4) ^ negative;
  }
}

/** Seven bytes, then how many there were, where eight means that more follow. */
function fillText(
  { rows, high, low }: WordSorter,
  { data, starts, ends }: BytesVector,
  offset: number,
  start: number,
  end: number,
): void {
  for (let at = start; at < end; at++) {
    const from = starts[rows[at]] + offset;
    const size = Math.min(ends[rows[at]] - from, BYTES_PER_WORD + 1);
    let top = 0;
    let bottom = size;
    for (let index = 0; index < size && index < 4; index++) top |= data[from + index] << (24 - 8 * index);
    for (let index = 4; index < size && index < BYTES_PER_WORD; index++)
      bottom |= data[from + index] << (56 - 8 * index);
    high[at] = top;
    low[at] = bottom;
  }
}

/** Nested and very wide values have no short form, so they are compared, and their rank is the word. */
function fillRanks({ rows, high, low }: WordSorter, vector: Vector, key: OrderKey, start: number, end: number): void {
  const compare = rowComparator(key.type);
  rows.subarray(start, end).sort((a, b) => compare(vector, a, vector, b) || a - b);
  high.fill(0, start, end);
  for (let at = start, rank = 0; at < end; at++) {
    if (at > start && compare(vector, rows[at - 1], vector, rows[at]) !== 0) rank++;
    low[at] = rank;
  }
}
