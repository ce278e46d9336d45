/**
 * How a function works on whole columns. Such a kernel is only a faster way to the plain implementation's results: it
 * takes the usual values, declines the rest, and never raises an error of its own.
 */
import type { Vector } from '../columnar/vector.js';

/** Borrowed: the results of `count` rows, or `undefined` to decline them all. A lambda's place holds NULLs. */
export type VectorKernel = (args: readonly Vector[], count: number) => Vector | undefined;

/** Borrowed: the lambda's results for `count` rows of parameters. `owners` says which of the call's rows each belongs to. */
export type VectorLambda = (params: readonly Vector[], owners: Int32Array, count: number) => Vector;

export interface VectorContext {
  /** Leaves a row to the plain implementation. The kernel's own result there is ignored, but has to be well formed. */
  readonly decline: (row: number) => void;
  /** For the argument at this position. */
  lambda(index: number): VectorLambda;
  /** One object for all of a task's calls that have the same first argument, through which they can share work. */
  shared<T>(kind: new () => T): T;
}
