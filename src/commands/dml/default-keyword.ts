import { SqlError } from '../../errors/sql-error.js';
import type { LogicalPlan } from '../../plan/logical-plan.js';
import type { Attempt } from '../../session/attempt.js';
import type { SyntaxExpression } from '../../syntax/tree/expressions.js';
import type { Query } from '../../syntax/tree/queries.js';

/** In backquotes, the word is an ordinary name. */
function isDefaultKeyword(expression: SyntaxExpression): boolean {
  const { kind, span } = expression;
  return kind === 'Name' && span?.source.text.slice(span.start, span.end).toUpperCase() === 'DEFAULT';
}

/** A column or a variable that is named `default` comes first. */
export async function analyzeWithDefaults(
  query: Query,
  defaults: readonly SyntaxExpression[],
  context: Attempt,
): Promise<LogicalPlan> {
  try {
    return await context.analyze(query);
  } catch (error) {
    if (!(error instanceof SqlError) || !/^(UNRESOLVED_COLUMN|INVALID_INLINE_TABLE)/.test(error.condition)) throw error;
    return context.analyze(withDefaults(query, defaults));
  }
}

/** Replaces the word DEFAULT where it is a whole value of VALUES or of the select list, by position. */
function withDefaults(query: Query, defaults: readonly SyntaxExpression[]): Query {
  const fill = (value: SyntaxExpression, index: number): SyntaxExpression => {
    if (value.kind === 'Alias') return { ...value, child: fill(value.child, index) };
    return index < defaults.length && isDefaultKeyword(value) ? defaults[index] : value;
  };
  switch (query.kind) {
    case 'Values':
      return { ...query, rows: query.rows.map((row) => row.map(fill)) };
    case 'Select':
      return query.items.some(({ kind }) => kind === 'Star') ? query : { ...query, items: query.items.map(fill) };
    case 'Aliased':
    case 'With':
    case 'Sort':
    case 'Limit':
    case 'Offset':
      return { ...query, child: withDefaults(query.child, defaults) };
    default:
      return query;
  }
}
