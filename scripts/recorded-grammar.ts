// The whole grammar in Chevrotain's own DSL, which takes too long to record at each start. The tests have Chevrotain
// validate it, and the manual's syntax diagrams are drawn from it.
import {
  createSyntaxDiagramsCode,
  createToken,
  EmbeddedActionsParser,
  LLkLookaheadStrategy,
  type ParserMethod,
  type TokenType,
} from 'chevrotain';
import { allRules } from '../grammar/index.js';
import { partsOf, type Production, type Rules } from '../grammar/notation.js';

/** Keeps a rule such as `option` from replacing the parser's method of that name. */
const SUFFIX = '_rule';

/** Overlapping alternatives are intended, as the first that fits is taken; loops that take no token are not. */
class OrderedChoice extends LLkLookaheadStrategy {
  override validateAmbiguousAlternationAlternatives(): [] {
    return [];
  }
}

export function leavesOf(production: Production): string[] {
  return typeof production === 'string' ? [production] : partsOf(production).flatMap(leavesOf);
}

export function terminalsOf(rules: Rules): string[] {
  return [...new Set(leavesOf(Object.values(rules)))].filter((leaf) => !Object.hasOwn(rules, leaf));
}

/** Has a token type for each terminal. Making one validates it. */
export class RecordedGrammar extends EmbeddedActionsParser {
  constructor(rules: Rules) {
    const types = new Map(terminalsOf(rules).map((label, index) => [label, createToken({ name: `T${index}`, label })]));
    super([...types.values()], { lookaheadStrategy: new OrderedChoice({ maxLookahead: 1 }) });
    const methods = new Map<string, ParserMethod<[], void>>();
    let index = 0;
    const record = (production: Production): void => {
      if (typeof production === 'string') {
        const method = methods.get(production);
        if (method) this.subrule(index++, method);
        else this.consume(index++, types.get(production) as TokenType);
      } else if (Array.isArray(production)) production.forEach(record);
      else if (production.kind === 'choice')
        this.or(
          index++,
          production.alternatives.map((each) => ({ ALT: () => record(each) })),
        );
      else if (production.kind === 'optional') this.option(index++, () => record(production.body));
      else if (production.kind === 'many') this.many(index++, () => record(production.body));
      else record(production.body);
    };
    for (const [name, production] of Object.entries(rules)) {
      const body = (): void => {
        index = 0;
        record(production);
      };
      methods.set(name, this.RULE(name + SUFFIX, body));
    }
    this.performSelfAnalysis();
  }
}

export function syntaxDiagrams(): string {
  const rules = new RecordedGrammar(allRules()).getSerializedGastProductions();
  const statementFirst = rules.toSorted(
    (a, b) =>
      Number('name' in b && b.name === `statement${SUFFIX}`) - Number('name' in a && a.name === `statement${SUFFIX}`),
  );
  // One line for each rule keeps the page small, and its changes readable.
  return createSyntaxDiagramsCode(statementFirst)
    .replace(/\n {4,}/g, '')
    .replaceAll(SUFFIX, '')
    .trimStart();
}
