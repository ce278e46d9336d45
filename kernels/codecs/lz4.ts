// The LZ4 block format: sequences of literals and a copy of earlier output, of which the last has no copy.
import { copyBack, copyForward } from './copy';

/** Copies may reach back as far as `window`. Gives the end of the output, or 0 if the input is damaged or too long. */
export function lz4Decompress(input: usize, inputEnd: usize, window: usize, output: usize, outputEnd: usize): usize {
  let from = input;
  let to = output;
  while (from < inputEnd) {
    const token = <usize>load<u8>(from++);
    let literals = <u64>(token >> 4);
    for (let more: u8 = literals == 15 ? 255 : 0; more == 255 && from < inputEnd; literals += more)
      more = load<u8>(from++);
    if (literals > <u64>min(inputEnd - from, outputEnd - to)) return 0;
    copyForward(to, from, <usize>literals);
    from += <usize>literals;
    to += <usize>literals;
    if (from == inputEnd) break;

    const distance = <usize>load<u16>(from);
    from += 2;
    let length = <u64>(token & 15) + 4;
    for (let more: u8 = length == 19 ? 255 : 0; more == 255 && from < inputEnd; length += more) more = load<u8>(from++);
    if (from > inputEnd || distance - 1 >= to - window || length > <u64>(outputEnd - to)) return 0;
    copyBack(to, distance, <usize>length);
    to += <usize>length;
  }
  return to;
}
