/** Below this, insertion beats setting up buckets. */
const FEW = 48;
const MOST_PASSES = 3;

/** A stable sort of row numbers by a 64-bit unsigned word each. The caller fills `high` and `low` beside `rows`. */
export class WordSorter {
  readonly rows: Int32Array;
  readonly high: Int32Array;
  readonly low: Int32Array;
  private spare: Int32Array[] = [];
  private readonly buckets = new Int32Array(1 << 12);

  constructor(capacity: number) {
    [this.rows, this.high, this.low] = [0, 1, 2].map(() => new Int32Array(capacity));
  }

  sort(start: number, end: number): void {
    if (end - start <= FEW) return this.insertionSort(start, end);
    if (isInOrder(this.high, this.low, start, end)) return;
    if (this.spare.length === 0) this.spare = [0, 1, 2].map(() => new Int32Array(this.rows.length));
    const home = [this.rows, this.low, this.high];
    const bits = end - start > 4096 ? 11 : 8;
    // Only the bits that differ need a pass.
    const varying = [0, varyingBits(this.low, start, end), varyingBits(this.high, start, end)];
    const passes: [half: number, shift: number][] = [];
    for (const half of [1, 2]) {
      const lowest = 31 - Math.clz32(varying[half] & -varying[half]);
      for (let shift = lowest; shift >= 0 && shift < 32 && varying[half] >>> shift !== 0; shift += bits)
        passes.push([half, shift]);
    }
    if (passes.length > MOST_PASSES) return this.sortFromTop(home, varying[2], start, end);
    let [from, to] = [home, this.spare];
    for (const [half, shift] of passes) {
      this.distribute(from, to, from[half], shift, (1 << bits) - 1, start, end);
      [from, to] = [to, from];
    }
    if (from !== home) this.takeBack(home, start, end);
  }

  /** Long words are mostly told apart by their first bits, so this divides by those and sorts each part by itself. */
  private sortFromTop(home: Int32Array[], varyingHigh: number, start: number, end: number): void {
    const digits = varyingHigh === 0 ? this.low : this.high;
    const width = 32 - Math.clz32(varyingHigh === 0 ? varyingBits(digits, start, end) : varyingHigh);
    const bits = Math.min(30 - Math.clz32(end - start), 12, width);
    const shift = width - bits;
    this.distribute(home, this.spare, digits, shift, (1 << bits) - 1, start, end);
    this.takeBack(home, start, end);
    for (let first = start, after = start + 1; first < end; first = after++) {
      while (after < end && (digits[after] ^ digits[first]) >>> shift === 0) after++;
      if (after - first > 1) this.sort(first, after);
    }
  }

  private takeBack(home: Int32Array[], start: number, end: number): void {
    home.forEach((array, index) => array.set(this.spare[index].subarray(start, end), start));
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

function isInOrder(high: Int32Array, low: Int32Array, start: number, end: number): boolean {
  for (let at = start + 1; at < end; at++) {
    if (high[at - 1] === high[at] ? low[at - 1] >>> 0 > low[at] >>> 0 : high[at - 1] >>> 0 > high[at] >>> 0)
      return false;
  }
  return true;
}

function varyingBits(words: Int32Array, start: number, end: number): number {
  const first = words[start];
  let varying = 0;
  for (let at = start + 1; at < end; at++) varying |= words[at] ^ first;
  return varying;
}
