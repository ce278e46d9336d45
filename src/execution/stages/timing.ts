/** Wrappers that measure the time spent in each part of a pipeline, for EXPLAIN ANALYZE. */
import type { Batch } from '../../columnar/vector.js';
import type { Operator, Reader, Sink } from '../operator.js';

export type Charge = (milliseconds: number) => void;

/** Milliseconds on a steady clock. `performance.now` would cost each start the loading of its modules. */
export function clock(): number {
  return 1000 * process.uptime();
}

export function timed<T>(charge: Charge, work: () => T): T {
  const start = clock();
  const result = work();
  const stop = (): void => charge(clock() - start);
  if (result instanceof Promise) result.then(stop, stop);
  else stop();
  return result;
}

export function timedOperator(operator: Operator, charge: Charge): Operator {
  return function* (batch) {
    const results = timed(charge, () => operator(batch)[Symbol.iterator]());
    for (let next; !(next = timed(charge, () => results.next())).done;) yield next.value;
  };
}

export function timedReader(reader: Reader<unknown>, charge: Charge): Reader<unknown> {
  return {
    read(split) {
      const batches = timed(charge, () => reader.read(split));
      return { next: () => timed(charge, () => batches.next()), return: () => batches.return?.() } as Iterator<Batch>;
    },
    refine: (batch, split) => timed(charge, () => reader.refine?.(batch, split) ?? batch),
    close: () => reader.close?.(),
  };
}

export function timedSink(sink: Sink<unknown>, charge: Charge): Sink<unknown> {
  return {
    startSplit: (index) => sink.startSplit?.(index),
    push: (batch) => timed(charge, () => sink.push(batch)),
    isSatisfied: () => sink.isSatisfied?.() ?? false,
    endSplit: () => timed(charge, () => sink.endSplit?.()),
    finish: () => timed(charge, () => sink.finish()),
  };
}
