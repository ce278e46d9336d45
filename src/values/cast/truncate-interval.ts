import { UNIT_SIZES, type AnsiIntervalType } from '../datetime/interval-units.js';
import { remainderExact, subtractExact } from '../numbers/exact.js';
import type { Exact } from '../value.js';

/** Drops what lies below the type's last unit. Seconds keep their fraction. */
export function truncateInterval(value: Exact, { end }: AnsiIntervalType): Exact {
  return end === 'second' ? value : subtractExact(value, remainderExact(value, UNIT_SIZES[end]));
}
