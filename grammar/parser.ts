import { EmbeddedActionsParser, type ParserMethod, type TokenType } from 'chevrotain';
import { KeywordLookahead, type Cursor } from './lookahead.js';
import { alternativesOf, matchesTerminal, type Production, type Rules } from './notation.js';
import { ParseNode } from './parse-node.js';
import { vocabulary, type Token } from './tokens.js';

/** How deeply expressions, queries, relations and types may nest inside one another. */
export const MAX_NESTING = 200;
const NESTING_RULES = new Set(['expression', 'query', 'relationGroup', 'type', 'groupingSets', 'explain']);
const NO_PARTS: readonly ParseNode[] = [];

export type ParseResult =
  | { readonly node: ParseNode }
  /** With no token, the text ended too soon. */
  | { readonly failure: 'unexpected' | 'tooDeep'; readonly token: Token | undefined; readonly expected?: string };

class Rejection extends Error {
  constructor(
    readonly failure: 'unexpected' | 'tooDeep',
    readonly expected?: string,
  ) {
    super(failure);
  }
}

class Progress implements Cursor {
  tokens: readonly Token[] = [];
  position = 0;
  furthest = 0;
  depth = 0;
  /** What the rule in hand has matched so far. */
  parts: ParseNode[] = [];

  reset(tokens: readonly Token[]): void {
    this.tokens = tokens;
    this.position = this.furthest = this.depth = 0;
    this.parts = [];
  }

  notePartialMatch(): void {
    this.furthest = this.position + 1;
  }
}

type Step = () => void;

/** Turns rules into Chevrotain's parsing DSL, numbering each decision, and builds a tree of what they match. */
export class SqlParser extends EmbeddedActionsParser {
  private readonly methods = new Map<string, ParserMethod<[], void>>();
  private readonly progress: Progress;
  private readonly lookahead: KeywordLookahead;
  private readonly grammar: Rules;
  /** Chevrotain tells the uses of one token type or rule within a rule apart by number. */
  private occurrence = 0;

  constructor(rules: Rules, validate = false) {
    const progress = new Progress();
    const lookaheadStrategy = new KeywordLookahead(rules, progress);
    super(Object.values(vocabulary().types), { skipValidations: !validate, lookaheadStrategy });
    this.progress = progress;
    this.lookahead = lookaheadStrategy;
    this.grammar = rules;
    for (const name of Object.keys(rules)) this.methods.set(name, this.RULE(methodName(name), this.ruleBody(name)));
    this.performSelfAnalysis();
  }

  /** Matches all of the tokens with one rule. */
  parse(rule: string, tokens: Token[]): ParseResult {
    const { progress } = this;
    // Chevrotain pads its input while it parses.
    this.input = [...tokens];
    progress.reset(tokens);
    try {
      this.method(rule).call(this);
      if (this.errors.length > 0) throw new Rejection('unexpected');
      return { node: progress.parts[0] };
    } catch (error) {
      if (!(error instanceof Rejection)) throw error;
      const token = tokens.at(Math.max(progress.position, progress.furthest));
      const expected = progress.furthest > progress.position ? undefined : error.expected;
      return { failure: error.failure, token, expected };
    } finally {
      progress.reset([]);
    }
  }

  private method(name: string): ParserMethod<[], void> {
    const method = this.methods.get(name);
    if (!method) throw new Error(`The grammar has no rule ${name}.`);
    return method;
  }

  private ruleBody(name: string): Step {
    const decisions: Production[][] = [];
    this.lookahead.decisions.set(methodName(name), decisions);
    this.occurrence = 0;
    const body = this.compile(this.grammar[name], decisions);
    const nesting = NESTING_RULES.has(name) ? 1 : 0;
    const { progress } = this;
    return () => {
      if (this.RECORDING_PHASE) return body();
      const siblings = progress.parts;
      const parts: ParseNode[] = (progress.parts = []);
      progress.depth += nesting;
      if (progress.depth > MAX_NESTING) throw new Rejection('tooDeep');
      body();
      progress.depth -= nesting;
      progress.parts = siblings;
      siblings.push(new ParseNode(name, parts[0].start, parts[parts.length - 1].end, '', parts));
    };
  }

  private compile(production: Production, decisions: (readonly Production[])[]): Step {
    if (typeof production === 'string') {
      const index = this.occurrence++;
      if (!Object.hasOwn(this.grammar, production)) return this.terminal(production, index);
      return () => this.subrule(index, this.method(production));
    }
    if (Array.isArray(production)) {
      const steps = production.map((item) => this.compile(item, decisions));
      return () => {
        for (let index = 0; index < steps.length; index++) steps[index]();
      };
    }
    if (production.kind === 'guarded') return this.compile(production.body, decisions);
    if (production.kind === 'choice') {
      const index = decisions.push(production.alternatives) - 1;
      const alternatives = production.alternatives.map((each) => ({ ALT: this.compile(each, decisions) }));
      return () => this.or(index, alternatives);
    }
    const index = decisions.push(alternativesOf(production.body)) - 1;
    const body = this.compile(production.body, decisions);
    return production.kind === 'many' ? () => this.many(index, body) : () => this.option(index, body);
  }

  private terminal(terminal: string, index: number): Step {
    this.lookahead.addTerminal(terminal);
    const { progress } = this;
    return () => {
      if (this.RECORDING_PHASE) return void this.consume(index, typeOfTerminal(terminal));
      const token = progress.tokens[progress.position];
      if (!matchesTerminal(terminal, token)) throw new Rejection('unexpected', terminal);
      this.consume(index, token.tokenType);
      progress.position++;
      progress.parts.push(new ParseNode(terminal, token.startOffset, token.end, token.image, NO_PARTS));
    };
  }
}

/** Chevrotain makes each rule a property of the parser, where `option` is already taken. */
function methodName(rule: string): string {
  return `${rule}Rule`;
}

function typeOfTerminal(terminal: string): TokenType {
  const { types } = vocabulary();
  if (terminal === 'string' || terminal === 'number') return types[terminal];
  if (terminal === 'name' || terminal === 'anything' || /^[A-Z]/.test(terminal)) return types.word;
  if (/^[a-z]/.test(terminal)) throw new Error(`The grammar has no rule ${terminal}.`);
  return types.symbol;
}
