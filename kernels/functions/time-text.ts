// Dates and times to and from text, by the steps of a pattern.
import { copyForward } from '../codecs/copy';
import { skipDigits, writeNatural, writePadded } from './number-text';
import { byteAt, DECLINED, endOf, flag, intAt, isFlagged, setInt, startOf } from './rows';
import { findLayout, readLayout } from './time-layout';
import {
  ANY_FRACTION,
  CLOCK_HOUR,
  DAY,
  DAY_OF_YEAR,
  END,
  FRACTION,
  HALF_DAY,
  HOUR,
  MAY_END,
  MICRO,
  MINUTE,
  MONTH,
  NAME,
  NUMBER,
  QUARTER,
  SECOND,
  SPACE_OR_T,
  TEXT,
  WEEKDAY,
  YEAR,
  YEAR_OF_CENTURY,
  ZONE,
} from './time-steps';
import { sameBytes } from '../same-bytes';

const FIELDS = memory.data(64, 16);
const MONTH_LENGTHS = memory.data<u8>([0, 31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]);
const MICROS_PER_DAY: i64 = 86400000000;
/** From 0000-03-01 to 1970-01-01. Years that start in March have their leap day last. */
const MARCH_EPOCH = 719468;
const NO_ZONE = i32.MIN_VALUE;
const DEFAULTS = memory.data<i32>([1970, 1, 1, 0, 0, 0, 0, 0, -1, 12, 0, 0, 0, NO_ZONE], 16);

function field(index: i32): u32 {
  return intAt(FIELDS, index);
}

function isLeap(year: u32): bool {
  return year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
}

/** For the years 1 to 9999. */
function splitDays(days: i32): void {
  const quarterDays = 4 * u32(days + MARCH_EPOCH) + 3;
  const inCentury = (quarterDays % 146097) | 3;
  const sinceMarch = (inCentury % 1461) / 4;
  const month = (5 * sinceMarch + 2) / 153;
  const isEarly = month >= 10;
  const year = 100 * (quarterDays / 146097) + inCentury / 1461 + u32(isEarly);
  setInt(FIELDS, YEAR, year);
  setInt(FIELDS, MONTH, select(month - 9, month + 3, isEarly));
  setInt(FIELDS, DAY, sinceMarch - (153 * month + 2) / 5 + 1);
  setInt(FIELDS, DAY_OF_YEAR, sinceMarch);
}

function valueOf(index: i32, days: i32): u32 {
  if (index <= MICRO) return field(index);
  if (index == HALF_DAY) return field(HOUR) / 12;
  if (index == YEAR_OF_CENTURY) return field(YEAR) % 100;
  if (index == CLOCK_HOUR) return ((field(HOUR) + 11) % 12) + 1;
  if (index == WEEKDAY) return u32(days + MARCH_EPOCH + 2) % 7;
  if (index == QUARTER) return (field(MONTH) + 2) / 3;
  return field(MONTH) <= 2 ? field(DAY_OF_YEAR) - 305 : field(DAY_OF_YEAR) + 60 + u32(isLeap(field(YEAR)));
}

function writeSteps(steps: usize, days: i32, start: usize): usize {
  let to = start;
  for (let step = steps; load<i32>(step) != END; step += 12) {
    const kind = load<i32>(step);
    const first = load<i32>(step, 4);
    const second = load<i32>(step, 8);
    if (kind == TEXT) {
      inline.always(copyForward(to, first, second));
      to += second;
    } else if (kind == NUMBER) {
      const value = first <= MICRO ? field(first) : valueOf(first, days);
      if (second == 2) {
        store<u16>(to, 0x3030 + value / 10 + ((value % 10) << 8));
        to += 2;
      } else to = second == 1 ? writeNatural(to, value) : writePadded(to, value, second);
    } else if (kind == NAME) {
      const name = second + 16 * valueOf(first, days);
      v128.store(to, v128.load(name));
      to += byteAt(name + 15);
    } else if (kind == FRACTION) {
      store<u32>(writePadded(to, field(MICRO), 6), 0x303030);
      to += first;
    } else if (field(MICRO) != 0) {
      store<u8>(to, 0x2e);
      to = writePadded(to + 1, field(MICRO), 6);
      while (byteAt(to - 1) == 0x30) to--;
    }
  }
  return to;
}

/** `values` are local microseconds or, with `areDays`, days. */
export function writeTimes(
  steps: usize,
  values: usize,
  areDays: bool,
  count: i32,
  flags: usize,
  output: usize,
  offsets: usize,
): void {
  let to = output;
  for (let row = 0; row < count; row++) {
    setInt(offsets, row, i32(to - output));
    if (isFlagged(flags, row)) continue;
    const value = load<f64>(values + 8 * row);
    if (areDays ? value < -719162 || value > 2932896 : abs(value) > 9e15) {
      flag(flags, row, DECLINED);
      continue;
    }
    const days = i32(areDays ? value : floor(value / f64(MICROS_PER_DAY)));
    const time = areDays ? 0 : u64(i64(value) - days * MICROS_PER_DAY);
    const seconds = u32(time / 1000000);
    inline.always(splitDays(days));
    setInt(FIELDS, HOUR, seconds / 3600);
    setInt(FIELDS, MINUTE, (seconds / 60) % 60);
    setInt(FIELDS, SECOND, seconds % 60);
    setInt(FIELDS, MICRO, u32(time) - seconds * 1000000);
    to = inline.always(writeSteps(steps, days, to));
  }
  setInt(offsets, count, i32(to - output));
}

/** Above 9999 unless all are digits. */
function readDigits(start: usize, size: i32): u32 {
  let value: u32 = 0;
  for (let at = start; at < start + size; at++) {
    if (byteAt(at) - 0x30 > 9) return 10000;
    value = 10 * value + byteAt(at) - 0x30;
  }
  return value;
}

// Each reader gives the place after what it read, or 0.

function readFraction(start: usize, end: usize, most: i32): usize {
  const after = skipDigits(start, end);
  let micros: u32 = 0;
  for (let at = start; at < start + 6; at++) micros = 10 * micros + (at < after ? byteAt(at) - 0x30 : 0);
  setInt(FIELDS, MICRO, micros);
  return after == start || i32(after - start) > most ? 0 : after;
}

function readName(at: usize, index: i32, names: usize): usize {
  for (let value = index == MONTH ? 1 : 0, last = index == MONTH ? 12 : 1; value <= last; value++) {
    const name = names + 16 * value;
    if (!sameBytes(at, name, byteAt(name + 15))) continue;
    setInt(FIELDS, index, value);
    return at + byteAt(name + 15);
  }
  return 0;
}

/** `Z`, `+0100` or `+01:00`, as the end of the text. */
function readOffset(at: usize, end: usize, form: i32): usize {
  const size = i32(end - at);
  const sign = byteAt(at);
  setInt(FIELDS, ZONE, 0);
  if (size == 1 && sign == 0x5a) return form == 5 ? 0 : end;
  if ((sign != 0x2b && sign != 0x2d) || size != (form == 0 ? 6 : form) || (size == 6 && byteAt(at + 3) != 0x3a))
    return 0;
  const hours = readDigits(at + 1, 2);
  const minutes = readDigits(end - 2, 2);
  setInt(FIELDS, ZONE, i32(hours * 3600 + minutes * 60) * (sign == 0x2d ? -1 : 1));
  return hours < 18 && minutes < 60 ? end : 0;
}

function readSteps(steps: usize, start: usize, end: usize): usize {
  v128.store(FIELDS, v128.load(DEFAULTS));
  v128.store(FIELDS, v128.load(DEFAULTS, 16), 16);
  let at = start;
  for (let step = steps; load<i32>(step) != END && at - 1 < end; step += 12) {
    const kind = load<i32>(step);
    const first = load<i32>(step, 4);
    const second = load<i32>(step, 8);
    if (kind == NUMBER) {
      const size = second == 1 && at + 1 < end && byteAt(at + 1) - 0x30 < 10 ? 2 : second;
      const tens = byteAt(at) - 0x30;
      const ones = byteAt(at + 1) - 0x30;
      setInt(FIELDS, first, size == 2 && max(tens, ones) < 10 ? 10 * tens + ones : readDigits(at, size));
      at += size;
    } else if (kind == TEXT) {
      at = (second == 1 ? byteAt(at) == byteAt(first) : sameBytes(at, first, second)) ? at + second : 0;
    } else if (kind == MAY_END) {
      if (at == end) break;
    } else if (kind == SPACE_OR_T) at = byteAt(at) == 0x20 || byteAt(at) == 0x54 ? at + 1 : 0;
    else if (kind == ANY_FRACTION) at = at < end && byteAt(at) == 0x2e ? readFraction(at + 1, end, 9) : at;
    else if (kind == FRACTION) at = readFraction(at, end, first);
    else if (kind == NAME) at = readName(at, first, second);
    else at = readOffset(at, end, first);
  }
  return at;
}

/** Writes each row's local day, microseconds into that, and offset in seconds or the least integer for none. */
export function readTimes(
  steps: usize,
  texts: usize,
  count: i32,
  flags: usize,
  days: usize,
  times: usize,
  zones: usize,
): void {
  const fixedSize = findLayout(steps);
  for (let row = 0; row < count; row++) {
    if (isFlagged(flags, row)) continue;
    v128.store(FIELDS, v128.load(DEFAULTS, 32), 32);
    v128.store(FIELDS, v128.load(DEFAULTS, 48), 48);
    const start = startOf(texts, row);
    const end = endOf(texts, count, row);
    const isFixed = fixedSize > 0 && end - start == fixedSize && inline.always(readLayout(start, FIELDS));
    const matches = isFixed || readSteps(steps, start, end) == end;
    const year = i32(field(YEAR_OF_CENTURY)) < 0 ? field(YEAR) : 2000 + field(YEAR_OF_CENTURY);
    const month = field(MONTH);
    const hour = field(HOUR) + (field(CLOCK_HOUR) % 12) + 12 * field(HALF_DAY);
    if (
      !matches ||
      year - 1 > 9998 ||
      month - 1 > 11 ||
      (field(DAY) - 1 >= byteAt(MONTH_LENGTHS + month) && !(month == 2 && field(DAY) == 29 && isLeap(year))) ||
      field(CLOCK_HOUR) - 1 > 11 ||
      hour > 23 ||
      max(field(MINUTE), field(SECOND)) > 59
    ) {
      flag(flags, row, DECLINED);
      continue;
    }
    const years = year - u32(month <= 2);
    const sinceMarch = (153 * select(month + 9, month - 3, month <= 2) + 2) / 5 + field(DAY) - 1;
    setInt(days, row, 365 * years + years / 4 - years / 100 + years / 400 + sinceMarch - MARCH_EPOCH);
    store<f64>(times + 8 * row, f64(i32((hour * 60 + field(MINUTE)) * 60 + field(SECOND))) * 1e6 + f64(field(MICRO)));
    setInt(zones, row, field(ZONE));
  }
}
