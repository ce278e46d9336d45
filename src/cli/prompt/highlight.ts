import { tokenize, type Token } from '../../../grammar/tokens.js';
import type { Style } from '../../output/terminal-text.js';
import { KEYWORDS } from './keywords.js';

/** A style for each UTF-16 unit of the text that has one. */
export function highlight(text: string): (Style | undefined)[] {
  const styles = Array.from<unknown, Style | undefined>({ length: text.length }, (_, at) =>
    /\s/.test(text[at]) ? undefined : 'dim',
  );
  // What lies between tokens and is not blank is a comment, and stays dim.
  tokenize(text).forEach((token, index, tokens) =>
    styles.fill(styleOf(token, tokens[index + 1]), token.startOffset, token.end),
  );
  return styles;
}

function styleOf({ tokenClass, key }: Token, next: Token | undefined): Style | undefined {
  if (tokenClass === 'word') return KEYWORDS.has(key) ? 'bold' : next?.key === '(' ? 'cyan' : undefined;
  if (tokenClass === 'number') return 'magenta';
  return tokenClass === 'quotedName' ? 'yellow' : tokenClass === 'symbol' ? undefined : 'green';
}
