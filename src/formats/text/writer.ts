/** One string a line. */
import { isNullAt } from '../../columnar/read.js';
import type { BytesVector } from '../../columnar/vector.js';
import { SqlError } from '../../errors/sql-error.js';
import { refuseTypes } from '../columns.js';
import { isCompressed, linesAssembler, linesEncoder, lineSeparator, linesExtension } from '../lines/line-writer.js';
import type { FileWriter } from '../writer.js';

export const textWriter: FileWriter = {
  extension({ schema, options }) {
    refuseTypes('text', schema, (type) => type.kind !== 'string');
    if (schema.length !== 1) {
      throw new SqlError(
        'UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE',
        `A text file holds one column, and the query has ${schema.length}. Join them with concat_ws, or write CSV.`,
      );
    }
    return linesExtension('.txt', options);
  },

  canAppend: ({ options }) => !isCompressed(options),

  encoder({ options }) {
    const separator = lineSeparator(options);
    return linesEncoder(options, (out, batch) => {
      const lines = batch.columns[0] as BytesVector;
      for (let row = 0; row < batch.length; row++) {
        if (!isNullAt(lines, row)) out.bytes(lines.data, lines.starts[row], lines.ends[row]);
        out.bytes(separator);
      }
    });
  },

  assembler: ({ options }) => linesAssembler(options),
};
