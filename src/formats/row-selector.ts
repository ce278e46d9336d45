/** Applying a scan's filters to the windows of one row group or stripe, reading only the columns and rows that each one needs. */
import { sliceVector } from '../columnar/batches.js';
import { vectorOf } from '../columnar/builders.js';
import { allRows } from '../columnar/gather.js';
import type { Vector } from '../columnar/vector.js';
import { SqlError } from '../errors/sql-error.js';
import type { Column } from '../plan/expression.js';
import type { RowFilter } from './context.js';

/** The first `count` of `rows`, in rising order. While `count` is the size of the window, `rows` means nothing. */
export interface Selection {
  readonly rows: Int32Array;
  count: number;
}

/** Narrows a selection to the rows that are not NULL, and whose codes pass. */
export type CodeMask = (selection: Selection) => void;

/** A column whose values may be in a dictionary. */
export interface CodedColumn {
  /** The size of the dictionary, if the window's values are in one. */
  readonly dictionarySize: number | undefined;
  entries(): Vector;
  /** `passes` has a byte for each entry. */
  maskOf(passes: Uint8Array): CodeMask;
}

/** Testing a dictionary pays if each entry stands for this many of the rows that would be tested. */
const ROWS_PER_ENTRY = 2;

/** The filters that use one flat column alone. Once its dictionary is tested, they come down to a look-up by code. */
interface ColumnTest {
  readonly position: number;
  readonly column: CodedColumn;
  readonly filters: RowFilter[];
  /** Null if the dictionary cannot stand in for the rows. */
  mask?: CodeMask | null;
}

export class RowSelector {
  /** For each filter, the test that it is part of. */
  private readonly tests: readonly (ColumnTest | undefined)[];

  constructor(
    private readonly filters: readonly RowFilter[],
    private readonly output: readonly Column[],
    columns: readonly (CodedColumn | undefined)[],
    /** Room for the positions of one window. */
    private readonly kept: Int32Array,
  ) {
    const byPosition: ColumnTest[] = [];
    this.tests = filters.map((filter) => {
      const [position] = filter.columns;
      const column = columns[position];
      if (filter.columns.length !== 1 || !column) return undefined;
      (byPosition[position] ??= { position, column, filters: [] }).filters.push(filter);
      return byPosition[position];
    });
  }

  /** `size` is that of the window, and `windowsLeft` counts this window too. `take` gives the output's columns at the selection, with these among them. */
  narrow(
    selection: Selection,
    size: number,
    windowsLeft: number,
    take: (positions: readonly number[]) => readonly Vector[],
  ): void {
    for (let index = 0; index < this.filters.length && selection.count > 0; index++) {
      const filter = this.filters[index];
      const test = this.tests[index];
      const { count, rows } = selection;
      if (test?.column.dictionarySize !== undefined) {
        const isFirst = test.filters[0] === filter;
        if (isFirst && test.mask === undefined && ROWS_PER_ENTRY * test.column.dictionarySize <= count * windowsLeft) {
          test.mask = this.maskOf(test);
        }
        if (test.mask && isFirst) test.mask(selection);
        if (test.mask) continue;
      }
      const kept = count === size ? rows : this.kept;
      selection.count = filter.select({ length: count, columns: take(filter.columns) }, allRows(count), count, kept);
      if (kept !== rows && selection.count < count) keepOnly(rows, kept, selection.count);
    }
  }

  private maskOf({ position, column, filters }: ColumnTest): CodeMask | null {
    const test = (values: Vector, kept: Int32Array): number => {
      const columns = new Array<Vector>(this.output.length);
      columns[position] = values;
      const batch = { length: values.length, columns };
      let count = filters[0].select(batch, allRows(batch.length), batch.length, kept);
      for (let next = 1; next < filters.length && count > 0; next++)
        count = filters[next].select(batch, kept, count, kept);
      return count;
    };
    try {
      const { kept } = this;
      if (test(vectorOf(this.output[position].type, [null]), kept) > 0) return null;
      const entries = column.entries();
      const passes = new Uint8Array(entries.length);
      for (let start = 0; start < entries.length; start += kept.length) {
        const count = test(sliceVector(entries, start, Math.min(start + kept.length, entries.length)), kept);
        for (let index = 0; index < count; index++) passes[start + kept[index]] = 1;
      }
      return passes.includes(1) ? column.maskOf(passes) : (selection) => void (selection.count = 0);
    } catch (error) {
      // The entry that failed may belong to no row that gets this far.
      if (error instanceof SqlError) return null;
      throw error;
    }
  }
}

function keepOnly(rows: Int32Array, kept: Int32Array, count: number): void {
  for (let index = 0; index < count; index++) rows[index] = rows[kept[index]];
}
