import type { FileName } from './data.js';

export interface Case {
  readonly name: string;
  readonly tables: Readonly<Record<string, FileName>>;
  readonly sql: string;
  /** Where the dialects differ. */
  readonly duckdbSql?: string;
  /** The query writes a file with this ending, and the two engines' files are compared. */
  readonly writes?: 'csv' | 'jsonl' | 'parquet';
  /** In megabytes, for both engines. */
  readonly memoryLimit?: number;
}

const GROUP = 'SELECT city, count(*), sum(minutes), avg(fare) FROM trips WHERE minutes > 20 GROUP BY city';
const DEVICES = 'SELECT device.model, count(*), max(level) FROM readings GROUP BY 1';

const TRIP_QUERIES = {
  group: GROUP,
  distinct: "SELECT month(started), count(DISTINCT dock) FROM trips WHERE remark LIKE '%wind%' GROUP BY 1",
  join: "SELECT pass, sum(fare) FROM trips JOIN riders USING (rider) WHERE login LIKE 'rider1%' GROUP BY pass",
  'many groups': 'SELECT rider, sum(minutes) AS total FROM trips GROUP BY rider ORDER BY total DESC, rider LIMIT 10',
  top: 'SELECT trip, city, fare, remark FROM trips ORDER BY fare DESC NULLS LAST, trip LIMIT 10',
  window:
    'SELECT city, count(*) FROM (SELECT city, rank() OVER (PARTITION BY rider ORDER BY started) AS n FROM trips) t WHERE n = 1 GROUP BY city',
};

const tripCases = (format: 'csv' | 'parquet'): Case[] =>
  Object.entries(TRIP_QUERIES).map(([name, sql]) => ({
    name: `${format} ${name}`,
    tables: { trips: `trips.${format}`, ...(name === 'join' && { riders: `riders.${format}` }) },
    sql,
  }));

export const SPEED_CASES: readonly Case[] = [
  ...tripCases('csv'),
  { name: 'csv quoted, CRLF', tables: { trips: 'trips-quoted.csv' }, sql: GROUP },
  { name: 'csv gzip', tables: { trips: 'trips.csv.gz' }, sql: GROUP },
  { name: 'csv to parquet', tables: { trips: 'trips.csv' }, sql: 'SELECT * FROM trips', writes: 'parquet' },
  {
    name: 'csv to json',
    tables: { trips: 'trips.csv' },
    sql: 'SELECT trip, lower(dock) AS dock, fare, remark FROM trips',
    writes: 'jsonl',
  },
  { name: 'json group', tables: { readings: 'readings.json' }, sql: DEVICES },
  { name: 'json one array', tables: { readings: 'readings-array.json' }, sql: DEVICES },
  {
    name: 'json explode',
    tables: { readings: 'readings.json' },
    sql: 'SELECT f.code, sum(f.count) FROM readings LATERAL VIEW explode(faults) AS f GROUP BY 1',
    duckdbSql: 'SELECT f.code, sum(f.count) FROM (SELECT unnest(faults) AS f FROM readings) GROUP BY 1',
  },
  {
    name: 'json to csv',
    tables: { readings: 'readings.json' },
    sql: 'SELECT id, device.model, topic, level FROM readings',
    writes: 'csv',
  },
  ...tripCases('parquet'),
  { name: 'parquet zstd', tables: { trips: 'trips-zstd.parquet' }, sql: GROUP },
];

export const MEMORY_CASES: readonly Case[] = [
  { name: 'filter', tables: { debits: 'debits.csv' }, sql: "SELECT * FROM debits WHERE reference LIKE 'ref-0000%'" },
  {
    name: 'sort',
    tables: { debits: 'debits.csv' },
    sql: 'SELECT * FROM debits ORDER BY reference',
    writes: 'csv',
    memoryLimit: 512,
  },
  {
    name: 'group by',
    tables: { debits: 'debits.csv' },
    sql: 'SELECT total, count(*), max(entry) FROM (SELECT entry, sum(amount) AS total FROM debits GROUP BY entry) t GROUP BY total',
    memoryLimit: 512,
  },
  {
    name: 'join',
    tables: { debits: 'debits.csv', credits: 'credits.csv' },
    sql: 'SELECT count(*), sum(d.amount * c.amount), count_if(d.reference < c.reference) FROM debits d JOIN credits c USING (entry)',
    memoryLimit: 512,
  },
];
