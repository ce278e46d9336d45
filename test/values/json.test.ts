import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { DEFAULT_SETTINGS } from '../../src/config/eval-settings.js';
import { jsonConverter } from '../../src/values/json/convert.js';
import { finishJsonType, inferJsonType, mergeJsonTypes } from '../../src/values/json/infer.js';
import { jsonOptions } from '../../src/values/json/options.js';
import { tryReadJson } from '../../src/values/json/reader.js';
import { compactJson } from '../../src/values/json/text.js';

const RUNS = { seed: 8259, numRuns: 500 };
const OPTIONS = jsonOptions(new Map(), DEFAULT_SETTINGS);

function parsed(text) {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

test('valid JSON keeps its meaning when it is read and written again', () => {
  const property = fc.property(fc.jsonValue({ stringUnit: 'grapheme' }), (value) => {
    const text = JSON.stringify(value, null, 1);
    assert.deepEqual(JSON.parse(compactJson(tryReadJson(text, {}))), JSON.parse(text));
  });
  fc.assert(property, RUNS);
});

test('with one character changed, a text is taken exactly when JSON.parse takes it', () => {
  const property = fc.property(fc.json(), fc.nat(), fc.constantFrom(...'"\\,:0-.e x', ''), (json, at, character) => {
    const position = at % json.length;
    const text = `[${json.slice(0, position)}${character}${json.slice(position + 1)}]`;
    const node = tryReadJson(text, {});
    // What follows the first value is not read.
    assert.equal(node !== undefined, parsed(node?.text ?? text) !== undefined, text);
  });
  fc.assert(property, RUNS);
});

test('numbers keep their digits, and keys their order', () => {
  const text = '{"b":123456789012345678901234567890,"10":1,"2":2,"b":3}';
  assert.equal(compactJson(tryReadJson(text, {})), text);
});

test('nesting is limited', () => {
  const nested = (depth) => '['.repeat(depth) + ']'.repeat(depth);
  assert.notEqual(tryReadJson(nested(1000), {}), undefined);
  assert.equal(tryReadJson(nested(1001), {}), undefined);
});

test('records fit the type that is inferred from them, in whichever order it is merged', () => {
  const anyRecord = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(null, 1, 2.5, true, 'x'),
      fc.array(tie('value'), { maxLength: 2 }),
      tie('record'),
    ),
    record: fc.dictionary(fc.constantFrom('a', 'b'), tie('value')),
  })).record;
  const property = fc.property(anyRecord, anyRecord, (first, second) => {
    const nodes = [first, second].map((record) => tryReadJson(JSON.stringify({ id: 1, record }), {}));
    const [a, b] = nodes.map((node) => inferJsonType(node, OPTIONS));
    assert.deepEqual(mergeJsonTypes(a, b), mergeJsonTypes(b, a));
    const convert = jsonConverter(finishJsonType(mergeJsonTypes(a, b), OPTIONS), OPTIONS);
    for (const node of nodes) convert(node, () => assert.fail(node.text));
  });
  fc.assert(property, RUNS);
});
