import type { FileFormat } from '../format.js';

/** The lines of a Hive table that is stored as text. */
export const hive: FileFormat = {
  name: 'hive',
  endings: [],
  isText: true,
  outputs: [],
  loadReader: async () => (await import('./reader.js')).hiveReader,
  loadWriter: async () => (await import('./writer.js')).hiveWriter,
};
