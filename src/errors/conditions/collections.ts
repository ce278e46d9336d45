/** Conditions about arrays, maps, structs and embedded documents. */
export const COLLECTIONS = {
  INVALID_ARRAY_INDEX: 'An index lies outside its array.',
  INVALID_ARRAY_INDEX_IN_ELEMENT_AT: 'The index given to element_at lies outside its array.',
  COLLECTION_SIZE_LIMIT_EXCEEDED: 'An array would have too many elements.',
  COMPARATOR_RETURNS_NULL: 'The lambda that orders an array gave NULL.',
  NULL_MAP_KEY: 'A key of a map is NULL.',
  DUPLICATED_MAP_KEY: 'A map has the same key twice.',
  INVALID_SCHEMA: 'The schema given to a function is not a constant list of fields.',
  PARSE_MODE_UNSUPPORTED: 'A function that reads a document has no such mode.',
  MALFORMED_RECORD_IN_PARSING: 'A record does not fit its schema, and the mode is FAILFAST.',
  INVALID_CORRUPT_RECORD_TYPE: 'The field that takes malformed records is not a STRING.',
  UNSUPPORTED_CHAR_OR_VARCHAR_AS_STRING: 'CHAR or VARCHAR stands where only STRING can.',
} as const;
