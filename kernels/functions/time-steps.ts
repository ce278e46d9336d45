// TypeScript compiles a pattern of dates and times to steps of three numbers each.

// The kinds of step, and what their two other numbers are.
export const END = 0;
/** An address and a size. */
export const TEXT = 1;
/** A field, and its number of digits. With 1, as many as it has; when reading, one or two. */
export const NUMBER = 2;
/** A field, and the address of its names: 16 bytes each, of which the last is the size. */
export const NAME = 3;
/** The number of digits; when reading, the most. */
export const FRACTION = 4;
/** A point and the digits up to the last that is not zero, if there are any. When reading, up to nine. */
export const ANY_FRACTION = 5;
// These are only for reading. After `MAY_END`, the text may end. `OFFSET` has the size of its form, or 0 for any.
export const MAY_END = 6;
export const SPACE_OR_T = 7;
export const OFFSET = 8;

// The fields.
export const YEAR = 0;
export const MONTH = 1;
export const DAY = 2;
export const HOUR = 3;
export const MINUTE = 4;
export const SECOND = 5;
export const MICRO = 6;
export const HALF_DAY = 7;
export const YEAR_OF_CENTURY = 8;
export const CLOCK_HOUR = 9;
export const WEEKDAY = 10;
export const QUARTER = 11;
export const DAY_OF_YEAR = 12;
export const ZONE = 13;
