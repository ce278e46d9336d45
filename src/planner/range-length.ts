import type { Range } from '../plan/logical-plan.js';

export function rangeLength(range: Pick<Range, 'start' | 'end' | 'step'>): bigint {
  const step = BigInt(range.step);
  const length = (BigInt(range.end) - BigInt(range.start) + step - (step > 0n ? 1n : -1n)) / step;
  return length > 0n ? length : 0n;
}
