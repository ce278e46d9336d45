// Picking entries out of a decoded page. `rows` and `codes` are arrays of 32-bit positions.

function at(positions: usize, index: u32): usize {
  return load<u32>(positions + (index << 2));
}

/** Writes `table[codes[row]]` for each of `rows`, or with no `codes`, `table[row]`. */
function pick<T>(table: usize, codes: usize, rows: usize, count: u32, output: usize): void {
  const shift = alignof<T>();
  const end = rows + (count << 2);
  let from = rows;
  let to = output;
  if (codes != 0) {
    for (; from < end; from += 4, to += sizeof<T>())
      store<T>(to, load<T>(table + (at(codes, load<u32>(from)) << shift)));
    return;
  }
  for (; from + 16 <= end; from += 16, to += 4 * sizeof<T>()) {
    store<T>(to, load<T>(table + (load<usize>(from) << shift)));
    store<T>(to, load<T>(table + (load<usize>(from, 4) << shift)), sizeof<T>());
    store<T>(to, load<T>(table + (load<usize>(from, 8) << shift)), 2 * sizeof<T>());
    store<T>(to, load<T>(table + (load<usize>(from, 12) << shift)), 3 * sizeof<T>());
  }
  for (; from < end; from += 4, to += sizeof<T>()) store<T>(to, load<T>(table + (load<usize>(from) << shift)));
}

/** `size` is that of a value in `table`: 1, 4, 8 or 16. */
export function pickValues(size: u32, table: usize, codes: usize, rows: usize, count: u32, output: usize): void {
  if (size == 8) pick<u64>(table, codes, rows, count, output);
  else if (size == 4) pick<u32>(table, codes, rows, count, output);
  else if (size == 16) pick<v128>(table, codes, rows, count, output);
  else pick<u8>(table, codes, rows, count, output);
}

/**
 * Keeps those of `rows`, or with no `rows` those of the first `count`, whose code has a 1 in `passes`. It takes no
 * branch on the outcome, which the processor could not predict. Gives the number kept.
 */
export function selectByCode(passes: usize, codes: usize, rows: usize, count: u32, kept: usize): u32 {
  let size: u32 = 0;
  if (rows == 0) {
    for (let row: u32 = 0; row < count; row++) {
      store<u32>(kept + (size << 2), row);
      size += load<u8>(passes + at(codes, row));
    }
    return size;
  }
  for (let index: u32 = 0; index < count; index++) {
    const row = <u32>at(rows, index);
    store<u32>(kept + (size << 2), row);
    size += load<u8>(passes + at(codes, row));
  }
  return size;
}

/** Keeps those of `rows` that have a 0 in `nulls`, in place. */
export function dropNulls(nulls: usize, rows: usize, count: u32): u32 {
  let size: u32 = 0;
  for (let index: u32 = 0; index < count; index++) {
    const row = at(rows, index);
    store<u32>(rows + (size << 2), row);
    size += load<u8>(nulls + row) ^ 1;
  }
  return size;
}
