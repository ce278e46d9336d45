/** The parts of exact totals that doubles do not hold, as a few more doubles for each group. */
import { bytesVector, type BytesVector } from '../../../columnar/vector.js';
import { atLeast } from './group-arrays.js';

const WORD = 2 ** 32;
/** Limb `n` counts units of 2^(32n). Each takes a million additions of a word before it has to hand some on. */
const LIMBS = 5;
const FULL = 2 ** 52;

export class Carries {
  /** Empty until a total needs it. */
  private limbs: Float64Array = new Float64Array(0);
  groups = 0;

  get isEmpty(): boolean {
    return this.limbs.length === 0;
  }

  bytes(): number {
    return this.limbs.byteLength;
  }

  grow(count: number): void {
    this.groups = Math.max(this.groups, count);
    if (!this.isEmpty) this.open();
  }

  /** To be called before adding. */
  open(): void {
    this.limbs = atLeast(this.limbs, LIMBS * this.groups);
  }

  addSafe(group: number, value: number): void {
    const high = Math.floor(value / WORD);
    this.add(group, 0, value - high * WORD);
    this.add(group, 1, high);
  }

  /** Adds up to 2^52 units of a limb. */
  add(group: number, limb: number, value: number): void {
    const at = LIMBS * group + limb;
    if (Math.abs((this.limbs[at] += value)) >= FULL) this.handOn(group, limb);
  }

  private handOn(group: number, limb: number): void {
    const high = Math.floor(this.limbs[LIMBS * group + limb] / WORD);
    this.limbs[LIMBS * group + limb] -= high * WORD;
    this.add(group, limb + 1, high);
  }

  /** Adds a row of `wordsOf`. */
  addWords(group: number, words: Int32Array, row: number): void {
    for (let limb = 0; limb < 3; limb++) this.add(group, limb, words[4 * row + limb] >>> 0);
    this.add(group, 3, words[4 * row + 3]);
  }

  addPrevious(group: number): void {
    for (let limb = 0; limb < LIMBS; limb++) this.add(group, limb, this.limbs[LIMBS * (group - 1) + limb]);
  }

  valueOf(group: number): bigint {
    let value = 0n;
    for (let limb = LIMBS - 1; limb >= 0; limb--) value = (value << 32n) + BigInt(this.limbs[LIMBS * group + limb]);
    return value;
  }

  has(group: number): boolean {
    for (let limb = 0; !this.isEmpty && limb < LIMBS; limb++) if (this.limbs[LIMBS * group + limb] !== 0) return true;
    return false;
  }

  /** As binaries, which are empty for the groups that have none. */
  export(start: number, end: number): BytesVector {
    const [starts, ends] = [new Int32Array(end - start), new Int32Array(end - start)];
    for (let row = 0; !this.isEmpty && row < end - start; row++) {
      starts[row] = 8 * LIMBS * row;
      ends[row] = starts[row] + (this.has(start + row) ? 8 * LIMBS : 0);
    }
    const data = new Uint8Array(this.limbs.slice(LIMBS * start, LIMBS * end).buffer);
    return bytesVector(end - start, null, data, starts, ends);
  }

  merge(groups: Int32Array, { data, starts, ends }: BytesVector, count: number): void {
    const view = new DataView(data.buffer, data.byteOffset, data.length);
    for (let row = 0; row < count; row++) {
      if (starts[row] === ends[row]) continue;
      this.open();
      for (let limb = 0; limb < LIMBS; limb++)
        this.add(groups[row], limb, view.getFloat64(starts[row] + 8 * limb, true));
    }
  }
}
