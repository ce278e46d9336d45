/** JSON lines, or with the option `array`, one array with a record on each line. */
import { encodeUtf8 } from '../../values/utf8.js';
import type { Assembler, FileFormat } from '../sink.js';
import { refuseTypes } from './column-types.js';
import { objectWriter } from './json-values.js';
import { linesAssembler, linesEncoder, lineSeparator, linesExtension, packer } from './lines.js';
import { flagOption, type Options } from './options.js';
import { textStyle } from './scalars.js';

export const jsonFormat: FileFormat = {
  extension(encoding) {
    if (!textStyle(encoding).lossless) refuseTypes('JSON', encoding.schema, ({ kind }) => kind === 'calendarInterval');
    return linesExtension('.json', encoding.options);
  },

  encoder(encoding) {
    const writeRecord = objectWriter(encoding.schema, textStyle(encoding));
    const isArray = flagOption(encoding.options, 'array', false);
    const separator = isArray ? encodeUtf8(',\n') : lineSeparator(encoding.options);
    return linesEncoder(encoding.options, (out, { length, columns }) => {
      for (let row = 0; row < length; row++) {
        if (isArray && out.size > 0) out.bytes(separator);
        writeRecord(out, columns, row);
        if (!isArray) out.bytes(separator);
      }
    });
  },

  assembler: ({ options }) => (flagOption(options, 'array', false) ? arrayAssembler(options) : linesAssembler(options)),
};

function arrayAssembler(options: Options): Assembler {
  const pack = packer(options);
  let isEmpty = true;
  return {
    start: () => [],
    append({ bytes }) {
      const lead = pack(encodeUtf8(isEmpty ? '[\n' : ',\n'));
      isEmpty = false;
      return [lead, bytes];
    },
    end: () => [pack(encodeUtf8(isEmpty ? '[]\n' : '\n]\n'))],
  };
}
