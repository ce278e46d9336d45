import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { test } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { flintql, folderWith, LAUNCHER } from '../support/command.js';

const SPINNING = "export const spin = { returns: 'int', evaluate() { for (;;); } };";

for (const endless of [
  "SELECT concat(repeat('a', 60), '!') RLIKE '^(a+)+$'",
  "SELECT regexp_replace(concat(repeat('a', 60 + id), '!'), '^(a|aa)+$', '') FROM range(5)",
  'SELECT spin() FROM range(5)',
]) {
  test(`a signal ends ${endless}`, async () => {
    const cwd = folderWith({ 'spin.mjs': SPINNING });
    const endingBy = async (signal) => {
      const child = spawn(process.execPath, [LAUNCHER, '--udf', './spin.mjs', `SELECT 1; ${endless}`], { cwd });
      await once(child.stdout, 'data');
      await setTimeout(500);
      child.kill(signal);
      return once(child, 'exit', { signal: AbortSignal.timeout(20_000) }).finally(() => child.kill('SIGKILL'));
    };
    const [interrupted, terminated] = await Promise.all(['SIGINT', 'SIGTERM'].map(endingBy));
    assert.equal(interrupted[0], 130);
    assert.ok(terminated[0] === 143 || terminated[1] === 'SIGTERM');
  });
}

for (const greedy of [
  'SELECT size(transform(sequence(1, 30000000), x -> string(x)))',
  "SELECT length(reverse(repeat('éb', 10000000)))",
  `SELECT size(from_json(concat('[', repeat('{"a":1},', 3000000), '{}]'), 'array<struct<a int>>'))`,
  "SELECT repeat('ab', 10000000) RLIKE '^(a|b)*$'",
]) {
  test(`running out of heap is a named error: ${greedy}`, () => {
    const { status, stderr } = flintql([greedy], { env: { NODE_OPTIONS: '--max-old-space-size=128' } });
    assert.equal(status, 1);
    assert.match(stderr, /^\[UNABLE_TO_ACQUIRE_MEMORY\]/);
  });
}

test('a JSON string full of escapes fits a small heap', () => {
  const cwd = folderWith({ 'a.json': `{"b":"${'x\\n'.repeat(3_000_000)}"}\n` });
  const env = { NODE_OPTIONS: '--max-old-space-size=128' };
  assert.equal(flintql(['--no-header', "SELECT length(b) FROM 'a.json'"], { cwd, env }).stdout, '6000000\n');
});
