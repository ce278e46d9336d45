/** One pipeline as plain data, and the messages between the threads that run it and the coordinator. */
import type { Encoding } from '../../formats/writer.js';
import type { Column, Expression } from '../../plan/expression.js';
import type { Scan } from '../../plan/logical-plan.js';
import type { UserFunction } from '../../plan/user-function.js';
import type * as Physical from '../../planner/physical-plan.js';
import type { DataType } from '../../types/data-type.js';
import type { QueryCounters } from '../counters.js';
import type { IndexBuild } from '../join/hashed-rows.js';
import type { Join, JoinTable } from '../join/join-table.js';
import type { ColumnKeyFilter } from '../join/key-filter.js';
import type { NodeSpec } from '../operator.js';
import type { KeyRanges } from '../sort/key-ranges.js';
import type { Sorting } from '../sort/sort.js';

export type BreakerNode = Physical.AggregateNode | Physical.TopKNode | Physical.WindowGroupLimitNode;

/** The plan node that time and memory are charged to. */
interface Charged {
  readonly id: number;
}

export type ReaderSpec = Charged &
  (
    | { readonly kind: 'scan'; readonly scan: Scan; readonly keyFilters: readonly ColumnKeyFilter[] }
    | { readonly kind: 'values'; readonly node: NodeSpec<Physical.ValuesNode> }
    | { readonly kind: 'breaker'; readonly node: NodeSpec<BreakerNode> }
    | { readonly kind: 'sorted'; readonly sorting: Sorting }
    | { readonly kind: 'window'; readonly node: NodeSpec<Physical.WindowNode> }
    | { readonly kind: 'joinIndex'; readonly index: IndexBuild }
    | { readonly kind: 'joinRemainder'; readonly join: Join; readonly table: JoinTable }
    | { readonly kind: 'joinPartitions'; readonly join: Join }
    // The one split of `gathered` is another stage's output, as an async iterator.
    | { readonly kind: 'range' | 'blocks' | 'gathered' }
  );

export type OperatorSpec = Charged &
  (
    | { readonly kind: 'filter'; readonly node: NodeSpec<Physical.FilterNode> }
    | { readonly kind: 'project'; readonly expressions: readonly Expression[]; readonly input: readonly Column[] }
    | { readonly kind: 'expand'; readonly node: NodeSpec<Physical.ExpandNode>; readonly rowByRow: boolean }
    | { readonly kind: 'generate'; readonly node: NodeSpec<Physical.GenerateNode> }
    | { readonly kind: 'probe'; readonly join: Join; readonly table: JoinTable }
    | { readonly kind: 'countRows' }
  );

export interface Partitioning extends Charged {
  readonly types: readonly DataType[];
  readonly count: number;
  /** The positions of the columns to hash, or ranges of sort keys. */
  readonly by: readonly number[] | KeyRanges;
  /** Each partition's rows have to stay in the order of the input. */
  readonly isOrdered: boolean;
}

export type SinkSpec = Charged &
  (
    | { readonly kind: 'breaker'; readonly node: NodeSpec<BreakerNode> }
    | { readonly kind: 'lanes'; readonly nodes: readonly NodeSpec<Physical.AggregateNode>[] }
    | { readonly kind: 'blocks'; readonly types: readonly DataType[] }
    | ({ readonly kind: 'partitions' } & Partitioning)
    // These two stream their results to the coordinator. No more than `limit` rows of each split are wanted.
    | { readonly kind: 'batches'; readonly limit: number }
    | { readonly kind: 'chunks'; readonly encoding: Encoding; readonly live: boolean }
  );

export interface Stage {
  readonly id: number;
  readonly reader: ReaderSpec;
  readonly operators: readonly OperatorSpec[];
  readonly sink: SinkSpec;
  /** Those that the parts above call, which a worker has to load first. */
  readonly userFunctions: readonly UserFunction[];
  /** Threads claim these through `control`. Without them, they ask the coordinator for each split. */
  readonly splits: readonly unknown[] | undefined;
  /** The number that sinks and functions see for the first split. */
  readonly firstSplit: number;
  /** A split's results count only once its report has been confirmed. */
  readonly reports: boolean;
  readonly threads: number;
  readonly batchRows: number;
  readonly timed: boolean;
  readonly counters: QueryCounters;
  /** Shared: see the constants below. */
  readonly control: Int32Array;
}

/** The next split to claim. */
export const NEXT_SPLIT = 0;
/** Set when threads are to drop what they are doing. */
export const STOPPED = 1;
/** From here, one flag for each thread, set once it has joined in. It will then send an `exit`. */
export const JOINED = 2;

export interface Claim {
  readonly index: number;
  readonly split: unknown;
}

/** A batch or a chunk on its way to the consumer. */
export interface Output {
  readonly value: unknown;
  readonly bytes: number;
}

export type ThreadMessage =
  | { readonly kind: 'request' }
  | { readonly kind: 'report'; readonly index: number; readonly report: unknown }
  | { readonly kind: 'output'; readonly index: number; readonly output: Output }
  | { readonly kind: 'done'; readonly index: number }
  // With no index, the failure belongs to no split.
  | { readonly kind: 'failed'; readonly index?: number; readonly error: unknown }
  | { readonly kind: 'exit'; readonly partial: unknown };

export type CoordinatorMessage =
  | { readonly kind: 'split'; readonly claim: Claim | undefined }
  | { readonly kind: 'consumed'; readonly bytes: number }
  | { readonly kind: 'stop' };
