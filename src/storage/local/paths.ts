/** The local path that a user's text stands for. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { unsupported } from '../../errors/sql-error.js';
import { schemeOf } from '../registry.js';

export const STANDARD_INPUT = '/dev/stdin';

/** Takes a path, perhaps under `~`, or a `file:` URL. */
export function localPath(path: string): string {
  if (path === '-' || path === '/dev/fd/0') return STANDARD_INPUT;
  if (path.startsWith('~/') && !existsSync('~'))
    return join(process.getBuiltinModule('node:os').homedir(), path.slice(2));
  if (/^file:/i.test(path)) {
    const plain = path.replace(/^file:(\/\/(localhost(?=\/))?)?/i, '');
    return existsSync(plain) ? plain : unescapePath(plain);
  }
  if (schemeOf(path) !== 'file') throw unsupported(`${schemeOf(path)}:// in the place of a local folder`);
  return path;
}

/** Undoes `%XX`, and leaves alone what is not such an escape. */
export function unescapePath(text: string): string {
  return text.replace(/(%[\da-f]{2})+/gi, (escapes) => Buffer.from(escapes.replaceAll('%', ''), 'hex').toString());
}

export function existsLocally(path: string): boolean {
  return existsSync(localPath(path));
}
