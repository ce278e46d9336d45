/** Conditions raised by running operators. */
export const EXECUTION = {
  SCALAR_SUBQUERY_TOO_MANY_ROWS: ['21000', 'A subquery used as a value gave more than one row.'],
  RECURSION_LEVEL_LIMIT_EXCEEDED: ['42836', 'A recursive query was still finding rows at its last allowed level.'],
  RECURSION_ROW_LIMIT_EXCEEDED: ['42836', 'A recursive query gave more rows than allowed.'],
  SPILL_FAILED: ['58030', 'Rows that do not fit in memory could not be kept in the temporary folder.'],
  UNABLE_TO_ACQUIRE_MEMORY: ['53200', 'Something that cannot be spilled to disk does not fit in memory.'],
  WORKER_FAILED: ['XX000', 'A worker thread stopped in the middle of a query.'],
} as const;
