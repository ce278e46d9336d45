/** Conditions about paths and text files. */
export const FILES = {
  PATH_NOT_FOUND: 'Nothing exists at this path.',
  FAILED_READ_FILE: 'A file is unreadable, cut off or corrupt.',
  UNABLE_TO_INFER_SCHEMA: 'There are no files to take a schema from.',
  CONFLICTING_PARTITION_COLUMN_NAMES: 'The folders of one table name different partition columns.',
  INVALID_PARTITION_VALUE: 'A folder name does not hold a value of its partition column’s type.',
} as const;
