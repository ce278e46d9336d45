/** Conditions raised while a plan is optimized. */
export const PLANNING = {
  UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY: ['0A000', 'A subquery stands where it cannot be turned into a join.'],
} as const;
