// The Snappy block format: a length, then literals and copies of earlier output.
import { copyBack, copyForward } from './copy';
import { writeVarint } from '../varint';

/** Gives false unless the input is well formed and fills the output exactly. */
export function snappyDecompress(input: usize, inputSize: usize, output: usize, outputSize: usize): bool {
  const inputEnd = input + inputSize;
  const outputEnd = output + outputSize;
  let from = input;
  let to = output;
  let declared: usize = 0;
  for (let shift: usize = 0; shift < 35; shift += 7) {
    const byte = <usize>load<u8>(from++);
    declared |= (byte & 0x7f) << shift;
    if (byte < 0x80) break;
  }
  if (declared != outputSize) return false;

  // A step reads or writes at most 16 bytes unchecked, so testing the ends once a step is enough.
  while (from < inputEnd && to < outputEnd) {
    const tag = <usize>load<u8>(from);
    const next = <usize>load<u32>(from, 1);
    const kind = tag & 3;
    let length = (tag >> 2) + 1;
    if (kind == 0) {
      from++;
      if (length <= 16) {
        v128.store(to, v128.load(from));
      } else {
        if (length > 60) {
          const lengthBytes = length - 60;
          length = (next & ((<usize>0xffffffff) >> (32 - 8 * lengthBytes))) + 1;
          from += lengthBytes;
        }
        if (from > inputEnd || length > inputEnd - from || length > outputEnd - to) return false;
        if (length > 256) memory.copy(to, from, length);
        else copyForward(to, from, length);
      }
      from += length;
      to += length;
      continue;
    }

    const isShort = kind == 1;
    const distance = select(((tag >> 5) << 8) | (next & 0xff), select(next & 0xffff, next, kind == 2), isShort);
    length = select(((tag >> 2) & 7) + 4, length, isShort);
    from += (1 << (kind - 1)) + 1;
    if (distance - 1 >= to - output || length > outputEnd - to) return false;
    inline.always(copyBack(to, distance, length));
    to += length;
  }
  return from == inputEnd && to == outputEnd;
}

const HASH_BITS: u32 = 14;

/** `table` is 64 KB to work in, and `output` has room for 32 + 7/6 of the input. Gives the size of the output. */
export function snappyCompress(input: usize, inputSize: usize, output: usize, table: usize): usize {
  const end = input + inputSize;
  let to = writeVarint(output, <u32>inputSize);
  memory.fill(table, 0, 4 << HASH_BITS);
  let literal = input;
  let from = input;
  let misses: usize = 32;
  while (from + 8 <= end) {
    const word = load<u32>(from);
    const slot = table + (((word * 0x1e35a7bd) >> (32 - HASH_BITS)) << 2);
    const candidate = input + load<u32>(slot);
    store<u32>(slot, from - input);
    if (load<u32>(candidate) != word || from - candidate - 1 >= 0xffff) {
      // Strides lengthen over data that does not compress.
      from += misses++ >> 5;
      continue;
    }
    const length = matchLength(candidate, from, end);
    to = writeCopy(writeLiteral(to, literal, from - literal), from - candidate, length);
    literal = from += length;
    misses = 32;
  }
  return writeLiteral(to, literal, end - literal) - output;
}

function matchLength(earlier: usize, from: usize, end: usize): usize {
  let length: usize = 4;
  while (from + length < end) {
    const difference = load<u64>(earlier + length) ^ load<u64>(from + length);
    length += (<usize>ctz(difference)) >> 3;
    if (difference != 0) break;
  }
  return min(length, end - from);
}

function writeLiteral(start: usize, from: usize, length: usize): usize {
  if (length == 0) return start;
  let to = start + 1;
  if (length <= 60) {
    store<u8>(start, (length - 1) << 2);
  } else {
    const lengthBytes = (39 - clz(<u32>length - 1)) >> 3;
    store<u8>(start, (59 + lengthBytes) << 2);
    store<u32>(to, length - 1);
    to += lengthBytes;
  }
  if (length <= 16) v128.store(to, v128.load(from));
  else memory.copy(to, from, length);
  return to + length;
}

function writeCopy(start: usize, distance: usize, total: usize): usize {
  if (total < 12 && distance < 2048) {
    store<u16>(start, 1 | ((total - 4) << 2) | ((distance >> 8) << 5) | ((distance & 0xff) << 8));
    return start + 2;
  }
  let to = start;
  for (let rest = total; rest > 0; to += 3) {
    const length = min<usize>(rest, 64);
    store<u32>(to, ((length - 1) << 2) | (distance << 8) | 2);
    rest -= length;
  }
  return to;
}
