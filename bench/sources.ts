/** The same rows in other formats, in a Delta table and behind a web server, each beside its plain local twin. */
import { existsSync, mkdirSync, readdirSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Conditions } from './contest.js';
import { dataFile, sqlString } from './data.js';
import { bestOf, FLINTQL, measure, type Measurement } from './measure.js';
import { WebServer } from './web-server.js';

export interface Comparison {
  readonly name: string;
  readonly twin: string;
  readonly seconds: number;
  readonly twinSeconds: number;
}

const GROUP =
  'SELECT city, count(*), sum(minutes), round(avg(fare), 6) FROM t WHERE minutes > 20 GROUP BY city ORDER BY city';
const DOCKS = "SELECT month(started), count(DISTINCT dock) FROM t WHERE remark LIKE '%wind%' GROUP BY 1 ORDER BY 1";
const SUM = 'SELECT sum(minutes) FROM t';
const LATENCY_MILLIS = 50;
const DELTA_TYPES = {
  trip: 'long',
  started: 'timestamp_ntz',
  city: 'string',
  dock: 'string',
  minutes: 'long',
  fare: 'double',
  remark: 'string',
};

/** A file or a folder beside `source`, which flintql writes if it is not there yet. */
function derived(source: string, name: string, query: string, ...flags: string[]): string {
  const path = join(dirname(source), name);
  const partial = join(dirname(source), `partial-${name}`);
  if (existsSync(path)) return path;
  measure([FLINTQL, '--table', `t=${source}`, '-o', partial, '--mode', 'overwrite', ...flags, query]);
  renameSync(partial, path);
  return path;
}

/** Gives the folder a log of one commit. */
function asDelta(folder: string): string {
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.parquet'));
  const fields = Object.entries({ ...DELTA_TYPES, part: 'integer' }).map(([name, type]) => ({ name, type }));
  const actions = [
    { protocol: { minReaderVersion: 1 } },
    { metaData: { schemaString: JSON.stringify({ type: 'struct', fields }), partitionColumns: ['part'] } },
    ...names.map((path) => ({
      add: {
        path,
        size: statSync(join(folder, path)).size,
        partitionValues: { part: /\d+/.exec(path)?.[0] },
        stats: JSON.stringify({
          minValues: { minutes: 0, trip: 0 },
          maxValues: { minutes: 119, trip: 1e12 },
          nullCount: { minutes: 0 },
        }),
      },
    })),
  ];
  mkdirSync(join(folder, '_delta_log'), { recursive: true });
  writeFileSync(
    join(folder, '_delta_log', `${'0'.repeat(20)}.json`),
    actions.map((each) => `${JSON.stringify(each)}\n`).join(''),
  );
  return folder;
}

export async function* compareSources({ scale, threads, runs }: Conditions, only: RegExp): AsyncGenerator<Comparison> {
  const trips = await dataFile('trips.parquet', scale);
  const [orc, avro, json, parquet] = ['orc', 'avro', 'jsonl', 'parquet'].map((ending) =>
    derived(trips, `copy.${ending}`, 'FROM t'),
  );
  const orcSnappy = derived(trips, 'snappy.orc', 'FROM t', '--conf', 'spark.sql.orc.compression.codec=snappy');
  const parquetZstd = derived(trips, 'zstd.parquet', 'FROM t', '--conf', 'spark.sql.parquet.compression.codec=zstd');
  const inParts = (name: string, parts: number, filter: string): string =>
    derived(
      trips,
      name,
      `SELECT *, int(trip % ${parts}) AS part FROM t WHERE ${filter}`,
      '--format',
      'parquet',
      '--partition-by',
      'part',
    );
  const [few, fewLogged] = [inParts('few', 4, 'true'), asDelta(inParts('few-logged', 4, 'true'))];
  const [many, manyLogged] = [
    inParts('many', 10_000, 'trip < 10000'),
    asDelta(inParts('many-logged', 10_000, 'trip < 10000')),
  ];
  const small = inParts('small', 500, 'trip < 100000');
  const server = await WebServer.start(dirname(trips), LATENCY_MILLIS);
  const s3 = [
    '--conf',
    `fs.s3a.endpoint=${server.url}`,
    '--conf',
    'fs.s3a.aws.credentials.provider=AnonymousAWSCredentialsProvider',
  ];

  const cases: [name: string, twin: string, sql: string, path: string, twinPath: string][] = [
    ...Object.entries({ group: GROUP, distinct: DOCKS }).flatMap(([name, sql]): typeof cases => [
      [`ORC ${name}, snappy`, 'Parquet, snappy', sql, orcSnappy, parquet],
      [`ORC ${name}, zstd`, 'Parquet, zstd', sql, orc, parquetZstd],
      [`ORC ${name}, zstd`, 'Parquet, snappy', sql, orc, parquet],
      [`Avro ${name}`, 'JSON', sql, avro, json],
      [`Delta ${name}`, 'a folder of Parquet', sql, fewLogged, few],
    ]),
    ['Delta, one of 10,000 files', 'a folder of Parquet', `${SUM} WHERE part = 7`, manyLogged, many],
    ['HTTP, one column', 'the local file', SUM, `${server.url}/trips.parquet`, trips],
    ['S3, 500 small objects', 'the local folder', SUM, 's3://bench/small', small],
  ];
  try {
    for (const [name, twin, sql, ...paths] of cases.filter(([each]) => only.test(each))) {
      const run = (path: string) => (): Measurement =>
        measure([FLINTQL, '--threads', String(threads), ...s3, sql.replace('FROM t', `FROM ${sqlString(path)}`)]);
      const before = server.sentBytes;
      const [ours, theirs] = bestOf(runs, paths.map(run));
      if (ours.output !== theirs.output) throw new Error(`${name}: the answers differ.`);
      const share = (server.sentBytes - before) / runs / statSync(trips).size;
      const note = name.startsWith('HTTP') ? `, fetching ${Math.round(100 * share)}% of the file` : '';
      yield { name: name + note, twin, seconds: ours.seconds, twinSeconds: theirs.seconds };
    }
  } finally {
    await server.close();
  }
}
