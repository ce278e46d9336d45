/** A profile in the two files where the AWS tools keep keys and settings. */
import { existsSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { readFailure } from '../failures.js';

export function readAwsProfile(name: string): Map<string, string> {
  const { AWS_CONFIG_FILE, AWS_SHARED_CREDENTIALS_FILE } = process.env;
  return new Map([
    ...sectionOf(
      AWS_CONFIG_FILE || join(homedir(), '.aws', 'config'),
      name === 'default' ? [name, 'profile default'] : [`profile ${name}`],
    ),
    ...sectionOf(AWS_SHARED_CREDENTIALS_FILE || join(homedir(), '.aws', 'credentials'), [name]),
  ]);
}

function* sectionOf(path: string, titles: readonly string[]): Generator<[string, string]> {
  let isInside = false;
  for (const line of existsSync(path) ? readText(path).split(/\r?\n/) : []) {
    const title = /^\s*\[\s*(.*?)\s*\]/.exec(line)?.[1];
    if (title !== undefined) isInside = titles.includes(title.replace(/\s+/, ' '));
    // An indented line belongs to a single service.
    const pair = isInside && /^(\w+)\s*=\s*(.*?)\s*$/.exec(line);
    if (pair) yield [pair[1].toLowerCase(), pair[2]];
  }
}

export function readText(path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch (error) {
    throw readFailure(path, error);
  }
}
