import type { FileFormat } from '../format.js';

export const orc: FileFormat = {
  name: 'orc',
  endings: ['orc'],
  magic: ['ORC'],
  isText: false,
  outputs: [{ name: 'orc', endings: ['orc'] }],
  loadReader: async () => (await import('./reader.js')).orcReader,
  loadWriter: async () => (await import('./writer.js')).orcWriter,
};
