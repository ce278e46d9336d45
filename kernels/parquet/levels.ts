// Reading the levels of nested columns, without branches on them.
import { intAt, setInt } from '../functions/rows';

/** How many entries the first `rows` rows have, together with the rest of a row that came before. Writes how many rows those are. */
export function entriesOfRows(repetitions: usize, count: i32, rows: i32, output: usize): i32 {
  let begun = 0;
  let entry = 0;
  for (; entry + 4 <= count && begun + 4 <= rows; entry += 4)
    begun += popcnt(i32x4.bitmask(i32x4.eq(v128.load(repetitions + (usize(entry) << 2)), i32x4.splat(0))));
  for (; entry < count && (begun < rows || intAt(repetitions, entry) != 0); entry++)
    begun += i32(intAt(repetitions, entry) == 0);
  store<i32>(output, begun);
  return entry;
}

/** Lists the entries from `first` to `end` that are defined at least so far, and gives their number. */
export function listDefined(definitions: usize, first: i32, end: i32, defined: i32, output: usize): i32 {
  let size = 0;
  for (let entry = first; entry < end; entry++) {
    setInt(output, size, entry);
    size += i32(intAt(definitions, entry) >= defined);
  }
  return size;
}

/**
 * Finds the values at `depth`: the entries that repeat no deeper, and are defined at least to `slot`. Writes whether each
 * is NULL and, taking it for a list, where its elements start and then where the last end. Gives their number.
 */
export function findValues(
  definitions: usize,
  repetitions: usize,
  count: i32,
  depth: i32,
  slot: i32,
  present: i32,
  nulls: usize,
  offsets: usize,
): i32 {
  let length = 0;
  let elements = 0;
  for (let entry = 0; entry < count; entry++) {
    const definition = intAt(definitions, entry);
    const repetition = intAt(repetitions, entry);
    store<u8>(nulls + length, definition < present);
    setInt(offsets, length, elements);
    length += i32(repetition <= depth) & i32(definition >= slot);
    elements += i32(repetition <= depth + 1) & i32(definition > present);
  }
  setInt(offsets, length, elements);
  return length;
}
