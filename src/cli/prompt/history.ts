import { appendFileSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { hideSecrets } from '../../config/secrets.js';
import { showWarning } from '../messages.js';

const MOST_ENTRIES = 2000;

/** A statement that may hold a credential is remembered for this run only. */
const SECRET = /passw(or)?d|pwd\s*=|secret|token|credential|:\/\/[^/\s]*:[^/\s]*@/i;

/** Past statements, oldest first. The file holds one JSON string a line, so that several prompts can append to it. */
export class History {
  readonly entries: string[];
  private path: string | undefined;

  constructor() {
    const { FLINTQL_HISTORY, XDG_STATE_HOME } = process.env;
    this.path = FLINTQL_HISTORY ?? join(XDG_STATE_HOME || join(homedir(), '.local', 'state'), 'flintql', 'history');
    const lines = readLines(this.path);
    this.entries = lines.slice(-MOST_ENTRIES).flatMap(parseEntry);
    if (lines.length < 2 * MOST_ENTRIES) return;
    this.store((path) => {
      writeFileSync(`${path}.new`, `${lines.slice(-MOST_ENTRIES).join('\n')}\n`, { mode: 0o600 });
      renameSync(`${path}.new`, path);
    });
  }

  add(text: string): void {
    if (text === this.entries.at(-1)) return;
    this.entries.push(text);
    if (!SECRET.test(text) && hideSecrets(text) === text)
      this.store((path) => appendFileSync(path, `${JSON.stringify(text)}\n`, { mode: 0o600 }));
  }

  private store(write: (path: string) => void): void {
    if (!this.path) return;
    try {
      mkdirSync(dirname(this.path), { recursive: true, mode: 0o700 });
      write(this.path);
    } catch (error) {
      showWarning(`The history will not be saved: ${(error as Error).message}.`);
      this.path = undefined;
    }
  }
}

function readLines(path: string): string[] {
  try {
    return readFileSync(path, 'utf8').split('\n').filter(Boolean);
  } catch {
    return [];
  }
}

function parseEntry(line: string): string[] {
  try {
    return [String(JSON.parse(line))];
  } catch {
    return [];
  }
}
