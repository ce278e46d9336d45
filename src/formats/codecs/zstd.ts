/** Zstandard for every format, by the loops of `kernels/zstd`. Checksums are verified. */
import { Arena } from '../../columnar/kernels/arena.js';
import type { Address } from '../../columnar/kernels/module.js';

// Why the decoder has stopped. The higher numbers are failures.
const [BETWEEN_FRAMES, NEEDS_INPUT, NEEDS_ROOM, NEW_FRAME] = [0, 1, 2, 3];
const FAILURES = [
  'its zstd data is damaged',
  'its zstd checksum does not match, so it is damaged',
  'it was compressed with a zstd dictionary; pipe it through zstd -dcD DICTIONARY',
];

/** That of `zstd --long=30`. The memory of one WebAssembly instance has no room for twice that. */
const LARGEST_WINDOW = 1 << 30;
const INPUT_BYTES = 1 << 20;
/** Output is handed over in pieces of up to this size, and has at least as much room after the window. */
const PIECE_BYTES = 1 << 20;

/** Gives the size of the output, or -1 if the input is damaged or would give more than `most`. */
export function decodeZstdUpTo(arena: Arena, input: Address, end: Address, output: Address, most: number): number {
  const state = arena.kernels.zstdStart(output);
  const outcome = arena.kernels.zstdDecode(input, end, output + most, false);
  return outcome === BETWEEN_FRAMES ? arena.ints(state, 2)[1] - output : -1;
}

/** Decodes input that comes in chunks of any size, keeping only the window that each frame asks for. */
export class ZstdStream {
  private readonly arena = Arena.borrow(4 * INPUT_BYTES);
  private readonly input = this.arena.keep(INPUT_BYTES);
  private readonly state = this.arena.kernels.zstdStart(this.input);
  /** The input that has not been used yet. */
  private waiting = 0;
  private outcome = BETWEEN_FRAMES;
  private output: Address = this.input;
  private outputEnd: Address = this.input;

  /** Each piece is the caller's to keep. */
  *push(chunk: Uint8Array): Generator<Uint8Array> {
    const { arena, input } = this;
    for (let taken = 0; taken < chunk.length;) {
      const part = chunk.subarray(taken, taken + INPUT_BYTES - this.waiting);
      arena.bytes(input + this.waiting, part.length).set(part);
      taken += part.length;
      const end = input + this.waiting + part.length;
      const rest = yield* this.decode(input, end);
      arena.copy(rest, (this.waiting = end - rest), input);
    }
  }

  /** To be called after the last chunk. */
  expectEnd(): void {
    if (this.outcome !== BETWEEN_FRAMES) throw new Error('its zstd data is cut off');
  }

  close(): void {
    this.arena.release();
  }

  /** Gives the start of the input that is left. */
  private *decode(start: Address, end: Address): Generator<Uint8Array, Address> {
    const { arena, state } = this;
    for (let from = start; ;) {
      const first = arena.ints(state, 2)[1];
      this.outcome = arena.kernels.zstdDecode(from, end, Math.min(first + PIECE_BYTES, this.outputEnd), true);
      if (this.outcome > NEW_FRAME) throw new Error(FAILURES[this.outcome - NEW_FRAME - 1]);
      const [next, last] = arena.ints(state, 2);
      if (last > first) yield arena.bytes(first, last - first).slice();
      if (this.outcome <= NEEDS_INPUT) return next;
      if (this.outcome !== NEEDS_ROOM || last + PIECE_BYTES > this.outputEnd) this.makeRoom();
      from = next;
    }
  }

  /** Moving the window costs as much as its size, so the room after it is in proportion. */
  private makeRoom(): void {
    const { arena } = this;
    const [window] = new Float64Array(arena.buffer, this.state + 8, 1);
    if (window > LARGEST_WINDOW) throw new Error('its zstd window is over 1 GB; pipe it through zstd -dc --long=31');
    const size = window + Math.max(window >> 1, 4 * PIECE_BYTES);
    if (size > this.outputEnd - this.output) this.outputEnd = (this.output = arena.keep(size)) + size;
    arena.kernels.zstdMoveWindow(this.output, window);
  }
}

export function decodeZstd(bytes: Uint8Array): Uint8Array {
  const stream = new ZstdStream();
  try {
    const pieces = [...stream.push(bytes)];
    stream.expectEnd();
    const whole = new Uint8Array(pieces.reduce((sum, { length }) => sum + length, 0));
    pieces.reduce((at, piece) => (whole.set(piece, at), at + piece.length), 0);
    return whole;
  } finally {
    stream.close();
  }
}
