import { matchesTerminal, partsOf, type Production, type Rules } from './notation.js';
import type { Token } from './tokens.js';

// Sets of progress through the next two tokens, as bits.
const NONE_TAKEN = 1;
const ONE_TAKEN = 2;
const BOTH_TAKEN = 4;

/** The alternatives that fit two tokens, and whether any fits the first. */
interface Verdict {
  readonly fitting: readonly number[];
  readonly partial: boolean;
}

/** A place in the grammar where the next tokens decide what comes. */
export class Decision {
  /** By the codes of two tokens. */
  readonly verdicts = new Map<number, Verdict>();

  constructor(readonly alternatives: readonly Production[]) {}
}

/**
 * Two tokens of lookahead that know keywords by their text. Chevrotain's own strategy sees only token types, and fills
 * every table when the parser is built; this one works out an entry the first time that a statement needs it.
 */
export class Lookahead {
  /** What `choose` is to decide. */
  pending = new Decision([]);
  position = 0;
  /** Past the last token that suited some alternative: an error is reported no earlier than this. */
  furthest = 0;
  next: Token | undefined;
  private second: Token | undefined;
  private tokens: readonly Token[] = [];
  /** From 1, for each terminal. All other words behave alike, which bounds the tables. */
  private readonly codes = new Map<string, number>();
  private pairCode = 0;
  private partial = false;

  constructor(private readonly rules: Rules) {
    const number = (production: Production): void => {
      if (typeof production !== 'string') partsOf(production).forEach(number);
      else if (!this.codes.has(production)) this.codes.set(production, this.codes.size + 1);
    };
    number(['word', 'quotedName', 'symbol', 'unclosed', ...Object.values(rules)]);
  }

  reset(tokens: readonly Token[]): void {
    this.tokens = tokens;
    this.position = -1;
    this.furthest = 0;
    this.advance();
  }

  advance(): void {
    this.position++;
    this.next = this.tokens.at(this.position);
    this.second = this.tokens.at(this.position + 1);
    this.pairCode = this.codeOf(this.next) * (this.codes.size + 1) + this.codeOf(this.second);
  }

  /** The first alternative that fits the next two tokens and whose guard, if any, agrees. */
  choose(): number | undefined {
    const { alternatives, verdicts } = this.pending;
    let verdict = verdicts.get(this.pairCode);
    if (!verdict) verdicts.set(this.pairCode, (verdict = this.judge(alternatives)));
    for (const index of verdict.fitting) {
      const alternative = alternatives[index];
      const guarded = typeof alternative === 'object' && 'guard' in alternative;
      if (!guarded || alternative.guard(this.tokens, this.position)) return index;
    }
    if (verdict.partial && verdict.fitting.length === 0) this.furthest = this.position + 1;
    return undefined;
  }

  private codeOf(token: Token | undefined): number {
    return token ? (this.codes.get(token.key) ?? this.codes.get(token.tokenClass) ?? 0) : 0;
  }

  private judge(alternatives: readonly Production[]): Verdict {
    this.partial = false;
    const fitting: number[] = [];
    alternatives.forEach((alternative, index) => {
      if (this.progress(alternative, NONE_TAKEN) !== 0) fitting.push(index);
    });
    return { fitting, partial: this.partial };
  }

  /** The progress that is possible after a production, given the progress that was possible before it. */
  private progress(production: Production, before: number): number {
    if (before === 0 || before >= BOTH_TAKEN) return before;
    if (typeof production === 'string') {
      if (Object.hasOwn(this.rules, production)) return this.progress(this.rules[production], before);
      if (before & ONE_TAKEN && matchesTerminal(production, this.second)) return BOTH_TAKEN;
      if (!(before & NONE_TAKEN && matchesTerminal(production, this.next))) return 0;
      this.partial = true;
      return ONE_TAKEN;
    }
    let after = before;
    if (Array.isArray(production)) {
      for (let index = 0; index < production.length && after !== 0; index++) {
        after = this.progress(production[index], after);
      }
      return after;
    }
    switch (production.kind) {
      case 'guarded':
        return this.progress(production.body, before);
      case 'optional':
        return before | this.progress(production.body, before);
      case 'many':
        after |= this.progress(production.body, before);
        return after === before ? after : after | this.progress(production.body, ONE_TAKEN);
      case 'choice':
        after = 0;
        for (let index = 0; index < production.alternatives.length && after < BOTH_TAKEN; index++) {
          after |= this.progress(production.alternatives[index], before);
        }
        return after;
    }
  }
}
