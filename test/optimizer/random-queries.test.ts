import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { SqlError } from '../../src/api/index.js';
import { rowsOf, scratchFolder, VARIANTS, withSession } from '../support/sessions.js';
import { createTables, randomQuery } from './random-query.js';

const SEED = 20_260_104;
const tables = createTables(scratchFolder());
const queries = fc.array(fc.nat(2519), { minLength: 20, maxLength: 110, size: 'max' }).map(randomQuery);

function withTables(conf, work) {
  return withSession(conf, async (session) => {
    for (const statement of tables) await session.sql(statement);
    await work(session);
  });
}

/** The sorted rows, or the condition of an error that is the user's. */
async function outcomeOf(session, sql: string) {
  try {
    return (await rowsOf(session, sql)).sort();
  } catch (error) {
    if (error instanceof SqlError && error.condition !== 'INTERNAL_ERROR') return error.condition;
    throw error;
  }
}

for (const [variant, numRuns] of [
  ['rules off', 150],
  ['tiny batches on threads', 40],
] as const) {
  test(`random queries give the same rows with ${variant}`, () =>
    withTables(VARIANTS.plain, (plain) =>
      withTables(VARIANTS[variant], async (other) => {
        let answered = 0;
        const agrees = async (sql: string) => {
          const expected = await outcomeOf(plain, sql);
          assert.deepEqual(await outcomeOf(other, sql), expected);
          if (Array.isArray(expected) && expected.length > 0) answered++;
        };
        await fc.assert(fc.asyncProperty(queries, agrees), { seed: SEED, numRuns });
        assert.ok(answered > numRuns / 3, `only ${answered} queries had rows`);
      }),
    ));
}

const STRAY_WORDS = [
  '(',
  ')',
  ',',
  '*',
  '.',
  "'",
  'NULL',
  'SELECT',
  'OVER ()',
  'DISTINCT',
  'GROUP BY a',
  'count(*)',
  "'x'",
  'array(1)',
  '/ 0',
  'x0',
  'a',
  'rand(1)',
  'LIMIT 0',
];

test('a mutated query gives a result or an error that is not a bug', () =>
  withTables(VARIANTS.plain, async (session) => {
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(1), fc.constantFrom('', ...STRAY_WORDS)), {
      minLength: 1,
      maxLength: 2,
    });
    const survives = async (sql: string, changes: [number, number, string][]) => {
      const tokens = sql.match(/[\w.]+|[^\s\w(),]+|[(),]/g) ?? [];
      for (const [place, removed, word] of changes) tokens.splice(place % tokens.length, removed, word);
      await assert.doesNotReject(outcomeOf(session, tokens.join(' ')), tokens.join(' '));
    };
    await fc.assert(fc.asyncProperty(queries, edits, survives), { seed: SEED, numRuns: 600 });
  }));
