import { Arena } from '../../columnar/kernels/arena.js';
import { MOST_COPIED_ROWS, rowScratch, Scratch } from '../../columnar/kernels/scratch.js';

/** Below this, insertion beats copying to the kernels. */
const FEW = 48;

/** A stable sort of row numbers by a 64-bit unsigned word each. The caller fills `high` and `low` beside `rows`. */
export class WordSorter {
  readonly rows: Int32Array;
  readonly high: Int32Array;
  readonly low: Int32Array;

  constructor(capacity: number) {
    [this.rows, this.high, this.low] = [0, 1, 2].map(() => new Int32Array(capacity));
  }

  sort(start: number, end: number): void {
    if (end - start <= FEW) return this.insertionSort(start, end);
    if (isInOrder(this.high, this.low, start, end)) return;
    if (end - start <= MOST_COPIED_ROWS) this.radixSort(rowScratch(), start, end);
    else Arena.using((arena) => this.radixSort(new Scratch(arena), start, end));
  }

  private radixSort(scratch: Scratch, start: number, end: number): void {
    const count = end - start;
    const all = scratch.allocate(24 * count);
    const [halves, words, rows] = [all, all + 8 * count, all + 16 * count];
    const ints = scratch.view(Int32Array, all, 5 * count);
    ints.set(this.high.subarray(start, end));
    ints.set(this.low.subarray(start, end), count);
    ints.set(this.rows.subarray(start, end), 4 * count);
    scratch.loops.sortByWords(halves, rows, count, words, rows + 4 * count);
    this.high.set(ints.subarray(0, count), start);
    this.low.set(ints.subarray(count, 2 * count), start);
    this.rows.set(ints.subarray(4 * count), start);
  }

  private insertionSort(start: number, end: number): void {
    const { rows, high, low } = this;
    for (let next = start + 1; next < end; next++) {
      const row = rows[next];
      const top = high[next];
      const bottom = low[next];
      let at = next;
      for (
        ;
        at > start && (high[at - 1] === top ? low[at - 1] >>> 0 > bottom >>> 0 : high[at - 1] >>> 0 > top >>> 0);
        at--
      ) {
        rows[at] = rows[at - 1];
        high[at] = high[at - 1];
        low[at] = low[at - 1];
      }
      rows[at] = row;
      high[at] = top;
      low[at] = bottom;
    }
  }
}

function isInOrder(high: Int32Array, low: Int32Array, start: number, end: number): boolean {
  for (let at = start + 1; at < end; at++) {
    if (high[at - 1] === high[at] ? low[at - 1] >>> 0 > low[at] >>> 0 : high[at - 1] >>> 0 > high[at] >>> 0)
      return false;
  }
  return true;
}
