/** Choosing the ranges within which codes index a table directly, with no hashing and no comparing. */
import { NULL_CODE } from './key-coder.js';

/** Beyond this, the codes that are not values could fall within a range. */
const LARGEST_CODE = 2 ** 52;

/** Widens `bounds`, a lowest and a highest code, to take in these. */
export function widenBounds(codes: Float64Array, count: number, bounds: Float64Array): void {
  for (let row = 0; row < count; row++) {
    const code = codes[row];
    if (code === NULL_CODE) continue;
    if (code < bounds[0]) bounds[0] = code;
    if (code > bounds[1]) bounds[1] = code;
  }
}

export function slotCount(ranges: Float64Array): number {
  let count = 1;
  for (let at = 1; at < ranges.length; at += 2) count *= ranges[at] + 1;
  return count;
}

/** Room to grow costs little until it is touched, so it may take this many times the slots that the codes span. */
const MOST_PADDING = 4;

/**
 * Ranges that cover each column's `bounds`, or null if those span more than `mostSlots`. Where a column has outgrown its
 * `previous` range, room is added on that side, so that keys that keep rising do not rebuild the table for each batch.
 */
export function directRanges(
  bounds: readonly Float64Array[],
  previous: Float64Array | null,
  mostSlots: number,
): Float64Array | null {
  if (bounds.some(([low, high]) => low < -LARGEST_CODE || high > LARGEST_CODE)) return null;
  const tight = paddedRanges(bounds, null, 0);
  if (slotCount(tight) > mostSlots) return null;
  for (const room of bounds.length === 1 ? [3, 1] : [1, 1 / 4]) {
    const ranges = paddedRanges(bounds, previous, room);
    if (slotCount(ranges) <= MOST_PADDING * mostSlots) return ranges;
  }
  return null;
}

function paddedRanges(bounds: readonly Float64Array[], previous: Float64Array | null, room: number): Float64Array {
  const ranges = new Float64Array(2 * bounds.length);
  bounds.forEach(([low, high], key) => {
    if (low > high) return;
    if (previous && previous[2 * key + 1] > 0) {
      const first = previous[2 * key];
      const last = first + previous[2 * key + 1] - 1;
      // A range that is only just exceeded may be nearly complete, as after a first batch of random keys.
      const extra = (excess: number): number =>
        Math.ceil(room * Math.min(high - low, Math.max(64 * excess, (high - low) / 16)));
      [low, high] = [
        low < first ? Math.max(low - extra(first - low), -LARGEST_CODE) : first,
        high > last ? high + extra(high - last) : last,
      ];
    }
    ranges.set([low, high - low + 1], 2 * key);
  });
  return ranges;
}
