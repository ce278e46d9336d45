import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { test } from 'node:test';
import type { Session } from '../../src/api/index.js';
import { LAUNCHER } from '../support/command.js';
import { ObjectStore, forgetAwsSetUp } from '../support/object-store.js';
import { scratchFolder, withSession } from '../support/sessions.js';

forgetAwsSetUp();

export const SECRET = 'very-secret-9f2b';
export const KEYS = { 'fs.s3a.access.key': 'TESTKEY', 'fs.s3a.secret.key': SECRET };

/** A test with a store of its own, and a session in which `s3://` leads there. */
export function storeTest(name: string, work: (store: ObjectStore, session: Session) => Promise<void>, conf = {}) {
  test(name, async () => {
    const store = await ObjectStore.start();
    await withSession({ 'fs.s3a.endpoint': store.url, ...conf }, (session) => work(store, session)).finally(() =>
      store.close(),
    );
  });
}

/** Starts the command without blocking the store, which lives in this process. */
export function startCommand(store: ObjectStore, args: string[], env = {}) {
  const child = spawn(process.execPath, [LAUNCHER, '--no-header', ...args], {
    cwd: scratchFolder(),
    env: { ...process.env, AWS_ENDPOINT_URL: store.url, ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const ended = Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')]);
  return { child, ended: ended.then(([stdout, stderr, [status]]) => ({ stdout, stderr, status })) };
}
