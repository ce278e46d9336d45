import js from '@eslint/js';
import tseslint from 'typescript-eslint';
import { flintql } from './scripts/lint-rules.js';

/** The stages of a query. A folder imports only from those after it. */
const LAYERS = `cli api remote commands explain dataframe session output execution codegen planner optimizer analyzer
  catalog tables formats functions syntax plan columnar storage values config types errors`.split(/\s+/);

/** Everything else reaches files through `Storage`. */
const MAY_USE_FS = ['src/cli/**', 'src/storage/local/**', 'src/execution/memory/spill-file.ts'];
const FS = '/^(node:)?fs(\\u002Fpromises)?$/';

const forbid = (regex, message) => ({ 'no-restricted-imports': ['error', { patterns: [{ regex, message }] }] });

const importDirection = LAYERS.slice(1).map((layer, index) => ({
  files: [`src/${layer}/**`],
  rules: forbid(
    `^(\\.\\./)+(${LAYERS.slice(0, index + 1).join('|')})/`,
    `src/${layer} imports only from lower layers.`,
  ),
}));

const nodeGlobals = [
  'process',
  'console',
  'URL',
  'Buffer',
  'require',
  'module',
  '__dirname',
  '__filename',
  'AbortController',
];

export default tseslint.config(
  { ignores: ['dist', 'bench/data'] },
  js.configs.recommended,
  tseslint.configs.strict,
  {
    languageOptions: { globals: Object.fromEntries(nodeGlobals.map((name) => [name, 'readonly'])) },
    rules: {
      eqeqeq: 'error',
      'no-eval': 'error',
      'no-new-func': 'error',
      '@typescript-eslint/consistent-type-imports': ['error', { disallowTypeAnnotations: false }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['src/**', 'grammar/**', 'kernels/**', 'bench/**/*.ts', 'scripts/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  { files: ['bin/**', '**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  { files: ['grammar/**'], rules: forbid('/src/', 'The grammar imports nothing from src/.') },
  importDirection,
  {
    files: ['src/**'],
    ignores: MAY_USE_FS,
    rules: {
      'no-restricted-syntax': [
        'error',
        { selector: `Literal[value=${FS}]`, message: 'Reach files through src/storage.' },
      ],
    },
  },
  {
    files: ['src/**', 'grammar/**'],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { flintql },
    rules: {
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
      'flintql/no-default-for-types': 'error',
    },
  },
  {
    // In AssemblyScript, `==` is the comparison, `<u32>x` converts, a literal may have all of 64 bits, and there is no
    // `import type`.
    files: ['kernels/**'],
    rules: { eqeqeq: 'off', 'no-loss-of-precision': 'off', '@typescript-eslint/consistent-type-imports': 'off' },
  },
);
