import type { FileFormat } from '../format.js';

export const json: FileFormat = {
  name: 'json',
  endings: ['json', 'jsonl', 'ndjson', 'geojson'],
  opening: /^(\{\s*(["}]|$)|\[\s*([{\]]|\[\s*[-"\d{]|$))/,
  isText: true,
  outputs: [
    { name: 'json', endings: ['json'], options: { lossless: 'true', ignorenullfields: 'false', array: 'true' } },
    { name: 'jsonl', endings: ['jsonl', 'ndjson'], options: { lossless: 'true', ignorenullfields: 'false' } },
  ],
  loadReader: async () => (await import('./reader.js')).jsonReader,
  loadWriter: async () => (await import('./writer.js')).jsonWriter,
};
