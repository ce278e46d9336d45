/** Rows of many groups in one set of vectors, in the order in which they came. A group's rows are found by counting. */
import { BatchBuilder } from '../../../columnar/batches.js';
import { IntBuilder } from '../../../columnar/builders.js';
import { BatchGatherer, Gatherer } from '../../../columnar/gather.js';
import { groupRows } from '../../../columnar/row-groups.js';
import {
  intVector,
  listVector,
  type Batch,
  type IntVector,
  type ListVector,
  type Vector,
} from '../../../columnar/vector.js';
import type { DataType } from '../../../types/data-type.js';
import { Elements } from '../../vectors/elements.js';

/** Group `n` has the rows of `columns` that are in `members` from `starts[n]` to `starts[n + 1]`. */
export interface Arrangement {
  readonly columns: readonly Vector[];
  readonly starts: Int32Array;
  readonly members: Int32Array;
}

// What these give is borrowed, and used up within each call, so all accumulators of a thread share them.
const elements = new Elements();
const groupGatherer = new Gatherer();
let picked = new Int32Array(0);

/** The elements of lists of exported state as rows, each with its list's group. All the lists have the same sizes. */
export function unpackLists(
  groups: Int32Array,
  lists: readonly Vector[],
  count: number,
): [Int32Array, Vector[], number] {
  const columns = (lists as readonly ListVector[]).map((each) => {
    const { rows, count: size } = elements.flatten(each);
    return new Gatherer().take(each.child, rows, size);
  });
  const owners = groupGatherer.take(intVector(count, null, groups), elements.owners, elements.count) as IntVector;
  return [owners.values, columns, elements.count];
}

export class GroupedRows {
  readonly groups = new IntBuilder();
  private readonly rows: BatchBuilder;
  private readonly gatherer = new BatchGatherer();
  private groupCount = 0;
  private members = new Int32Array(0);
  private arrangement: Arrangement | undefined;

  constructor(types: readonly DataType[]) {
    this.rows = new BatchBuilder(types);
  }

  get length(): number {
    return this.rows.length;
  }

  get columns(): readonly Vector[] {
    return this.rows.build().columns;
  }

  grow(count: number): void {
    if (count <= this.groupCount) return;
    this.groupCount = count;
    this.arrangement = undefined;
  }

  clear(): void {
    this.rows.reset();
    this.groups.reset();
    this.groupCount = 0;
    this.arrangement = undefined;
  }

  /** Leaves out the rows that are `skipped`. */
  add(groups: Int32Array, columns: readonly Vector[], count: number, skipped: Uint8Array | null): void {
    if (skipped === null) return this.append({ length: count, columns: [...columns, intVector(count, null, groups)] });
    if (picked.length < count) picked = new Int32Array(count);
    this.addSome(groups, columns, picked, listUnset(skipped, count, picked));
  }

  addSome(groups: Int32Array, columns: readonly Vector[], rows: Int32Array, count: number): void {
    const all = { length: groups.length, columns: [...columns, intVector(groups.length, null, groups)] };
    this.append(this.gatherer.take(all, rows, count));
  }

  /** The caller may reorder a group's members. */
  arrange(): Arrangement {
    if (this.arrangement) return this.arrangement;
    if (this.members.length < this.length) this.members = new Int32Array(this.length + (this.length >> 3));
    const [starts, members] = [new Int32Array(this.groupCount + 1), this.members.subarray(0, this.length)];
    groupRows(this.groups.values, this.length, starts, members);
    return (this.arrangement = { columns: this.columns, starts, members });
  }

  /** For each column, a list for each of groups `start` to `end`. */
  lists(start: number, end: number, { columns, starts, members } = this.arrange()): ListVector[] {
    const rows = members.subarray(starts[start], starts[end]);
    const offsets = lessFirst(starts.slice(start, end + 1));
    return columns.map((column) =>
      listVector(end - start, null, offsets, offsets.subarray(1), new Gatherer().take(column, rows, rows.length)),
    );
  }

  /** With room for the arrays to grow, and for arranging. */
  bytes(): number {
    return 2 * this.rows.usedBytes() + 12 * this.length + 4 * this.groupCount;
  }

  private append(batch: Batch): void {
    this.rows.appendBatch(batch);
    this.groups.appendRange(batch.columns[batch.columns.length - 1], 0, batch.length);
    this.arrangement = undefined;
  }
}

function lessFirst(offsets: Int32Array): Int32Array {
  for (let index = offsets.length - 1; index >= 0; index--) offsets[index] -= offsets[0];
  return offsets;
}

function listUnset(flags: Uint8Array, count: number, rows: Int32Array): number {
  let size = 0;
  for (let row = 0; row < count; row++) {
    rows[size] = row;
    size += flags[row] ^ 1;
  }
  return size;
}
