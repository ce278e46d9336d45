/** Where partitions, peers and frames begin and end, in rows that are in the window's order. */
import { evaluateConstant } from '../../codegen/constant.js';
import { compileProjection } from '../../codegen/projection.js';
import { rowComparator } from '../../columnar/row-order.js';
import type { Batch } from '../../columnar/vector.js';
import type { Task } from '../../functions/definition.js';
import { resolveCall } from '../../functions/resolve.js';
import { castTo } from '../../plan/build.js';
import type { Column, FrameBound, WindowCall } from '../../plan/expression.js';
import type { OrderKey } from '../sort/order-keys.js';

export interface OrderedRows {
  readonly batch: Batch;
  readonly input: readonly Column[];
  /** The first row of each partition, then the number of rows. */
  readonly partitions: readonly number[];
  readonly startsPeers: Uint8Array;
  readonly task: Task;
}

/** For each row, the first row of its frame and the row after its last. Neither ever falls from one row to the next. */
export interface Frames {
  readonly starts: Int32Array;
  readonly ends: Int32Array;
}

/** Marks each row that differs from the one before it in any of the keys. */
export function markChanges(batch: Batch, keys: readonly OrderKey[], marks: Uint8Array): void {
  for (const key of keys) {
    const compare = rowComparator(key.type);
    const vector = batch.columns[key.column];
    for (let row = 1; row < batch.length; row++) {
      if (marks[row] === 0 && compare(vector, row - 1, vector, row) !== 0) marks[row] = 1;
    }
  }
}

export function framesOf(window: WindowCall, rows: OrderedRows): Frames {
  const starts = positionsOf(window.frame.start, false, window, rows);
  const ends = positionsOf(window.frame.end, true, window, rows);
  for (let row = 0; row < ends.length; row++) if (ends[row] < starts[row]) ends[row] = starts[row];
  return { starts, ends };
}

type Filler = (positions: Int32Array, start: number, end: number) => void;

function positionsOf(bound: FrameBound, isEnd: boolean, window: WindowCall, rows: OrderedRows): Int32Array {
  const positions = new Int32Array(rows.batch.length);
  const fill = fillerOf(bound, isEnd, window, rows);
  for (let index = 1; index < rows.partitions.length; index++)
    fill(positions, rows.partitions[index - 1], rows.partitions[index]);
  return positions;
}

function fillerOf(bound: FrameBound, isEnd: boolean, window: WindowCall, rows: OrderedRows): Filler {
  if (bound.kind === 'unboundedPreceding') return (positions, start, end) => positions.fill(start, start, end);
  if (bound.kind === 'unboundedFollowing') return (positions, start, end) => positions.fill(end, start, end);
  if (window.frame.unit === 'range')
    return 'offset' in bound ? byValue(bound, isEnd, window, rows) : byPeers(isEnd, rows.startsPeers);
  const distance = 'offset' in bound ? Number(bound.offset.value) * (bound.kind === 'preceding' ? -1 : 1) : 0;
  const shift = distance + (isEnd ? 1 : 0);
  return (positions, start, end) => {
    for (let row = start; row < end; row++) positions[row] = Math.min(Math.max(row + shift, start), end);
  };
}

function byPeers(isEnd: boolean, startsPeers: Uint8Array): Filler {
  return (positions, start, end) => {
    for (let first = start, after = start + 1; first < end; first = after++) {
      while (after < end && startsPeers[after] === 0) after++;
      for (let row = first; row < after; row++) positions[row] = isEnd ? after : first;
    }
  };
}

/** A NULL key gives a NULL limit, which finds exactly the other NULLs. */
function byValue(
  bound: Extract<FrameBound, { offset: unknown }>,
  isEnd: boolean,
  window: WindowCall,
  { batch, input, task }: OrderedRows,
): Filler {
  const { expression, descending, nullsFirst } = window.orderBy[0];
  const { settings } = window.call;
  const name = (bound.kind === 'preceding') === descending ? '+' : '-';
  const limit = resolveCall({ name, args: [expression, bound.offset] }, { settings, evaluate: evaluateConstant });
  const projection = compileProjection([castTo(expression, limit.type, settings), limit], input, task);
  const [keys, limits] = projection.project(batch, null, batch.length).columns;
  const compare = rowComparator(limit.type, descending, nullsFirst);
  return (positions, start, end) => {
    for (let row = start, at = start; row < end; row++) {
      while (at < end && (isEnd ? compare(keys, at, limits, row) <= 0 : compare(keys, at, limits, row) < 0)) at++;
      positions[row] = at;
    }
  };
}
