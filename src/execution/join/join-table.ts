/** A join's build side, indexed by its keys. */
import { BatchBuilder } from '../../columnar/batches.js';
import type { Batch } from '../../columnar/vector.js';
import type { Column } from '../../plan/expression.js';
import type { JoinNode } from '../../planner/physical-plan.js';
import type { DataType } from '../../types/data-type.js';
import type { Allocator } from '../memory/allocator.js';
import { bytesIn, isInMemory, readBlock, rowsIn, type Block } from '../memory/blocks.js';
import { concatenate } from '../memory/concatenate.js';
import { indexAlternatives, type AlternativeIndex } from './alternatives.js';
import { indexRows, type Groups, type KeyedRows } from './keyed-rows.js';
import { indexRanges, type RangeIndex } from './range-index.js';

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
export interface JoinTable extends KeyedRows {
  readonly rows: Batch;
  /** Narrows down a key's rows by the rest of the condition, where they are many. */
  readonly search: RangeIndex | AlternativeIndex | undefined;
  /** 1 for each row that has had a match, if the join needs to know. */
  readonly matched: Uint8Array | null;
}

/** About the memory that the table of these rows takes. */
export function tableBytes({ build }: Join, blocks: readonly Block[]): number {
  return bytesIn(blocks) + rowsIn(blocks) * (24 + 8 * build.keys.length);
}

export function buildRows({ build }: Join, blocks: readonly Block[], allocate: Allocator): Batch {
  if (blocks.length === 1 && isInMemory(blocks[0])) return readBlock(blocks[0]);
  const empty = (): Batch => new BatchBuilder(build.columns.map((column) => column.type)).build();
  return concatenate(blocks.length > 0 ? blocks.map(readBlock) : [empty()], allocate);
}

export function keysOf({ build }: Join, { length, columns }: Batch): { types: DataType[]; keys: Batch } {
  const types = build.keys.map((position) => build.columns[position].type);
  return { types, keys: { length, columns: build.keys.map((position) => columns[position]) } };
}

/** With fewer rows for each key, trying them all is as quick as any search. */
const FEW_ROWS = 24;

/** `keyed` is given if all threads have indexed the rows already. Yields `NO_ROWS` between the steps of a long build. */
export function* buildJoinTable(
  join: Join,
  rows: Batch,
  allocate: Allocator,
  keyed?: KeyedRows,
): Generator<Batch, JoinTable> {
  const { types, keys } = keysOf(join, rows);
  const byKey = keyed ?? (yield* indexRows(types, keys, allocate));
  const { groups } = byKey;
  const isSearched = groups !== null && join.condition !== undefined && rowsMet(groups) > FEW_ROWS;
  return {
    ...byKey,
    rows,
    search: isSearched
      ? ((yield* indexAlternatives(join, rows, allocate)) ?? indexRanges(join, rows, groups, allocate))
      : undefined,
    matched: join.build.outer || join.tested === 'build' ? allocate(Uint8Array, rows.length) : null,
  };
}

/** How many rows share a row's key, on average. */
function rowsMet({ starts, members }: Groups): number {
  let pairs = 0;
  for (let key = 1; key < starts.length; key++) pairs += (starts[key] - starts[key - 1]) ** 2;
  return pairs / members.length;
}
