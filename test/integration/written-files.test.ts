/** Real Spark reads the ORC and Avro that flintql writes. */
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { flintql } from '../support/command.js';
import { ROOT, scratchFolder } from '../support/sessions.js';

const COLUMNS = {
  flag: 'id % 3 = 0',
  tiny: 'tinyint(id % 256 - 128)',
  small: 'smallint(id * 7 % 65536 - 32768)',
  medium: 'if(id < 900, int(id DIV 20), hash(id))',
  large: 'element_at(array(xxhash64(id), -9223372036854775807L - 1, 9223372036854775807L, id), int(id % 4) + 1)',
  single: "if(id = 5, float('NaN'), float(id / 7))",
  twice: "element_at(array(id / 3, double('-Infinity'), -0.0D, 1e300), int(id % 4) + 1)",
  price: 'CAST(id * 1.25 - 300 AS DECIMAL(9, 2))',
  vast: 'CAST(xxhash64(id) AS DECIMAL(19)) * 123456789.123456789',
  word: "if(id % 5 = 0, '', concat('é😀', id % 40))",
  prose: 'repeat(md5(string(id)), int(id % 40))',
  bytes: "concat(X'0001', binary(string(id)))",
  day: "date_add(DATE '1600-01-01', int(id * 1001))",
  ancient: "date_add(DATE '0001-01-01', int(id * 101))",
  instant: 'timestamp_micros((id - 1000) * 3000000123457)',
  clock: "TIMESTAMP_NTZ '1890-01-01 00:00:00' + make_dt_interval(int(id * 31), 0, 0, id / 1000)",
  months: 'make_ym_interval(0, int(id - 50))',
  span: 'make_dt_interval(int(id - 50), 0, 0, 0.000001)',
  list: 'slice(array(id, NULL, 3), 1, int(id % 4))',
  lookup: "map('a', array(string(id)), 'b', NULL)",
  nested: "named_struct('a', nullif(id % 3, 1), 'b', array(named_struct('c', id / 2)))",
};
const rowsWith = (columns: Record<string, string>) =>
  `SELECT id, ${Object.entries(columns).map(([name, value]) => `if(id % 11 = 3, NULL, ${value}) AS ${name}`)} FROM range(3000)`;
const ROWS = rowsWith(COLUMNS);

function askSpark(statements: string[], TZ: string) {
  const script = [join(ROOT, 'scripts/ask-spark.py'), join(scratchFolder(), 'warehouse'), '--hive'];
  const input = statements.map((sql) => `${JSON.stringify({ sql })}\n`).join('');
  const options = {
    input,
    cwd: scratchFolder(),
    env: { ...process.env, TZ },
    stdio: 'pipe',
    maxBuffer: 1 << 28,
  } as const;
  const output = execFileSync(join(ROOT, 'scripts/spark-connect.sh'), ['python', ...script], options);
  return String(output)
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
}

function write(format: string, codec: string, TZ: string) {
  const path = join(scratchFolder(), 'out');
  const sql = `SET TIME ZONE 'UTC'; INSERT OVERWRITE DIRECTORY '${path}' USING ${format} OPTIONS (compression '${codec}') ${ROWS}`;
  assert.equal(flintql([sql], { env: { TZ } }).stderr, '');
  return path;
}

for (const [zone, codecs] of [
  ['UTC', ['none', 'zlib', 'snappy', 'lzo', 'lz4', 'zstd']],
  ['Asia/Tokyo', ['zstd']],
] as const) {
  test(`ORC has equal values, also when Spark filters by our statistics, in ${zone}`, () => {
    const tables = codecs.map((codec) => `orc.\`${write('orc', codec, zone)}\``);
    const types = Object.fromEntries(
      flintql(['--format', 'tsv', `DESCRIBE ${ROWS}`])
        .stdout.split('\n')
        .map((line) => line.split('\t')),
    );
    const flat = Object.keys(COLUMNS).slice(0, -3);
    const extremes = flat.flatMap((name) =>
      ['min', 'max'].map(
        (end) => (from: string) =>
          `BEGIN DECLARE v ${types[name]}; SET v = (SELECT ${end}(${name}) FROM expected); SELECT count(*) FROM ${from} WHERE ${name} = v; END`,
      ),
    );
    const pairs = [
      ...tables.map((table) => [`FROM ${table}`, 'FROM expected']),
      ...extremes.map((query) => [query(tables[0]), query('expected')]),
    ];
    const [, ...answers] = askSpark([`CREATE TEMP VIEW expected AS ${ROWS}`, ...pairs.flat()], zone);
    pairs.forEach(([sql], at) => {
      assert.ok(answers[2 * at].rows?.length > 0, `${sql}: ${answers[2 * at].condition}`);
      assert.deepEqual(answers[2 * at], answers[2 * at + 1], sql);
    });
  });
}

// PySpark comes without the Avro data source, so Spark reads through Hive's SerDe. That gives times and intervals as numbers, decimals as bytes, and early dates in the Julian calendar.
test('Avro has equal values', () => {
  const digitsOf = (decimal: string) => `CAST(replace(string(${decimal}), '.') AS DECIMAL(38))`;
  const byteAt = (name: string, at: string) => `int(conv(hex(substr(${name}, ${at}, 1)), 16, 10))`;
  const fromBytes = (
    name: string,
  ) => `aggregate(sequence(2, length(${name})), CAST((${byteAt(name, '1')} + 128) % 256 - 128 AS DECIMAL(38)),
    (sum, at) -> 256 * sum + ${byteAt(name, 'at')}) AS ${name}`;
  const { ancient, ...modern } = COLUMNS;
  const selected = Object.keys(modern).map((name) => (['price', 'vast'].includes(name) ? fromBytes(name) : name));
  const expected = rowsWith({
    ...modern,
    tiny: `int(${COLUMNS.tiny})`,
    small: `int(${COLUMNS.small})`,
    instant: `unix_micros(${COLUMNS.instant})`,
    clock: `unix_micros(timestamp(${COLUMNS.clock}))`,
    months: 'int(id - 50)',
    price: digitsOf(COLUMNS.price),
    vast: digitsOf(COLUMNS.vast),
    span: '(id - 50) * 86400000000 + 1',
  });
  const statements = ['uncompressed', 'deflate', 'snappy', 'zstandard', 'bzip2', 'xz'].flatMap((codec) => {
    const path = write('avro', codec, 'UTC');
    const [schema] =
      /\{"type":"record".*\}(?=.avro\.codec)/s.exec(readFileSync(join(path, readdirSync(path).sort()[1]), 'latin1')) ??
      [];
    return [
      `CREATE TABLE t_${codec} STORED AS AVRO LOCATION '${path}' TBLPROPERTIES ('avro.schema.literal' = '${schema}')`,
      `SELECT id, ${selected} FROM t_${codec}`,
    ];
  });
  const [wanted, ...answers] = askSpark([expected, ...statements], 'UTC');
  assert.equal(wanted.rows.length, 3000);
  for (let at = 1; at < answers.length; at += 2) assert.deepEqual(answers[at], wanted, statements[at]);
});
