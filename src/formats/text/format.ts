import type { FileFormat } from '../format.js';

export const text: FileFormat = {
  name: 'text',
  endings: [],
  isText: true,
  outputs: [],
  loadReader: async () => (await import('./reader.js')).textReader,
  loadWriter: async () => (await import('./writer.js')).textWriter,
};
