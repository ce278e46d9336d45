/** Conditions about paths and text files. */
export const FILES = {
  PATH_NOT_FOUND: ['42K03', 'Nothing exists at this path.'],
  FAILED_READ_FILE: ['KD001', 'A file is unreadable, cut off or corrupt.'],
  STORAGE_REQUEST_FAILED: ['58030', 'A web server or S3 refused a request, or could not be reached.'],
  MALFORMED_TABLE_METADATA: [
    '58030',
    'The log of a Delta table, or the metadata of an Iceberg table, is incomplete or corrupt.',
  ],
  TABLE_VERSION_NOT_FOUND: ['42704', 'The table has no such version, or had none at that time.'],
  XML_ROW_TAG_MISSING: ['42KDF', 'Nothing says which element of an XML file is a row.'],
  UNABLE_TO_INFER_SCHEMA: ['42KD9', 'There are no files to take a schema from.'],
  CONFLICTING_PARTITION_COLUMN_NAMES: ['KD009', 'The folders of one table name different partition columns.'],
  INVALID_PARTITION_VALUE: ['42846', 'A folder name does not hold a value of its partition column’s type.'],
} as const;
