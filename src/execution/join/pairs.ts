import type { Batch } from '../../columnar/vector.js';
import { AlternativeCandidates } from './alternatives.js';
import { GroupCandidates, type Candidates } from './candidates.js';
import type { Join, JoinTable } from './join-table.js';
import { MATCHED } from './outcomes.js';
import { RangeCandidates } from './range-index.js';

/** Pairs of a probe row and a build row that may match, a bounded number at a time. */
export class Pairs {
  probeRows = new Int32Array(0);
  buildRows = new Int32Array(0);
  count = 0;
  /** The first probe row whose pairs have not all been given. */
  row = 0;
  private readonly sources: readonly Candidates[];
  /** Undefined if each key has one row. */
  private candidates: Candidates | undefined;
  private ids: Int32Array = new Int32Array(0);
  private length = 0;
  /** For `nextForUnmatched`: the rows that may have more pairs, and how many each gets in this round. */
  private waiting = new Int32Array(0);
  private round = { size: 0, next: 0, kept: 0, quota: 0 };

  constructor(
    join: Join,
    { groups, search, matched, rows }: JoinTable,
    private readonly batchRows: number,
  ) {
    const settled = join.tested === 'build' && join.condition ? matched : null;
    const searching =
      search?.kind === 'ranges'
        ? new RangeCandidates(search, join, settled)
        : search && new AlternativeCandidates(search, join, rows.length, settled);
    this.sources = [searching ?? [], groups ? new GroupCandidates(groups, settled) : []].flat();
  }

  /** `ids` holds each probe row's key, or -1. */
  restart(batch: Batch, ids: Int32Array): void {
    const capacity = Math.max(batch.length, this.batchRows, 2);
    if (this.probeRows.length < capacity) {
      [this.probeRows, this.buildRows, this.waiting] = [0, 1, 2].map(() => new Int32Array(capacity));
    }
    this.candidates = this.sources.find((source) => source.open(batch, ids));
    [this.ids, this.length, this.row] = [ids, batch.length, 0];
    this.round = { size: batch.length, next: 0, kept: 0, quota: 1 };
  }

  get isDone(): boolean {
    return this.row >= this.length;
  }

  /** In probe order. */
  next(): void {
    const { candidates, probeRows, buildRows, length } = this;
    if (!candidates) {
      this.count = pairUnique(this.ids, length, probeRows, buildRows);
      this.row = length;
      return;
    }
    let { row } = this;
    let count = 0;
    for (; row < length; row++) {
      for (const end = candidates.list(row, buildRows, count, buildRows.length); count < end; count++)
        probeRows[count] = row;
      if (count === buildRows.length) break;
    }
    this.count = count;
    this.row = row;
  }

  /** A few pairs for each row that has no match yet, and more in each round: the first often settles it. */
  nextForUnmatched(outcomes: Uint8Array): void {
    const { candidates, probeRows, buildRows, waiting, round } = this;
    if (!candidates) return this.next();
    const { size, quota } = round;
    let count = 0;
    for (; round.next < size && count + quota <= buildRows.length; round.next++) {
      const row = quota === 1 ? round.next : waiting[round.next];
      if (outcomes[row] === MATCHED) continue;
      const end = candidates.list(row, buildRows, count, count + quota);
      if (end === count + quota) waiting[round.kept++] = row;
      for (; count < end; count++) probeRows[count] = row;
    }
    this.count = count;
    if (round.next < size) return;
    this.round = { size: round.kept, next: 0, kept: 0, quota: Math.max(Math.min(4 * quota, buildRows.length), 2) };
    if (round.kept === 0) this.row = this.length;
  }

  /** Keeps the pairs at these rising positions. */
  keep(positions: Int32Array, count: number): void {
    const { probeRows, buildRows } = this;
    for (let index = 0; index < count; index++) {
      probeRows[index] = probeRows[positions[index]];
      buildRows[index] = buildRows[positions[index]];
    }
    this.count = count;
  }
}

function pairUnique(ids: Int32Array, length: number, probeRows: Int32Array, buildRows: Int32Array): number {
  let count = 0;
  for (let row = 0; row < length; row++) {
    probeRows[count] = row;
    buildRows[count] = ids[row];
    count += ~ids[row] >>> 31;
  }
  return count;
}
