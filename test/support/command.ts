import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ROOT, scratchFolder } from './sessions.js';

export const LAUNCHER = join(ROOT, 'bin/flintql.js');

/** A new folder that holds these files. */
export function folderWith(files: Record<string, string | Uint8Array> = {}) {
  const folder = scratchFolder();
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

function run(program: string, args: string[], { cwd = ROOT, input = '' as string | Uint8Array, env = {} }) {
  const options = { cwd, input, env: { ...process.env, TZ: 'UTC', ...env }, timeout: 120_000, maxBuffer: 1 << 28 };
  const { status, stdout, stderr } = spawnSync(program, args, options);
  return { status, stdout: stdout.toString(), stderr: stderr.toString() };
}

/** Runs the built command. */
export function flintql(args: string[], options = {}) {
  return run(process.execPath, [LAUNCHER, ...args], options);
}

/** Runs a bash script in which `flintql` is the built command. */
export function shell(script: string, options = {}) {
  return run(
    'bash',
    ['-c', `flintql() { "$0" "$LAUNCHER" "$@"; }; LAUNCHER=$1; ${script}`, process.execPath, LAUNCHER],
    options,
  );
}
