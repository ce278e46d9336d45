/** Conditions that any stage can raise. */
export const GENERAL = {
  INTERNAL_ERROR: 'A bug in flintql.',
  UNSUPPORTED_FEATURE: 'Valid in Spark, but not available here.',
  OPERATION_CANCELED: 'The statement was interrupted.',
  NESTING_TOO_DEEP: 'A statement or value nests past the stated limit.',
  INVALID_PARAMETER_VALUE: 'A function cannot use the value of an argument.',
  INVALID_OPTIONS: 'An option is malformed, or has a value that it cannot take.',
  DATATYPE_MISMATCH: 'An expression got an input of the wrong type.',
  WRONG_NUM_ARGS: 'A function got too few or too many arguments.',
  UNRESOLVED_ROUTINE: 'No function has this name.',
  NON_FOLDABLE_ARGUMENT: 'An argument has to be a constant.',
  NAMED_PARAMETERS_NOT_SUPPORTED: 'The function takes its arguments by position only.',
  UNRECOGNIZED_PARAMETER_NAME: 'The function has no parameter of this name.',
  DUPLICATE_ROUTINE_PARAMETER_ASSIGNMENT: 'A parameter was given two arguments.',
  REQUIRED_PARAMETER_NOT_FOUND: 'A required parameter got no argument.',
  UNEXPECTED_POSITIONAL_ARGUMENT: 'An argument without a name follows a named one.',
} as const;
