import type { FileFormat } from '../format.js';

export const parquet: FileFormat = {
  name: 'parquet',
  endings: ['parquet', 'parq', 'pq'],
  magic: ['PAR1'],
  isText: false,
  outputs: [{ name: 'parquet', endings: ['parquet'] }],
  loadReader: async () => (await import('./reader.js')).parquetReader,
  loadWriter: async () => (await import('./writer.js')).parquetWriter,
};
