/** Conditions of the DataFrame API, and of what a program adds to a session. */
export const FRAMES = {
  AMBIGUOUS_COLUMN_REFERENCE: 'A column of a DataFrame is on both sides of a join.',
  INVALID_ATTRIBUTE_NAME_SYNTAX: 'The name of a column has a stray dot or backtick.',
  UNSUPPORTED_JOIN_TYPE: 'No kind of join has this name.',
  UNRECOGNIZED_STATISTIC: '`summary` knows no statistic of this name.',
  TOO_MANY_PIVOT_VALUES: 'A pivot column has more values than `spark.sql.pivotMaxValues`.',
  UNPIVOT_REQUIRES_VALUE_COLUMNS: 'There is no column to unpivot.',
  INVALID_SAVE_MODE: 'No save mode has this name.',
  CANNOT_UP_CAST_DATATYPE: 'A column does not fit the type that `as` declares for it.',
  NOT_NULL_ASSERT_VIOLATION: 'A column that `as` declares NOT NULL holds a NULL.',
  FIELD_DATA_TYPE_UNACCEPTABLE: 'A value given to `createDataFrame` does not fit its column.',
  FAILED_EXECUTE_UDF: 'A JavaScript function threw, or gave a value that its declared type cannot hold.',
  CANNOT_LOAD_FUNCTION_MODULE: 'A module of JavaScript functions is missing, fails to load, or exports none.',
  DATA_SOURCE_ALREADY_EXISTS: 'A built-in format has this name.',
  DATA_SOURCE_FAILED: "A program's own data source threw, or gave a row that does not fit its schema.",
} as const;
