/** parquet-wasm, which takes about 30 ms to load, and so is loaded only for the work that is left to it. */
import { createRequire } from 'node:module';

export type ParquetLibrary = typeof import('parquet-wasm/node');

export function parquetLibrary(): ParquetLibrary {
  return createRequire(import.meta.url)('parquet-wasm/node') as ParquetLibrary;
}
