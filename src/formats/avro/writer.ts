/** Writing Avro files. Each thread compresses whole blocks. */
import { encoderOf, type RowEncoder } from '../../columnar/avro/encoder.js';
import { AVRO_OPTIONS, givenAvroSchema } from '../../columnar/avro/options.js';
import { avroSchemaOf } from '../../columnar/avro/types.js';
import { ByteWriter } from '../../columnar/text/byte-writer.js';
import { writeSigned } from '../../columnar/varints.js';
import { structVector } from '../../columnar/vector.js';
import { setting } from '../../config/settings.js';
import { structType } from '../../types/data-type.js';
import { encodeUtf8 } from '../../values/utf8.js';
import { COMPRESSORS, type Compressor } from '../codecs/compressors.js';
import { codecOption } from '../codecs/names.js';
import type { Encoding, FileWriter } from '../writer.js';
import { MAGIC, MARKER_BYTES } from './container.js';

const BLOCK_BYTES = 64_000;
const CHUNK_BYTES = 1 << 20;
const CODECS = ['none', 'snappy', 'deflate', 'zstandard', 'bzip2', 'xz'] as const;

function codecOf({ options, settings }: Encoding): (typeof CODECS)[number] {
  const name = AVRO_OPTIONS.get(options, 'compression') ?? setting(settings, 'spark.sql.avro.compression.codec');
  return codecOption(name.replace(/^zstd$/i, 'zstandard'), CODECS);
}

function schemaText({ schema, options }: Encoding): string {
  const { avroSchema, recordName, recordNamespace } = AVRO_OPTIONS.all(options);
  return avroSchema ?? JSON.stringify(avroSchemaOf(structType(schema), recordName, recordNamespace));
}

function rowEncoder(encoding: Encoding): RowEncoder {
  return encoderOf(givenAvroSchema(schemaText(encoding)), structType(encoding.schema));
}

async function compressorOf(codec: (typeof CODECS)[number]): Promise<Compressor> {
  if (codec === 'none') return (bytes) => bytes;
  const compress = await COMPRESSORS[codec === 'zstandard' ? 'zstd' : codec]();
  if (codec !== 'snappy') return compress;
  return (bytes) => {
    const checksum = Buffer.alloc(4);
    checksum.writeUInt32BE(process.getBuiltinModule('node:zlib').crc32(bytes));
    return Buffer.concat([compress(bytes), checksum]);
  };
}

/** A chunk's notes are where its blocks end, since only the assembler knows the marker that follows each. */
export const avroWriter: FileWriter<readonly number[]> = {
  extension(encoding) {
    rowEncoder(encoding);
    return codecOf(encoding) === 'none' ? '.avro' : `.${codecOf(encoding)}.avro`;
  },

  async encoder(encoding) {
    const [encode, compress] = [rowEncoder(encoding), await compressorOf(codecOf(encoding))];
    const [block, chunk] = [new ByteWriter(), new ByteWriter()];
    const ends: number[] = [];
    let [blockRows, rows] = [0, 0];
    const endBlock = (): void => {
      if (blockRows === 0) return;
      const stored = compress(block.view());
      for (const number of [blockRows, stored.length]) writeSigned(chunk, number);
      chunk.bytes(stored);
      ends.push(chunk.size);
      rows += blockRows;
      block.size = blockRows = 0;
    };
    return {
      add({ length, columns }) {
        const record = structVector(length, null, columns);
        for (let row = 0; row < length; row++) {
          encode(block, record, row);
          if (++blockRows >= BLOCK_BYTES || block.size >= BLOCK_BYTES) endBlock();
        }
        return chunk.size >= CHUNK_BYTES;
      },
      flush() {
        endBlock();
        const done = rows > 0 ? { rows, bytes: chunk.take(), notes: ends.splice(0) } : undefined;
        rows = 0;
        return done;
      },
    };
  },

  assembler(encoding) {
    const marker = crypto.getRandomValues(new Uint8Array(MARKER_BYTES));
    const codec = codecOf(encoding);
    // With a version of 3 or more, Spark takes old dates to be in the calendar that flintql has too.
    const notes = [
      'avro.schema',
      schemaText(encoding),
      'avro.codec',
      codec === 'none' ? 'null' : codec,
      'org.apache.spark.version',
      '4.1.0',
    ];
    const header = new ByteWriter();
    header.text(MAGIC);
    writeSigned(header, notes.length / 2);
    for (const bytes of notes.map(encodeUtf8)) {
      writeSigned(header, bytes.length);
      header.bytes(bytes);
    }
    header.byte(0);
    return {
      start: () => [header.view(), marker],
      append: ({ bytes, notes: ends = [] }) =>
        ends.flatMap((end, index) => [bytes.subarray(ends[index - 1], end), marker]),
      end: () => [],
    };
  },
};
