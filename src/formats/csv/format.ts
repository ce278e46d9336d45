import type { FileFormat } from '../format.js';

/** With every digit, and nested values as JSON, where Spark cuts timestamps to milliseconds and refuses those types. */
const RFC_4180 = {
  lossless: 'true',
  header: 'true',
  escape: '"',
  ignoreleadingwhitespace: 'false',
  ignoretrailingwhitespace: 'false',
};

export const csv: FileFormat = {
  name: 'csv',
  endings: ['csv', 'tsv', 'tab', 'psv'],
  isText: true,
  outputs: [
    { name: 'csv', endings: ['csv'], options: { ...RFC_4180, sep: ',' } },
    { name: 'tsv', endings: ['tsv'], options: { ...RFC_4180, sep: '\t' } },
  ],
  loadReader: async () => (await import('./reader.js')).csvReader,
  loadWriter: async () => (await import('./writer.js')).csvWriter,
};
