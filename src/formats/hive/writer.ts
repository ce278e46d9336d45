import { readRows } from '../../columnar/read.js';
import { unsupported } from '../../errors/sql-error.js';
import { refuseTypes } from '../columns.js';
import { linesAssembler, linesEncoder, linesExtension } from '../lines/line-writer.js';
import type { FileWriter } from '../writer.js';
import { HIVE_OPTIONS } from './serde.js';
import { serdeOf } from './serdes.js';

export const hiveWriter: FileWriter = {
  extension({ schema, options }) {
    const takesOnlyText = HIVE_OPTIONS.get(options, 'serde') === 'OPENCSV';
    refuseTypes('Hive text', schema, ({ kind }) =>
      takesOnlyText ? kind !== 'string' : ['void', 'variant', 'calendarInterval'].includes(kind),
    );
    return linesExtension('', options);
  },
  encoder({ schema, options, settings }) {
    const write = serdeOf(options, settings).rowWriter?.(schema);
    if (!write) throw unsupported('Writing to a table with RegexSerDe');
    const types = schema.map(({ type }) => type);
    return linesEncoder(options, (out, batch) => {
      for (const row of readRows(batch, types)) out.text(`${write(row)}\n`);
    });
  },
  assembler: ({ options }) => linesAssembler(options),
};
