/** JSON lines, or with the option `array`, one array with a record on each line. */
import { jsonStyle, objectWriter } from '../../columnar/text/json-writer.js';
import type { OptionMap } from '../../config/options.js';
import { LOSSLESS_OPTIONS } from '../../config/record-options.js';
import { encodeUtf8 } from '../../values/utf8.js';
import { refuseTypes } from '../columns.js';
import {
  isCompressed,
  linesAssembler,
  linesEncoder,
  lineSeparator,
  linesExtension,
  packer,
} from '../lines/line-writer.js';
import type { Assembler, FileWriter } from '../writer.js';
import { JSON_FILE_OPTIONS } from './options.js';

export const jsonWriter: FileWriter = {
  extension(encoding) {
    if (!LOSSLESS_OPTIONS.get(encoding.options, 'lossless'))
      refuseTypes('JSON', encoding.schema, ({ kind }) => kind === 'calendarInterval');
    return linesExtension('.json', encoding.options);
  },

  canAppend: ({ options }) => !isCompressed(options) && !JSON_FILE_OPTIONS.get(options, 'array'),

  encoder(encoding) {
    const writeRecord = objectWriter(encoding.schema, jsonStyle(encoding.options, encoding.settings));
    const isArray = JSON_FILE_OPTIONS.get(encoding.options, 'array');
    const separator = isArray ? encodeUtf8(',\n') : lineSeparator(encoding.options);
    return linesEncoder(encoding.options, (out, { length, columns }) => {
      for (let row = 0; row < length; row++) {
        if (isArray && out.size > 0) out.bytes(separator);
        writeRecord(out, columns, row);
        if (!isArray) out.bytes(separator);
      }
    });
  },

  assembler: ({ options }) =>
    JSON_FILE_OPTIONS.get(options, 'array') ? arrayAssembler(options) : linesAssembler(options),
};

async function arrayAssembler(options: OptionMap): Promise<Assembler> {
  const pack = await packer(options);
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
