/** A query's counters, in memory that all of its threads share. */
import type { Limits } from './limits.js';

const COUNTERS = ['held', 'peak', 'spilled', 'rows', 'nanoseconds'] as const;
export type Counter = (typeof COUNTERS)[number];

/** The bytes that all the queries of the process hold. */
export type Budget = BigInt64Array;

export function newBudget(): Budget {
  return new BigInt64Array(new SharedArrayBuffer(8));
}

/** Plain data, so that it can be posted to a worker. */
export interface QueryCounters {
  readonly memoryLimit: number;
  readonly threads: number;
  /** How many queries were running in the process when this one began, itself included. */
  readonly queries: number;
  readonly budget: Budget;
  /** The bytes held by the whole query, then each node's counters. */
  readonly counts: BigInt64Array;
  /** Each thread's spill file descriptor, or 0. */
  readonly spillFiles: Int32Array;
  /** The length of each of those files. */
  readonly spillSizes: Float64Array;
}

export function newCounters(
  nodeCount: number,
  { threads, memoryLimit }: Limits,
  budget = newBudget(),
  queries = 1,
): QueryCounters {
  const counts = 1 + nodeCount * COUNTERS.length;
  const buffer = new SharedArrayBuffer(8 * counts + 12 * threads);
  return {
    memoryLimit,
    threads,
    queries,
    budget,
    counts: new BigInt64Array(buffer, 0, counts),
    spillSizes: new Float64Array(buffer, 8 * counts, threads),
    spillFiles: new Int32Array(buffer, 8 * (counts + threads), threads),
  };
}

function place(node: number, counter: Counter): number {
  return 1 + node * COUNTERS.length + COUNTERS.indexOf(counter);
}

export function readCounter(counters: QueryCounters, node: number, counter: Counter): number {
  return Number(Atomics.load(counters.counts, place(node, counter)));
}

export function addToCounter(counters: QueryCounters, node: number, counter: Counter, amount: number): void {
  Atomics.add(counters.counts, place(node, counter), BigInt(Math.round(amount)));
}

export function totalHeld(counters: QueryCounters): number {
  return Number(Atomics.load(counters.budget, 0));
}

/** Records that a node holds more memory, or less. */
export function hold(counters: QueryCounters, node: number, bytes: number): void {
  const change = BigInt(bytes);
  Atomics.add(counters.budget, 0, change);
  Atomics.add(counters.counts, 0, change);
  const held = Atomics.add(counters.counts, place(node, 'held'), change) + change;
  const peak = place(node, 'peak');
  if (held > Atomics.load(counters.counts, peak)) Atomics.store(counters.counts, peak, held);
}

/** For a node whose rows have all been used. */
export function releaseNode(counters: QueryCounters, node: number): void {
  hold(counters, node, -readCounter(counters, node, 'held'));
}

/** For a query that has ended: gives back to the budget whatever it still holds. */
export function releaseQuery({ budget, counts }: QueryCounters): void {
  Atomics.sub(budget, 0, Atomics.exchange(counts, 0, 0n));
}
