/** Conditions raised by running operators. */
export const EXECUTION = {
  SCALAR_SUBQUERY_TOO_MANY_ROWS: 'A subquery used as a value gave more than one row.',
} as const;
