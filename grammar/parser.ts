import { EmbeddedActionsParser, type ILookaheadStrategy, type ParserMethod } from 'chevrotain';
import { Decision, Lookahead } from './lookahead.js';
import { alternativesOf, matchesTerminal, type Production, type Rules } from './notation.js';
import { ParseNode } from './parse-node.js';
import { vocabulary, type Token } from './tokens.js';

/** How deeply expressions, queries, relations and types may nest inside one another. */
export const MAX_NESTING = 200;
const NESTING_RULES = new Set([
  'expression',
  'query',
  'relationGroup',
  'type',
  'groupingSets',
  'explain',
  'subscript',
  'callWithFrom',
  'positionIn',
]);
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

type ParseAction = () => void;

function strategyOf(lookahead: Lookahead): ILookaheadStrategy {
  return {
    validate: () => [],
    buildLookaheadForAlternation: () => () => lookahead.choose(),
    buildLookaheadForOptional: () => () => lookahead.choose() !== undefined,
  };
}

/**
 * Runs the rules on Chevrotain's parsing DSL, and builds a tree of what they match.
 *
 * Chevrotain records every rule when a parser is made, which for this grammar takes longer than a small query. So it is
 * shown one rule with one decision of each kind, and ours are compiled onto those when a statement first needs them.
 * A test has Chevrotain record and validate the whole grammar.
 */
export class SqlParser extends EmbeddedActionsParser {
  private readonly start: ParserMethod<[ParseAction], void>;
  private readonly lookahead: Lookahead;
  private readonly grammar: Rules;
  private readonly compiled = new Map<string, ParseAction>();
  private depth = 0;
  /** What the rule in hand has matched so far. */
  private parts: ParseNode[] = [];

  constructor(rules: Rules) {
    const lookahead = new Lookahead(rules);
    super(Object.values(vocabulary().types), { skipValidations: true, lookaheadStrategy: strategyOf(lookahead) });
    this.lookahead = lookahead;
    this.grammar = rules;
    this.start = this.RULE('statement', (body: ParseAction) =>
      this.RECORDING_PHASE ? this.recordDecisions() : body(),
    );
    this.performSelfAnalysis();
  }

  /** Matches all of the tokens with one rule. */
  parse(rule: string, tokens: readonly Token[]): ParseResult {
    const { lookahead } = this;
    // Chevrotain pads its input while it parses.
    this.input = [...tokens];
    lookahead.reset(tokens);
    this.depth = 0;
    try {
      this.start(this.rule(rule));
      if (this.errors.length > 0) throw new Rejection('unexpected');
      return { node: this.parts[0] };
    } catch (error) {
      if (!(error instanceof Rejection)) throw error;
      const token = tokens.at(Math.max(lookahead.position, lookahead.furthest));
      return {
        failure: error.failure,
        token,
        expected: lookahead.furthest > lookahead.position ? undefined : error.expected,
      };
    } finally {
      this.parts = [];
    }
  }

  private recordDecisions(): void {
    const nothing = (): void => undefined;
    this.OR([{ ALT: nothing }]);
    this.OPTION(nothing);
    this.MANY(nothing);
  }

  private rule(name: string): ParseAction {
    const known = this.compiled.get(name);
    if (known) return known;
    const nesting = NESTING_RULES.has(name) ? 1 : 0;
    let steps: readonly ParseAction[] | undefined;
    const step = (): void => {
      steps ??= [this.grammar[name]].flat().map((item) => this.compile(item));
      const siblings = this.parts;
      const parts: ParseNode[] = (this.parts = []);
      this.depth += nesting;
      if (this.depth > MAX_NESTING) throw new Rejection('tooDeep');
      for (let index = 0; index < steps.length; index++) steps[index]();
      this.depth -= nesting;
      this.parts = siblings;
      siblings.push(new ParseNode(name, parts[0].start, parts[parts.length - 1].end, '', parts));
    };
    this.compiled.set(name, step);
    return step;
  }

  private compile(production: Production): ParseAction {
    const { lookahead } = this;
    if (typeof production === 'string') {
      return Object.hasOwn(this.grammar, production) ? this.rule(production) : () => this.terminal(production);
    }
    if (Array.isArray(production)) {
      const steps = production.map((item) => this.compile(item));
      return () => {
        for (let index = 0; index < steps.length; index++) steps[index]();
      };
    }
    if (production.kind === 'guarded') return this.compile(production.body);
    if (production.kind === 'choice') {
      const decision = new Decision(production.alternatives);
      const alternatives = production.alternatives.map((each) => ({ ALT: this.compile(each) }));
      return () => {
        lookahead.pending = decision;
        this.OR(alternatives);
      };
    }
    const decision = new Decision(alternativesOf(production.body));
    const body = this.compile(production.body);
    const round = (): void => {
      body();
      lookahead.pending = decision;
    };
    return () => {
      lookahead.pending = decision;
      if (production.kind === 'many') this.MANY(round);
      else this.OPTION(body);
    };
  }

  private terminal(terminal: string): void {
    const token = this.lookahead.next;
    if (!token || !matchesTerminal(terminal, token)) throw new Rejection('unexpected', terminal);
    this.CONSUME(token.tokenType);
    this.lookahead.advance();
    this.parts.push(new ParseNode(terminal, token.startOffset, token.end, token.image, NO_PARTS));
  }
}
