/** Conditions about paths and text files. */
export const FILES = {
  PATH_NOT_FOUND: 'Nothing exists at this path.',
  FAILED_READ_FILE: 'A file is unreadable, cut off or corrupt.',
} as const;
