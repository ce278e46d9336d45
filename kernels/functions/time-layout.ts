// Reading times whose every digit has a fixed place, all digits at once.
import { byteAt, setInt } from './rows';
import { ANY_FRACTION, DAY, END, MAY_END, MONTH, NUMBER, SECOND, SPACE_OR_T, TEXT, YEAR } from './time-steps';

const MOST_BYTES: usize = 32;
/** For each place, the least byte that it may hold, and by how much a byte may exceed that. */
const LEAST = memory.data(32, 16);
const EXCESS = memory.data(32, 16);
/** The places of four digits of the year, and of two for each later field. */
const PLACES = memory.data(16, 16);

function allow(place: usize, least: u32, excess: u32): void {
  store<u8>(LEAST + place, least);
  store<u8>(EXCESS + place, excess);
}

/** Gives the size of a text that has the steps' fixed layout, or 0 if they have none. */
export function findLayout(steps: usize): usize {
  memory.fill(EXCESS, 0xff, MOST_BYTES);
  memory.fill(PLACES, 0xff, 16);
  let size: usize = 0;
  let fields = 0;
  for (let step = steps; load<i32>(step) != END; step += 12) {
    const kind = load<i32>(step);
    const first = load<i32>(step, 4);
    const length: usize = kind == SPACE_OR_T ? 1 : load<usize>(step, 8);
    if (kind == MAY_END) continue;
    if (kind == ANY_FRACTION && load<i32>(step, 12) == MAY_END) break;
    const isField = kind == NUMBER && first <= SECOND && length == (first == YEAR ? 4 : 2);
    if (!(isField || kind == TEXT || kind == SPACE_OR_T) || size + length > MOST_BYTES) return 0;
    if (isField) fields |= 1 << first;
    for (let done: usize = 0; done < length; done++, size++) {
      if (isField) store<u8>(PLACES + (first == YEAR ? 0 : 2 + 2 * first) + done, size);
      allow(size, isField ? 0x30 : kind == TEXT ? byteAt(usize(first) + done) : 0x20, isField ? 9 : 0);
    }
  }
  const date = (1 << YEAR) | (1 << MONTH) | (1 << DAY);
  return (fields & date) == date ? size : 0;
}

/** Sets the fields from the year to the second, if the text has the layout. */
export function readLayout(start: usize, fields: usize): bool {
  const first = i8x16.sub(v128.load(start), v128.load(LEAST));
  const second = i8x16.sub(v128.load(start, 16), v128.load(LEAST, 16));
  if (v128.any_true(v128.or(i8x16.sub_sat_u(first, v128.load(EXCESS)), i8x16.sub_sat_u(second, v128.load(EXCESS, 16)))))
    return false;
  // A place outside a vector gives zero.
  const places = v128.load(PLACES);
  const digits = v128.or(i8x16.swizzle(first, places), i8x16.swizzle(second, i8x16.sub(places, i8x16.splat(16))));
  const pairs = i16x8.add(i16x8.mul(v128.and(digits, i16x8.splat(0xff)), i16x8.splat(10)), i16x8.shr_u(digits, 8));
  const shifted = v128.shuffle<u16>(pairs, i16x8.splat(0), 1, 2, 3, 4, 5, 6, 8, 8);
  v128.store(fields, i32x4.extend_low_i16x8_u(shifted));
  v128.store(fields, i32x4.extend_high_i16x8_u(shifted), 16);
  setInt(fields, YEAR, 100 * i16x8.extract_lane_u(pairs, 0) + i16x8.extract_lane_u(pairs, 1));
  return true;
}
