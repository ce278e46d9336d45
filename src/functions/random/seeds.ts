import { BIGINT, INT } from '../../types/data-type.js';
import { oneOf } from '../../types/type-class.js';
import { addExact } from '../../values/numbers/exact.js';
import type { Exact } from '../../values/value.js';
import { optional, type CallSite, type Task } from '../definition.js';
import { uncast } from '../uncast.js';

export const SEED = optional(uncast(oneOf(INT, BIGINT)));

/** Gives the generator of the current partition, whose number is added to the seed. A NULL seed is 0. */
export function perPartition<T>(
  call: CallSite,
  position: number,
  task: Task,
  Generator: new (seed: Exact) => T,
): () => T {
  const given = call.constant(position) as Exact | null | undefined;
  let current: { epoch: number; generator: T } | undefined;
  return () => {
    if (current?.epoch !== task.epoch) {
      const seed = given === undefined ? Math.floor(Math.random() * 2 ** 53) : addExact(given ?? 0, task.partition);
      current = { epoch: task.epoch, generator: new Generator(seed) };
    }
    return current.generator;
  };
}
