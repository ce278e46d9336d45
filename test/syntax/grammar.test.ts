import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createToken, EmbeddedActionsParser, LLkLookaheadStrategy } from 'chevrotain';
import { allRules } from '../../grammar/index.js';
import { partsOf } from '../../grammar/notation.js';
import { createVocabulary } from '../../grammar/tokens.js';

const TOKEN_CLASSES = ['name', 'string', 'number', 'anything'];

/** Overlapping alternatives are intended, as the first that fits is taken; loops that take no token are not. */
class OrderedChoice extends LLkLookaheadStrategy {
  override validateAmbiguousAlternationAlternatives = () => [];
}

/** The whole grammar in Chevrotain's DSL, with a token type for each terminal. Making one validates it. */
class RecordedGrammar extends EmbeddedActionsParser {
  constructor(rules) {
    const types = new Map(terminalsOf(rules).map((terminal, index) => [terminal, createToken({ name: `T${index}` })]));
    super([...types.values()], { lookaheadStrategy: new OrderedChoice({ maxLookahead: 1 }) });
    const methods = new Map();
    let index = 0;
    const record = (production) => {
      if (methods.has(production)) this.subrule(index++, methods.get(production));
      else if (typeof production === 'string') this.consume(index++, types.get(production));
      else if (production.kind === 'optional') this.option(index++, () => record(production.body));
      else if (production.kind === 'many') this.many(index++, () => record(production.body));
      else if (production.kind !== 'choice') partsOf(production).forEach(record);
      else
        this.or(
          index++,
          production.alternatives.map((each) => ({ ALT: () => record(each) })),
        );
    };
    for (const [name, production] of Object.entries(rules)) {
      methods.set(
        name,
        this.RULE(`${name}Rule`, () => ((index = 0), record(production))),
      );
    }
    this.performSelfAnalysis();
  }
}

const leavesOf = (production) =>
  typeof production === 'string' ? [production] : partsOf(production).flatMap(leavesOf);
const terminalsOf = (rules) =>
  [...new Set<string>(leavesOf(Object.values(rules)))].filter((leaf) => !Object.hasOwn(rules, leaf));

test('the tokens pass the validation that start-up skips', () => {
  assert.deepEqual(createVocabulary(true).lexer.lexerDefinitionErrors, []);
});

test('the rules pass the validation that start-up skips', () => {
  assert.doesNotThrow(() => new RecordedGrammar(allRules()));
  assert.throws(() => new RecordedGrammar({ sum: ['sum', '+', 'number'] }), /Left Recursion/);
});

test('every rule that is named exists, and every rule is used', () => {
  const rules = allRules();
  assert.deepEqual(
    terminalsOf(rules).filter((terminal) => /^[a-z]/.test(terminal) && !TOKEN_CLASSES.includes(terminal)),
    [],
  );
  const named = new Set(leavesOf(Object.values(rules)));
  assert.deepEqual(
    Object.keys(rules).filter((name) => !named.has(name)),
    [],
  );
});
