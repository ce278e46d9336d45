// Packs the package, unpacks it into a project elsewhere, and there compiles and runs the examples and a program.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { before, test } from 'node:test';
import { ROOT, scratchFolder } from '../support/sessions.js';

const TSC = join(ROOT, 'node_modules/typescript/bin/tsc');
const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
const project = scratchFolder();

function run(cwd: string, program: string, ...args: string[]) {
  const { status, stdout, stderr } = spawnSync(program, args, { cwd, encoding: 'utf8', timeout: 300_000 });
  assert.equal(status, 0, stdout + stderr);
  return stdout;
}

/** A quick build has no declarations, so they are made here, in a copy that other tests do not read. */
function pack() {
  const copy = scratchFolder();
  for (const name of manifest.files)
    cpSync(join(ROOT, name), join(copy, name), {
      recursive: true,
      filter: (path) => path !== join(ROOT, 'dist/types'),
    });
  writeFileSync(join(copy, 'package.json'), JSON.stringify({ ...manifest, scripts: {} }));
  run(ROOT, process.execPath, TSC, '-p', 'tsconfig.types.json', '--outDir', join(copy, 'dist/types'));
  return join(copy, run(copy, 'npm', 'pack', '--silent', '--offline').trim());
}

let compiledFiles: string[] = [];

before(() => {
  const installed = join(project, 'node_modules/flintql');
  mkdirSync(installed, { recursive: true });
  run(installed, 'tar', '-xzf', pack(), '--strip-components=1');
  for (const name of [...Object.keys(manifest.dependencies), '@types/node']) {
    const link = join(project, 'node_modules', name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(join(ROOT, 'node_modules', name), link);
  }
  cpSync(join(ROOT, 'examples'), project, { recursive: true });
  cpSync(join(import.meta.dirname, 'program.ts'), join(project, 'program.ts'));
  const compilerOptions = {
    strict: true,
    exactOptionalPropertyTypes: true,
    skipDefaultLibCheck: true,
    module: 'nodenext',
    target: 'es2022',
    types: ['node'],
  };
  writeFileSync(join(project, 'package.json'), JSON.stringify({ type: 'module' }));
  writeFileSync(join(project, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
  compiledFiles = run(project, process.execPath, TSC, '--listFiles').split('\n');
});

test('the declarations reach nothing of the engine', () => {
  const own = compiledFiles.flatMap((path) => /flintql\/dist\/types\/(.*)/.exec(path)?.[1] ?? []);
  assert.ok(own.includes('src/api/data-frame.d.ts'));
  assert.deepEqual(
    own.filter(
      (path) =>
        !/^src\/(api\/[\w-]+\.d\.ts|dataframe\/(column|window|public-types)\.|errors\/|output\/text-formats\.)/.test(
          path,
        ),
    ),
    [],
  );
});

test('the package exports only what the manual lists', () => {
  const script = "console.log(Object.keys(await import('flintql')).join())";
  assert.equal(
    run(project, process.execPath, '--input-type=module', '-e', script),
    'Session,SqlError,Window,functions\n',
  );
});

test('a program runs, and exits by itself', () => {
  assert.equal(run(project, process.execPath, 'program.js'), 'A2 6\n10000000\nUNRESOLVED_COLUMN.WITH_SUGGESTION\n');
});

// Each expected file is what the same steps print in PySpark 4.1.
for (const name of readdirSync(join(ROOT, 'examples')).filter((each) => each.endsWith('.ts'))) {
  test(`examples/${name} prints what PySpark does`, () => {
    const expected = readFileSync(join(import.meta.dirname, 'expected', name.replace(/ts$/, 'txt')), 'utf8');
    assert.equal(run(project, process.execPath, name.replace(/ts$/, 'js')), expected);
  });
}
