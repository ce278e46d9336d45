/** Conditions about writing files, and about the types that Parquet and Arrow files hold. */
export const WRITING = {
  PATH_ALREADY_EXISTS: ['42K04', 'The output path exists, and the save mode does not allow that.'],
  UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE: ['0A000', 'The file format has no form for the type of a column.'],
  EMPTY_SCHEMA_NOT_SUPPORTED_FOR_DATASOURCE: ['0A000', 'The file format cannot hold a row or struct with no fields.'],
  CODEC_NOT_AVAILABLE: ['56038', 'The file format cannot be written with this compression.'],
  TASK_WRITE_FAILED: ['58030', 'The output could not be written, as on a full disk.'],
  UNSUPPORTED_OVERWRITE: ['42902', 'Overwriting would remove files that are not part of a result.'],
  UNSUPPORTED_SAVE_MODE: ['0A000', 'The save mode cannot be used with this output.'],
  ALL_PARTITION_COLUMNS_NOT_ALLOWED: ['KD005', 'Every column is a partition column, which leaves nothing to write.'],
  INVALID_PARTITION_COLUMN_DATA_TYPE: ['0A000', 'A value of this type cannot be a folder name.'],
  PARTITION_COLUMN_NOT_FOUND_IN_SCHEMA: ['42000', 'The result has no column with the name of a partition column.'],
  PARQUET_TYPE_ILLEGAL: ['42846', 'A Parquet column has a type that Spark SQL has no equal of.'],
  CANNOT_MERGE_SCHEMAS: ['42KD9', 'Files give one column types that do not agree.'],
  UNSUPPORTED_ARROWTYPE: ['0A000', 'An Arrow column has a type that Spark SQL has no equal of.'],
} as const;
