// Compiles each module of kernels/ from AssemblyScript to dist/NAME.wasm, unless its sources are as they last were.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** Each module is kernels/NAME.ts, with the files that it imports, and may have flags of its own. */
// A shared memory grows without detaching its buffer, after which V8 would check for that in every typed array loop.
const MODULES = {
  columns: ['--importMemory', '--zeroFilledMemory'],
  keys: ['--importMemory', '--zeroFilledMemory'],
  scan: ['--enable', 'threads', '--sharedMemory', '--maximumMemory', '32768'],
};

const FLAGS = '-O3 --noAssert --runtime stub --enable simd --use abort= --disableWarning 112 --noColors'.split(' ');

function sourcesOf(file, found = new Map()) {
  if (found.has(file)) return found;
  found.set(file, readFileSync(file, 'utf8'));
  for (const [, name] of found.get(file).matchAll(/from '(\.[^']+)'/g))
    sourcesOf(join(dirname(file), `${name}.ts`), found);
  return found;
}

mkdirSync('dist', { recursive: true });
for (const [name, ownFlags] of Object.entries(MODULES)) {
  const flags = [...FLAGS, ...ownFlags];
  const [entry, output, stamp] = [`kernels/${name}.ts`, `dist/${name}.wasm`, `dist/.${name}.hash`];
  if (!existsSync(entry)) continue;
  const hash = createHash('sha256')
    .update([...flags, ...sourcesOf(entry).values()].join('\0'))
    .digest('hex');
  if (existsSync(output) && existsSync(stamp) && readFileSync(stamp, 'utf8') === hash) continue;
  const compiler = await import('assemblyscript/asc');
  const { error } = await compiler.main([entry, '--outFile', output, ...flags], { stderr: process.stderr });
  if (error) throw error;
  writeFileSync(stamp, hash);
}
