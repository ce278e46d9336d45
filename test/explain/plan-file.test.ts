import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { shell } from '../support/command.js';
import { scratchFolder } from '../support/sessions.js';

function planFile(extension: string, sql: string) {
  const cwd = scratchFolder();
  assert.equal(shell(`flintql --plan-out plan.${extension} '${sql}'`, { cwd }).stderr, '');
  return readFileSync(join(cwd, `plan.${extension}`), 'utf8');
}

test('the graph has measured rows on its edges, and tells the built side', () => {
  const { nodes, edges } = JSON.parse(
    planFile('json', 'SELECT * FROM range(500) a FULL JOIN range(7) b ON a.id = b.id'),
  );
  const join = nodes.find(({ name }) => name.endsWith('HashJoin'));
  const inputs = edges.filter(({ to }) => to === join.id).map(({ role, rows }) => `${role} ${rows}`);
  assert.deepEqual(inputs, ['input 500', 'build 7']);
});

for (const extension of ['html', 'svg']) {
  test(`markup in a column name stays text in a .${extension} file, which needs no other file`, () => {
    const text = planFile(extension, 'SELECT id + 1 AS `</text><script>"&` FROM range(3)');
    assert.match(text, /&#60;\/text&#62;&#60;script&#62;&#34;&#38;/);
    assert.doesNotMatch(text, /<script|src=|href="[^#]/);
  });
}
