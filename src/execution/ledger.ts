/** A query's counters, in memory that all of its threads share. */

const COUNTERS = ['held', 'peak', 'spilled', 'rows', 'nanoseconds'] as const;
export type Counter = (typeof COUNTERS)[number];

/** Plain data, so that it can be posted to a worker. */
export interface Ledger {
  readonly memoryLimit: number;
  readonly threads: number;
  /** The bytes held by the whole query, then each node's counters. */
  readonly counts: BigInt64Array;
  /** Each thread's spill file descriptor, or 0. */
  readonly spillFiles: Int32Array;
  /** The length of each of those files. */
  readonly spillSizes: Float64Array;
}

export function newLedger(nodeCount: number, threads: number, memoryLimit: number): Ledger {
  const counts = 1 + nodeCount * COUNTERS.length;
  const buffer = new SharedArrayBuffer(8 * counts + 12 * threads);
  return {
    memoryLimit,
    threads,
    counts: new BigInt64Array(buffer, 0, counts),
    spillSizes: new Float64Array(buffer, 8 * counts, threads),
    spillFiles: new Int32Array(buffer, 8 * (counts + threads), threads),
  };
}

function place(node: number, counter: Counter): number {
  return 1 + node * COUNTERS.length + COUNTERS.indexOf(counter);
}

export function readCounter(ledger: Ledger, node: number, counter: Counter): number {
  return Number(Atomics.load(ledger.counts, place(node, counter)));
}

export function addToCounter(ledger: Ledger, node: number, counter: Counter, amount: number): void {
  Atomics.add(ledger.counts, place(node, counter), BigInt(Math.round(amount)));
}

export function totalHeld(ledger: Ledger): number {
  return Number(Atomics.load(ledger.counts, 0));
}

/** Records that a node holds more memory, or less. */
export function hold(ledger: Ledger, node: number, bytes: number): void {
  const change = BigInt(bytes);
  Atomics.add(ledger.counts, 0, change);
  const held = Atomics.add(ledger.counts, place(node, 'held'), change) + change;
  const peak = place(node, 'peak');
  if (held > Atomics.load(ledger.counts, peak)) Atomics.store(ledger.counts, peak, held);
}

/** For a node whose rows have all been used. */
export function releaseNode(ledger: Ledger, node: number): void {
  hold(ledger, node, -readCounter(ledger, node, 'held'));
}
