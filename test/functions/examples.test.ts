import assert from 'node:assert/strict';
import { test } from 'node:test';
import { FAMILIES } from '../../src/functions/families.js';
import { rowsOf, VARIANTS, withSession } from '../support/sessions.js';

for (const [family, definitions] of Object.entries(FAMILIES)) {
  // With the rules on, an example is folded to a constant. With them off, it runs in a generated loop.
  for (const variant of ['plain', 'rules off']) {
    test(`the examples of ${family} hold (${variant})`, () =>
      withSession({ ...VARIANTS[variant], 'spark.sql.timeType.enabled': true }, async (session) => {
        const examples = definitions.flatMap((definition) => definition.examples);
        const actual = [];
        for (const { sql } of examples) {
          const rows = await rowsOf(session, /^(SELECT|WITH)\b/.test(sql) ? sql : `SELECT ${sql}`).catch((error) => [
            error.message,
          ]);
          actual.push({ sql, result: rows.join('\n') });
        }
        assert.deepEqual(actual, examples);
      }));
  }
}

test('each function in the manual has a summary, an example and names of its own', () => {
  const definitions = Object.values(FAMILIES).flat();
  const names = definitions.flatMap(({ name, aliases = [] }) => [name, ...aliases]);
  assert.deepEqual(
    names.filter((name, index) => names.indexOf(name) !== index),
    [],
  );
  const bare = definitions.filter(
    ({ internal, summary, examples }) => !internal && (summary === '' || examples.length === 0),
  );
  assert.deepEqual(
    bare.map(({ name }) => name),
    [],
  );
});
