import assert from 'node:assert/strict';
import { test } from 'node:test';
import { allRules } from '../../grammar/index.js';
import { createVocabulary } from '../../grammar/tokens.js';
import { leavesOf, RecordedGrammar, terminalsOf } from '../../scripts/recorded-grammar.js';

const TOKEN_CLASSES = ['name', 'string', 'number', 'anything'];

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
