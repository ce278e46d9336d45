/** Conditions about text, patterns and binary data. */
export const STRINGS = {
  COLLATION_INVALID_NAME: ['42704', 'No collation has this name.'],
  COLLATION_MISMATCH: ['42P21', 'COLLATE gives two strings that meet different collations.'],
  INDETERMINATE_COLLATION: [
    '42P22',
    'A string made from strings with different collations is sorted, grouped or stored.',
  ],
  INDETERMINATE_COLLATION_IN_EXPRESSION: ['42P22', 'Strings with different collations are compared.'],
  INVALID_FORMAT: ['42601', 'A format or pattern is malformed.'],
  INVALID_ESCAPE_CHAR: ['42604', 'The escape of a LIKE pattern is not one character.'],
  INVALID_INDEX_OF_ZERO: ['22003', 'Positions count from 1, or from -1 at the end; 0 is none.'],
  INVALID_URL: ['22P02', 'A URL is malformed.'],
  CANNOT_DECODE_URL: ['22546', 'A percent escape is malformed.'],
  INVALID_REGEXP_REPLACE: ['22023', 'A replacement refers to a group that its pattern lacks.'],
  CONVERSION_INVALID_INPUT: ['22018', 'Text is not in the binary format that it is read as.'],
  MALFORMED_CHARACTER_CODING: ['22000', 'Text or bytes are not valid in a character set.'],
  INVALID_UTF8_STRING: ['22029', 'A string holds bytes that are not UTF-8.'],
} as const;
