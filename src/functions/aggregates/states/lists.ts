import type { Vector } from '../../../columnar/vector.js';
import type { DataType } from '../../../types/data-type.js';
import type { Accumulator } from '../../accumulator.js';
import { GroupedRows, unpackLists } from './grouped-rows.js';

/** Keeps the rows whose first column is not NULL. Its state is a list for each column. */
export class Lists implements Accumulator {
  private readonly rows: GroupedRows;

  constructor(
    types: readonly DataType[],
    private readonly columnsOf: (inputs: readonly Vector[], count: number) => readonly Vector[],
    private readonly results: (rows: GroupedRows, start: number, end: number) => Vector,
  ) {
    this.rows = new GroupedRows(types);
  }

  grow(count: number): void {
    this.rows.grow(count);
  }

  clear(): void {
    this.rows.clear();
  }

  update(groups: Int32Array, inputs: readonly Vector[], count: number): void {
    const columns = this.columnsOf(inputs, count);
    this.rows.add(groups, columns, count, columns[0].nulls);
  }

  exportState(start: number, end: number): Vector[] {
    return this.rows.lists(start, end);
  }

  merge(groups: Int32Array, state: readonly Vector[], count: number): void {
    this.rows.add(...unpackLists(groups, state, count), null);
  }

  finish(start: number, end: number): Vector {
    return this.results(this.rows, start, end);
  }

  bytes(): number {
    return this.rows.bytes();
  }
}
