// Builds dist/: one bundle for the command, the library and the workers, with V8's code cache, and the library's types.
// With --quick, it leaves out the types and the cache.
import { build } from 'esbuild';
import { execFileSync } from 'node:child_process';
import { copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { leanChevrotain, leanCommander } from './bundle-plugins.js';
import './kernels.js';

const quick = process.argv.includes('--quick');
const node = (...args) => execFileSync(process.execPath, args, { stdio: ['ignore', 'ignore', 'inherit'] });

/** Needed by every statement, and slow to load file by file. The other dependencies load on demand. */
const BUNDLED = ['chevrotain', 'commander'];
const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));

rmSync('dist/flintql.cache', { force: true });
await build({
  entryPoints: ['src/cli/entries.ts'],
  outfile: 'dist/flintql.cjs',
  bundle: true,
  platform: 'node',
  target: 'node20',
  format: 'cjs',
  minifyWhitespace: !quick,
  external: Object.keys(dependencies).filter((name) => !BUNDLED.includes(name)),
  // A script compiled from a code cache cannot use import().
  supported: { 'dynamic-import': false },
  define: { 'import.meta.url': '__filename', 'import.meta.dirname': '__dirname' },
  legalComments: 'external',
  logLevel: 'error',
  plugins: [leanChevrotain, leanCommander],
}).catch(() => process.exit(1));
// The loader reads ASCII, which is quickest. esbuild escapes other characters in strings, but not in regular expressions.
const escape = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
writeFileSync('dist/flintql.cjs', readFileSync('dist/flintql.cjs', 'utf8').replace(/[\u0080-\uffff]/g, escape));
for (const name of readdirSync('scripts/launch')) copyFileSync(`scripts/launch/${name}`, `dist/${name}`);

if (!quick) {
  node('scripts/code-cache.cjs');
  node(createRequire(import.meta.url).resolve('typescript/bin/tsc'), '-p', 'tsconfig.types.json');
}
