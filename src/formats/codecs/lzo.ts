/** LZO1X, which old Hive tables use for ORC. */
import { ByteWriter } from '../../columnar/text/byte-writer.js';
import { findMatches } from './matches.js';

const END = [0x11, 0, 0];
const NEAR = 1 << 14;

/** Gives the size of the output, or -1 if the input is damaged or too long. */
export function decodeLzo(input: Uint8Array, output: Uint8Array): number {
  let [from, to] = [0, 0];
  const lengthOf = (token: number, mask: number): number => {
    if ((token & mask) !== 0) return token & mask;
    let length = mask;
    for (; input[from] === 0; from++) length += 255;
    return length + input[from++];
  };
  /** How many literals came last: 0 to 3, or 4 for more. */
  let state = 0;
  while (from < input.length) {
    const isFirst = from === 0;
    const token = input[from++];
    let literals: number;
    if (isFirst && token > 17) literals = token - 17;
    else if (token < 16 && state === 0) literals = 3 + lengthOf(token, 15);
    else {
      let length: number, distance: number;
      let low = token;
      if (token >= 64) [length, distance] = [(token >> 5) + 1, 1 + ((token >> 2) & 7) + 8 * input[from++]];
      else if (token < 16)
        [length, distance] = [state === 4 ? 3 : 2, (state === 4 ? 2049 : 1) + (token >> 2) + 4 * input[from++]];
      else {
        length = 2 + lengthOf(token, token >= 32 ? 31 : 7);
        low = input[from++];
        distance = (low >> 2) + 64 * input[from++] + (token >= 32 ? 1 : NEAR + ((token & 8) << 11));
        if (token < 32 && distance === NEAR) return from === input.length ? to : -1;
      }
      if (!(distance <= to && to + length <= output.length)) return -1;
      for (const end = to + length; to < end; to++) output[to] = output[to - distance];
      literals = low & 3;
    }
    if (!(from + literals <= input.length && to + literals <= output.length)) return -1;
    for (const end = to + literals; to < end;) output[to++] = input[from++];
    state = Math.min(literals, 4);
  }
  return -1;
}

export function encodeLzo(input: Uint8Array): Uint8Array {
  const out = new ByteWriter();
  const token = (kind: number, length: number, mask: number): void => {
    out.byte(kind | (length <= mask ? length : 0));
    for (let rest = length - mask; rest > 0; rest -= 255) out.byte(rest > 255 ? 0 : rest);
  };
  const literals = (start: number, end: number): void => {
    if (end - start > 3) token(0, end - start - 3, 15);
    // A few literals are counted in the copy before them.
    else if (out.size > 0) out.view()[out.size - 2] |= end - start;
    else if (end > start) out.byte(17 + end - start);
    out.bytes(input, start, end);
  };
  const rest = findMatches(input, { distance: NEAR, length: Infinity, tail: 0 }, (start, end, distance, length) => {
    literals(start, end);
    token(32, length - 2, 31);
    out.byte((distance - 1) << 2);
    out.byte((distance - 1) >> 6);
  });
  literals(rest, input.length);
  out.bytes(Uint8Array.from(END));
  return out.take();
}
