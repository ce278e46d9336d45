/** The variables of a session, and those of the blocks of a running script. */
import type { EvalSettings } from '../config/eval-settings.js';
import type { Literal } from '../plan/expression.js';
import type { SyntaxExpression } from '../syntax/tree/expressions.js';
import type { MultipartName } from '../syntax/tree/statements.js';
import { foldCase } from './names.js';

export interface SessionVariable {
  readonly value: Literal;
  readonly default?: SyntaxExpression;
}

export interface LocalVariables {
  /** In lower case. `label.v` names a variable of this block even where an inner one hides it. */
  readonly label?: string;
  readonly variables: Map<string, SessionVariable>;
  readonly outer?: LocalVariables;
}

/** `undefined` unless the name is `v`, `session.v` or `system.session.v`. */
export function variableKey(name: MultipartName, settings: EvalSettings): string | undefined {
  const qualifier = name.slice(0, -1).join('.').toLowerCase();
  return ['', 'session', 'system.session'].includes(qualifier) ? foldCase(name[name.length - 1], settings) : undefined;
}

export interface VariablePlace {
  readonly variables: Map<string, SessionVariable>;
  readonly key: string;
}

export function findLocal(
  name: MultipartName,
  innermost: LocalVariables | undefined,
  settings: EvalSettings,
): VariablePlace | undefined {
  const key = foldCase(name[name.length - 1], settings);
  for (let locals = innermost; locals && name.length <= 2; locals = locals.outer) {
    if (locals.variables.has(key) && (name.length === 1 || name[0].toLowerCase() === locals.label))
      return { variables: locals.variables, key };
  }
  return undefined;
}
