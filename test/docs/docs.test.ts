import assert from 'node:assert/strict';
import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { referencePages } from '../../scripts/reference.js';
import { defineCommand } from '../../src/cli/arguments.js';
import { shell } from '../support/command.js';
import { FIXTURES, ROOT, scratchFolder } from '../support/sessions.js';

const read = (path: string) => readFileSync(join(ROOT, path), 'utf8');
const pages = [
  'README.md',
  'CONTRIBUTING.md',
  ...readdirSync(join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

/** Each `$ command` of a page's console blocks, with the output under it. A command goes on while a quote is open. */
function examplesOf(page: string) {
  return [...read(page).matchAll(/^```console\n([^]*?)^```$/gm)]
    .flatMap(([, block]) => block.split(/^\$ /m).slice(1))
    .map((example) => /^((?:"(?:\\.|[^"\\])*"|'[^']*'|[^\n"'])*)\n([^]*)$/.exec(example).slice(1));
}

/** Column ids and times differ from run to run. */
const stable = (text: string) =>
  text
    .replace(/#\d+/g, '#')
    .replace(/[\d.]+ m?s\b/g, 'time')
    .replace(/ +$/gm, '');

for (const page of pages.filter((each) => examplesOf(each).length > 0)) {
  test(`the examples of ${page} print what it says`, () => {
    const cwd = scratchFolder();
    for (const target of [cwd, join(cwd, 'fixtures')]) cpSync(FIXTURES, target, { recursive: true });
    for (const [command, expected] of examplesOf(page)) {
      const { stdout, stderr } = shell(command.replace(/^(npm ci .*&& )?npx /, ''), { cwd });
      assert.equal(stable(stderr + stdout), stable(expected), command);
    }
  });
}

test('links between pages lead somewhere', () => {
  const targets = pages.flatMap((page) =>
    [...read(page).matchAll(/\]\(([\w./-]+)(#[\w-]+)?\)/g)].map(([, path]) => join(dirname(page), path)),
  );
  assert.deepEqual(
    targets.filter((path) => !existsSync(join(ROOT, path))),
    [],
  );
});

test('the command reference names every flag', () => {
  const missing = defineCommand().options.filter(
    ({ short, long }) => ![short, long].some((flag) => flag && read('docs/command.md').includes(flag)),
  );
  assert.deepEqual(
    missing.map(({ long }) => long),
    [],
  );
});

test('the generated pages are current; if not, run npm run docs', () => {
  for (const [path, text] of referencePages()) assert.ok(read(path) === text, path);
});
