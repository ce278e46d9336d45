import { MAX_NESTING, type ParseResult } from '../../grammar/parser.js';
import type { Token } from '../../grammar/tokens.js';
import { editDistance } from '../errors/nearest.js';
import { SqlError, type Span, type SqlText } from '../errors/sql-error.js';
import { quoteName } from '../types/type-names.js';

type Failure = Exclude<ParseResult, { node: unknown }>;

const COMMON_KEYWORDS =
  'SELECT FROM WHERE GROUP ORDER HAVING LIMIT JOIN UNION DISTINCT BETWEEN CREATE INSERT DESCRIBE EXPLAIN SUMMARIZE TABLE TEMPORARY'.split(
    ' ',
  );
const TERMINAL_DESCRIPTIONS = new Map(
  Object.entries({ name: 'a name', string: 'a string', number: 'a number', anything: 'more' }),
);

function spanOfTokens(source: SqlText, first: Token, last = first): Span {
  return { source, start: first.startOffset, end: last.end };
}

/** The faults that show without parsing. The text after SET is free, so it is let through. */
export function checkTokens(source: SqlText, tokens: readonly Token[]): void {
  const last = tokens.at(-1);
  if (!last) throw new SqlError('PARSE_EMPTY_STATEMENT', 'There is nothing to parse.');
  if (last.key === 'unclosed' && last.image.startsWith('/*')) {
    const span = { source, start: last.startOffset, end: last.startOffset + 2 };
    throw new SqlError(
      'UNCLOSED_BRACKETED_COMMENT',
      'This comment is never closed. Comments nest, so each /* needs its own */.',
      span,
    );
  }
  if (tokens[0].key === 'SET') return;
  if (last.key === 'unclosed') {
    throw new SqlError('PARSE_SYNTAX_ERROR', `This ${last.image[0]} is never closed.`, {
      source,
      start: last.startOffset,
      end: last.startOffset + 1,
    });
  }
  const foreign = tokens.find(({ tokenClass, image }) => tokenClass === 'word' && /\W/.test(image));
  if (!foreign) return;
  if (/^[\p{L}\w]+$/u.test(foreign.image)) throw needsBackquotes(spanOfTokens(source, foreign));
  throw new SqlError(
    'PARSE_SYNTAX_ERROR',
    `Unexpected ${foreign.image}. Only strings and names in backquotes can hold such characters.`,
    spanOfTokens(source, foreign),
  );
}

function needsBackquotes(span: Span): SqlError {
  const name = span.source.text.slice(span.start, span.end);
  return new SqlError('INVALID_IDENTIFIER', `The name ${name} needs backquotes: ${quoteName(name)}.`, span);
}

export function syntaxError(
  source: SqlText,
  tokens: readonly Token[],
  { failure, token, expected }: Failure,
): SqlError {
  const last = tokens[tokens.length - 1];
  const span = token ? spanOfTokens(source, token) : { source, start: last.end, end: last.end };
  if (failure === 'tooDeep') {
    return new SqlError(
      'NESTING_TOO_DEEP',
      `The statement nests more than ${MAX_NESTING} levels deep. Split it with WITH or views.`,
      span,
    );
  }
  // Only an expanded IDENTIFIER clause has a dot that is wider than one character.
  if (token?.key === '.' && span.end - span.start > 1) {
    return new SqlError('IDENTIFIER_TOO_MANY_NAME_PARTS', 'This place takes a name with no qualifier.', span);
  }
  const index = token ? tokens.indexOf(token) : tokens.length;
  if (token?.key === '-' && tokens[index - 1]?.tokenClass === 'word' && tokens.at(index + 1)?.tokenClass === 'word') {
    return needsBackquotes(spanOfTokens(source, tokens[index - 1], tokens[index + 1]));
  }
  const found = token
    ? `Unexpected ${token.image.length > 40 ? `${token.image.slice(0, 40)}...` : token.image}`
    : 'The statement ends too soon';
  const wanted = expected === undefined ? '' : `: expected ${TERMINAL_DESCRIPTIONS.get(expected) ?? expected}`;
  return new SqlError('PARSE_SYNTAX_ERROR', `${found}${wanted}.${advice(tokens, index)}`, span);
}

function advice(tokens: readonly Token[], index: number): string {
  const token = tokens.at(index);
  if (token?.key === ';') return ' Run one statement at a time.';
  if (token?.image.startsWith('"')) return ' Double quotes make a string; a name goes in backquotes.';
  if (index > 0 && tokens[index - 1].key === ',') return ' Is there a comma too many?';
  // After a comma, FROM passes as a column and its table as an alias.
  if (tokens.slice(0, index).some(({ key }, at) => key === ',' && tokens.at(at + 1)?.key === 'FROM'))
    return ' Remove the comma before FROM.';
  // A misspelt keyword often passes as an alias, and the error comes a token later.
  for (const { key, tokenClass } of tokens.slice(Math.max(index - 1, 0), index + 1).reverse()) {
    if (tokenClass !== 'word' || key.length < 4 || COMMON_KEYWORDS.includes(key)) continue;
    const keyword = COMMON_KEYWORDS.find((each) => editDistance(key, each) === 1);
    if (keyword) return ` Did you mean ${keyword}?`;
  }
  return '';
}
