// Where values are put, in the layout of `src/columnar/vector.ts`.
import { allocate } from './bytes';

/** In the order of `CELL_KINDS` in `src/formats/lines/cell-column.ts`. */
export enum Kind {
  /** Left to TypeScript. */
  Other,
  Text,
  Boolean,
  Int,
  Bigint,
  Decimal,
  Double,
  Date,
  Timestamp,
  LocalTimestamp,
  /** JSON only, from here on. */
  Struct,
  List,
  /** Checked, but not kept. */
  Skipped,
  /** Text where only strings have been seen, or nothing at all: any other value may change the type. */
  OnlyText,
  OnlyNull,
}

@unmanaged
export class Column {
  kind: Kind;
  capacity: i32;
  nulls: usize;
  values: usize;
  wide: usize;
  starts: usize;
  ends: usize;
  hasWide: bool;
  /** Leaves to TypeScript the numbers that may be identifiers: those with leading zeros or very many digits. */
  isGuarded: bool;
  decimalMark: u32;
  precision: i32;
  scale: i32;

  /** As a field: its name, and the next field with the same hash. */
  key: usize;
  keyLength: usize;
  sameHash: Column | null;
  /** The field that came after this one last time. */
  follower: Column | null;
  /** The next of all the columns under one root. */
  sibling: Column | null;

  /** As a struct: a hash table of its fields, and the one that came first last time. */
  buckets: usize;
  bucketMask: u32;
  leader: Column | null;
  /** Unknown keys are skipped. Otherwise they are left to TypeScript. */
  isOpen: bool;

  /** As a list. */
  element: Column | null;
  /** The rows in use, if it is a root or a list's element. */
  length: i32;
  /** The root or element whose rows this column shares. */
  owner: Column | null;
}

/** Has room for every kind of value, since memory that is never touched costs nothing. Null if there is none left. */
export function newColumn(
  kind: Kind,
  capacity: i32,
  isGuarded: bool,
  decimalMark: u32,
  precision: i32,
  scale: i32,
): Column | null {
  const column = changetype<Column | null>(allocate(offsetof<Column>()));
  if (!column) return null;
  column.kind = kind;
  column.capacity = capacity;
  column.isGuarded = isGuarded;
  column.decimalMark = decimalMark;
  column.precision = precision;
  column.scale = scale;
  const rows = (usize(capacity) + 1) & ~1;
  column.values = allocate(33 * rows);
  if (column.values === 0) return null;
  column.wide = column.values + 8 * rows;
  column.starts = column.wide + 16 * rows;
  column.ends = column.starts + 4 * rows;
  column.nulls = column.ends + 4 * rows;
  memory.fill(column.nulls, 1, capacity);
  return column;
}

export function nullsOf(column: Column): usize {
  return column.nulls;
}

export function valuesOf(column: Column): usize {
  return column.values;
}

export function wideOf(column: Column): usize {
  return column.wide;
}

export function startsOf(column: Column): usize {
  return column.starts;
}

export function endsOf(column: Column): usize {
  return column.ends;
}

/** Whether a value past the safe integers was stored since the last call. */
export function takeWideFlag(column: Column): bool {
  const hasWide = column.hasWide;
  column.hasWide = false;
  return hasWide;
}

export function hasNulls(column: Column, count: i32): bool {
  let row = 0;
  for (; row + 16 <= count; row += 16) if (v128.any_true(v128.load(column.nulls + row))) return true;
  for (; row < count; row++) if (load<u8>(column.nulls + row) !== 0) return true;
  return false;
}

export function storeDouble(column: Column, row: i32, value: f64): void {
  store<f64>(column.values + (usize(row) << 3), value);
}

export function storeExact(column: Column, row: i32, value: i64): void {
  storeDouble(column, row, f64(value));
  if (u64(value + 0x1fffffffffffff) <= 2 * 0x1fffffffffffff) return;
  store<i64>(column.wide + (usize(row) << 4), value);
  store<i64>(column.wide + (usize(row) << 4), value >> 63, 8);
  column.hasWide = true;
}

/** Seconds east of UTC for a timestamp that names no zone, unless the zone is a region, where that varies. */
export let zoneOffset: i32 = 0;
export let zoneIsRegion = false;

export function setZone(offset: i32, isRegion: bool): void {
  zoneOffset = offset;
  zoneIsRegion = isRegion;
}
