import fc from 'fast-check';
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { type Session, SqlError } from '../../src/api/index.js';

const MOST_GROWTH_BYTES = 600 << 20;
const flips = fc.array(fc.tuple(fc.nat(), fc.integer({ min: 1, max: 255 })), { minLength: 1, maxLength: 3 });

export function assertNamedError(error: unknown) {
  assert.ok(error instanceof SqlError && error.condition !== 'INTERNAL_ERROR', error as Error);
}

/**
 * Damages one of the files at a time, in place, and runs its query. Changed bytes may give other rows, unless the
 * format `hasChecksums`. A cut file gives a named error, or all the rows, unless it `mayEndEarly` without a sign.
 */
export async function assertSurvivesDamage(
  session: Session,
  paths: string[],
  queryOf: (path: string) => string,
  { hasChecksums = false, mayEndEarly = false, runs = 150 } = {},
) {
  const rowsOf = async (path: string) => (await session.sql(queryOf(path))).render('jsonl');
  const whole = new Map<string, string>();
  for (const path of paths) whole.set(path, await rowsOf(path));
  const before = process.resourceUsage().maxRSS;

  const property = fc.asyncProperty(fc.constantFrom(...paths), flips, fc.boolean(), async (path, changes, isCut) => {
    const [sound, bytes, expected] = [readFileSync(path), readFileSync(path), whole.get(path) as string];
    for (const [position, bits] of changes) bytes[position % bytes.length] ^= bits;
    writeFileSync(path, isCut ? sound.subarray(0, 1 + (changes[0][0] % (sound.length - 1))) : bytes);
    const rows = await rowsOf(path).catch(assertNamedError);
    writeFileSync(path, sound);
    if (rows === undefined) return;
    if (isCut && mayEndEarly) assert.ok(expected.startsWith(rows));
    else if (isCut || hasChecksums) assert.equal(rows, expected);
  });
  await fc.assert(property, {
    seed: Number(process.env.SEED ?? 5),
    numRuns: runs * Number(process.env.RUNS ?? 1),
    unbiased: true,
    endOnFailure: true,
  });
  assert.ok(1024 * (process.resourceUsage().maxRSS - before) < MOST_GROWTH_BYTES);
}
