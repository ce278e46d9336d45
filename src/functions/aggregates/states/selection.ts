/** Finding the values at some ranks, without putting all the others in order. */

/** Sorting is quicker for fewer values, and from this many ranks on. */
const FEW_VALUES = 24;
const MOST_SELECTIONS = 8;

/** Reorders the values, and gives the one at a zero-based position in ascending order. NaN is the greatest. */
export function ranksOf(values: Float64Array, lookups: number): (position: number) => number {
  if (values.length <= FEW_VALUES || lookups > MOST_SELECTIONS || values.includes(NaN)) {
    values.sort();
    return (position) => values[position];
  }
  // The positions whose values are in place, with none greater before them and none less after.
  const settled = [-1, values.length];
  return (position) => {
    const next = settled.findIndex((each) => each >= position);
    if (settled[next] === position) return values[position];
    select(values, settled[next - 1] + 1, settled[next], position);
    settled.splice(next, 0, position);
    return values[position];
  };
}

/** Hoare's selection. Input that defeats its choice of pivots is sorted instead. */
function select(values: Float64Array, first: number, after: number, position: number): void {
  let [start, end] = [first, after];
  for (let rounds = 64; end - start > FEW_VALUES && rounds > 0; rounds--) {
    const [a, b, c] = [values[start], values[(start + end) >> 1], values[end - 1]];
    const pivot = Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
    const less = moveForward(values, start, end, pivot, false);
    if (position < less) end = less;
    else if (less > start) start = less;
    else if (position < (start = moveForward(values, start, end, pivot, true))) return;
  }
  values.subarray(start, end).sort();
}

/** Moves the values below the pivot, or also those equal to it, to the front, with no branch on their order. */
function moveForward(values: Float64Array, start: number, end: number, pivot: number, withEqual: boolean): number {
  let front = start;
  for (let at = start; at < end; at++) {
    const value = values[at];
    values[at] = values[front];
    values[front] = value;
    front += withEqual ? +(value <= pivot) : +(value < pivot);
  }
  return front;
}
