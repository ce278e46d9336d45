/** Conditions about arithmetic and casts. */
export const NUMBERS = {
  ARITHMETIC_OVERFLOW: 'A result does not fit its type.',
  CAST_INVALID_INPUT: 'A value cannot be read as the target type.',
  NUMERIC_VALUE_OUT_OF_RANGE: 'A number does not fit the precision of its decimal type.',
} as const;
