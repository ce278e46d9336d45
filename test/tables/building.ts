import { DuckDBInstance } from '@duckdb/node-api';
import { mkdirSync, readdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { crc32 } from 'node:zlib';
import { scratchFolder } from '../support/sessions.js';

const duckdb = await (await DuckDBInstance.create()).connect();

/** Has DuckDB write a Parquet file, and gives its size. */
export async function writeParquet(path: string, query: string, options = '') {
  mkdirSync(dirname(path), { recursive: true });
  await duckdb.run(`COPY (${query}) TO '${path}' (FORMAT parquet${options})`);
  return readFileSync(path).length;
}

/** A Roaring bitmap of positions below 65,536, as Delta and Iceberg store it. */
export function bitmapOf(positions: number[]) {
  const head = Uint32Array.of(1681511377, 1, 0, 0, 12346, 1, (positions.length - 1) << 16, 16);
  return Buffer.concat([Buffer.from(head.buffer), Buffer.from(Uint16Array.from(positions).buffer)]);
}

/** With its size before it, and its checksum after it. */
export function framed(bitmap: Buffer) {
  const [size, checksum] = [bitmap.length, crc32(bitmap)].map((word) =>
    Buffer.from(Uint32Array.of(word).buffer).reverse(),
  );
  return Buffer.concat([size, bitmap, checksum]);
}

export function filesUnder(folder: string) {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
}

export const logFile = (table: string, version: number, ending = 'json') =>
  join(table, '_delta_log', `${String(version).padStart(20, '0')}.${ending}`);

/** Version `n` of a Delta table is committed at noon of day `n + 1` in January 2024. */
export function commit(table: string, version: number, ...actions: object[]) {
  const [path, time] = [logFile(table, version), new Date(Date.UTC(2024, 0, version + 1, 12))];
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, actions.map((action) => `${JSON.stringify(action)}\n`).join(''));
  utimesSync(path, time, time);
}

export const metaData = (fields: object[], partitionColumns: string[] = [], configuration = {}) => ({
  metaData: { schemaString: JSON.stringify({ type: 'struct', fields }), partitionColumns, configuration },
});

export const protocol = (...readerFeatures: string[]) => ({ protocol: { minReaderVersion: 3, readerFeatures } });

export async function add(table: string, path: string, query: string, about = {}) {
  return { add: { path: encodeURI(path), size: await writeParquet(join(table, path), query), ...about } };
}

/** Version 0 has the ids 0 to 9 in the north, 1 adds 10 to 19 in the south, and 2 replaces the north by 20 to 29. */
export async function deltaTable() {
  const table = scratchFolder();
  const tens = (first: number, side: string) =>
    add(table, `side=${side}/part ${first}.parquet`, `SELECT range AS id FROM range(${first}, ${first + 10})`, {
      partitionValues: { side },
      stats: JSON.stringify({ numRecords: 10, minValues: { id: first }, maxValues: { id: first + 9 } }),
    });
  const first = await tens(0, 'north');
  const columns = [
    { name: 'side', type: 'string' },
    { name: 'id', type: 'long' },
  ];
  commit(table, 0, { commitInfo: { operation: 'CREATE TABLE' } }, protocol(), metaData(columns, ['side']), first);
  commit(table, 1, { commitInfo: { operation: 'WRITE' } }, await tens(10, 'south'));
  commit(table, 2, { commitInfo: { operation: 'UPDATE' } }, { remove: first.add }, await tens(20, 'north'));
  return table;
}
