/** Conditions about dates, times and intervals. */
export const DATETIME = {
  CANNOT_PARSE_TIMESTAMP: 'The text does not match the pattern.',
} as const;
