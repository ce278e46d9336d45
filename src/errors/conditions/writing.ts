/** Conditions about writing files. */
export const WRITING = {
  PATH_ALREADY_EXISTS: 'The output path exists, and the save mode does not allow that.',
} as const;
