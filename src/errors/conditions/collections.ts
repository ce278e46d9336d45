/** Conditions about arrays, maps, structs and embedded documents. */
export const COLLECTIONS = {
  INVALID_ARRAY_INDEX: 'An index lies outside its array.',
  INVALID_ARRAY_INDEX_IN_ELEMENT_AT: 'The index given to element_at lies outside its array.',
  COLLECTION_SIZE_LIMIT_EXCEEDED: 'An array would have too many elements.',
  COMPARATOR_RETURNS_NULL: 'The lambda that orders an array gave NULL.',
  NULL_MAP_KEY: 'A key of a map is NULL.',
  DUPLICATED_MAP_KEY: 'A map has the same key twice.',
} as const;
