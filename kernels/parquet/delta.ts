// DELTA_BINARY_PACKED: blocks of differences, each less the block's least, bit-packed in miniblocks.

/** Where `readVarint` reads next. */
let cursor: usize = 0;

function readVarint(): u64 {
  let value: u64 = 0;
  for (let shift: u64 = 0; shift < 70; shift += 7) {
    const byte = <u64>load<u8>(cursor++);
    value |= (byte & 0x7f) << shift;
    if (byte < 0x80) break;
  }
  return value;
}

function readZigzag(): u64 {
  const value = readVarint();
  return (value >> 1) ^ (0 - (value & 1));
}

/** Writes `count` integers of `size` bytes, 4 or 8. Gives the end of the encoded data, or 0 if it is malformed. */
export function decodeDeltas(input: usize, end: usize, output: usize, count: u32, size: u32): usize {
  cursor = input;
  const blockValues = <u32>readVarint();
  const miniblocks = <u32>readVarint();
  const total = readVarint();
  let value = readZigzag();
  if (cursor > end || total < count || miniblocks == 0) return 0;
  const perMiniblock = blockValues / miniblocks;
  if (perMiniblock == 0 || perMiniblock % 8 != 0 || perMiniblock > 1 << 24) return 0;
  // Each store is eight bytes wide, and the next one overwrites what is too much.
  store<u64>(output, value);
  let done: u32 = 1;
  while (done < count) {
    const least = readZigzag();
    const widths = cursor;
    if (cursor > end || miniblocks > <u32>(end - cursor)) return 0;
    cursor += miniblocks;
    for (let miniblock: u32 = 0; miniblock < miniblocks && done < count; miniblock++) {
      const width = <u32>load<u8>(widths + miniblock);
      const run = min(perMiniblock, count - done);
      if (width > 64 || cursor > end || (run * width + 7) >> 3 > <u32>(end - cursor)) return 0;
      const mask: u64 = width == 64 ? u64.MAX_VALUE : ((<u64>1) << width) - 1;
      for (let index: u32 = 0, bit: u32 = 0; index < run; index++, bit += width) {
        const at = cursor + (bit >> 3);
        const shift = <u64>(bit & 7);
        const bits = (load<u64>(at) >> shift) | (((<u64>load<u8>(at, 8)) << 1) << (63 - shift));
        value += least + (bits & mask);
        store<u64>(output + done++ * size, value);
      }
      cursor += (perMiniblock >> 3) * width;
    }
  }
  return min(cursor, end);
}
