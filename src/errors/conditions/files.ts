/** Conditions about paths and text files. */
export const FILES = {
  PATH_NOT_FOUND: 'Nothing exists at this path.',
  FAILED_READ_FILE: 'A file is unreadable, cut off or corrupt.',
  STORAGE_REQUEST_FAILED: 'A web server or S3 refused a request, or could not be reached.',
  MALFORMED_TABLE_METADATA: 'The log of a Delta table, or the metadata of an Iceberg table, is incomplete or corrupt.',
  TABLE_VERSION_NOT_FOUND: 'The table has no such version, or had none at that time.',
  XML_ROW_TAG_MISSING: 'Nothing says which element of an XML file is a row.',
  UNABLE_TO_INFER_SCHEMA: 'There are no files to take a schema from.',
  CONFLICTING_PARTITION_COLUMN_NAMES: 'The folders of one table name different partition columns.',
  INVALID_PARTITION_VALUE: 'A folder name does not hold a value of its partition column’s type.',
} as const;
