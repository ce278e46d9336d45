/** Conditions about arithmetic and casts. */
export const NUMBERS = {
  ARITHMETIC_OVERFLOW: ['22003', 'A result does not fit its type.'],
  BINARY_ARITHMETIC_OVERFLOW: ['22003', 'A TINYINT or SMALLINT result does not fit its type.'],
  CAST_INVALID_INPUT: ['22018', 'A value cannot be read as the target type.'],
  CAST_OVERFLOW: ['22003', 'A value lies outside the range of the type that it is cast to.'],
  DIVIDE_BY_ZERO: ['22012', 'A divisor is zero.'],
  REMAINDER_BY_ZERO: ['22012', 'The divisor of a remainder is zero.'],
  NUMERIC_VALUE_OUT_OF_RANGE: ['22003', 'A number does not fit the precision of its decimal type.'],
  NUMERIC_OUT_OF_SUPPORTED_RANGE: ['22003', 'A number has more than 38 digits before the point.'],
  USER_RAISED_EXCEPTION: ['P0001', 'The query called raise_error, or an assert_true failed.'],
  SEED_EXPRESSION_IS_UNFOLDABLE: ['42K08', 'A seed is not a constant.'],
} as const;
