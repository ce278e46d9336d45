/** The build rows that are worth trying for each probe row. The join's whole condition still decides on every pair. */
import { allRows } from '../../columnar/gather.js';
import type { Batch } from '../../columnar/vector.js';
import type { Groups } from './keyed-rows.js';
import { MATCHED } from './outcomes.js';

export interface Candidates {
  /** Starts on a batch whose rows have these keys, or -1. False if this batch has to do without. */
  open(batch: Batch, ids: Int32Array): boolean;
  /** Writes a row's next candidates to `rows` from `at` on, and gives their end. Short of `limit`, no more are left. */
  list(row: number, rows: Int32Array, at: number, limit: number): number;
}

/** All the rows with a probe row's key. */
export class GroupCandidates implements Candidates {
  /** For each probe row, the stretch of `members` that it has yet to try. */
  next = new Int32Array(0);
  ends = new Int32Array(0);
  /** From a place whose row has matched to a later one, with none between them that has not. */
  private readonly jumps: Int32Array | undefined;

  /** Rows that are `settled` as matched are left out, so that a semi or anti join does not meet them again and again. */
  constructor(
    readonly groups: Groups,
    private readonly settled: Uint8Array | null,
  ) {
    this.jumps = settled ? new Int32Array(groups.members.length) : undefined;
  }

  /** For keys that are the numbers of their one row. */
  static ofUniqueRows(count: number, settled: Uint8Array | null): GroupCandidates {
    return new GroupCandidates({ starts: allRows(count + 1), members: allRows(count) }, settled);
  }

  open({ length }: Batch, ids: Int32Array): boolean {
    if (this.next.length < length) [this.next, this.ends] = [new Int32Array(length), new Int32Array(length)];
    const { next, ends } = this;
    const { starts } = this.groups;
    for (let row = 0; row < length; row++) {
      const id = ids[row];
      next[row] = id < 0 ? 0 : starts[id];
      ends[row] = starts[id + 1];
    }
    return true;
  }

  list(row: number, rows: Int32Array, at: number, limit: number): number {
    const { members } = this.groups;
    const end = this.ends[row];
    let place = this.next[row];
    let to = at;
    if (this.jumps)
      for (; to < limit && (place = this.unsettled(place, end)) < end; place++) rows[to++] = members[place];
    else for (; to < limit && place < end; place++) rows[to++] = members[place];
    this.next[row] = place;
    return to;
  }

  /** The first place from `start` on whose row is still of interest, or one at or after `end`. */
  unsettled(start: number, end: number): number {
    const { jumps, settled } = this;
    if (!jumps || !settled) return start;
    const { members } = this.groups;
    let place = start;
    while (place < end && settled[members[place]] === MATCHED) place = Math.max(jumps[place], place + 1);
    for (let at = start, later; at < place; at = later) {
      later = Math.max(jumps[at], at + 1);
      jumps[at] = place;
    }
    return place;
  }
}
