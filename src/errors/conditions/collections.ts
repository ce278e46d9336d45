/** Conditions about arrays, maps, structs and embedded documents. */
export const COLLECTIONS = {
  INVALID_ARRAY_INDEX: 'An index lies outside its array.',
} as const;
