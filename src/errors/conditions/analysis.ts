/** Conditions about names, types and the shape of a query. */
export const ANALYSIS = {
  UNRESOLVED_COLUMN: 'No column in scope has this name.',
} as const;
