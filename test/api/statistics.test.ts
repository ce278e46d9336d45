// Expected values are those of PySpark 4.1.
import assert from 'node:assert/strict';
import { functions as F } from '../../src/api/index.js';
import { assertFails, assertRows, assertRowsInAnyOrder, gappy, sessionTest } from '../support/frames.js';

sessionTest('na.drop counts NaN as missing', async (session) => {
  const { na } = gappy(session);
  await assertRows(na.drop().select('i'), ['1']);
  await assertRows(na.drop('all').select('i'), ['1', '2', '3', '4']);
  await assertRows(na.drop(4).select('i'), ['1', '4']);
  await assertRows(na.drop('any', ['d']).select('i'), ['1', '4']);
});

sessionTest('na.fill fills the columns of its kind, in their own types', async (session) => {
  const { na } = gappy(session).offset(1).filter('NOT i <=> 4');
  await assertRows(na.fill(2.7), ['2 b 2.7 NULL 2.70 NULL', '3 NULL 2.7 false 2.50 NULL', '2 NULL 2.7 NULL 2.70 NULL']);
  await assertRows(na.fill('z').select('i', 's'), ['2 b', '3 z', 'NULL z']);
  await assertRows(na.fill(false, ['b', 'i']).select('i', 'b'), ['2 false', '3 false', 'NULL false']);
  await assertRows(na.fill({ i: '7', s: 3, d: 0, t: '2021-01-01' }).offset(2), ['7 3 0.0 NULL NULL 2021-01-01']);
  await assertFails(na.fill(0, ['nope']), 'UNRESOLVED_COLUMN.WITH_SUGGESTION');
  await assertFails(na.fill({ nope: 1 }), 'UNRESOLVED_COLUMN.WITH_SUGGESTION');
});

sessionTest('na.replace', async (session) => {
  const { na } = gappy(session).select('i', 's', 'd').limit(4);
  await assertRows(na.replace([1, 4], [9.5, null]), ['9 a 1.5', '2 b NaN', '3 NULL NULL', 'NULL a NULL']);
  await assertRows(na.replace(['a', 'b'], 'q').select('s'), ['q', 'q', 'NULL', 'q']);
  await assertRows(na.replace(NaN, 0).select('d'), ['1.5', '0.0', 'NULL', '4.0']);
  assert.throws(() => na.replace(1, 'one'), { condition: 'INVALID_PARAMETER_VALUE' });
});

sessionTest('describe and summary', async (session) => {
  const frame = gappy(session);
  assert.deepEqual(await frame.describe().columns(), ['summary', 'i', 's', 'd', 'm']);
  await assertRows(frame.summary(), [
    'count 4 3 3 3',
    'mean 2.5 NULL NaN 3.583333',
    'stddev 1.2909944487358056 NULL NaN 3.024207885270676',
    'min 1 a 1.5 1.25',
    '25% 1 NULL 1.5 1.25',
    '50% 2 NULL 4.0 2.5',
    '75% 3 NULL NaN 7.0',
    'max 4 b NaN 7.00',
  ]);
  await assertRows(frame.describe('t'), ['count', 'mean', 'stddev', 'min', 'max']);
  const chosen = frame.select('i', 's').summary('count_distinct', 'approx_count_distinct', '10%');
  await assertRows(chosen, ['count_distinct 4 2', 'approx_count_distinct 4 2', '10% 1 NULL']);
  assert.throws(() => frame.summary('foo'), { condition: 'UNRECOGNIZED_STATISTIC' });
});

sessionTest('stat', async (session) => {
  const frame = gappy(session);
  const [{ stat }, empty] = [frame, frame.limit(0).stat];
  assert.deepEqual([await stat.corr('i', 'm'), await stat.cov('i', 'm')], [0.830720433821836, 3.8125]);
  assert.deepEqual([await empty.corr('i', 'm'), await empty.cov('i', 'm')], [NaN, 0]);
  await assert.rejects(stat.corr('i', 's'), { condition: /^DATATYPE_MISMATCH/ });
  assert.deepEqual(await stat.approxQuantile(['i', 'd'], [0, 0.5, 1], 0), [
    [1, 2, 4],
    [1.5, 1.5, 4],
  ]);
  assert.deepEqual(await empty.approxQuantile('i', [0.5], 0.1), []);
  assert.deepEqual(await stat.crosstab('s', 'b').columns(), ['s_b', 'false', 'null', 'true']);
  await assertRowsInAnyOrder(stat.crosstab('s', 'b'), ['a 0 0 2', 'b 0 1 0', 'null 1 1 0']);
  const strata = session.range(0, 20, 1, 1).withColumn('k', F.col('id').mod(2)).stat;
  await assertRows(
    strata
      .sampleBy(
        'k',
        [
          [0, 0.5],
          [1, 0.2],
        ],
        7,
      )
      .select('id'),
    ['0', '6', '8', '11', '13'],
  );
});

sessionTest('freqItems has no false positives, which Spark allows', async (session) => {
  const frequent = gappy(session).stat.freqItems(['s', 'i'], 0.4);
  await assertRows(frequent.select(F.sort_array('s_freqItems'), 'i_freqItems'), ['[null,"a"] []']);
});
