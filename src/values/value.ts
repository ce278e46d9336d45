/**
 * An integer of up to 128 bits: a `number` when it is a safe integer (and never -0), a `bigint` only otherwise.
 * Each integer thus has one form, so `===` is equality, `<` is order, and the common case never allocates.
 */
export type Exact = number | bigint;

/** Entries in insertion order. */
export interface MapValue {
  readonly keys: readonly Value[];
  readonly values: readonly Value[];
}

export type CalendarInterval = readonly [months: number, days: number, micros: Exact];

/**
 * One SQL value, as literals and functions see it. Its type travels beside it.
 *
 * | Type                             | Form                                                       |
 * | -------------------------------- | ---------------------------------------------------------- |
 * | BOOLEAN                          | `boolean`                                                  |
 * | TINYINT, SMALLINT, INT           | `number`, never -0                                         |
 * | FLOAT, DOUBLE                    | `number`; a FLOAT has been through `Math.fround`           |
 * | BIGINT                           | `Exact`                                                    |
 * | DECIMAL                          | `Exact`, unscaled: 1.50 in DECIMAL(3,2) is 150             |
 * | DATE                             | `number` of days since 1970-01-01                          |
 * | TIMESTAMP, TIMESTAMP_NTZ         | `Exact` microseconds since 1970                            |
 * | year-month and day-time interval | `number` of months, and `Exact` microseconds               |
 * | TIME                             | `number` of microseconds since midnight                    |
 * | calendar interval                | `CalendarInterval`                                         |
 * | STRING                           | `string`; bytes that are not UTF-8 are kept, see `utf8.ts` |
 * | BINARY                           | `Uint8Array`                                               |
 * | VARIANT                          | `Uint8Array`, see `variant/layout.ts`                      |
 * | ARRAY, STRUCT                    | an array of the elements, or of the fields by position     |
 * | MAP                              | `MapValue`                                                 |
 */
export type Value = null | boolean | number | bigint | string | Uint8Array | MapValue | readonly Value[];

export const MAX_SAFE = Number.MAX_SAFE_INTEGER;
const MAX_SAFE_BIG = BigInt(MAX_SAFE);

/** The one form of an integer that was computed as a `bigint`. */
export function toExact(value: bigint): Exact {
  return value <= MAX_SAFE_BIG && value >= -MAX_SAFE_BIG ? Number(value) : value;
}
