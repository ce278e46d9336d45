// Runs every test/**/*.test.ts, or those whose path holds one of the arguments. Node 20 has no test globs.
// Those in test/integration need servers, and run only when an argument names that folder.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';

const wanted = process.argv.slice(2);
const files = readdirSync('test', { recursive: true })
  .map((name) => join('test', name))
  .filter((path) => path.endsWith('.test.ts'))
  .filter((path) => wanted.length === 0 || wanted.some((part) => path.includes(part)))
  .filter((path) => !path.includes('integration') || wanted.some((part) => part.includes('integration')))
  .sort();
if (files.length === 0) throw new Error('No test file matches.');

const flags = ['--import', 'tsx', '--test', '--test-reporter=spec', `--test-concurrency=${availableParallelism()}`];
process.exitCode = spawnSync(process.execPath, [...flags, ...files], { stdio: 'inherit' }).status ?? 1;
