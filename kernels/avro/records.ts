// Splitting Avro records into columns. src/formats/avro/splitter.ts lays out the schema and the fields.

// A node of the schema is three words: its kind, and then a size, an item, or a list of nodes and their number.
const NUMBER = 0;
const BYTES = 1;
const FIXED = 2;
const UNION = 3;
const RECORD = 4;
const LIST = 5;

const MOST_DEPTH = 500;
const MOST_EMPTY_ITEMS: u32 = 1 << 20;
/** A position past any end. */
const FAILED: usize = 0x7fffffff;

/** One field of the records. */
@unmanaged
class Field {
  node: usize;
  /** The first byte of a NULL, or -1. Where there is one, `node` is that of the other branch. */
  nullTag: i32;
  /** All three are 0 for a field that is not wanted. Numbers and up to 8 fixed bytes have no ends. */
  nulls: usize;
  values: usize;
  ends: usize;
}

let number: i64 = 0;

/** Leaves the value in `number`, and gives the position after it. */
function readNumber(start: usize): usize {
  // Lengths vary too much to branch on, so the groups of seven bits in a word are closed up all at once.
  const word = load<u64>(start);
  const lasts = ~word & 0x8080808080808080;
  let at = start + usize(min<u64>(ctz(lasts) >> 3, 7)) + 1;
  let value = word & (lasts ^ (lasts - 1));
  value = (value & 0x007f007f007f007f) | ((value & 0x7f007f007f007f00) >> 1);
  value = (value & 0x00003fff00003fff) | ((value & 0x3fff00003fff0000) >> 2);
  value = (value & 0x000000000fffffff) | ((value & 0x0fffffff00000000) >> 4);
  for (let shift: u64 = 56, byte: u64 = lasts ? 0 : 0x80; byte >= 0x80; shift += 7) {
    byte = u64(load<u8>(at++));
    if (shift == 63 && byte > 1) return FAILED;
    value |= (byte & 0x7f) << shift;
  }
  number = i64(value >> 1) ^ -i64(value & 1);
  return at;
}

function skip(node: usize, start: usize, end: usize, depth: i32): usize {
  if (start > end || depth > MOST_DEPTH) return FAILED;
  const kind = load<i32>(node);
  const inner = load<usize>(node, 4);
  if (kind == FIXED) return inner > end - start ? FAILED : start + inner;
  let at = start;
  if (kind == RECORD) {
    for (let index: u32 = 0; index < load<u32>(node, 8); index++)
      at = skip(load<usize>(inner + (index << 2)), at, end, depth + 1);
    return at;
  }
  for (; kind == LIST;) {
    if (at >= end || (at = inline.always(readNumber(at))) > end) return FAILED;
    const count = number;
    if (count == 0) return at;
    // A negative count is followed by the size of the items.
    if (count < 0) at = inline.always(readNumber(at));
    if (at > end || u64(abs(count)) > u64(end - at + MOST_EMPTY_ITEMS)) return FAILED;
    for (let left = abs(count); left > 0 && at <= end; left--) at = skip(inner, at, end, depth + 1);
  }
  if ((at = inline.always(readNumber(at))) > end) return FAILED;
  if (kind == BYTES) return u64(number) > u64(end - at) ? FAILED : at + usize(number);
  if (kind != UNION) return at;
  return u64(number) < u64(load<u32>(node, 8))
    ? skip(load<usize>(inner + (usize(number) << 2)), at, end, depth + 1)
    : FAILED;
}

/** Gives the position after `count` records, which is past `end` if they are damaged. */
export function splitRecords(fields: usize, fieldCount: u32, start: usize, end: usize, count: u32): usize {
  let at = start;
  const lastField = fields + fieldCount * offsetof<Field>();
  for (let row: u32 = 0; row < count; row++) {
    for (let address = fields; address < lastField; address += offsetof<Field>()) {
      const field = changetype<Field>(address);
      const values = field.values;
      if (at > end) return FAILED;
      if (field.nullTag >= 0) {
        const tag = i32(load<u8>(at++));
        if (tag & ~2) return FAILED;
        if (values) store<u8>(field.nulls + row, tag == field.nullTag);
        if (tag == field.nullTag) {
          if (field.ends) {
            store<usize>(values + (row << 2), 0);
            store<usize>(field.ends + (row << 2), 0);
          } else if (values) store<i64>(values + (row << 3), 0);
          continue;
        }
      }
      const kind = load<i32>(field.node);
      let first = at;
      if (kind == NUMBER) {
        // The last byte of a number is the first without its highest bit.
        if (!values) at += ctz(~i8x16.bitmask(v128.load(at))) + 1;
        else at = inline.always(readNumber(at));
      } else if (kind == BYTES) {
        if ((at = inline.always(readNumber(at))) > end || u64(number) > u64(end - at)) return FAILED;
        at = (first = at) + usize(number);
      } else if (kind == FIXED) at += load<usize>(field.node, 4);
      else at = skip(field.node, at, end, 0);
      if (field.ends) {
        store<usize>(values + (row << 2), first - start);
        store<usize>(field.ends + (row << 2), at - start);
      } else if (values) store<i64>(values + (row << 3), kind == NUMBER ? number : load<i64>(first));
    }
  }
  return at;
}
