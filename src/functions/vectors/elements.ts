/** Working on the elements of many lists at once. */
import { sliceVector } from '../../columnar/batches.js';
import { grown } from '../../columnar/builders.js';
import { Gatherer } from '../../columnar/gather.js';
import { rowScratch } from '../../columnar/kernels/scratch.js';
import { listVector, type ListVector, type Vector } from '../../columnar/vector.js';

/** Numbers the elements of a vector's lists end to end. Each result lasts until the next `flatten`. */
export class Elements {
  count = 0;
  /** For each element, its row in the lists' child, and the list that it is in. */
  rows: Int32Array = new Int32Array(0);
  owners: Int32Array = new Int32Array(0);
  /** The number of each list's first element, and then `count`. */
  offsets: Int32Array = new Int32Array(0);
  private isContiguous = false;
  private readonly gatherer = new Gatherer();

  flatten(lists: ListVector): this {
    const { length } = lists;
    const scratch = rowScratch();
    const { address, bytes: count, first } = scratch.measure(lists, 0, length);
    if (this.rows.length < count) [this.rows, this.owners] = [new Int32Array(2 * count), new Int32Array(2 * count)];
    if (this.offsets.length <= length) this.offsets = new Int32Array(length + 1);
    const [offsets, rows, owners] = [
      scratch.allocate(4 * length + 4),
      scratch.allocate(4 * count),
      scratch.allocate(4 * count),
    ];
    this.isContiguous = scratch.loops.flattenLists(address, length, first, offsets, rows, owners) === 1 && count > 0;
    this.offsets.set(scratch.view(Int32Array, offsets, length + 1));
    this.rows.set(scratch.view(Int32Array, rows, count));
    this.owners.set(scratch.view(Int32Array, owners, count));
    this.count = count;
    return this;
  }

  values(child: Vector): Vector {
    const { rows, count } = this;
    return this.isContiguous ? sliceVector(child, rows[0], rows[0] + count) : this.gatherer.take(child, rows, count);
  }

  /** Lists like the flattened ones, with a new value for each element. */
  listsOf({ length, nulls }: ListVector, values: Vector): ListVector {
    return listVector(length, nulls, this.offsets, this.offsets.subarray(1), values);
  }
}

/** Makes lists of rows that are picked from some vector. */
export class ListPicker {
  rows: Int32Array = new Int32Array(64);
  size = 0;
  private offsets = new Int32Array(0);
  private readonly gatherer = new Gatherer();

  add(row: number): void {
    if (this.size === this.rows.length) this.rows = grown(this.rows, 2 * this.size);
    this.rows[this.size++] = row;
  }

  addRange(start: number, end: number): void {
    for (let row = start; row < end; row++) this.add(row);
  }

  /** `pick` adds the elements of each list that is not NULL. The result lasts until the next call. */
  build(source: Vector, count: number, nulls: Uint8Array | null, pick: (list: number) => void): ListVector {
    if (this.offsets.length <= count) this.offsets = new Int32Array(count + 1);
    const { offsets } = this;
    this.size = 0;
    for (let list = 0; list < count; list++) {
      if (nulls === null || nulls[list] === 0) pick(list);
      offsets[list + 1] = this.size;
    }
    return listVector(count, nulls, offsets, offsets.subarray(1), this.gatherer.take(source, this.rows, this.size));
  }

  /** The flattened elements for which `flags` holds `wanted`, and `unknown` does not hold 1. */
  select(
    source: Vector,
    { rows, offsets: firsts, count: elements }: Elements,
    { length, nulls }: Pick<Vector, 'length' | 'nulls'>,
    flags: Uint8Array,
    wanted: 0 | 1,
    unknown: Uint8Array | null = null,
  ): ListVector {
    if (this.offsets.length <= length) this.offsets = new Int32Array(length + 1);
    if (this.rows.length <= elements) this.rows = new Int32Array(2 * elements);
    const { offsets, rows: picked } = this;
    const scratch = rowScratch();
    const [kept, lists] = [scratch.put(Int32Array, rows, elements), scratch.put(Int32Array, firsts, length + 1)];
    const [answers, unknowns] = [scratch.put(Uint8Array, flags, elements), scratch.putNulls(unknown, elements)];
    const before = scratch.allocate(4 * elements + 4);
    scratch.loops.keepFlagged(kept, elements, answers, wanted, unknowns, before);
    scratch.loops.pickValues(4, before, 0, lists, length + 1, lists);
    offsets.set(scratch.view(Int32Array, lists, length + 1));
    const size = offsets[length];
    picked.set(scratch.view(Int32Array, kept, size));
    return listVector(length, nulls, offsets, offsets.subarray(1), this.gatherer.take(source, picked, size));
  }
}
