import { expressionRules } from './expression-rules.js';
import type { Rules } from './notation.js';
import { SqlParser, type ParseResult } from './parser.js';
import { queryRules } from './query-rules.js';
import { statementRules } from './statement-rules.js';
import type { Token } from './tokens.js';

export type EntryRule = 'statement' | 'namedExpression' | 'expression' | 'type' | 'fields' | 'multipartName';

export function allRules(): Rules {
  return { ...expressionRules(), ...queryRules(), ...statementRules() };
}

let parser: SqlParser | undefined;

export function parseTokens(rule: EntryRule, tokens: readonly Token[]): ParseResult {
  return (parser ??= new SqlParser(allRules())).parse(rule, tokens);
}
