/** Conditions raised by running operators. */
export const EXECUTION = {
  SCALAR_SUBQUERY_TOO_MANY_ROWS: 'A subquery used as a value gave more than one row.',
  RECURSION_LEVEL_LIMIT_EXCEEDED: 'A recursive query was still finding rows at its last allowed level.',
  RECURSION_ROW_LIMIT_EXCEEDED: 'A recursive query gave more rows than allowed.',
  SPILL_FAILED: 'Rows that do not fit in memory could not be kept in the temporary folder.',
  UNABLE_TO_ACQUIRE_MEMORY: 'Something that cannot be spilled to disk does not fit in memory.',
  WORKER_FAILED: 'A worker thread stopped in the middle of a query.',
} as const;
