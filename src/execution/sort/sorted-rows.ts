/**
 * Sorts without comparing rows: a key's values become 64-bit words that order as they do, the words are radix sorted,
 * and each run of ties goes on to the next seven bytes of a string, or to the next key.
 */
import { viewOf } from '../../columnar/kernels/text-copy.js';
import { wordsOf } from '../../columnar/read.js';
import { rowComparator } from '../../columnar/row-order.js';
import type { Batch, BytesVector, ExactVector, Vector } from '../../columnar/vector.js';
import { MAX_SAFE } from '../../values/value.js';
import type { OrderKey } from './order-keys.js';
import { WordSorter } from './word-sort.js';

const SIGN = 1 << 31;
const BYTES_PER_WORD = 7;

/** The batch's row numbers in the order of the keys. Ties keep their order. */
export function sortedRows(batch: Batch, keys: readonly OrderKey[]): Int32Array {
  return new RowSorter().sort(batch, keys);
}

/** Reuses its memory from one batch to the next. */
export class RowSorter {
  static readonly BYTES_PER_ROW = 36;
  private words = new WordSorter(0);
  /** Stretches still to sort, four numbers each: start, end, key, and how much of that key has been used. */
  private readonly pending: number[] = [];
  private top = 0;

  /** Borrowed: the result of `sortedRows`. */
  sort(batch: Batch, keys: readonly OrderKey[]): Int32Array {
    const rows = this.rowsFor(batch.length);
    for (let row = 0; row < rows.length; row++) rows[row] = row;
    this.sortStretches(batch, keys, Int32Array.of(0, batch.length));
    return rows;
  }

  /** Room for row numbers, for `sortStretches` to work on. */
  rowsFor(count: number): Int32Array {
    if (this.words.rows.length < count) this.words = new WordSorter(count + (count >> 3));
    return this.words.rows.subarray(0, count);
  }

  /** Sorts those row numbers between each two of `starts`. */
  sortStretches(batch: Batch, keys: readonly OrderKey[], starts: Int32Array): void {
    const { pending } = this;
    const columns = keys.map((key) => wordSource(batch.columns[key.column], key));
    for (let stretch = 1; stretch < starts.length && keys.length > 0; stretch++) {
      for (this.push(starts[stretch - 1], starts[stretch], 0, 0); this.top > 0;) {
        const top = (this.top -= 4);
        const index = pending[top + 2];
        this.sortByWord(
          columns[index],
          index + 1 < keys.length,
          pending[top],
          pending[top + 1],
          index,
          pending[top + 3],
        );
      }
    }
  }

  private push(start: number, end: number, index: number, offset: number): void {
    if (end - start < 2) return;
    const { pending } = this;
    pending[this.top++] = start;
    pending[this.top++] = end;
    pending[this.top++] = index;
    pending[this.top++] = offset;
  }

  private sortByWord(
    source: WordSource,
    hasNext: boolean,
    from: number,
    to: number,
    index: number,
    offset: number,
  ): void {
    const { words } = this;
    const { vector, key } = source;
    let [start, end] = [from, to];
    if (offset === 0 && vector.nulls !== null) {
      const middle = separateNulls(words, vector.nulls, key.nullsFirst, start, end);
      if (hasNext) this.push(key.nullsFirst ? start : middle, key.nullsFirst ? middle : end, index + 1, 0);
      if (key.nullsFirst) start = middle;
      else end = middle;
    }
    fillWords(words, source, offset, start, end);
    words.sort(start, end);
    const isText = vector.kind === 'bytes';
    const hasLowWord = source.takesTwoWords && offset === 0;
    if (!isText && !hasLowWord && !hasNext) return;
    const { high, low } = words;
    const continues = (key.descending ? ~(BYTES_PER_WORD + 1) : BYTES_PER_WORD + 1) & 0xff;
    for (let first = start, after = start + 1; first < end; first = after++) {
      while (after < end && low[after] === low[first] && high[after] === high[first]) after++;
      if (hasLowWord || (isText && (low[first] & 0xff) === continues))
        this.push(first, after, index, offset + BYTES_PER_WORD);
      else if (hasNext) this.push(first, after, index + 1, 0);
    }
  }
}

interface WordSource {
  readonly vector: Vector;
  readonly key: OrderKey;
  readonly text: DataView | null;
  readonly wide: Int32Array | null;
  readonly takesTwoWords: boolean;
}

function wordSource(vector: Vector, key: OrderKey): WordSource {
  const wide = vector.kind === 'exact' && vector.wide ? wordsOf(vector.wide) : null;
  const takesTwoWords = wide !== null && key.type.kind === 'decimal' && key.type.precision > 18;
  return { vector, key, text: vector.kind === 'bytes' ? viewOf(vector.data) : null, wide, takesTwoWords };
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

function fillWords(sorter: WordSorter, source: WordSource, offset: number, start: number, end: number): void {
  const { vector, key, text, wide } = source;
  if (text) fillText(sorter, vector as BytesVector, text, offset, start, end);
  else if (wide)
    fillWide(
      sorter,
      (vector as ExactVector).values,
      wide,
      source.takesTwoWords && offset === 0,
      offset === 0,
      start,
      end,
    );
  else if (vector.kind === 'float') fillFloats(sorter, vector.values, start, end);
  else if ('values' in vector) fillIntegers(sorter, vector.values, start, end);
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

/** The upper or lower 64 of 128 bits. Only the first word of a value has a sign. */
function fillWide(
  { rows, high, low }: WordSorter,
  values: Float64Array,
  wide: Int32Array,
  isUpper: boolean,
  isSigned: boolean,
  start: number,
  end: number,
): void {
  const [shift, sign] = [isUpper ? 2 : 0, isSigned ? SIGN : 0];
  for (let at = start; at < end; at++) {
    const row = rows[at];
    const value = isUpper ? -Number(values[row] < 0) : values[row];
    const isSafe = Math.abs(values[row]) <= MAX_SAFE;
    high[at] = (isSafe ? Math.floor(value / 2 ** 32) : wide[4 * row + shift + 1]) ^ sign;
    low[at] = isSafe ? value : wide[4 * row + shift];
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
  view: DataView,
  offset: number,
  start: number,
  end: number,
): void {
  for (let at = start; at < end; at++) {
    const from = starts[rows[at]] + offset;
    const size = Math.min(ends[rows[at]] - from, BYTES_PER_WORD + 1);
    if (size > BYTES_PER_WORD) {
      high[at] = view.getInt32(from);
      low[at] = (view.getInt32(from + 4) & ~0xff) | size;
      continue;
    }
    let top = 0;
    let bottom = size;
    for (let index = 0; index < size && index < 4; index++) top |= data[from + index] << (24 - 8 * index);
    for (let index = 4; index < size && index < BYTES_PER_WORD; index++)
      bottom |= data[from + index] << (56 - 8 * index);
    high[at] = top;
    low[at] = bottom;
  }
}

/** Nested values have no short form, so they are compared, and their rank is the word. */
function fillRanks({ rows, high, low }: WordSorter, vector: Vector, key: OrderKey, start: number, end: number): void {
  const compare = rowComparator(key.type);
  rows.subarray(start, end).sort((a, b) => compare(vector, a, vector, b) || a - b);
  high.fill(0, start, end);
  for (let at = start, rank = 0; at < end; at++) {
    if (at > start && compare(vector, rows[at - 1], vector, rows[at]) !== 0) rank++;
    low[at] = rank;
  }
}
