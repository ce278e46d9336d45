/** Conditions about aggregate and window functions. */
export const AGGREGATES = {
  INVALID_WITHIN_GROUP_EXPRESSION: 'WITHIN GROUP is missing, or does not suit the function.',
} as const;
