import { copyArray } from '../../columnar/copy.js';
import type { Address } from '../../columnar/kernels/module.js';
import { MOST_TABLE_BYTES, newTableMemory, type KeyLoops } from './key-loops.js';

const STEP_ROWS = 1 << 12;
const LEAST_ROOM = 1 << 14;
/** At most half of the slots are ever in use. */
const SLOTS_PER_KEY = 2;

/** Numbers rows of codes by their hashes. */
export class HashedIndex {
  /** For each key column, the code of each number. */
  keys: readonly Float64Array[];
  size = 0;
  /** How many keys the slots in use can take, and how many the memory can. */
  capacity = 0;
  private room = 0;
  private loops!: KeyLoops;
  private slots = new Int32Array(0);
  private input = new Float64Array(0);
  private ids = new Int32Array(0);

  constructor(private readonly width: number) {
    this.keys = Array.from({ length: width }, () => new Float64Array(0));
  }

  bytes(): number {
    return 4 * SLOTS_PER_KEY * this.capacity + 8 * this.width * (this.size + STEP_ROWS);
  }

  /** Starts afresh from these different keys, which may be its own, and makes room for `capacity` of them. */
  reset(keys: readonly Float64Array[], size: number, capacity: number): void {
    const rounded = 2 ** (32 - Math.clz32(Math.max(capacity, size, 16) - 1));
    if (rounded > this.room) this.move(rounded);
    if (keys !== this.keys) keys.forEach((codes, key) => copyArray(codes.subarray(0, size), this.keys[key]));
    this.capacity = Math.max(rounded, this.capacity);
    this.slots.fill(0, 0, SLOTS_PER_KEY * this.capacity);
    this.size = size;
    const [slots, first]: Address[] = [this.slots.byteOffset, this.keys[0].byteOffset];
    this.loops.openCodes(slots, SLOTS_PER_KEY * this.capacity, first, 8 * this.room, this.width, size);
  }

  /** Writes the rows' numbers. An unknown key is added if `insert` is set, for which there has to be room, and is otherwise -1. */
  number(codes: readonly Float64Array[], count: number, insert: boolean, ids: Int32Array): void {
    const { input, loops } = this;
    for (let start = 0; start < count; start += STEP_ROWS) {
      const end = Math.min(start + STEP_ROWS, count);
      for (let key = 0; key < codes.length; key++) copyArray(codes[key].subarray(start, end), input, key * STEP_ROWS);
      this.size = loops.numberCodes(input.byteOffset, 8 * STEP_ROWS, end - start, insert, this.ids.byteOffset);
      ids.set(this.ids.subarray(0, end - start), start);
    }
  }

  private move(needed: number): void {
    const { width } = this;
    const sizeOf = (room: number): number => (4 * SLOTS_PER_KEY + 8 * width) * room + (8 * width + 4) * STEP_ROWS;
    const room = [4 * needed, 2 * needed].find((each) => sizeOf(each) <= MOST_TABLE_BYTES >>> 3) ?? needed;
    this.room = Math.max(room, LEAST_ROOM);
    const { kernels, buffer } = newTableMemory(sizeOf(this.room));
    let top = kernels.firstFreeAddress();
    const take = (bytes: number): Address => (top += bytes) - bytes;
    this.slots = new Int32Array(buffer, take(4 * SLOTS_PER_KEY * this.room), SLOTS_PER_KEY * this.room);
    this.keys = this.keys.map(() => new Float64Array(buffer, take(8 * this.room), this.room));
    this.input = new Float64Array(buffer, take(8 * width * STEP_ROWS), width * STEP_ROWS);
    this.ids = new Int32Array(buffer, take(4 * STEP_ROWS), STEP_ROWS);
    this.loops = kernels;
    this.capacity = 0;
  }
}
