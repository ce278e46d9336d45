import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { KNOWN_SETTINGS } from '../../src/catalog/known-settings.js';
import { Settings } from '../../src/catalog/settings.js';
import { ROOT } from '../support/sessions.js';

test('the manual lists every setting with its default', () => {
  const manual = readFileSync(join(ROOT, 'docs', 'statements.md'), 'utf8');
  const listed = [...manual.matchAll(/^\| `((?:spark|flintql)\.\S+)` +\| (?:`(\S+)`)?/gm)].map(([, key, value]) => [
    key,
    value,
  ]);
  assert.deepEqual(
    listed,
    [...KNOWN_SETTINGS].map(([key, setting]) => [key, setting.default]),
  );
});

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
