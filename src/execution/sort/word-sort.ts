/** Below this, insertion beats setting up buckets. */
const FEW = 48;

/** A stable sort of row numbers by a 64-bit unsigned word each. The caller fills `high` and `low` beside `rows`. */
export class WordSorter {
  readonly high: Int32Array;
  readonly low: Int32Array;
  private spare: Int32Array[] = [];
  private readonly buckets = new Int32Array(1 << 11);

  constructor(readonly rows: Int32Array) {
    this.high = new Int32Array(rows.length);
    this.low = new Int32Array(rows.length);
  }

  sort(start: number, end: number): void {
    if (end - start <= FEW) return this.insertionSort(start, end);
    if (this.spare.length === 0) this.spare = [0, 1, 2].map(() => new Int32Array(this.rows.length));
    const home = [this.rows, this.low, this.high];
    const bits = end - start > 4096 ? 11 : 8;
    let [from, to] = [home, this.spare];
    for (const half of [1, 2]) {
      // Only the bits that differ need a pass.
      const varying = varyingBits(from[half], start, end);
      for (
        let shift = 31 - Math.clz32(varying & -varying);
        shift >= 0 && shift < 32 && varying >>> shift !== 0;
        shift += bits
      ) {
        this.distribute(from, to, from[half], shift, (1 << bits) - 1, start, end);
        [from, to] = [to, from];
      }
    }
    if (from !== home) home.forEach((array, index) => array.set(from[index].subarray(start, end), start));
  }

  private distribute(
    from: Int32Array[],
    to: Int32Array[],
    digits: Int32Array,
    shift: number,
    mask: number,
    start: number,
    end: number,
  ): void {
    const { buckets } = this;
    const [rows, low, high] = from;
    const [toRows, toLow, toHigh] = to;
    buckets.fill(0, 0, mask + 1);
    for (let at = start; at < end; at++) buckets[(digits[at] >>> shift) & mask]++;
    for (let digit = 0, next = start; digit <= mask; digit++) {
      const size = buckets[digit];
      buckets[digit] = next;
      next += size;
    }
    for (let at = start; at < end; at++) {
      const target = buckets[(digits[at] >>> shift) & mask]++;
      toRows[target] = rows[at];
      toLow[target] = low[at];
      toHigh[target] = high[at];
    }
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

function varyingBits(words: Int32Array, start: number, end: number): number {
  const first = words[start];
  let varying = 0;
  for (let at = start + 1; at < end; at++) varying |= words[at] ^ first;
  return varying;
}
