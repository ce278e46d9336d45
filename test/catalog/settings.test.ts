import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Settings } from '../../src/catalog/settings.js';
import { withSession } from '../support/sessions.js';

test('RESET goes back to the value that the session started with, and leaves earlier snapshots alone', () => {
  const settings = new Settings(new Map([['spark.sql.ansi.enabled', ' FALSE']]));
  settings.set('spark.sql.ansi.enabled', 'true');
  const before = settings.snapshot();
  settings.unset('spark.sql.ansi.enabled');
  assert.equal(settings.snapshot().ansi, false);
  assert.equal(before.conf.get('spark.sql.ansi.enabled'), 'true');
});

test('values given at the start are checked too', () => {
  assert.throws(() => new Settings(new Map([['flintql.memoryLimit', 'lots']])), {
    condition: 'INVALID_CONF_VALUE.TYPE_MISMATCH',
  });
});

test('a setting that would change answers and is ignored gets a warning', async () => {
  await withSession({ 'spark.sql.legacy.lpadRpadAlwaysReturnString': true }, async (session, warnings) => {
    for (const pair of [
      'ansi.enforceReservedKeywords = false',
      'shuffle.partitions = 8',
      'readSideCharPadding = false',
    ])
      await session.sql(`SET spark.sql.${pair}`);
    assert.deepEqual(
      warnings.map((text) => /ignores spark\.sql\.([\w.]+),/.exec(text)?.[1]),
      ['legacy.lpadRpadAlwaysReturnString', 'readSideCharPadding'],
    );
  });
});
