/** Conditions of the DataFrame API, and of what a program adds to a session. */
export const FRAMES = {
  AMBIGUOUS_COLUMN_REFERENCE: ['42702', 'A column of a DataFrame is on both sides of a join.'],
  INVALID_ATTRIBUTE_NAME_SYNTAX: ['42601', 'The name of a column has a stray dot or backtick.'],
  UNSUPPORTED_JOIN_TYPE: ['0A000', 'No kind of join has this name.'],
  UNRECOGNIZED_STATISTIC: ['42704', '`summary` knows no statistic of this name.'],
  TOO_MANY_PIVOT_VALUES: ['54000', 'A pivot column has more values than `spark.sql.pivotMaxValues`.'],
  UNPIVOT_REQUIRES_VALUE_COLUMNS: ['42K0A', 'There is no column to unpivot.'],
  INVALID_SAVE_MODE: ['42000', 'No save mode has this name.'],
  CANNOT_UP_CAST_DATATYPE: ['42846', 'A column does not fit the type that `as` declares for it.'],
  NOT_NULL_ASSERT_VIOLATION: ['42000', 'A column that `as` declares NOT NULL holds a NULL.'],
  FIELD_DATA_TYPE_UNACCEPTABLE: ['42000', 'A value given to `createDataFrame` does not fit its column.'],
  FAILED_EXECUTE_UDF: ['39000', 'A JavaScript function threw, or gave a value that its declared type cannot hold.'],
  CANNOT_LOAD_FUNCTION_MODULE: [
    '38000',
    'A module of JavaScript functions is missing, fails to load, or exports none.',
  ],
  DATA_SOURCE_ALREADY_EXISTS: ['42710', 'A built-in format has this name.'],
  DATA_SOURCE_FAILED: ['38000', "A program's own data source threw, or gave a row that does not fit its schema."],
} as const;
