// Builds dist/: the code as chunks that load on demand, V8's code cache for them, and the library's types.
// With --quick, it leaves out the types.
import { execFileSync } from 'node:child_process';
import { copyFileSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { build } from 'rolldown';
import { register } from 'tsx/esm/api';
import './kernels.js';
import { compactStates } from './compact-states.js';
import { familyEntries, lazyFamilies } from './lazy-families.js';
import { pruneTypes } from './prune-types.js';

register();

const node = (...args) => execFileSync(process.execPath, args, { stdio: ['ignore', 'ignore', 'inherit'] });

/** Needed by every statement, and slow to load file by file. The other dependencies load on demand. */
const BUNDLED = ['chevrotain', 'commander'];
const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));

/** Small modules that nearly every query needs, and that several chunks share. Each would be a chunk of its own. */
const SMALL_AND_SHARED = [
  'columnar/arrow/(foreign-values|from-arrow|types)',
  'config/time-(travel|type)',
  'functions/(constant-arguments|hash/murmur3|predicate/comparison|strings/bytes)',
  'storage/local/system-zone',
  'tables/logged/recognize',
].join('|');

/** Each is one chunk, with what it imports. Left alone, they would be cut into dozens, each with a cost to load. */
const GROUPS = {
  spawn: /src\/(execution\/workers\/spawn|storage\/local\/installation|formats\/(registry|\w+\/format)\.ts)/,
  engine:
    /src\/(errors|types|columnar(?!\/(arrow|avro|text|varints))|codegen|execution(?!\/(window|join\/partitioned)))\//,
  files: /src\/(tables\/files(?!\/writing)|formats\/lines|columnar\/text|storage\/local\/storage)/,
  common: new RegExp(`src/(${SMALL_AND_SHARED})\\.ts`),
};

/** Stand-ins for two of Node's modules that commander requires, which behave alike and spare each start milliseconds. */
const LAZY_BUILT_INS = Object.fromEntries(
  ['child_process', 'process'].map((name) => [`node:${name}`, resolve(`scripts/built-ins/${name}.cjs`)]),
);

/** The loader reads ASCII, which is quickest. */
const asAscii = {
  name: 'ascii',
  generateBundle(_options, chunks) {
    const escape = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
    for (const chunk of Object.values(chunks)) chunk.code = chunk.code.replace(/[\u0080-\uffff]/g, escape);
  },
};

rmSync('dist/chunks', { recursive: true, force: true });
await build({
  input: { entries: 'src/cli/entries.ts', ...familyEntries },
  platform: 'node',
  external: Object.keys(dependencies).filter((name) => !BUNDLED.includes(name)),
  transform: { target: 'node20', define: { 'import.meta.url': '__filename', 'import.meta.dirname': '__dirname' } },
  resolve: { alias: LAZY_BUILT_INS },
  plugins: [lazyFamilies, compactStates, asAscii],
  preserveEntrySignatures: 'allow-extension',
  checks: { ineffectiveDynamicImport: false, pluginTimings: false },
  output: {
    dir: 'dist/chunks',
    format: 'cjs',
    entryFileNames: '[name].cjs',
    chunkFileNames: '[name].cjs',
    // A script that is compiled from a code cache cannot use import().
    dynamicImportInCjs: false,
    codeSplitting: {
      groups: Object.entries(GROUPS).map(([name, test]) => ({
        name,
        test: (id) => test.test(id.replaceAll('\\', '/')),
      })),
    },
    // The loader would otherwise copy each chunk to wrap it.
    postBanner: '(function (exports, require, __filename, __dirname) {',
    postFooter: '})',
    minify: { compress: false, mangle: false },
  },
});
for (const name of readdirSync('scripts/launch')) copyFileSync(`scripts/launch/${name}`, `dist/${name}`);

node('scripts/code-cache.cjs');
if (!process.argv.includes('--quick')) {
  node(createRequire(import.meta.url).resolve('typescript/bin/tsc'), '-p', 'tsconfig.types.json');
  pruneTypes('dist/types', JSON.parse(readFileSync('package.json', 'utf8')).exports['.'].types);
}
