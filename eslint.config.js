import js from '@eslint/js';
import tseslint from 'typescript-eslint';

/** The stages of a query. A folder imports only from those after it. */
const LAYERS = [
  'cli',
  'api',
  'commands',
  'remote',
  'output',
  'execution',
  'codegen',
  'planner',
  'optimizer',
  'analyzer',
  'catalog',
  'sources',
  'functions',
  'syntax',
  'plan',
  'columnar',
  'values',
  'types',
  'errors',
];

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
  { ignores: ['dist', 'bench/data', 'kernels'] },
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
    files: ['src/**', 'grammar/**', 'bench/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  { files: ['bin/**', '**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  { files: ['grammar/**'], rules: forbid('/src/', 'The grammar imports nothing from src/.') },
  importDirection,
);
