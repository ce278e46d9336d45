/** Conditions about text, patterns and binary data. */
export const STRINGS = {
  INVALID_FORMAT: 'A format or pattern is malformed.',
} as const;
