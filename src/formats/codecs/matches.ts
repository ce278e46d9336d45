/** Finding repeats, for the LZ4, LZO and xz encoders. */

const TABLE_BITS = 14;
export const SHORTEST_MATCH = 4;

export interface MatchLimits {
  readonly distance: number;
  readonly length: number;
  /** The bytes at the end that have to stay literals. */
  readonly tail: number;
}

/** Greedy. Calls `emit` with each stretch of literals and the copy that follows it, and gives where the last literals start. */
export function findMatches(
  input: Uint8Array,
  limits: MatchLimits,
  emit: (start: number, end: number, distance: number, length: number) => void,
): number {
  const view = new DataView(input.buffer, input.byteOffset, input.length);
  const table = new Int32Array(1 << TABLE_BITS);
  const end = input.length - limits.tail;
  let done = 0;
  for (let at = 1; at + SHORTEST_MATCH <= end;) {
    const word = view.getInt32(at, true);
    const slot = Math.imul(word, 0x9e3779b1) >>> (32 - TABLE_BITS);
    const from = table[slot];
    table[slot] = at;
    if (at - from > limits.distance || view.getInt32(from, true) !== word) {
      at++;
      continue;
    }
    let length = SHORTEST_MATCH;
    while (at + length < end && length < limits.length && input[from + length] === input[at + length]) length++;
    emit(done, at, at - from, length);
    done = at += length;
  }
  return done;
}
