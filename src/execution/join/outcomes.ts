/** For semi, anti and mark joins: whether each row had a match, and the rows that follow from that. */
import { boolVector, type Vector } from '../../columnar/vector.js';
import type { JoinType } from '../../plan/logical-plan.js';

export const UNMATCHED = 0;
export const MATCHED = 1;
/** No match, but a comparison with NULL that might have been one. */
export const UNKNOWN = 2;

/** Writes the rows from `start` to `end` that the join emits, and gives their number. An outer join wants the unmatched. */
export function selectByOutcome(
  type: JoinType,
  outcomes: Uint8Array,
  start: number,
  end: number,
  rows: Int32Array,
): number {
  const wanted = type === 'mark' ? -1 : 1 << (type === 'semi' ? MATCHED : UNMATCHED);
  let count = 0;
  for (let row = start; row < end; row++) {
    rows[count] = row;
    count += (wanted >> outcomes[row]) & 1;
  }
  return count;
}

export function markColumn(outcomes: Uint8Array): Vector {
  const nulls = outcomes.includes(UNKNOWN) ? outcomes.map((outcome) => outcome >> 1) : null;
  return boolVector(outcomes.length, nulls, nulls ? outcomes.map((outcome) => outcome & MATCHED) : outcomes);
}
