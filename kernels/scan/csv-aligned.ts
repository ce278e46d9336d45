// Finds the fields of a line whose columns are lined up with blanks. See `Alignment` for the three ways.
import { byteAt, intAt, setInt, SPACE } from './bytes';

let gap = 0;
let mostFields = 0;
let cuts: usize = 0;
let cutCount = 0;

/** A gap of 0 turns this off. */
export function setAlignment(leastGap: i32, fields: i32, cutsAt: usize, count: i32): void {
  gap = leastGap;
  mostFields = fields;
  cuts = cutsAt;
  cutCount = count;
}

export function isAligned(): bool {
  return gap > 0;
}

/** Writes where each field ends, and gives their number, or 0 if there is no room. */
export function splitAligned(start: usize, lineEnd: usize, quote: u32, ends: usize, room: i32): i32 {
  let end = lineEnd;
  while (end > start && byteAt(end - 1) <= SPACE) end--;
  if (room <= cutCount) return 0;
  if (cutCount > 0 && end > start) return splitAtCuts(start, end, ends);
  for (let at = start, count = 0; count < room; at++) {
    while (at < end && byteAt(at) <= SPACE) at++;
    if (byteAt(at) === quote) at = afterQuoted(at, end, quote);
    if (count + 1 === mostFields) at = end;
    while (at < end && !isGap(at)) at++;
    setInt(ends, count++, i32(at));
    if (at >= end) return count;
  }
  return 0;
}

function isGap(at: usize): bool {
  return byteAt(at) < SPACE || (byteAt(at) === SPACE && (gap === 1 || byteAt(at + 1) <= SPACE));
}

/** A quote that is never closed is an ordinary character. */
function afterQuoted(opening: usize, end: usize, quote: u32): usize {
  for (let at = opening + 1; at < end; at++)
    if (byteAt(at) === quote && (at + 1 === end || byteAt(at + 1) <= SPACE)) return at;
  return opening;
}

/** A cut that would go through text is not made, so that the record is short of fields, and is reported. */
function splitAtCuts(start: usize, end: usize, ends: usize): i32 {
  let count = 0;
  let at = start;
  let cut = 0;
  for (let column = 0; cut < cutCount; cut++) {
    for (; at < end && column < intAt(cuts, cut) - 1; column++) for (at++; (byteAt(at) & 0xc0) === 0x80;) at++;
    if (at >= end) break;
    if (byteAt(at) <= SPACE) setInt(ends, count++, i32(at));
  }
  // The fields that the line does not reach are empty.
  for (let past = 0; past <= cutCount - cut; past++) setInt(ends, count++, i32(end) + past);
  return count;
}
