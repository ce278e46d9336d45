/** A join's build side, indexed by its keys. */
import { BatchBuilder, sliceBatch } from '../../columnar/batches.js';
import type { Batch } from '../../columnar/vector.js';
import type { Column } from '../../plan/expression.js';
import type { JoinNode } from '../../planner/physical-plan.js';
import { KeyTable, type KeyTableState } from '../keys/key-table.js';
import type { Allocator } from '../memory/allocator.js';
import { bytesIn, isInMemory, readBlock, rowsIn, type Block } from '../memory/blocks.js';
import { concatenate } from '../memory/concatenate.js';
import { NO_ROWS } from '../operator.js';

export interface JoinSide {
  readonly columns: readonly Column[];
  /** Positions in `columns`. */
  readonly keys: readonly number[];
  /** Its rows without a match are emitted with NULLs. */
  readonly outer: boolean;
}

/** A join as any thread sees it, in terms of the side that is held and the side that is streamed. */
export interface Join extends Pick<JoinNode, 'id' | 'type' | 'output' | 'condition' | 'mark' | 'nullAware'> {
  readonly build: JoinSide;
  readonly probe: JoinSide;
  readonly nullSafe: readonly boolean[];
  /** For a semi, anti or mark join: the side whose rows are emitted, each at most once. */
  readonly tested?: 'build' | 'probe';
  /** For a null-aware key: what the whole build side holds, whichever partition of it is at hand. */
  readonly buildKeys?: 'none' | 'values' | 'nulls';
}

/** Plain data. Built in shared memory, it serves every thread. */
export interface JoinTable {
  readonly rows: Batch;
  readonly keys: KeyTableState;
  /** Key `n` has the rows in `members` from `starts[n]` to `starts[n + 1]`. Null if each row's key is its own number. */
  readonly groups: { readonly starts: Int32Array; readonly members: Int32Array } | null;
  /** 1 for each row that has had a match, if the join needs to know. */
  readonly matched: Uint8Array | null;
}

/** About the memory that the table of these rows takes. */
export function tableBytes({ build }: Join, blocks: readonly Block[]): number {
  return bytesIn(blocks) + rowsIn(blocks) * (24 + 8 * build.keys.length);
}

/** The most rows that are indexed without a pause. */
const ROWS_PER_STEP = 1 << 20;

/** Yields `NO_ROWS` between the steps of a long build. */
export function* buildJoinTable(
  join: Join,
  blocks: readonly Block[],
  allocate: Allocator,
): Generator<Batch, JoinTable> {
  const { columns, keys, outer } = join.build;
  const types = columns.map((column) => column.type);
  const batches = blocks.length > 0 ? blocks.map(readBlock) : [new BatchBuilder(types).build()];
  const isWhole = blocks.length === 1 && isInMemory(blocks[0]);
  const rows = isWhole ? batches[0] : concatenate(batches, allocate);
  const table = new KeyTable(
    keys.map((position) => types[position]),
    allocate,
  );
  table.expect(rows.length);
  const ids = new Int32Array(rows.length);
  for (let start = 0; start < rows.length; start += ROWS_PER_STEP) {
    if (start > 0) yield NO_ROWS;
    const { length, columns } = sliceBatch(rows, start, Math.min(start + ROWS_PER_STEP, rows.length));
    ids.set(
      table
        .insert(
          keys.map((position) => columns[position]),
          length,
        )
        .subarray(0, length),
      start,
    );
  }
  return {
    rows,
    keys: table.state(),
    groups: table.size === rows.length ? null : groupRows(ids, rows.length, table.size, allocate),
    matched: outer || join.tested === 'build' ? allocate(Uint8Array, rows.length) : null,
  };
}

/** A counting sort, which keeps each key's rows in order. */
function groupRows(ids: Int32Array, count: number, keys: number, allocate: Allocator): JoinTable['groups'] {
  const starts = allocate(Int32Array, keys + 1);
  const members = allocate(Int32Array, count);
  countKeys(ids, count, starts);
  accumulate(starts);
  placeRows(ids, count, starts, members);
  return { starts, members };
}

// V8 optimizes a long loop while it runs, and would have to start again at each later loop in the same function.

function countKeys(ids: Int32Array, count: number, sizes: Int32Array): void {
  for (let row = 0; row < count; row++) sizes[ids[row]]++;
}

function accumulate(sizes: Int32Array): void {
  for (let key = 1; key < sizes.length; key++) sizes[key] += sizes[key - 1];
}

function placeRows(ids: Int32Array, count: number, ends: Int32Array, members: Int32Array): void {
  for (let row = count - 1; row >= 0; row--) members[--ends[ids[row]]] = row;
}
