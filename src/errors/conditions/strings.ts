/** Conditions about text, patterns and binary data. */
export const STRINGS = {
  INVALID_FORMAT: 'A format or pattern is malformed.',
  INVALID_ESCAPE_CHAR: 'The escape of a LIKE pattern is not one character.',
  INVALID_INDEX_OF_ZERO: 'Positions count from 1, or from -1 at the end; 0 is none.',
} as const;
