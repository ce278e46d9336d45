/** The benchmark's files. DuckDB makes them from hashes of row numbers, so they are the same on every machine. */
import { DuckDBInstance } from '@duckdb/node-api';
import { existsSync, mkdirSync, renameSync } from 'node:fs';
import { join } from 'node:path';

const MACROS = `
  CREATE MACRO draw(i, salt, n) AS (hash(i, salt) % n)::BIGINT;
  CREATE MACRO choose(i, salt, items) AS items[1 + draw(i, salt, len(items))];`;

const trips = (rows: number): string => `
  SELECT i AS trip, draw(i, 1, ${Math.ceil(rows / 10)}) AS rider,
    TIMESTAMP '2024-01-01' + to_seconds(draw(i, 2, 31000000)) AS started,
    choose(i, 3, ['Oslo', 'São Paulo', 'Nairobi', 'Osaka', 'Lyon', 'Pune']) AS city,
    'dock-' || draw(i, 4, 20000) AS dock, draw(i, 5, 120) AS minutes,
    CASE WHEN draw(i, 6, 40) > 0 THEN draw(i, 7, 400000) / 100 END AS fare,
    choose(i, 8, [NULL, NULL, 'flat tyre', 'rain, strong wind', 'said "thanks"']) AS remark
  FROM range(${rows}) t(i)`;

const riders = (rows: number): string => `
  SELECT i AS rider, 'rider' || hex(hash(i)) AS login, choose(i, 9, ['day', 'month', 'year']) AS pass
  FROM range(${Math.ceil(rows / 10)}) t(i)`;

const readings = (rows: number): string => `
  SELECT i AS id, {'serial': draw(i, 10, 100000), 'model': choose(i, 11, ['m1', 'm2', 'm3'])} AS device,
    '/site/' || draw(i, 12, 50) || '/sensor/' || draw(i, 13, 9000) AS topic, draw(i, 14, 10000) / 100 AS level,
    [{'code': 'E' || draw(i + j, 15, 5000), 'count': 1 + draw(i + j, 16, 9)} FOR j IN range(draw(i, 17, 4))] AS faults
  FROM range(${Math.ceil(rows * 0.4)}) t(i)`;

const parcels = (rows: number): string => `
  SELECT i AS id, (hash(draw(i, 20, ${Math.ceil(rows / 16)})) >> 1)::BIGINT AS sender,
    'PK' || upper(hex(hash(i, 21))) AS tracking, 'depot/' || md5(draw(i, 22, ${Math.ceil(rows / 20)})::VARCHAR) AS depot,
    choose(i, 23, ['air', 'rail', 'road', 'sea']) AS lane,
    draw(i, 24, 400) || choose(i, 25, [' Havnegata', ' Rue de l''Été', ' Quay Road', ' улица Мира']) || ', ' ||
      choose(i, 26, ['Bergen ', 'Nîmes', ' Cork', 'Varna', 'Gdańsk']) AS street,
    'user' || draw(i, 27, 600000) || '@' || choose(i, 28, ['post', 'inbox', 'corp']) || draw(i, 29, 3) || '.example' AS contact,
    TIMESTAMP '2023-01-01' + to_seconds(draw(i, 30, 60000000)) AS sent,
    strftime(TIMESTAMP '2023-01-01' + to_minutes(draw(i, 31, 1000000)), '%b %-d, %Y %H:%M') AS stamp,
    draw(i, 32, 30000)::INT AS grams, (draw(i, 33, 900000000) / 10000)::DECIMAL(16, 4) AS price,
    '{"service":"s' || draw(i, 34, 12) || '","size":{"length":' || draw(i, 35, 300) || ',"unit":"' ||
      choose(i, 36, ['cm', 'in']) || '"},"fragile":' || (draw(i, 37, 9) = 0) || '}' AS label,
    [draw(i + j, 38, 90)::INT FOR j IN range(1 + draw(i, 39, 5))] AS scans
  FROM range(${Math.ceil(rows * 0.8)}) t(i)`;

const depots = (rows: number): string => `
  SELECT 'depot/' || md5(i::VARCHAR) AS depot, draw(i, 40, 25) AS region FROM range(${Math.ceil(rows / 20)}) t(i)`;

const tariffs = (): string => 'SELECT 50 * i AS lightest, 50 * i + 50 AS heaviest, i % 97 AS fee FROM range(600) t(i)';

const daily = (rows: number): string => `SELECT id, lane, grams, street, id % 2000 AS day FROM (${parcels(rows / 8)})`;

/** At scale 1: 50 million distinct keys, in a little over 2 GB. */
const ledger = (rows: number, stride: number): string => `
  SELECT i * ${stride} % ${10 * rows + 1} AS entry, draw(i, 18, 1000) AS amount, 'ref-' || md5(i::VARCHAR)[1:26] AS reference
  FROM range(${10 * rows}) t(i)`;

const FILES = {
  'trips.csv': [trips, 'FORMAT csv'],
  'trips-quoted.csv': [trips, "FORMAT csv, FORCE_QUOTE *, NEW_LINE '\\r\\n'"],
  'trips.csv.gz': [trips, 'FORMAT csv, COMPRESSION gzip'],
  'trips.csv.zst': [trips, 'FORMAT csv, COMPRESSION zstd'],
  'trips.parquet': [trips, 'FORMAT parquet'],
  'trips-zstd.parquet': [trips, 'FORMAT parquet, COMPRESSION zstd'],
  'riders.csv': [riders, 'FORMAT csv'],
  'riders.parquet': [riders, 'FORMAT parquet'],
  'readings.json': [readings, 'FORMAT json'],
  'readings-array.json': [readings, 'FORMAT json, ARRAY true'],
  'parcels.parquet': [parcels, 'FORMAT parquet'],
  'depots.parquet': [depots, 'FORMAT parquet'],
  'tariffs.parquet': [tariffs, 'FORMAT parquet'],
  daily: [daily, 'FORMAT parquet, PARTITION_BY day, OVERWRITE'],
  'debits.csv': [(rows: number) => ledger(rows, 7919), 'FORMAT csv'],
  'credits.csv': [(rows: number) => ledger(rows, 104729), 'FORMAT csv'],
} as const;

export type FileName = keyof typeof FILES;

const ROWS_AT_SCALE_1 = 5_000_000;

/** The file's path. It is made if it is not there yet. */
export async function dataFile(name: FileName, scale: number): Promise<string> {
  const folder = join(import.meta.dirname, 'data', `scale-${scale}`);
  const path = join(folder, name);
  if (existsSync(path)) return path;
  console.error(`Making ${name} at scale ${scale}`);
  mkdirSync(folder, { recursive: true });
  const [query, options] = FILES[name];
  const instance = await DuckDBInstance.create();
  const connection = await instance.connect();
  await connection.run(
    `${MACROS} COPY (${query(Math.ceil(scale * ROWS_AT_SCALE_1))}) TO ${sqlString(`${path}.part`)} (${options})`,
  );
  instance.closeSync();
  renameSync(`${path}.part`, path);
  return path;
}

export function sqlString(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}
