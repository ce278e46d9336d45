/** Conditions about `BEGIN ... END`. */
export const SCRIPTS = {
  INVALID_VARIABLE_DECLARATION: ['42K0M', 'A variable of a script is declared in the wrong place or the wrong way.'],
  INVALID_ERROR_CONDITION_DECLARATION: ['42K0R', 'A condition is not declared at the start of its block.'],
  DUPLICATE_CONDITION_IN_SCOPE: ['42734', 'A block declares a condition twice.'],
  INVALID_HANDLER_DECLARATION: ['42K0Q', 'A handler is in the wrong place, or lists conditions that it cannot have.'],
  DUPLICATE_EXCEPTION_HANDLER: ['42734', 'A block has two handlers for one condition or SQLSTATE.'],
  INVALID_SQLSTATE: ['428B3', 'A handler or a condition has a SQLSTATE that no error can have.'],
  LABELS_MISMATCH: ['42K0L', 'A block or loop ends with another label than it starts with.'],
  END_LABEL_WITHOUT_BEGIN_LABEL: ['42K0L', 'A block or loop has a label only at its end.'],
  LABEL_OR_FOR_VARIABLE_ALREADY_EXISTS: ['42K0L', 'An enclosing block or loop has the same name.'],
  LABEL_OR_FOR_VARIABLE_NAME_FORBIDDEN: ['42K0L', 'A label has a name that is kept for session variables.'],
  INVALID_LABEL_USAGE: ['42K0L', 'LEAVE or ITERATE names nothing that it can jump to.'],
  INVALID_BOOLEAN_STATEMENT: ['22546', 'The condition of a branch or loop is not a BOOLEAN.'],
  SQL_SCRIPT_IN_EXECUTE_IMMEDIATE: ['07501', 'EXECUTE IMMEDIATE was asked to run a script.'],
} as const;
