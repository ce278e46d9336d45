/** Conditions about dates, times and intervals. */
export const DATETIME = {
  CANNOT_PARSE_TIME: 'The text is not a time of day, or does not match the pattern.',
  CANNOT_PARSE_TIMESTAMP: 'The text does not match the pattern.',
  INVALID_DATETIME_PATTERN: 'A date-time pattern is malformed.',
  INCONSISTENT_BEHAVIOR_CROSS_VERSION:
    'Only Spark before 3.0 took this date-time pattern or text, or gave this old date its meaning.',
  INVALID_TIMEZONE: 'No time zone has this id.',
  INVALID_TYPED_LITERAL: 'The text of a literal is not a value of its type.',
  INVALID_INTERVAL_FORMAT: 'The text of an interval is malformed.',
  INTERVAL_ARITHMETIC_OVERFLOW: 'A result is too long for its interval type.',
  INTERVAL_DIVIDED_BY_ZERO: 'An interval was divided by zero.',
  DATETIME_OVERFLOW: 'A result lies outside the range of timestamps.',
  DATETIME_FIELD_OUT_OF_BOUNDS: 'The fields do not make a date or a time.',
  INVALID_FRACTION_OF_SECOND: 'A leap second cannot have a fraction.',
  INVALID_EXTRACT_FIELD: 'The value has no field of this name.',
  ILLEGAL_DAY_OF_WEEK: 'The text names no day of the week.',
  INVALID_INTERVAL_WITH_MICROSECONDS_ADDITION: 'An interval with a time of day was added to a date.',
  SECOND_FUNCTION_ARGUMENT_NOT_INTEGER: 'A number of days is not a whole number.',
  CANNOT_PARSE_INTERVAL: 'The duration of a window is malformed.',
} as const;
