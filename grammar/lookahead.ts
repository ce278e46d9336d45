import { LLkLookaheadStrategy, type ILookaheadStrategy } from 'chevrotain';
import { matchesTerminal, type Production, type Rules } from './notation.js';
import type { Token } from './tokens.js';

/** The parser's place in the text. */
export interface Cursor {
  readonly tokens: readonly Token[];
  readonly position: number;
  /** Notes that the next token suited some alternative, so that an error is reported after it. */
  notePartialMatch(): void;
}

// Sets of progress through the next two tokens, as bits.
const NONE_TAKEN = 1;
const ONE_TAKEN = 2;
const BOTH_TAKEN = 4;

/** The alternatives that fit two tokens, and whether any fits the first. */
interface Verdict {
  readonly fitting: readonly number[];
  readonly partial: boolean;
}

/**
 * Two tokens of lookahead that know keywords by their text. Chevrotain's own strategy sees only token types, and fills
 * every table when the parser is built; this one works out an entry the first time that a statement needs it.
 */
export class KeywordLookahead implements ILookaheadStrategy {
  /** For each rule, the alternatives of its decisions in order of occurrence. */
  readonly decisions = new Map<string, (readonly Production[])[]>();
  private readonly keywords = new Set<string>();
  private first: Token | undefined;
  private second: Token | undefined;
  private partial = false;

  constructor(
    private readonly rules: Rules,
    private readonly cursor: Cursor,
  ) {}

  addTerminal(terminal: string): void {
    this.keywords.add(terminal);
  }

  validate({ rules }: Parameters<ILookaheadStrategy['validate']>[0]): ReturnType<ILookaheadStrategy['validate']> {
    const standard = new LLkLookaheadStrategy();
    return [...standard.validateNoLeftRecursion(rules), ...standard.validateSomeNonEmptyLookaheadPath(rules, 1)];
  }

  buildLookaheadForAlternation(decision: { rule: { name: string }; prodOccurrence: number }): () => number | undefined {
    const alternatives = this.decisions.get(decision.rule.name)?.[decision.prodOccurrence] ?? [];
    const verdicts = new Map<string, Map<string, Verdict>>();
    return () => this.choose(alternatives, verdicts);
  }

  buildLookaheadForOptional(decision: { rule: { name: string }; prodOccurrence: number }): () => boolean {
    const choose = this.buildLookaheadForAlternation(decision);
    return () => choose() !== undefined;
  }

  private choose(alternatives: readonly Production[], verdicts: Map<string, Map<string, Verdict>>): number | undefined {
    const { tokens, position } = this.cursor;
    this.first = tokens.at(position);
    this.second = tokens.at(position + 1);
    const firstKey = this.cacheKey(this.first);
    const secondKey = this.cacheKey(this.second);
    let bySecond = verdicts.get(firstKey);
    if (!bySecond) verdicts.set(firstKey, (bySecond = new Map<string, Verdict>()));
    let verdict = bySecond.get(secondKey);
    if (!verdict) bySecond.set(secondKey, (verdict = this.judge(alternatives)));

    for (const index of verdict.fitting) {
      const alternative = alternatives[index];
      const guarded = typeof alternative === 'object' && 'guard' in alternative;
      if (!guarded || alternative.guard(tokens, position)) return index;
    }
    if (verdict.partial && verdict.fitting.length === 0) this.cursor.notePartialMatch();
    return undefined;
  }

  /** All words that are no keyword behave alike, which bounds the tables. */
  private cacheKey(token: Token | undefined): string {
    if (token === undefined) return '';
    return this.keywords.has(token.key) ? token.key : token.tokenClass;
  }

  private judge(alternatives: readonly Production[]): Verdict {
    this.partial = false;
    const fitting: number[] = [];
    alternatives.forEach((alternative, index) => {
      if (this.advance(alternative, NONE_TAKEN) !== 0) fitting.push(index);
    });
    return { fitting, partial: this.partial };
  }

  /** The progress that is possible after a production, given the progress that was possible before it. */
  private advance(production: Production, before: number): number {
    if (before === 0 || before >= BOTH_TAKEN) return before;
    if (typeof production === 'string') {
      if (Object.hasOwn(this.rules, production)) return this.advance(this.rules[production], before);
      if (before & ONE_TAKEN && matchesTerminal(production, this.second)) return BOTH_TAKEN;
      if (!(before & NONE_TAKEN && matchesTerminal(production, this.first))) return 0;
      this.partial = true;
      return ONE_TAKEN;
    }
    let after = before;
    if (Array.isArray(production)) {
      for (let index = 0; index < production.length && after !== 0; index++) {
        after = this.advance(production[index], after);
      }
      return after;
    }
    switch (production.kind) {
      case 'guarded':
        return this.advance(production.body, before);
      case 'optional':
        return before | this.advance(production.body, before);
      case 'many':
        after |= this.advance(production.body, before);
        return after === before ? after : after | this.advance(production.body, ONE_TAKEN);
      case 'choice':
        after = 0;
        for (let index = 0; index < production.alternatives.length && after < BOTH_TAKEN; index++) {
          after |= this.advance(production.alternatives[index], before);
        }
        return after;
    }
  }
}
