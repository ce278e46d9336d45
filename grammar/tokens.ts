import { createToken, Lexer, type IToken, type TokenType } from 'chevrotain';

export type TokenClass = 'word' | 'quotedName' | 'string' | 'number' | 'symbol' | 'unclosed';

/**
 * Nearly every keyword of Spark is also a legal name, so there is one token type for all words, and the grammar tells
 * them apart by `key`.
 */
export interface Token extends IToken {
  /** A word in upper case, a symbol as written, and otherwise the class of the token, such as `string`. */
  key: string;
  tokenClass: TokenClass;
  /** For an opening parenthesis, how many tokens later it closes. */
  closesAfter: number | undefined;
  /** Exclusive. */
  end: number;
}

export interface Vocabulary {
  /** Words, quoted names and symbols, which the rules select by key. */
  readonly types: Readonly<Record<TokenClass, TokenType>>;
  readonly lexer: Lexer;
}

const SPACES = '\\s\\u001c-\\u001f';
const STRING = /[rR](?:'[^']*'|"[^"]*")|'[^'\\]*(?:(?:\\[^]|'')[^'\\]*)*'|"[^"\\]*(?:(?:\\[^]|"")[^"\\]*)*"/;
const NUMBER = /(?:(?:\d+\.\d*|\.\d+|\d+)(?:E[+-]?\d+)?(?:BD|[DF])?|\d+[LSY])(?!\w)/i;
const SYMBOL = /<=>|<>|<=|<<|>=|==|=>|!=|!<|!>|\|\||\|>|->|::|\/\*\+|[^]/;

/** Bracketed comments nest, which a regular expression cannot follow. One that starts with a plus is a hint. */
function matchComment(text: string, start: number): [string] | null {
  if (!text.startsWith('/*', start) || text[start + 2] === '+') return null;
  let depth = 0;
  for (let at = start; at < text.length; at++) {
    if (text.startsWith('/*', at) && text[at + 2] !== '+') {
      depth++;
      at++;
    } else if (text.startsWith('*/', at)) {
      at++;
      if (--depth === 0) return [text.slice(start, at + 1)];
    }
  }
  return null;
}

export function createVocabulary(validate: boolean): Vocabulary {
  const define = (name: string, pattern: RegExp | typeof matchComment, group?: string): TokenType =>
    createToken({ name, pattern, line_breaks: false, ...(group && { group }) });
  const blank = define('blank', new RegExp(`[${SPACES}]+|--[^\\r\\n]*(?:(?<=\\\\)\\n[^\\r\\n]*)*`), Lexer.SKIPPED);
  const comment = define('comment', matchComment, Lexer.SKIPPED);
  // In order of priority: `r'a'` and `1e3` would also pass as words.
  const types = {
    string: define('string', STRING),
    number: define('number', NUMBER),
    word: define('word', new RegExp(`(?:\\w|[^\\0-\\x7f${SPACES}])+`)),
    quotedName: define('quotedName', /`[^`]*(?:``[^`]*)*`/),
    unclosed: define('unclosed', /(?:['"`]|\/\*(?!\+))[^]*/),
    symbol: define('symbol', SYMBOL),
  };
  const lexer = new Lexer([blank, comment, ...Object.values(types)], {
    positionTracking: 'onlyOffset',
    // Working out each pattern's first characters costs more at start-up than it saves on a statement.
    safeMode: true,
    skipValidations: !validate,
  });
  return { types, lexer };
}

let shared: Vocabulary | undefined;

export function vocabulary(): Vocabulary {
  return (shared ??= createVocabulary(false));
}

export function createSyntheticToken(tokenClass: TokenClass, image: string, start: number, end: number): Token {
  const tokenType = vocabulary().types[tokenClass];
  const token = classify({ image, startOffset: start, tokenType, tokenTypeIdx: tokenType.tokenTypeIdx ?? 0 });
  token.end = end;
  return token;
}

function classify({ image, startOffset, tokenType, tokenTypeIdx }: IToken): Token {
  const tokenClass = tokenType.name as TokenClass;
  const key = tokenClass === 'word' ? image.toUpperCase() : tokenClass === 'symbol' ? image : tokenClass;
  const end = startOffset + image.length;
  return { image, startOffset, tokenType, tokenTypeIdx, tokenClass, key, end, closesAfter: undefined };
}

/** Never fails: a stray character is a symbol, and an open quote or comment makes the rest one `unclosed` token. */
export function tokenize(text: string): Token[] {
  return pairParentheses(vocabulary().lexer.tokenize(text).tokens.map(classify));
}

/** Lets a rule look past a parenthesis in one step, so that no choice needs backtracking. */
export function pairParentheses(tokens: Token[]): Token[] {
  const open: number[] = [];
  tokens.forEach(({ key }, index) => {
    if (key === '(') open.push(index);
    const start = key === ')' ? open.pop() : undefined;
    if (start !== undefined) tokens[start].closesAfter = index - start;
  });
  return tokens;
}
