/**
 * The roles in a pipeline. A thread takes one split at a time, reads it as batches, passes each through the operators,
 * and pushes what comes out into its own sink.
 */
import type { Batch } from '../columnar/vector.js';
import type { Task } from '../functions/definition.js';
import type { PhysicalNode } from '../planner/physical-plan.js';
import type { Memory } from './memory/budget.js';

/** A node as any thread sees it: without the plan below it, and with literals in place of its subqueries. */
export type NodeSpec<Node extends PhysicalNode> = Node extends unknown ? Omit<Node, 'child' | 'subqueries'> : never;

/** What one plan node may use on one thread. */
export interface ThreadContext {
  /** The most threads that share this work. */
  readonly threads: number;
  readonly isMainThread: boolean;
  /** The most rows that an emitted batch should hold. */
  readonly batchRows: number;
  readonly task: Task;
  readonly memory: Memory;
}

/** Where one thread's rows come from. */
export interface Reader<Split = never> {
  /** Yields the split's batches, borrowed, and returns its report, if it has one. */
  read(split: Split): Iterator<Batch, unknown> | AsyncIterator<Batch, unknown>;
  /** A last step for each batch. Unlike a failure of `read`, one here leaves the report to be had. */
  refine?(batch: Batch, split: Split): Batch;
  close?(): void;
}

/**
 * Turns one borrowed batch into any number of borrowed batches. Long work without output yields `NO_ROWS` now and then, which
 * lets the thread notice a cancellation.
 */
export type Operator = (batch: Batch) => Iterable<Batch>;

export const NO_ROWS: Batch = { length: 0, columns: [] };

/** Where one thread's rows end up. */
export interface Sink<Partial> {
  /** Splits are numbered in input order. One thread sees rising numbers, and all the rows of each, in order. */
  startSplit?(index: number): void;
  /** Takes a borrowed batch that has rows. */
  push(batch: Batch): void;
  /** Says that the rest of the present split is not needed. */
  isSatisfied?(): boolean;
  endSplit?(): void;
  /** This thread's share. From a worker it is posted, so it is plain data, with its bulk in `Block`s or shared memory. */
  finish(): Partial;
}

/** A breaker's result, as the splits of the next pipeline. */
export interface Pieces<Piece> {
  /** In output order. They are posted to every worker, so their bulk is in `Block`s or shared memory. */
  readonly pieces: readonly Piece[];
  /** About how many rows they hold, which decides whether workers take part. */
  readonly rows: number;
  /** Keeps the pieces on the main thread, so that they may hold anything. */
  readonly mainThreadOnly?: boolean;
}

/** A node that needs all of its input before it can emit a row. */
export interface Breaker<Node extends PhysicalNode, Partial, Piece> {
  /** Called on each thread that gets a split, and again for each further input pipeline, as of a UNION ALL. */
  sink(node: NodeSpec<Node>, context: ThreadContext): Sink<Partial>;
  /** Called once, on the main thread, with the partials in no particular order. There may be none. Keep it short. */
  combine(node: NodeSpec<Node>, partials: readonly Partial[], context: ThreadContext): Pieces<Piece>;
  /** Called on each thread that gets a piece. The function yields the piece's rows, borrowed, and may yield `NO_ROWS`. */
  reader(node: NodeSpec<Node>, context: ThreadContext): (piece: Piece) => Iterable<Batch>;
}
