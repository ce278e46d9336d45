/** Conditions about arithmetic and casts. */
export const NUMBERS = {
  ARITHMETIC_OVERFLOW: 'A result does not fit its type.',
  BINARY_ARITHMETIC_OVERFLOW: 'A TINYINT or SMALLINT result does not fit its type.',
  CAST_INVALID_INPUT: 'A value cannot be read as the target type.',
  CAST_OVERFLOW: 'A value lies outside the range of the type that it is cast to.',
  DIVIDE_BY_ZERO: 'A divisor is zero.',
  REMAINDER_BY_ZERO: 'The divisor of a remainder is zero.',
  NUMERIC_VALUE_OUT_OF_RANGE: 'A number does not fit the precision of its decimal type.',
  NUMERIC_OUT_OF_SUPPORTED_RANGE: 'A number has more than 38 digits before the point.',
  USER_RAISED_EXCEPTION: 'The query called raise_error, or an assert_true failed.',
  SEED_EXPRESSION_IS_UNFOLDABLE: 'A seed is not a constant.',
} as const;
