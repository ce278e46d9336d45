/**
 * Tests one after another, each over the rows left: for an OR or a CASE too long for V8 to optimize as one function, and
 * for a CASE whose branches work on whole columns.
 */
import { VectorMerger } from '../columnar/merge.js';
import type { Batch, Vector } from '../columnar/vector.js';
import type { RowFilter } from '../formats/context.js';
import type { DataType } from '../types/data-type.js';
import type { Projection } from './projection.js';

/** The most alternatives in one function, and the number in each of the loops that take the place of more. */
export const MOST_ALTERNATIVES = 48;
const ALTERNATIVES_PER_LOOP = 8;

export function inLoops<T>(alternatives: readonly T[]): T[][] {
  const loops = Math.ceil(alternatives.length / ALTERNATIVES_PER_LOOP);
  return Array.from({ length: loops }, (_, loop) =>
    alternatives.slice(loop * ALTERNATIVES_PER_LOOP, (loop + 1) * ALTERNATIVES_PER_LOOP),
  );
}

export class FilterCascade {
  /** By row number, the first test that the row passed, or -1. */
  outcomes = new Int32Array(0);
  private left = new Int32Array(0);
  private passed = new Int32Array(0);

  constructor(private readonly tests: readonly RowFilter['select'][]) {}

  /** Sets the outcomes of the first `count` of `rows`, and shows `onPassed` the rows that each test took. */
  sift(
    batch: Batch,
    rows: Int32Array,
    count: number,
    onPassed?: (test: number, rows: Int32Array, count: number) => void,
  ): void {
    if (this.outcomes.length < batch.length) this.outcomes = new Int32Array(batch.length);
    if (this.left.length < count) [this.left, this.passed] = [new Int32Array(count), new Int32Array(count)];
    const { outcomes, left, passed, tests } = this;
    outcomes.fill(-1, 0, batch.length);
    left.set(rows.subarray(0, count));
    for (let test = 0, size = count; test < tests.length && size > 0; test++) {
      const taken = tests[test](batch, left, size, passed);
      if (taken === 0) continue;
      for (let index = 0; index < taken; index++) outcomes[passed[index]] = test;
      onPassed?.(test, passed, taken);
      size = this.keep(false, left, size, left);
    }
  }

  /** Writes to `kept` those of the rows that passed a test, or those that did not, and gives their number. */
  keep(passed: boolean, rows: Int32Array, count: number, kept: Int32Array): number {
    const { outcomes } = this;
    let size = 0;
    for (let index = 0; index < count; index++) if (outcomes[rows[index]] >= 0 === passed) kept[size++] = rows[index];
    return size;
  }
}

/** Evaluates each row by the projection of the first test that it passes. The last test has to pass every row. */
export function sifted(
  tests: readonly RowFilter[],
  compile: (test: number) => Projection,
  type: DataType,
): (batch: Batch, rows: Int32Array, count: number) => Vector {
  const cascade = new FilterCascade(tests.map(({ select }) => select));
  const projections: (Projection | undefined)[] = [];
  const merger = new VectorMerger(type);
  let places = new Int32Array(0);
  return (batch, rows, count) => {
    const results: Vector[] = [];
    const starts = new Int32Array(tests.length);
    let placed = 0;
    cascade.sift(batch, rows, count, (test, passed, size) => {
      [results[test]] = (projections[test] ??= compile(test)).project(batch, passed, size).columns;
      starts[test] = placed;
      placed += size;
    });
    if (places.length < count) places = new Int32Array(count);
    const parts = results.flatMap((vector, test) => ({ vector, rows: places.subarray(starts[test]) }));
    if (parts.length === 1) return parts[0].vector;
    for (let index = 0; index < count; index++) places[starts[cascade.outcomes[rows[index]]]++] = index;
    return merger.merge(count, parts);
  };
}
