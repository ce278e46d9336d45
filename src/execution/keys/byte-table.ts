import type { Address } from '../../columnar/kernels/module.js';
import { rowScratch, type Scratch, type Texts } from '../../columnar/kernels/scratch.js';
import type { BytesVector } from '../../columnar/vector.js';
import { allocatePrivate, enlarged, type Allocator } from '../memory/allocator.js';
import { MOST_TABLE_BYTES, newTableMemory, tooManyKeys, type KeyLoops } from './key-loops.js';

/** Value `n` is the bytes of `data` from `offsets[n]` to `offsets[n + 1]`. Plain data, from which a thread makes its own table. */
export interface ByteTableState {
  readonly offsets: Int32Array;
  readonly data: Uint8Array;
}

/** What a memory has room for. */
interface Room {
  readonly values: number;
  readonly bytes: number;
  readonly inputBytes: number;
}

const LEAST_ROOM: Room = { values: 1 << 14, bytes: 1 << 19, inputBytes: 1 << 19 };
const MOST_TEXT = 2 ** 31 - 1;
const STEP_ROWS = 1 << 12;
/** Two slots, since at most half of them are ever in use. */
const SLOT_BYTES_PER_VALUE = 32;
/** What the loops may read or overwrite after a region. */
const SPARE_BYTES = 64;

/** Numbers distinct byte strings from zero, in the order first seen. */
export class ByteTable implements ByteTableState {
  offsets = new Int32Array(1);
  data = new Uint8Array(0);
  size = 0;
  private room: Room = { values: 0, bytes: 0, inputBytes: 0 };
  private loops!: KeyLoops;
  private memory = new Uint8Array(0);
  private slots: Address = 0;
  private input: Address = 0;
  /** How many values the slots in use can take. */
  private capacity = 0;

  static from(state: ByteTableState): ByteTable {
    const table = Object.assign(new ByteTable(), state, { size: state.offsets.length - 1 });
    table.reserve(0, 0, 0);
    return table;
  }

  state(allocate: Allocator): ByteTableState {
    const kept = <T extends Int32Array | Uint8Array>(array: T): T =>
      allocate === allocatePrivate ? array : enlarged(array, array.length, allocate);
    return { offsets: kept(this.offsets.subarray(0, this.size + 1)), data: kept(this.usedData()) };
  }

  /** Forgets the values, and keeps the memory. */
  clear(): void {
    if (this.size === 0) return;
    this.size = 0;
    this.enterValues(this.capacity);
  }

  bytes(): number {
    return SLOT_BYTES_PER_VALUE * this.capacity + 4 * this.size + this.offsets[this.size];
  }

  /** Numbers the first `count` rows. A new value is added if `insert` is set, and is otherwise -1, as is a NULL. */
  numberRows(values: BytesVector, count: number, insert: boolean, numbers: Float64Array): void {
    const scratch = rowScratch();
    for (let first = 0; first < count; first += STEP_ROWS) {
      scratch.forTexts(values, first, Math.min(first + STEP_ROWS, count), (texts, start, end) =>
        numbers.set(this.number(scratch, texts, end - start, insert), start),
      );
    }
  }

  private number(scratch: Scratch, texts: Texts, count: number, insert: boolean): Float64Array {
    const size = texts.end - texts.start;
    this.reserve(insert ? count : 0, insert ? texts.bytes : 0, 16 * count + size);
    const { memory, input } = this;
    const [numbers, text] = [input + 8 * count, input + 16 * count];
    memory.set(scratch.view(Uint8Array, texts.address, 8 * count), input);
    memory.set(scratch.view(Uint8Array, texts.start, size), text);
    this.size = this.loops.numberTexts(input, count, text - texts.start, insert, numbers);
    return new Float64Array(memory.buffer, numbers, count);
  }

  private usedData(): Uint8Array {
    return this.data.subarray(0, this.offsets[this.size]);
  }

  private reserve(moreValues: number, moreBytes: number, inputBytes: number): void {
    const [values, bytes] = [this.size + moreValues, this.offsets[this.size] + moreBytes];
    const { room } = this;
    const fits = values <= room.values && bytes <= room.bytes && inputBytes <= room.inputBytes && room.values > 0;
    if (fits && values <= this.capacity) return;
    const capacity = Math.max(2 ** (32 - Math.clz32(Math.max(values, 16) - 1)), this.capacity);
    if (!fits) this.move({ values: capacity, bytes, inputBytes });
    this.enterValues(capacity);
  }

  private move(needed: Room): void {
    const roomy = (part: keyof Room, factor: number): number =>
      Math.max(LEAST_ROOM[part], this.room[part], 64 * Math.ceil((factor * needed[part]) / 64));
    const roomOf = (factor: number): Room => ({
      values: roomy('values', Math.floor(factor)),
      bytes: Math.min(roomy('bytes', factor), MOST_TEXT + 1),
      inputBytes: roomy('inputBytes', Math.min(factor, 2)),
    });
    const sizeOf = ({ values, bytes, inputBytes }: Room): number =>
      (SLOT_BYTES_PER_VALUE + 4) * values + bytes + inputBytes + 3 * SPARE_BYTES;
    const room = [4, 2, 1.1].map(roomOf).find((each) => sizeOf(each) <= MOST_TABLE_BYTES);
    if (!room || needed.bytes > MOST_TEXT) throw tooManyKeys();
    const { kernels, buffer } = newTableMemory(sizeOf(room));
    this.slots = kernels.firstFreeAddress();
    const offsets = new Int32Array(buffer, this.slots + SLOT_BYTES_PER_VALUE * room.values, room.values + 1);
    const data = new Uint8Array(buffer, offsets.byteOffset + 4 * room.values + SPARE_BYTES, room.bytes);
    offsets.set(this.offsets.subarray(0, this.size + 1));
    data.set(this.usedData());
    Object.assign(this, { room, offsets, data, loops: kernels, memory: new Uint8Array(buffer), capacity: 0 });
    this.input = data.byteOffset + room.bytes + SPARE_BYTES;
  }

  private enterValues(capacity: number): void {
    const { slots, offsets, data } = this;
    this.capacity = capacity;
    this.memory.fill(0, slots, slots + SLOT_BYTES_PER_VALUE * capacity);
    this.loops.openTexts(slots, SLOT_BYTES_PER_VALUE * capacity, offsets.byteOffset, data.byteOffset, this.size);
  }
}
