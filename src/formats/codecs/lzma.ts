/** LZMA2, the compression inside xz: chunks of range-coded literals and copies. */
import { asBuffer } from '../lines/boundaries.js';

/** Where each model's probabilities start. */
export const MODELS = {
  isMatch: 0,
  isRepeat: 192,
  isLongRepeat: 240,
  lengths: 432,
  repeatLengths: 946,
  slots: 1460,
  nearBits: 1716,
  lowBits: 1844,
  literals: 1860,
};
export const LITERAL_MODEL = 768;
/** Within a model of lengths: two bits of choice, then short and medium ones by position, then long ones. */
export const LENGTH_TREES = [2, 130, 258];
/** The states from this one on follow a copy. */
export const AFTER_COPY = 7;

export function stateAfterLiteral(state: number): number {
  return state < 4 ? 0 : state - (state < 10 ? 3 : 6);
}

export function expectSound(isSound: boolean): void {
  if (!isSound) throw new Error('its xz data is damaged');
}

export class Lzma2Decoder {
  private window = new Uint8Array(1 << 16);
  private at = 0;
  /** Where the dictionary was last reset, which may lie before the window. */
  private origin = 0;
  private readonly chances = new Uint16Array(MODELS.literals + 16 * LITERAL_MODEL);
  private readonly distances = new Int32Array(4);
  private properties = -1;
  private state = 0;
  private input: Uint8Array = this.window;
  private from = 0;
  private range = 0;
  private code = 0;

  constructor(private readonly dictionaryBytes: number) {}

  /** `control` is the chunk's first byte. The result lasts until the next call. */
  chunk(control: number, properties: number, input: Uint8Array, size: number): Uint8Array {
    this.makeRoom(size);
    const start = this.at;
    if (control === 1 || control >= 0xe0) this.origin = start;
    if (control >= 0xc0) this.properties = properties;
    if (control >= 0xa0) {
      this.chances.fill(1024);
      this.distances.fill((this.state = 0));
    }
    if (control >= 0x80) this.decode(input, start + size);
    else this.window.set(input, (this.at += size) - size);
    return this.window.subarray(start, this.at);
  }

  private makeRoom(size: number): void {
    if (this.at + size <= this.window.length) return;
    const kept = this.window.subarray(Math.max(this.at - this.dictionaryBytes, 0), this.at);
    if (2 * kept.length + size > this.window.length) this.window = new Uint8Array(2 * (kept.length + size));
    this.window.set(kept);
    this.origin -= this.at - kept.length;
    this.at = kept.length;
  }

  private decode(input: Uint8Array, end: number): void {
    const { window, distances, properties } = this;
    const [contextBits, literalMask, positionMask] = [
      properties % 9,
      (1 << (Math.floor(properties / 9) % 5)) - 1,
      (1 << Math.floor(properties / 45)) - 1,
    ];
    expectSound(properties >= 0 && positionMask < 16 && (literalMask + 1) << contextBits <= 16 && input.length >= 5);
    [this.input, this.from, this.range, this.code] = [input, 5, -1, asBuffer(input).readInt32BE(1)];
    const phase = -this.origin & 15;
    const lowest = Math.max(this.origin, 0);
    let { at, state } = this;
    while (at < end) {
      const position = (at + phase) & positionMask;
      if (this.bit(MODELS.isMatch + 16 * state + position) === 0) {
        const context =
          (((at + phase) & literalMask) << contextBits) + ((at > lowest ? window[at - 1] : 0) >> (8 - contextBits));
        window[at] = this.literal(
          MODELS.literals + LITERAL_MODEL * context,
          state < AFTER_COPY ? -1 : window[at - distances[0] - 1],
        );
        at++;
        state = stateAfterLiteral(state);
        continue;
      }
      const isRepeat = this.bit(MODELS.isRepeat + state) === 1;
      const length = isRepeat ? this.repeat(state, position) : this.match(position);
      state = state < AFTER_COPY ? (length === 1 ? 9 : isRepeat ? 8 : 7) : isRepeat ? 11 : 10;
      const back = distances[0] + 1;
      expectSound(back > 0 && back <= at - lowest && at + length <= end);
      for (const stop = at + length; at < stop; at++) window[at] = window[at - back];
    }
    expectSound(this.from === input.length);
    [this.at, this.state] = [at, state];
  }

  /** Right after a copy, the byte that would have continued it guides the model for as long as the two agree. */
  private literal(model: number, guide: number): number {
    let node = 1;
    for (let place = 7; guide >= 0 && place >= 0; place--) {
      const expected = (guide >> place) & 1;
      node = 2 * node + this.bit(model + 256 + 256 * expected + node);
      if ((node & 1) !== expected) break;
    }
    while (node < 256) node = 2 * node + this.bit(model + node);
    return node;
  }

  /** This and `repeat` give a copy's length, and put its distance first among the recent ones. */
  private match(position: number): number {
    const { distances } = this;
    const length = this.length(MODELS.lengths, position);
    const slot = this.tree(MODELS.slots + 64 * Math.min(length - 2, 3), 6);
    const bits = (slot >> 1) - 1;
    let distance = slot < 4 ? slot : (2 | (slot & 1)) << bits;
    if (slot >= 14) distance += (this.evenBits(bits - 4) << 4) + this.reversedTree(MODELS.lowBits, 4);
    else if (slot >= 4) distance += this.reversedTree(MODELS.nearBits + distance - slot, bits);
    for (let rank = 3; rank > 0; rank--) distances[rank] = distances[rank - 1];
    distances[0] = distance;
    return length;
  }

  private repeat(state: number, position: number): number {
    const { distances } = this;
    let rank = 0;
    while (rank < 3 && this.bit(MODELS.isRepeat + 12 * (rank + 1) + state) === 1) rank++;
    if (rank === 0 && this.bit(MODELS.isLongRepeat + 16 * state + position) === 0) return 1;
    const distance = distances[rank];
    for (; rank > 0; rank--) distances[rank] = distances[rank - 1];
    distances[0] = distance;
    return this.length(MODELS.repeatLengths, position);
  }

  private length(model: number, position: number): number {
    if (this.bit(model) === 0) return 2 + this.tree(model + LENGTH_TREES[0] + 8 * position, 3);
    return this.bit(model + 1) === 0
      ? 10 + this.tree(model + LENGTH_TREES[1] + 8 * position, 3)
      : 18 + this.tree(model + LENGTH_TREES[2], 8);
  }

  private tree(model: number, count: number): number {
    let node = 1;
    while (node < 1 << count) node = 2 * node + this.bit(model + node);
    return node - (1 << count);
  }

  private reversedTree(model: number, count: number): number {
    let value = 0;
    for (let rest = this.tree(model, count), left = count; left > 0; left--, rest >>= 1) value = 2 * value + (rest & 1);
    return value;
  }

  private evenBits(count: number): number {
    let value = 0;
    for (let left = count; left > 0; left--) {
      this.range >>>= 1;
      const isSet = this.code >>> 0 >= this.range;
      if (isSet) this.code = (this.code - this.range) | 0;
      value = 2 * value + Number(isSet);
      this.refill();
    }
    return value;
  }

  /** The range and the code are unsigned, but kept as signed integers, which V8 does not box. */
  private bit(model: number): number {
    const chance = this.chances[model];
    const bound = Math.imul(this.range >>> 11, chance);
    const isSet = this.code >>> 0 >= bound >>> 0;
    this.chances[model] = isSet ? chance - (chance >> 5) : chance + ((2048 - chance) >> 5);
    this.range = isSet ? (this.range - bound) | 0 : bound;
    if (isSet) this.code = (this.code - bound) | 0;
    this.refill();
    return isSet ? 1 : 0;
  }

  private refill(): void {
    if (this.range >>> 24 !== 0) return;
    this.range <<= 8;
    this.code = (this.code << 8) | this.input[this.from++];
  }
}
