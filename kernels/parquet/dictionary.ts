// Work on plain values for the writer. `size` is that of each value, or 0 for values with their length before them.

function sizeAt(value: usize, size: u32): u32 {
  return size != 0 ? size : load<u32>(value) + 4;
}

/** Up to eight bytes, with zeros in place of those past `left`. */
function wordAt(at: usize, left: u32): u64 {
  return left >= 8 ? load<u64>(at) : load<u64>(at) & (((<u64>1) << (left << 3)) - 1);
}

function hashOf(value: usize, size: u32): u32 {
  let hash: u64 = 0;
  for (let done: u32 = 0; done < size; done += 8)
    hash = (rotl(hash, 29) ^ wordAt(value + done, size - done)) * 0x9e3779b97f4a7c15;
  return <u32>(hash >> 32);
}

function areEqual(a: usize, b: usize, size: u32): bool {
  for (let done: u32 = 0; done < size; done += 8) {
    if (wordAt(a + done, size - done) != wordAt(b + done, size - done)) return false;
  }
  return true;
}

/**
 * Copies each new value to `entries`, and writes every value's code. `table` has 2^`bits` slots of eight bytes, at
 * least twice `limit`. Gives the size of the entries, or -1 if there would be more than `limit` of them.
 */
export function buildDictionary(
  input: usize,
  count: u32,
  size: u32,
  limit: u32,
  table: usize,
  bits: u32,
  entries: usize,
  codes: usize,
): i32 {
  memory.fill(table, 0, 8 << bits);
  const mask: u32 = (1 << bits) - 1;
  let known: u32 = 0;
  let end = entries;
  let value = input;
  for (let index: u32 = 0; index < count; index++) {
    const length = sizeAt(value, size);
    let slot = hashOf(value, length) >> (32 - bits);
    let entry = load<usize>(table + (slot << 3));
    while (entry != 0 && !areEqual(entry, value, length)) {
      slot = (slot + 1) & mask;
      entry = load<usize>(table + (slot << 3));
    }
    if (entry == 0) {
      if (known == limit) return -1;
      store<usize>(table + (slot << 3), end);
      store<u32>(table + (slot << 3), known++, 4);
      for (let done: u32 = 0; done < length; done += 16) v128.store(end + done, v128.load(value + done));
      end += length;
    }
    store<u32>(codes + (index << 2), load<u32>(table + (slot << 3), 4));
    value += length;
  }
  return <i32>(end - entries);
}

function isBefore(a: usize, b: usize): bool {
  const shared = min(load<u32>(a), load<u32>(b));
  for (let done: u32 = 0; done < shared; done += 8) {
    const left = wordAt(a + 4 + done, shared - done);
    const right = wordAt(b + 4 + done, shared - done);
    if (left == right) continue;
    const shift = ctz(left ^ right) & ~7;
    return <u8>(left >> shift) < <u8>(right >> shift);
  }
  return load<u32>(a) < load<u32>(b);
}

/** Writes the addresses of the least and the greatest of some length-prefixed values, of which there is at least one. */
export function findExtremes(input: usize, end: usize, output: usize): void {
  let least = input;
  let greatest = input;
  for (let value = input; value < end; value += sizeAt(value, 0)) {
    if (isBefore(value, least)) least = value;
    else if (isBefore(greatest, value)) greatest = value;
  }
  store<usize>(output, least);
  store<usize>(output, greatest, 4);
}
