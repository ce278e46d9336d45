/** Conditions about dates, times and intervals. */
export const DATETIME = {
  CANNOT_PARSE_TIME: ['22010', 'The text is not a time of day, or does not match the pattern.'],
  CANNOT_PARSE_TIMESTAMP: ['22007', 'The text does not match the pattern.'],
  INVALID_DATETIME_PATTERN: ['22007', 'A date-time pattern is malformed.'],
  INCONSISTENT_BEHAVIOR_CROSS_VERSION: [
    '42K0B',
    'Only Spark before 3.0 took this date-time pattern or text, or gave this old date its meaning.',
  ],
  INVALID_TIMEZONE: ['22009', 'No time zone has this id.'],
  INVALID_TYPED_LITERAL: ['42604', 'The text of a literal is not a value of its type.'],
  INVALID_INTERVAL_FORMAT: ['22006', 'The text of an interval is malformed.'],
  INTERVAL_ARITHMETIC_OVERFLOW: ['22015', 'A result is too long for its interval type.'],
  INTERVAL_DIVIDED_BY_ZERO: ['22012', 'An interval was divided by zero.'],
  DATETIME_OVERFLOW: ['22008', 'A result lies outside the range of timestamps.'],
  DATETIME_FIELD_OUT_OF_BOUNDS: ['22023', 'The fields do not make a date or a time.'],
  INVALID_FRACTION_OF_SECOND: ['22023', 'A leap second cannot have a fraction.'],
  INVALID_EXTRACT_FIELD: ['42601', 'The value has no field of this name.'],
  ILLEGAL_DAY_OF_WEEK: ['22009', 'The text names no day of the week.'],
  INVALID_INTERVAL_WITH_MICROSECONDS_ADDITION: ['22006', 'An interval with a time of day was added to a date.'],
  SECOND_FUNCTION_ARGUMENT_NOT_INTEGER: ['22023', 'A number of days is not a whole number.'],
  CANNOT_PARSE_INTERVAL: ['22006', 'The duration of a window is malformed.'],
} as const;
