import type { FileFormat } from '../format.js';

export const xml: FileFormat = {
  name: 'xml',
  endings: ['xml'],
  opening: /^<\?xml\s/,
  isText: true,
  outputs: [],
  loadReader: async () => (await import('./reader.js')).xmlReader,
};
