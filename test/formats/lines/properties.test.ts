import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import fc from 'fast-check';
import papaparse from 'papaparse';
import { SqlError } from '../../../src/api/index.js';
import { scratchFolder, withSession } from '../../support/sessions.js';

const RUNS = { seed: 20, numRuns: Number(process.env.RUNS ?? 50) };
const path = join(scratchFolder(), 'data');
const splitting = fc.record({
  'flintql.test.splitBytes': fc.oneof(fc.integer({ min: 1, max: 200 }), fc.constant(1 << 20)),
  'flintql.test.batchRows': fc.constantFrom(1, 3, 4096),
  'flintql.threads': fc.constant(1),
});

/** The rows of the content, as objects. */
function readBack(content: string | Uint8Array, declaration: string, options: string, conf: object) {
  writeFileSync(path, content);
  return withSession(conf, async (session) => {
    await session.sql(`CREATE TEMPORARY VIEW t ${declaration} OPTIONS (path '${path}'${options})`);
    const lines = await (await session.sql('TABLE t')).render('jsonl');
    return lines
      .split('\n')
      .slice(0, -1)
      .map((line) => JSON.parse(line));
  });
}

const awkward = fc.string({
  unit: fc.constantFrom('a', 'bcdefghijklmnop', 'é', '"', ',', ';', '\n', '\r', ' ', '\\', '{', '}', ']'),
  maxLength: 8,
});
const table = fc.array(fc.tuple(awkward, awkward, awkward), { minLength: 1, maxLength: 30 });

test('CSV is read as papaparse reads it, at any split size', () =>
  fc.assert(
    fc.asyncProperty(
      table,
      fc.constantFrom(',', ';', '::'),
      fc.constantFrom('\n', '\r\n'),
      fc.boolean(),
      splitting,
      async (rows, delimiter, newline, quotes, conf) => {
        const content = papaparse.unparse(rows, { delimiter, newline, quotes });
        const options = `, header false, sep '${delimiter}', escape '"'`;
        const found = await readBack(content, '(a STRING, b STRING, c STRING) USING csv', options, conf);
        const expected = papaparse.parse(content, { delimiter, newline }).data;
        assert.deepEqual(
          found.map(({ a, b, c }) => [a ?? '', b ?? '', c ?? '']),
          expected,
        );
      },
    ),
    RUNS,
  ));

const optional = (value) => fc.option(value, { freq: 4 });
const finite = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value || 0);
const record = fc.record(
  {
    n: optional(fc.maxSafeInteger()),
    x: optional(finite),
    s: optional(fc.oneof(awkward, fc.string({ unit: 'binary' }))),
    'a rather long key, with "quotes"': optional(fc.boolean()),
    list: optional(
      fc.array(
        optional(fc.record({ n: optional(fc.integer()), m: optional(fc.array(awkward)) }, { requiredKeys: [] })),
      ),
    ),
    ignored: fc.jsonValue({ maxDepth: 3 }),
  },
  { requiredKeys: [] },
);
const RECORD =
  '(n BIGINT, x DOUBLE, s STRING, `a rather long key, with "quotes"` BOOLEAN, list ARRAY<STRUCT<n: INT, m: ARRAY<STRING>>>)';
const shuffled = record.chain((fields) => fc.shuffledSubarray(Object.entries(fields)).map(Object.fromEntries));
const LAYOUTS = [
  (records) => records.map((each) => JSON.stringify(each)).join('\n'),
  (records) => records.map((each) => JSON.stringify(each, null, 1)).join('\n'),
  (records) => JSON.stringify(records),
  (records) => JSON.stringify(records, null, 2),
];
const withoutNulls = (value) =>
  JSON.parse(JSON.stringify(value, (key, inner) => (key === 'ignored' ? undefined : (inner ?? undefined))));

test('JSON is read as JSON.parse reads it, in any layout and at any split size', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(fc.oneof(record, shuffled), { maxLength: 20 }),
      fc.constantFrom(...LAYOUTS),
      splitting,
      async (records, layOut, conf) => {
        assert.deepEqual(
          withoutNulls(await readBack(layOut(records), `${RECORD} USING json`, '', conf)),
          withoutNulls(records),
        );
      },
    ),
    RUNS,
  ));

test('doubles are rounded as JavaScript rounds them', async () => {
  const written = fc.tuple(
    fc.bigInt(1n, 10n ** 19n - 1n),
    fc.integer({ min: 1, max: 15 }),
    fc.integer({ min: -12, max: 25 }),
  );
  const ties = fc.bigInt(2n ** 52n, 2n ** 53n).map((half): [bigint, number, number] => [2n * half + 1n, 1, 15]);
  const texts = fc
    .sample(fc.oneof(written, ties), { ...RUNS, numRuns: 200 * RUNS.numRuns })
    .map(
      ([digits, whole, exponent]) =>
        `${String(digits).slice(0, whole)}.${String(digits).slice(whole) || 0}e${exponent}`,
    );
  const found = await readBack(texts.join('\n'), '(x DOUBLE) USING csv', '', {});
  assert.deepEqual(
    found.map(({ x }) => x),
    texts.map(Number),
  );
});

test('short text is read as a number just where CAST reads one', () => {
  const short = fc.string({ unit: fc.constantFrom(...'0012345789.-e:/'), minLength: 1, maxLength: 10 });
  const texts = fc.sample(short, { ...RUNS, numRuns: 100 * RUNS.numRuns });
  writeFileSync(path, texts.map((text) => `${text},${text},"${text}"`).join('\n'));
  return withSession({ 'flintql.detect': false }, async (session) => {
    await session.sql(`CREATE TEMPORARY VIEW t (s STRING, i INT, d DOUBLE) USING csv OPTIONS (path '${path}')`);
    const sql = 'SELECT * FROM t WHERE NOT (i <=> try_cast(s AS INT) AND d <=> try_cast(s AS DOUBLE))';
    assert.equal(await (await session.sql(sql)).render('hive'), '');
  });
});

test('timestamps are read as CAST reads them', () => {
  const instant = fc.date({ min: new Date('0000-01-01'), max: new Date('9999-12-31'), noInvalidDate: true });
  const written = fc.tuple(
    instant,
    fc.constantFrom('', 'Z', '123456', '+0530', '-03:00', '+01'),
    fc.nat(24),
    fc.constantFrom(...'0139:- '),
  );
  const texts = fc.sample(written, { ...RUNS, numRuns: 20 * RUNS.numRuns }).map(([date, tail, at, wrong]) => {
    const text = date.toISOString().replace('Z', tail);
    return at % 2 === 0 ? text : text.slice(0, at) + wrong + text.slice(at + 1);
  });
  writeFileSync(path, texts.map((text) => `${text},${text}`).join('\n'));
  return withSession(
    { 'spark.sql.session.timeZone': 'America/Sao_Paulo', 'flintql.detect': false },
    async (session) => {
      await session.sql(`CREATE TEMPORARY VIEW t (s STRING, t TIMESTAMP) USING csv OPTIONS (path '${path}')`);
      assert.equal(
        await (await session.sql('SELECT * FROM t WHERE NOT t <=> try_cast(s AS TIMESTAMP)')).render('hive'),
        '',
      );
    },
  );
});

const ORIGINALS = {
  csv: 'id,note,day,x\n1,"a, ""b""",2024-01-02,1.5\n2,"c\nd",2024-01-03,\n3,é,2024-01-04,-2e3\n'.repeat(2),
  json: '{"a":1,"b":{"c":[1.5,null],"d":"\\u00e9\\n"},"e":true}\n'.repeat(12),
};
const mutations = fc.array(
  fc.tuple(fc.nat(), fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from('",\n\r\\{}[]:0')))),
  { minLength: 1, maxLength: 6 },
);

for (const [format, original] of Object.entries(ORIGINALS)) {
  test(`damaged ${format} gives the same rows at any split size, or a proper error`, () =>
    fc.assert(
      fc.asyncProperty(mutations, splitting, fc.boolean(), async (changes, conf, detect) => {
        const content = Buffer.from(original);
        for (const [at, byte] of changes) content[at % content.length] = byte;
        const outcome = (settings) =>
          readBack(content, `USING ${format}`, '', { ...settings, 'flintql.detect': detect }).catch((error) => {
            if (!(error instanceof SqlError) || error.condition === 'INTERNAL_ERROR') throw error;
            return error.condition;
          });
        assert.deepEqual(await outcome(conf), await outcome({}));
      }),
      RUNS,
    ));
}
