import assert from 'node:assert/strict';
import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { assertSurvivesDamage } from '../support/damage.js';
import { assertRows, sessionTest } from '../support/frames.js';
import { rowsOf, scratchFolder, VARIANTS, withSession } from '../support/sessions.js';
import { SAME_ROWS, samples } from './samples.js';

// As in Spark, an ORC timestamp is a reading of the clock in the zone of the machine.
process.env.TZ = 'UTC';

const QUERIES = [
  'SELECT * FROM t ORDER BY id',
  'SELECT pair.b, map, id FROM t WHERE big > 0 AND flag ORDER BY id',
  "SELECT id FROM t WHERE word = 'é7' OR price IS NULL OR time > timestamp_seconds(140) ORDER BY id",
  'SELECT count(*) FROM t',
];

for (const [variant, conf] of Object.entries(VARIANTS)) {
  test(`every codec and file version gives the same rows: ${variant}`, () =>
    withSession(conf, async (session) => {
      for (const query of QUERIES) {
        const expected = await rowsOf(session, query.replace('FROM t', `FROM ${SAME_ROWS}`));
        for (const path of samples(/^same-/))
          assert.deepEqual(await rowsOf(session, query.replace('FROM t', `FROM '${path}'`)), expected, path);
      }
    }));
}

for (const [format, codecs] of [
  ['orc', ['none', 'zlib', 'snappy', 'lzo', 'lz4', 'zstd', 'brotli']],
  ['avro', ['uncompressed', 'deflate', 'snappy', 'zstandard', 'bzip2', 'xz']],
] as const) {
  sessionTest(`${format} reads back as it was written, with each codec`, async (session) => {
    const rows = `SELECT t.*, repeat(word, n.id % 9) AS long FROM ${SAME_ROWS} t, range(60) n`;
    const digest = (from: string) => rowsOf(session, `SELECT count(*), sum(hash(to_json(struct(*)))) FROM ${from}`);
    for (const codec of codecs) {
      const path = join(scratchFolder(), 'out');
      await (await session.sql(rows)).write.format(format).option('compression', codec).save(path);
      assert.deepEqual(await digest(`${format}.\`${path}\``), await digest(`(${rows})`), codec);
    }
  });

  sessionTest(`${format} is recognized without its ending`, async (session) => {
    const [path] = samples(new RegExp(`same-snappy.${format}`));
    renameSync(path, join(dirname(path), '000000_0'));
    assert.deepEqual(await rowsOf(session, `SELECT sum(id) FROM '${dirname(path)}/000000_0'`), ['11175']);
  });

  sessionTest(`damaged ${format} gives rows or a named error`, (session) =>
    assertSurvivesDamage(session, samples(new RegExp(`^same-.*${format}$`)), (path) => `FROM ${format}.\`${path}\``, {
      mayEndEarly: format === 'avro',
      runs: 300,
    }),
  );
}

sessionTest('an ORC timestamp keeps the reading of its writer’s clock', async (session) => {
  assert.deepEqual(await rowsOf(session, `FROM '${samples(/los-angeles/)[0]}'`), [
    '2024-01-01 12:00:00',
    '2024-07-01 12:00:00',
  ]);
});

sessionTest('ORC stripes that cannot match are not read', async (session) => {
  const [path] = samples(/same-stripes/);
  writeFileSync(path, readFileSync(path).fill(255, 3, 2000));
  assert.deepEqual(await rowsOf(session, `SELECT id FROM '${path}' WHERE id > 148`), ['149']);
  await assert.rejects(rowsOf(session, `SELECT * FROM '${path}' WHERE id < 5`), /same-stripes\.orc/);
});

sessionTest('Avro enums, fixed values and unions get the types that Spark gives them', async (session) => {
  const frame = await session.sql(`FROM '${samples(/kinds/)[0]}'`);
  assert.deepEqual(
    (await frame.dtypes()).map(([, type]) => type),
    ['string', 'binary', 'struct<member0:int,member1:string>', 'bigint'],
  );
  await assertRows(frame, [
    'L ab {"member0":1,"member1":null} 2',
    'NULL NULL {"member0":null,"member1":"x"} 1099511627776',
  ]);
});

sessionTest('a name that Avro does not allow is refused', async (session) => {
  const frame = await session.sql('SELECT 1 AS `a b`');
  await assert.rejects(frame.write.format('avro').save(join(scratchFolder(), 'out')), {
    condition: 'INVALID_COLUMN_NAME_AS_PATH',
  });
});

sessionTest('from_avro and to_avro follow the binary encoding', async (session) => {
  const schema = `'{"type":"record","name":"r","fields":[{"name":"n","type":"long"},{"name":"s","type":["null","string"]}]}'`;
  const messages = "VALUES (X'360206666F6F'), (X'7F00') t(m)";
  assert.deepEqual(
    await rowsOf(
      session,
      `SELECT from_avro(m, ${schema}), to_avro(from_avro(m, ${schema}), ${schema}) = m FROM ${messages}`,
    ),
    ['{"n":27,"s":"foo"}\ttrue', '{"n":-64,"s":null}\ttrue'],
  );
  assert.deepEqual(await rowsOf(session, `SELECT schema_of_avro(${schema})`), ['STRUCT<n: BIGINT, s: STRING>']);
  await assert.rejects(rowsOf(session, `SELECT from_avro(X'360206', ${schema})`), {
    condition: 'MALFORMED_AVRO_MESSAGE',
  });
  assert.deepEqual(await rowsOf(session, `SELECT from_avro(X'360206', ${schema}, map('mode', 'PERMISSIVE'))`), [
    '{"n":null,"s":null}',
  ]);
});
