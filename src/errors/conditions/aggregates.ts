/** Conditions about aggregate and window functions. */
export const AGGREGATES = {
  INVALID_WITHIN_GROUP_EXPRESSION: 'WITHIN GROUP is missing, or does not suit the function.',
  NEGATIVE_VALUES_IN_FREQUENCY_EXPRESSION: 'A percentile was given a negative weight.',
  INVALID_BITMAP_POSITION: 'A bit lies outside its bitmap.',
} as const;
