import type { Token } from '../../grammar/tokens.js';
import type { Condition } from '../errors/catalogue.js';
import { SqlError, type SqlText } from '../errors/sql-error.js';
import type { Fragment } from './tree/scripts.js';

/** A place in the tokens of a script. */
export class ScriptTokens {
  constructor(
    private readonly source: SqlText,
    private readonly tokens: readonly Token[],
    public at: number,
  ) {}

  get isExhausted(): boolean {
    return this.at >= this.tokens.length;
  }

  key(ahead = 0): string {
    return this.tokens.at(this.at + ahead)?.key ?? '';
  }

  take(...keys: string[]): boolean {
    const matches = keys.every((key, ahead) => this.key(ahead) === key);
    if (matches) this.at += keys.length;
    return matches;
  }

  expect(...keys: string[]): void {
    for (const key of keys) if (!this.take(key)) throw this.unexpected(key);
  }

  /** In lower case. */
  name(): string {
    const token = this.tokens.at(this.at);
    if (token?.tokenClass !== 'word' && token?.tokenClass !== 'quotedName') throw this.unexpected('a name');
    this.at++;
    return token.image.replace(/^`(.*)`$/s, '$1').toLowerCase();
  }

  string(): string {
    this.expect('string');
    return this.tokens[this.at - 1].image.slice(1, -1);
  }

  /** The tokens before the next `key` that is outside parentheses and CASE expressions. */
  fragmentBefore(key: string): Fragment {
    const first = this.at;
    for (let cases = 0; !['', ';'].includes(this.key()); this.at += 1 + (this.tokens[this.at].closesAfter ?? 0)) {
      if (this.tokens[this.at - 1].key === '.') continue;
      if (this.key() === key && cases === 0) break;
      if (this.key() === 'CASE') cases++;
      if (this.key() === 'END' && cases > 0) cases--;
    }
    if (this.at === first || this.key() !== key) throw this.unexpected(this.at === first ? 'more' : key);
    return { start: this.tokens[first].startOffset, end: this.tokens[this.at - 1].end };
  }

  /** About the token that was just taken, or with `ahead` 0 the next. */
  error(condition: Condition, message: string, ahead = -1): SqlError {
    const { startOffset: start, end } = this.tokens[Math.min(this.at + ahead, this.tokens.length - 1)];
    return new SqlError(condition, message, { source: this.source, start, end });
  }

  unexpected(wanted: string): SqlError {
    const found = this.isExhausted
      ? 'The script ends too soon'
      : `Unexpected ${this.tokens[this.at].image.slice(0, 40)}`;
    return this.error('PARSE_SYNTAX_ERROR', `${found}: expected ${wanted}.`, 0);
  }
}
