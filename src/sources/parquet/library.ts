/** parquet-wasm, which takes about 30 ms to load, and so is loaded only for the work that is left to it. */
import { requirePackage } from '../../values/built-files.js';

export type ParquetLibrary = typeof import('parquet-wasm/node');

export function parquetLibrary(): ParquetLibrary {
  return requirePackage<ParquetLibrary>('parquet-wasm/node');
}
