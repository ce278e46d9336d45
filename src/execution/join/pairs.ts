import type { JoinTable } from './join-table.js';

/** Pairs of a probe row and a build row with equal keys, a bounded number at a time, in probe order. */
export class Pairs {
  probeRows = new Int32Array(0);
  buildRows = new Int32Array(0);
  count = 0;
  /** The first probe row whose pairs have not all been given. */
  row = 0;
  /** How many of that row's pairs have been. */
  private given = 0;

  constructor(private readonly batchRows: number) {}

  restart(probeLength: number): void {
    const capacity = Math.max(probeLength, this.batchRows);
    if (this.probeRows.length < capacity) {
      this.probeRows = new Int32Array(capacity);
      this.buildRows = new Int32Array(capacity);
    }
    this.row = this.given = 0;
  }

  skipRow(): void {
    this.row++;
    this.given = 0;
  }

  /** `ids` holds each probe row's key, or -1. */
  next(ids: Int32Array, length: number, groups: JoinTable['groups']): void {
    if (groups) return this.nextOfGroups(ids, length, groups.starts, groups.members);
    this.count = pairUnique(ids, length, this.probeRows, this.buildRows);
    this.row = length;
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

  private nextOfGroups(ids: Int32Array, length: number, starts: Int32Array, members: Int32Array): void {
    const { probeRows, buildRows } = this;
    let { row, given } = this;
    let count = 0;
    for (; row < length; row++) {
      const id = ids[row];
      if (id < 0) continue;
      const end = starts[id + 1];
      let at = starts[id] + given;
      for (; at < end && count < probeRows.length; at++) {
        probeRows[count] = row;
        buildRows[count++] = members[at];
      }
      given = at < end ? at - starts[id] : 0;
      if (at < end) break;
    }
    this.count = count;
    this.row = row;
    this.given = given;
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
