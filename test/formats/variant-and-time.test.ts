import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { BINARY } from '../../src/types/data-type.js';
import { zoneOf } from '../../src/values/datetime/zone.js';
import { buildVariant } from '../../src/values/variant/builder.js';
import { variantJson } from '../../src/values/variant/json.js';
import { VariantNode } from '../../src/values/variant/layout.js';
import { folderWith } from '../support/command.js';
import { assertRows, sessionTest } from '../support/frames.js';
import { scratchFolder } from '../support/sessions.js';

const TIME_ON = { 'spark.sql.timeType.enabled': true };
const SOURCE = `SELECT parse_json(concat('{"k', id, '": [', id, ', 1.50, "é"]}')) AS v, make_time(id, 2, 3.25) AS t FROM range(2)`;

for (const [format, options] of [
  ['parquet', {}],
  ['parquet', { compression: 'zstd' }],
  ['arrow', {}],
] as const) {
  sessionTest(
    `VARIANT and TIME come back from ${format} ${JSON.stringify(options)}`,
    async (session) => {
      const path = join(scratchFolder(), 'out');
      await (await session.sql(SOURCE)).write.format(format).options(options).save(path);
      const frame = await session.sql(
        `SELECT typeof(v), v, v:k1[0]::int, typeof(t), t FROM ${format}.\`${path}\` ORDER BY t`,
      );
      await assertRows(frame, [
        'variant {"k0":[0,1.5,"é"]} NULL time(6) 00:02:03.25',
        'variant {"k1":[1,1.5,"é"]} 1 time(6) 01:02:03.25',
      ]);
      await session.sql('SET spark.sql.timeType.enabled = false');
      await assertRows(await session.sql(`SELECT DISTINCT typeof(t) FROM ${format}.\`${path}\``), ['string']);
    },
    TIME_ON,
  );
}

sessionTest('singleVariantColumn reads each record whole', async (session) => {
  const folder = folderWith({
    'a.json': '{"a": 1}\n{"b": {"c": "x"}}\n',
    'a.xml': '<r><e><a>1</a></e><e><b>x</b></e></r>',
  });
  await assertRows(
    await session.sql(`SELECT v, v:b.c::string FROM json.\`${folder}/a.json\` WITH (singleVariantColumn 'v')`),
    ['{"a":1} NULL', '{"b":{"c":"x"}} x'],
  );
  await assertRows(
    await session.sql(`SELECT v FROM xml.\`${folder}/a.xml\` WITH (rowTag 'e', singleVariantColumn 'v')`),
    ['{"a":1}', '{"b":"x"}'],
  );
});

sessionTest(
  'the library gives a VARIANT as JSON text and a TIME as text',
  async (session) => {
    assert.deepEqual((await (await session.sql(SOURCE)).collect())[0], {
      v: '{"k0":[0,1.5,"é"]}',
      t: '00:02:03.250000',
    });
  },
  TIME_ON,
);

test('damaged VARIANT bytes are a named error', () => {
  const json = (...bytes) => variantJson(new VariantNode(Uint8Array.from(bytes)), zoneOf('UTC'));
  assert.equal(json(1, 0, 0, 0x0c, 7), '7');
  assert.throws(() => json(1, 0, 0, 0x14, 7), { condition: 'MALFORMED_VARIANT' });
  assert.throws(() => json(1, 0, 0, 0xfc), { condition: 'UNKNOWN_PRIMITIVE_TYPE_IN_VARIANT' });
});

test('a VARIANT has a limit on its size', () => {
  const large = new Uint8Array(129 << 20);
  assert.throws(() => buildVariant((builder) => builder.value(large, BINARY)), { condition: 'VARIANT_SIZE_LIMIT' });
});
