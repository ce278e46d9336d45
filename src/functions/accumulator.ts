import type { Vector } from '../columnar/vector.js';
import type { DataType } from '../types/data-type.js';
import type { Frames } from './analytic.js';
import type { BoundCall } from './definition.js';

/**
 * The state of one aggregate call for many groups, which are numbered from zero. The engine deals with DISTINCT and
 * FILTER; the accumulator deals with NULLs. Input vectors are borrowed, and results are new.
 */
export interface Accumulator {
  /** Makes sure that groups below `count` exist. New ones have seen no rows. */
  grow(count: number): void;
  /** Forgets the groups, and keeps the memory. Without this, a new accumulator takes its place. */
  clear?(): void;
  /** Adds row `i` of the inputs to `groups[i]`, for each `i` below `count`. Inputs are the arguments, then the WITHIN GROUP keys. */
  update(groups: Int32Array, inputs: readonly Vector[], count: number): void;
  /** The unfinished state of groups `start` to `end`, in the `stateTypes`, for another thread or for the disk. */
  exportState(start: number, end: number): Vector[];
  /** Like `update`, for rows of exported state, which count as coming after the rows seen so far. */
  merge(groups: Int32Array, state: readonly Vector[], count: number): void;
  /** The results of groups `start` to `end`. Leaves the state as it is, so that a window can go on adding rows. */
  finish(start: number, end: number): Vector;
  /** For running totals: makes `group` count the rows of the group before it too, as coming first. */
  absorbPrevious?(group: number): void;
  /** For a window, on an accumulator without groups: the result of each frame, if there is a quick way to it. */
  overFrames?(inputs: readonly Vector[], frames: Frames, totalRows: number): Vector | undefined;
  /** `overFrames` only picks a row of each, which is quicker even than running totals. */
  readonly picksFromFrames?: boolean;
  /** Roughly the memory held. */
  bytes(): number;
}

export interface AggregateImplementation {
  readonly stateTypes: (call: BoundCall) => readonly DataType[];
  readonly accumulator: (call: BoundCall) => Accumulator;
  /** The result depends on the order of the rows, as with `first` and `collect_list`. */
  readonly orderSensitive?: boolean;
  /** It even depends on where states are merged, so one thread has to see all rows in order. */
  readonly sequential?: boolean;
  /** The state grows with the rows, so that aggregating them early saves nothing. */
  readonly keepsRows?: boolean;
}
