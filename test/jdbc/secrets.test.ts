import assert from 'node:assert/strict';
import { test } from 'node:test';
import { inspect } from 'node:util';
import fc from 'fast-check';
import { hideSecrets } from '../../src/config/secrets.js';
import { withSession } from '../support/sessions.js';

test('each way to write a password is hidden', () => {
  for (const [text, hidden] of [
    ["OPTIONS (password 'a b', user 'me')", "OPTIONS (password '***', user 'me')"],
    [`OPTIONS ('PASSWORD' = "a'b")`, `OPTIONS ('PASSWORD' = "***")`],
    ["OPTIONS ('password' 'a')", "OPTIONS ('password' '*')"],
    ["OPTIONS ('password''a')", "OPTIONS ('password''*')"],
    ["OPTIONS (password'a')", "OPTIONS (password'*')"],
    ["OPTIONS (password 'a' 'b')", "OPTIONS (password '*****')"],
    ["t WITH (`sslpassword`='a\\'b')", "t WITH (`sslpassword`='****')"],
    ['OPTIONS (password 1234)', 'OPTIONS (password ****)'],
    ["OPTIONS (password 'ab", "OPTIONS (password '**"],
    ["OPTIONS (url 'jdbc:mysql://db?password=ab&user=me')", "OPTIONS (url 'jdbc:mysql://db?password=**&user=me')"],
    ["OPTIONS (url 'jdbc:mysql://db?password=a b', a 'b')", "OPTIONS (url 'jdbc:mysql://db?password=***', a 'b')"],
    ["'jdbc:mysql://me:a@b@db:1/shop'", "'jdbc:mysql://me:***@db:1/shop'"],
  ]) {
    assert.equal(hideSecrets(text), hidden);
  }
});

test('other text stays', () => {
  for (const text of [
    "SELECT password FROM users WHERE password = 'x'",
    "OPTIONS (passwordEnv 'NAME', url 'jdbc:mysql://db:1/shop')",
    'SELECT password AS p, 1 FROM t WITH (header = true) WHERE password IS NULL',
    'SELECT "password", `password` FROM t',
  ]) {
    assert.equal(hideSecrets(text), text);
  }
});

test('whatever a password holds, only its length shows', () => {
  const statement = (secret: string) => `USING jdbc OPTIONS (password '${secret}', user 'me')`;
  fc.assert(
    fc.property(fc.string(), (password) => {
      const escaped = password.replace(/['\\]/g, '\\$&');
      assert.equal(hideSecrets(statement(escaped)), statement('*'.repeat(escaped.length)));
    }),
    { seed: 1, numRuns: 500 },
  );
});

test('no part of an error holds the password', () =>
  withSession({}, async (session) => {
    for (const options of [
      "password 'hunter2' url",
      "user 'me' password 'hunter2'",
      'password hunter2',
      "password 'hunter2",
    ]) {
      await assert.rejects(session.sql(`CREATE TEMPORARY VIEW t USING jdbc OPTIONS (${options})`), (error) => {
        assert.doesNotMatch(inspect(error, { depth: 9 }), /hunter2/);
        return true;
      });
    }
  }));
