/** Writing ORC files. Each thread encodes whole stripes. */
import { builderFor } from '../../columnar/builders.js';
import { ByteWriter } from '../../columnar/text/byte-writer.js';
import { structVector, vectorKindOf } from '../../columnar/vector.js';
import { setting } from '../../config/settings.js';
import { SqlError } from '../../errors/sql-error.js';
import { systemZone } from '../../storage/local/system-zone.js';
import { childTypes, type DataType, structType } from '../../types/data-type.js';
import { SQL_TYPE_KEY, typeName } from '../../types/type-names.js';
import { formatOffset, zoneOf } from '../../values/datetime/zone.js';
import { encodeUtf8 } from '../../values/utf8.js';
import { COMPRESSORS } from '../codecs/compressors.js';
import { codecOption } from '../codecs/names.js';
import { refuseTypes } from '../columns.js';
import type { Encoding, FileWriter } from '../writer.js';
import { encodeColumn } from './column-encoder.js';
import {
  CODECS,
  ENCODING,
  FOOTER,
  ITEMS,
  KINDS,
  MAGIC,
  type OrcKind,
  PAIR,
  POSTSCRIPT,
  PROLEPTIC_CALENDAR,
  STREAM,
  STRIPE,
  STRIPE_FOOTER,
  TYPE,
} from './layout.js';
import { encodeMessage } from './messages.js';
import { ORC_OPTIONS } from './options.js';
import { type ColumnStatistics, encodeStatistics, mergeStatistics } from './written-statistics.js';

const STRIPE_ROWS = 1 << 18;
const STRIPE_BYTES = 64 << 20;
const BLOCK_BYTES = 256 << 10;
/** Spark's names for the codecs, in the order of their numbers. */
const CODEC_NAMES = ['none', 'zlib', 'snappy', 'lzo', 'lz4', 'zstd', 'brotli'];
/** Readers trust statistics by this number. It is that of the Java writer whose corrections this one has too. */
const WRITER_VERSION = 9;

interface StripeNotes {
  readonly dataLength: number;
  readonly statistics: readonly ColumnStatistics[];
}

function codecNumber({ options, settings }: Encoding): number {
  return CODEC_NAMES.indexOf(
    codecOption(
      ORC_OPTIONS.get(options, 'compression') ?? setting(settings, 'spark.sql.orc.compression.codec'),
      CODEC_NAMES,
    ),
  );
}

/** Cuts a stream into chunks, each of which is compressed if that makes it smaller. */
async function streamPacker(encoding: Encoding): Promise<(out: ByteWriter, bytes: Uint8Array) => number> {
  const codec = CODECS[codecNumber(encoding)];
  const compress = codec === 'none' ? undefined : await COMPRESSORS[codec]();
  return (out, bytes) => {
    const before = out.size;
    if (!compress) out.bytes(bytes);
    for (let start = 0; compress && start < bytes.length; start += BLOCK_BYTES) {
      const plain = bytes.subarray(start, start + BLOCK_BYTES);
      const packed = compress(plain);
      const stored = packed.length < plain.length ? packed : plain;
      for (const shift of [0, 8, 16]) out.byte((2 * stored.length + Number(stored === plain)) >> shift);
      out.bytes(stored);
    }
    return out.size - before;
  };
}

export const orcWriter: FileWriter<StripeNotes> = {
  extension(encoding) {
    refuseTypes('ORC', encoding.schema, ({ kind }) => ['calendarInterval', 'void', 'variant', 'time'].includes(kind));
    if (encoding.schema.length === 0)
      throw new SqlError('EMPTY_SCHEMA_NOT_SUPPORTED_FOR_DATASOURCE', 'ORC cannot hold a row with no columns.');
    return codecNumber(encoding) === 0 ? '.orc' : `.${CODEC_NAMES[codecNumber(encoding)]}.orc`;
  },

  async encoder(encoding) {
    const [pack, type] = [await streamPacker(encoding), structType(encoding.schema)];
    const rows = builderFor(type);
    return {
      add({ length, columns }) {
        rows.appendRange(structVector(length, null, columns));
        return rows.length >= STRIPE_ROWS || rows.usedBytes() >= STRIPE_BYTES;
      },
      flush() {
        const count = rows.length;
        if (count === 0) return undefined;
        const columns = encodeColumn(
          rows.build(),
          type,
          new Int32Array(count).map((_, row) => row),
          zoneOf(systemZone()),
        );
        rows.reset();
        const out = new ByteWriter();
        const streams = columns.flatMap((column, id) =>
          [...column.streams].map(([kind, bytes]) =>
            encodeMessage({ [STREAM.kind]: kind, [STREAM.column]: id, [STREAM.length]: pack(out, bytes) }),
          ),
        );
        const notes = { dataLength: out.size, statistics: columns.map(({ statistics }) => statistics) };
        const encodings = columns.map((column) =>
          encodeMessage({ [ENCODING.kind]: column.encoding, [ENCODING.dictionarySize]: column.dictionarySize }),
        );
        pack(
          out,
          encodeMessage({
            [STRIPE_FOOTER.streams]: streams,
            [STRIPE_FOOTER.encodings]: encodings,
            [STRIPE_FOOTER.zone]: javaZoneName(),
          }),
        );
        return { rows: count, bytes: out.take(), notes };
      },
    };
  },

  async assembler(encoding) {
    const pack = await streamPacker(encoding);
    const stripes: WrittenStripe[] = [];
    let position = MAGIC.length;
    return {
      start: () => [encodeUtf8(MAGIC)],
      append({ rows, bytes, notes }) {
        stripes.push({ ...(notes as StripeNotes), rows, offset: position, length: bytes.length });
        position += bytes.length;
        return [bytes];
      },
      end() {
        const out = new ByteWriter();
        const [metadataLength, footerLength] = tailOf(structType(encoding.schema), stripes, position).map((part) =>
          pack(out, part),
        );
        const postscript = encodeMessage({
          [POSTSCRIPT.footerLength]: footerLength,
          [POSTSCRIPT.codec]: codecNumber(encoding),
          [POSTSCRIPT.blockSize]: BLOCK_BYTES,
          [POSTSCRIPT.version]: [0, 12],
          [POSTSCRIPT.metadataLength]: metadataLength,
          [POSTSCRIPT.writerVersion]: WRITER_VERSION,
          [POSTSCRIPT.magic]: MAGIC,
        });
        return [out.view(), postscript, Uint8Array.of(postscript.length)];
      },
    };
  },
};

/** Java takes a bare offset for an unknown zone, and so for UTC. */
function javaZoneName(): string {
  const { id, region, offset } = zoneOf(systemZone());
  return region ? id : offset === 0 ? 'UTC' : `GMT${formatOffset(offset)}`;
}

interface WrittenStripe extends StripeNotes {
  readonly offset: number;
  readonly length: number;
  readonly rows: number;
}

/** The metadata, and the footer. */
function tailOf(root: DataType, stripes: readonly WrittenStripe[], contentLength: number): Uint8Array[] {
  const types = depthFirst(root);
  const encoded = (all: readonly ColumnStatistics[]): Uint8Array[] =>
    all.map((each, id) => encodeStatistics(each, types[id], zoneOf(systemZone())));
  const none: ColumnStatistics = { count: 0, hasNull: false, sum: 0 };
  const totals = types.map((type, id) =>
    stripes.reduce((total, { statistics }) => mergeStatistics(total, statistics[id], type), none),
  );
  const footer = encodeMessage({
    [FOOTER.headerLength]: MAGIC.length,
    [FOOTER.contentLength]: contentLength,
    [FOOTER.stripes]: stripes.map(({ offset, length, dataLength, rows }) =>
      encodeMessage({
        [STRIPE.offset]: offset,
        [STRIPE.indexLength]: 0,
        [STRIPE.dataLength]: dataLength,
        [STRIPE.footerLength]: length - dataLength,
        [STRIPE.rows]: rows,
      }),
    ),
    [FOOTER.types]: types.map(encodeType),
    [FOOTER.rows]: totals[0].count,
    [FOOTER.statistics]: encoded(totals),
    [FOOTER.indexStride]: 0,
    [FOOTER.calendar]: PROLEPTIC_CALENDAR,
    [FOOTER.software]: 'flintql',
  });
  return [
    encodeMessage({ [ITEMS]: stripes.map(({ statistics }) => encodeMessage({ [ITEMS]: encoded(statistics) })) }),
    footer,
  ];
}

function depthFirst(type: DataType): DataType[] {
  return [type, ...childTypes(type).flatMap(depthFirst)];
}

function encodeType(type: DataType, id: number): Uint8Array {
  const isNative = KINDS.includes(type.kind as OrcKind);
  let next = id + 1;
  return encodeMessage({
    [TYPE.kind]: KINDS.indexOf(isNative ? (type.kind as OrcKind) : vectorKindOf(type) === 'int' ? 'int' : 'bigint'),
    [TYPE.children]: childTypes(type).map((child) => (next += depthFirst(child).length) - depthFirst(child).length),
    [TYPE.names]: type.kind === 'struct' ? type.fields.map(({ name }) => name) : undefined,
    ...(type.kind === 'decimal' && { [TYPE.precision]: type.precision, [TYPE.scale]: type.scale }),
    [TYPE.attributes]: isNative ? undefined : encodeMessage({ [PAIR.key]: SQL_TYPE_KEY, [PAIR.value]: typeName(type) }),
  });
}
