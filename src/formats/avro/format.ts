import type { FileFormat } from '../format.js';

export const avro: FileFormat = {
  name: 'avro',
  endings: ['avro'],
  magic: ['Obj\x01'],
  isText: false,
  outputs: [{ name: 'avro', endings: ['avro'] }],
  loadReader: async () => (await import('./reader.js')).avroReader,
  loadWriter: async () => (await import('./writer.js')).avroWriter,
};
