import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import ts from 'typescript';
import { ROOT } from '../support/sessions.js';

const programs = [...readFileSync(join(ROOT, 'docs/library.md'), 'utf8').matchAll(/^```ts\n([^]*?)^```$/gm)];

for (const [index, [, program]] of programs.entries()) {
  test(`program ${index + 1} of the library's manual ends by printing what its comment says`, () => {
    const input = ts.transpile(program, { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.ES2022 });
    const { stdout, stderr } = spawnSync(process.execPath, ['--input-type=module'], {
      cwd: ROOT,
      input,
      encoding: 'utf8',
    });
    assert.equal(stderr + stdout.trimEnd().split('\n').at(-1), /^console\.log.*\/\/ (.*)$/m.exec(program)[1]);
  });
}
