import { expressionRules } from './expression-rules.js';
import { leadsToInsert, startsQuery } from './guards.js';
import { SqlParser, type ParseResult } from './parser.js';
import { queryRules } from './query-rules.js';
import { statementRules } from './statement-rules.js';
import type { Token } from './tokens.js';

export type EntryRule = 'statement' | 'query' | 'namedExpression' | 'expression' | 'type' | 'fields' | 'multipartName';

let queryParser: SqlParser | undefined;
let statementParser: SqlParser | undefined;

/** A statement that is a plain query comes back as a `query` node, from the smaller parser. */
export function parseTokens(rule: EntryRule, tokens: Token[]): ParseResult {
  if (rule === 'statement' && (!startsQuery(tokens, 0) || leadsToInsert(tokens, 0))) {
    statementParser ??= new SqlParser({ ...expressionRules(), ...queryRules(), ...statementRules() });
    return statementParser.parse(rule, tokens);
  }
  const parser = statementParser ?? (queryParser ??= new SqlParser({ ...expressionRules(), ...queryRules() }));
  return parser.parse(rule === 'statement' ? 'query' : rule, tokens);
}
