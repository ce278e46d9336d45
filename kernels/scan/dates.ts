// Dates and timestamps in ISO's usual spelling. Each reader gives false to leave the text to TypeScript.
import { byteAt, setInt } from './bytes';
import { Column, Kind, storeExact, zoneIsRegion, zoneOffset } from './column';
import { offsetAtLocal } from './host';

const INVALID = i32.MIN_VALUE;
const MONTH_LENGTHS = memory.data<u8>([0, 31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]);

/** Eight bytes shaped as `12?34?56`, with `mark` for each `?`, as three numbers at bytes 0, 3 and 6; or all ones. */
function threePairs(at: usize, mark: u64): u64 {
  const word = load<u64>(at) ^ (0x3030003030003030 | (mark << 16) | (mark << 40));
  if ((((word + 0x76767f76767f7676) | word) & 0x8080808080808080) !== 0) return u64.MAX_VALUE;
  return (word & 0x00ff0000ff0000ff) * 10 + ((word >> 8) & 0x00ff0000ff0000ff);
}

/** Above 99 unless both are digits. */
function twoDigits(at: usize): u32 {
  const tens = byteAt(at) - 0x30;
  const ones = byteAt(at + 1) - 0x30;
  return max(tens, ones) > 9 ? 100 : 10 * tens + ones;
}

function daysAt(at: usize): i32 {
  const century = inline.always(twoDigits(at));
  const pairs = inline.always(threePairs(at + 2, 0x2d));
  const year = 100 * century + (u32(pairs) & 0xff);
  const month = u32(pairs >> 24) & 0xff;
  const day = u32(pairs >> 48);
  if (century > 99 || month > 12 || day - 1 >= byteAt(MONTH_LENGTHS + month)) return INVALID;
  if (((month << 8) | day) === 0x021d && (year % 4 !== 0 || (year % 100 === 0 && year % 400 !== 0))) return INVALID;
  // Years start in March here, which puts the leap day last, and 400 years early, which keeps them positive.
  // The shifts divide exactly over this range: by 100, and by 5 in the usual (153 * month + 2) / 5.
  const isEarly = u32(month <= 2);
  const years = year + 400 - isEarly;
  const centuries = (years * 5243) >> 19;
  const daysIntoYear = ((979 * (month + 12 * isEarly) - 2919) >> 5) + day - 1;
  return i32(365 * years + (years >> 2) - centuries + (centuries >> 2) + daysIntoYear) - 719468 - 146097;
}

export function readDate(column: Column, row: i32, start: usize, end: usize): bool {
  const days = end - start === 10 ? inline.always(daysAt(start)) : INVALID;
  setInt(column.values, row, days);
  return days !== INVALID;
}

const NO_TIME = i64.MIN_VALUE;

/** The local time in `yyyy-MM-dd HH:mm:ss`, in seconds. */
function secondsAt(start: usize): i64 {
  const days = inline.always(daysAt(start));
  const clock = inline.always(threePairs(start + 11, 0x3a));
  const hour = i32(clock) & 0xff;
  const minute = i32(clock >> 24) & 0xff;
  const second = i32(clock >> 48);
  const between = byteAt(start + 10);
  if (days === INVALID || hour > 23 || minute > 59 || second > 59 || (between !== 0x20 && between !== 0x54))
    return NO_TIME;
  return i64(days) * 86400 + (hour * 3600 + minute * 60 + second);
}

/** For whole seconds in a zone with one offset. */
export function readPlainTimestamp(column: Column, row: i32, start: usize, end: usize): bool {
  if (end - start !== 19 || zoneIsRegion) return false;
  const seconds = inline.always(secondsAt(start));
  if (seconds === NO_TIME) return false;
  inline.always(storeExact(column, row, (seconds - zoneOffset) * 1000000));
  return true;
}

export function readTimestamp(column: Column, row: i32, start: usize, end: usize): bool {
  const seconds = end - start < 19 ? NO_TIME : inline.always(secondsAt(start));
  if (seconds === NO_TIME) return false;

  let at = start + 19;
  let micros: u32 = 0;
  if (at < end && byteAt(at) === 0x2e) {
    for (let worth: u32 = 100000; ++at < end && byteAt(at) - 0x30 < 10; worth /= 10) {
      micros += worth * (byteAt(at) - 0x30);
    }
    if (at - start - 21 >= 9) return false;
  }
  let offset: i32;
  if (column.kind === Kind.LocalTimestamp) offset = at === end ? 0 : INVALID;
  else if (at < end) offset = offsetAt(at, end);
  else offset = zoneIsRegion ? offsetAtLocal(f64(seconds)) : zoneOffset;
  if (offset === INVALID) return false;
  inline.always(storeExact(column, row, (seconds - offset) * 1000000 + micros));
  return true;
}

/** `Z`, `+01`, `+0100` or `+01:00`, in seconds. */
function offsetAt(at: usize, end: usize): i32 {
  const sign = byteAt(at);
  const length = end - at;
  if (length === 1 && sign === 0x5a) return 0;
  const isShaped = length === 3 || length === 5 || (length === 6 && byteAt(at + 3) === 0x3a);
  if (!isShaped || (sign !== 0x2b && sign !== 0x2d)) return INVALID;
  const hours = twoDigits(at + 1);
  const minutes = length === 3 ? 0 : twoDigits(end - 2);
  if (hours > 17 || minutes > 59) return INVALID;
  return i32(hours * 3600 + minutes * 60) * (sign === 0x2d ? -1 : 1);
}
