import type { FileFormat } from '../format.js';

export const arrow: FileFormat = {
  name: 'arrow',
  endings: ['arrow', 'arrows', 'feather', 'ipc'],
  magic: ['ARROW1', '\xff\xff\xff\xff'],
  isText: false,
  isOursAlone: true,
  outputs: [{ name: 'arrow', endings: ['arrow', 'feather'], pipeOptions: { stream: 'true' } }],
  loadReader: async () => (await import('./reader.js')).arrowReader,
  loadWriter: async () => (await import('./writer.js')).arrowWriter,
};
