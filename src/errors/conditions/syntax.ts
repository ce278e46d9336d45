/** Conditions about the text of a statement. */
export const SYNTAX = {
  PARSE_SYNTAX_ERROR: 'The text is not valid SQL.',
} as const;
