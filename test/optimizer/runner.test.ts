import assert from 'node:assert/strict';
import { test } from 'node:test';
import { evaluateConstant } from '../../src/codegen/constant.js';
import { planRule } from '../../src/optimizer/rule.js';
import { RuleRunner } from '../../src/optimizer/runner.js';

test('rules that undo each other are stopped, and one of them is named', () => {
  const toggle = (name: string, from: number, to: number) =>
    planRule(name, 'Limit', (limit) => (limit.count === from ? { ...limit, count: to } : limit));
  const batch = { expressions: [], plans: [toggle('Raise', 1, 2), toggle('Lower', 2, 1)] };
  const plan = { kind: 'Limit', offset: 0, count: 1, child: { kind: 'Values', output: [], rows: [] } } as const;
  assert.throws(() => new RuleRunner({ evaluate: evaluateConstant }).run(batch, plan), {
    condition: 'INTERNAL_ERROR',
    message: /rule (Raise|Lower) still changed the plan/,
  });
});
