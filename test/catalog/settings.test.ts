import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Settings } from '../../src/catalog/settings.js';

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
