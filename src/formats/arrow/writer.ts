/** Arrow IPC: the file format, or with the option `stream`, the format for pipes. */
import { encodeStream, endOfStream, headerSize, schemaMessage } from '../../columnar/arrow/ipc.js';
import { toRecordBatch } from '../../columnar/arrow/to-arrow.js';
import { toArrowSchema } from '../../columnar/arrow/types.js';
import { encodeUtf8 } from '../../values/utf8.js';
import { codecOption } from '../codecs/names.js';
import { RowCollector } from '../row-collector.js';
import type { FileWriter } from '../writer.js';
import { footerLibrary, MAGIC } from './file-footer.js';
import { ARROW_OPTIONS } from './options.js';

const BATCH_ROWS = 1 << 16;

export const arrowWriter: FileWriter = {
  extension({ options }) {
    codecOption(ARROW_OPTIONS.get(options, 'compression'), ['none']);
    return '.arrow';
  },

  encoder({ schema, settings }) {
    const arrowSchema = toArrowSchema(schema, settings.timeZone);
    return new RowCollector(schema, BATCH_ROWS, (batch) => {
      const stream = encodeStream(arrowSchema, [toRecordBatch(batch, schema, arrowSchema)]);
      return { rows: batch.length, bytes: new Uint8Array(stream.subarray(headerSize(stream), -endOfStream().length)) };
    });
  },

  assembler({ schema, settings, options }) {
    const arrowSchema = toArrowSchema(schema, settings.timeZone);
    const opening = schemaMessage(arrowSchema);
    if (ARROW_OPTIONS.get(options, 'stream')) {
      return { start: () => [opening], append: ({ bytes }) => [bytes], end: () => [endOfStream()] };
    }
    const { Footer, FileBlock } = footerLibrary();
    const magic = encodeUtf8(`${MAGIC}\0\0`);
    const blocks: InstanceType<typeof FileBlock>[] = [];
    let position = magic.length + opening.length;
    return {
      start: () => [magic, opening],
      append({ bytes }) {
        blocks.push(new FileBlock(headerSize(bytes), bytes.length - headerSize(bytes), position));
        position += bytes.length;
        return [bytes];
      },
      end() {
        const footer = Footer.encode(new Footer(arrowSchema, undefined, blocks, []));
        return [endOfStream(), footer, new Uint8Array(Int32Array.of(footer.length).buffer), encodeUtf8(MAGIC)];
      },
    };
  },
};
