/** Where partitions, peers and frames begin and end, for one chunk of a window's rows after another. */
import { evaluateConstant } from '../../codegen/constant.js';
import { compileProjection } from '../../codegen/projection.js';
import { rowComparator } from '../../columnar/row-order.js';
import type { Vector } from '../../columnar/vector.js';
import type { Frames } from '../../functions/analytic.js';
import type { Task } from '../../functions/definition.js';
import { resolveCall } from '../../functions/resolve.js';
import { castTo } from '../../plan/build.js';
import type { Column, FrameBound, WindowCall } from '../../plan/expression.js';
import type { OrderedRows } from './ordered-rows.js';

/** Some consecutive rows of one block: whole partitions, or a part of one. */
export interface Chunk {
  readonly rows: OrderedRows;
  readonly start: number;
  readonly count: number;
  partitions(): Frames;
  peers(): Frames;
}

/** An array that is filled anew for each chunk. */
class Positions {
  private array = new Int32Array(0);

  of(count: number): Int32Array {
    if (this.array.length < count) this.array = new Int32Array(2 * count);
    return this.array.subarray(0, count);
  }
}

/** Finds the stretches of rows that begin at marks of at least some level. Chunks have to come in order. */
export class Stretches {
  private readonly starts = new Positions();
  private readonly ends = new Positions();
  private marks: Uint8Array | undefined;
  private start = 0;
  private end = 0;

  constructor(private readonly level: number) {}

  /** The stretch of each row. */
  of(marks: Uint8Array, first: number, count: number): Frames {
    if (marks !== this.marks) [this.marks, this.end] = [marks, 0];
    const [starts, ends] = [this.starts.of(count), this.ends.of(count)];
    const { level } = this;
    let { start, end } = this;
    for (let index = 0; index < count; index++) {
      while (end <= first + index) {
        start = end++;
        while (end < marks.length && marks[end] < level) end++;
      }
      starts[index] = start;
      ends[index] = end;
    }
    [this.start, this.end] = [start, end];
    return { starts, ends };
  }
}

type Bound = (chunk: Chunk) => Int32Array;

export function frameFinder(window: WindowCall, input: readonly Column[], task: Task): (chunk: Chunk) => Frames {
  const [startsOf, endsOf] = [false, true].map((isEnd) => boundOf(isEnd, window, input, task));
  const clamped = new Positions();
  return (chunk) => {
    const starts = startsOf(chunk);
    return { starts, ends: atLeast(endsOf(chunk), starts, clamped.of(chunk.count)) };
  };
}

function atLeast(values: Int32Array, least: Int32Array, results: Int32Array): Int32Array {
  for (let index = 0; index < results.length; index++) results[index] = Math.max(values[index], least[index]);
  return results;
}

function boundOf(isEnd: boolean, window: WindowCall, input: readonly Column[], task: Task): Bound {
  const bound = window.frame[isEnd ? 'end' : 'start'];
  if (bound.kind === 'unboundedPreceding') return (chunk) => chunk.partitions().starts;
  if (bound.kind === 'unboundedFollowing') return (chunk) => chunk.partitions().ends;
  if (window.frame.unit === 'range')
    return 'offset' in bound
      ? byValue(bound, isEnd, window, input, task)
      : (chunk) => chunk.peers()[isEnd ? 'ends' : 'starts'];
  const distance = 'offset' in bound ? Number(bound.offset.value) * (bound.kind === 'preceding' ? -1 : 1) : 0;
  const positions = new Positions();
  return (chunk) => shifted(chunk.start + distance + Number(isEnd), chunk.partitions(), positions.of(chunk.count));
}

function shifted(first: number, { starts, ends }: Frames, positions: Int32Array): Int32Array {
  for (let index = 0; index < positions.length; index++) {
    positions[index] = Math.min(Math.max(first + index, starts[index]), ends[index]);
  }
  return positions;
}

/** A NULL key gives a NULL limit, which finds exactly the other NULLs. */
function byValue(
  bound: Extract<FrameBound, { offset: unknown }>,
  isEnd: boolean,
  window: WindowCall,
  input: readonly Column[],
  task: Task,
): Bound {
  const { expression, descending, nullsFirst } = window.orderBy[0];
  const { settings } = window.call;
  const name = (bound.kind === 'preceding') === descending ? '+' : '-';
  const limit = resolveCall({ name, args: [expression, bound.offset] }, { settings, evaluate: evaluateConstant });
  const [keysOf, limitsOf] = [castTo(expression, limit.type, settings), limit].map((each) =>
    compileProjection([each], input, task),
  );
  const compare = rowComparator(limit.type, descending, nullsFirst);
  const found = new Positions();
  // The bound only moves on. It stands at row `at`, in the block whose keys are at hand.
  let [at, first, last] = [0, 0, 0];
  let keys: Vector;
  return ({ rows, start, count, partitions }) => {
    if (start === 0) at = last = 0;
    const [limits] = limitsOf.project(rows.read(start, start + count), null, count).columns;
    const { starts, ends } = partitions();
    const positions = found.of(count);
    for (let index = 0; index < count; index++) {
      for (at = Math.max(at, starts[index]); at < ends[index]; at++) {
        if (at >= last) {
          const block = rows.blockAt(at);
          [first, last] = [rows.firsts[block], rows.firsts[block + 1]];
          [keys] = keysOf.project(rows.block(block), null, last - first).columns;
        }
        const order = compare(keys, at - first, limits, index);
        if (isEnd ? order > 0 : order >= 0) break;
      }
      positions[index] = at;
    }
    return positions;
  };
}
