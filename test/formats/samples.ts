/** The files that fixtures/formats/generate.py writes. */
import { cpSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { FIXTURES, scratchFolder } from '../support/sessions.js';

export const SAME_ROWS = `parquet.\`${join(FIXTURES, 'parquet/same-plain.parquet')}\``;

/** Copies of those whose names match, which a test may change. */
export function samples(pattern: RegExp) {
  const folder = scratchFolder();
  cpSync(join(FIXTURES, 'formats'), folder, { recursive: true });
  return readdirSync(folder)
    .filter((name) => pattern.test(name))
    .map((name) => join(folder, name));
}
