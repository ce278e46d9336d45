import { ExactBuilder } from '../../columnar/builders.js';
import type { Batch } from '../../columnar/vector.js';
import type { RangeNode } from '../../planner/physical-plan.js';
import { rangeLength } from '../../planner/range-length.js';
import { toExact } from '../../values/value.js';

export interface RangeSplit {
  readonly first: bigint;
  readonly step: bigint;
  readonly rows: number;
}

const MOST_SPLITS = 4096;

/** Divides a range as Spark does, if the number of partitions matters, or else into splits of about `splitRows`. */
export function rangeSplits(range: RangeNode, splitRows: number): RangeSplit[] {
  const length = rangeLength(range);
  const count = range.partitions ?? Math.min(Math.ceil(Number(length) / splitRows), MOST_SPLITS);
  const step = BigInt(range.step);
  const boundary = (index: number): bigint => (BigInt(index) * length) / BigInt(count);
  return Array.from({ length: count }, (_, index) => ({
    first: BigInt(range.start) + boundary(index) * step,
    step,
    rows: Number(boundary(index + 1) - boundary(index)),
  }));
}

export function* readRange({ first, step, rows }: RangeSplit, batchRows: number): Generator<Batch> {
  const builder = new ExactBuilder();
  for (let done = 0; done < rows; done += batchRows) {
    const length = Math.min(batchRows, rows - done);
    const start = first + BigInt(done) * step;
    const distance = BigInt(length) * step;
    builder.reset();
    builder.reserve(length);
    if ([start, distance, start + distance].every((value) => typeof toExact(value) === 'number')) {
      fillSteps(builder.values, length, Number(start), Number(step));
    } else {
      for (let row = 0; row < length; row++) builder.setExact(row, toExact(start + BigInt(row) * step));
    }
    builder.length = length;
    yield { length, columns: [builder.build()] };
  }
}

function fillSteps(values: Float64Array, count: number, start: number, step: number): void {
  for (let row = 0; row < count; row++) values[row] = start + row * step;
}
