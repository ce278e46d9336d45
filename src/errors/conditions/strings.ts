/** Conditions about text, patterns and binary data. */
export const STRINGS = {
  COLLATION_INVALID_NAME: 'No collation has this name.',
  COLLATION_MISMATCH: 'COLLATE gives two strings that meet different collations.',
  INDETERMINATE_COLLATION: 'A string made from strings with different collations is sorted, grouped or stored.',
  INDETERMINATE_COLLATION_IN_EXPRESSION: 'Strings with different collations are compared.',
  INVALID_FORMAT: 'A format or pattern is malformed.',
  INVALID_ESCAPE_CHAR: 'The escape of a LIKE pattern is not one character.',
  INVALID_INDEX_OF_ZERO: 'Positions count from 1, or from -1 at the end; 0 is none.',
  INVALID_URL: 'A URL is malformed.',
  CANNOT_DECODE_URL: 'A percent escape is malformed.',
  INVALID_REGEXP_REPLACE: 'A replacement refers to a group that its pattern lacks.',
  CONVERSION_INVALID_INPUT: 'Text is not in the binary format that it is read as.',
  MALFORMED_CHARACTER_CODING: 'Text or bytes are not valid in a character set.',
  INVALID_UTF8_STRING: 'A string holds bytes that are not UTF-8.',
} as const;
