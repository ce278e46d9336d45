/** Reading Avro files. A file is cut anywhere, and each piece finds its first block by the marker. */
import type { Step } from '../../columnar/avro/datum.js';
import { decoderOf } from '../../columnar/avro/decoder.js';
import { AVRO_OPTIONS, avroTypeRules, givenAvroSchema } from '../../columnar/avro/options.js';
import type { AvroRecord, AvroSchema } from '../../columnar/avro/schema.js';
import { sqlTypeOf } from '../../columnar/avro/types.js';
import { builderFor, type StructBuilder } from '../../columnar/builders.js';
import type { ByteReader } from '../../columnar/varints.js';
import type { Batch } from '../../columnar/vector.js';
import type { OptionMap } from '../../config/options.js';
import { setting } from '../../config/settings.js';
import { systemZone } from '../../storage/local/system-zone.js';
import { readingAhead } from '../../storage/read-ahead.js';
import { field, structType, type Schema, type StructType } from '../../types/data-type.js';
import { quoteName } from '../../types/type-names.js';
import { rebaseOf, type RebaseMode } from '../../values/datetime/legacy-calendar.js';
import { addIfNew } from '../../values/first-seen.js';
import { inFile } from '../corruption.js';
import type { FilePiece } from '../data-file.js';
import { firstNewField } from '../merging.js';
import type { FileReader, FileTable } from '../reader.js';
import { checkedConversion, typeMismatch } from '../widening.js';
import { blocksIn, MARKER_BYTES, OVERHANG_BYTES, readHeader, schemaIn, type AvroHeader } from './container.js';

interface AvroPiece extends FilePiece {
  readonly header: AvroHeader;
}

interface Details {
  readonly options: OptionMap;
  readonly caseSensitive: boolean;
  readonly rebaseMode: RebaseMode;
  readonly systemZone: string;
  /** The schema is that of the first file. */
  readonly isSampled: boolean;
}

const PIECE_BYTES = 2 << 20;
const MOST_BATCH_BYTES = 32 << 20;
/** For estimates, since nothing in a file counts its records. */
const BYTES_PER_COLUMN = 6;

/** A file of values other than records has one column. */
function asRecord(schema: AvroSchema): AvroRecord {
  return schema.kind === 'record'
    ? schema
    : { kind: 'record', name: '', fields: [{ name: 'value', schema, aliases: [] }] };
}

function columnsOf(schema: AvroSchema, options: OptionMap): Schema {
  return (sqlTypeOf(asRecord(schema), avroTypeRules(options)) as StructType).fields;
}

function expectedSchema(options: OptionMap): AvroSchema | undefined {
  const text = AVRO_OPTIONS.get(options, 'avroSchema');
  return text === undefined ? undefined : givenAvroSchema(text);
}

export const avroReader: FileReader<Details, AvroPiece> = {
  options: [AVRO_OPTIONS],

  async open({ files, options, schema: given }, { settings }) {
    const expected = expectedSchema(options);
    const schema = given ?? columnsOf(expected ?? schemaIn(await readHeader(files[0]), files[0]), options);
    const bytes = files.reduce((sum, { size }) => sum + size, 0);
    const rebaseMode =
      AVRO_OPTIONS.get(options, 'datetimeRebaseMode') ?? setting(settings, 'spark.sql.avro.datetimeRebaseModeInRead');
    return {
      schema,
      estimate: { rows: Math.ceil(bytes / BYTES_PER_COLUMN / (schema.length || 1)), bytes: 2 * bytes },
      details: {
        options,
        caseSensitive: settings.caseSensitive,
        rebaseMode,
        systemZone: systemZone(),
        isSampled: !given && !expected,
      },
    };
  },

  async scan({ table: { schema, details } }, context) {
    const step = context.splitBytes ?? PIECE_BYTES;
    const pieces: AvroPiece[] = [];
    const seen = new Set<string | undefined>();
    for (const file of readingAhead(
      context.files.filter(({ size }) => size > 0),
      'head',
    )) {
      const header = await readHeader(file);
      if (details.isSampled && context.detect && addIfNew(seen, header.notes.get('avro.schema'))) {
        const extra = firstNewField(
          structType(schema),
          structType(columnsOf(schemaIn(header, file), details.options)),
          details.caseSensitive,
        );
        if (extra)
          context.warn(
            `${file.name} has ${extra.map(quoteName).join('.')}, which the first file lacks. To read it, give a schema or the option avroSchema.`,
          );
      }
      for (let start = header.size; start < file.size; start += step) {
        const length = Math.min(step, file.size - start);
        pieces.push({
          file,
          header,
          start,
          length,
          weight: 2 * length,
          ranges: [{ start: start - MARKER_BYTES, length: MARKER_BYTES + length + OVERHANG_BYTES }],
        });
      }
    }
    return { pieces, bytes: pieces.reduce((sum, { length }) => sum + 2 * length, 0) };
  },

  reader(scan, { batchRows }) {
    const type = structType(
      scan.output.map((column, at) => field(scan.table.schema[scan.ordinals[at]].name, column.type)),
    );
    const builder = builderFor(type) as StructBuilder;
    const batch = (): Batch => ({ length: builder.length, columns: builder.build().children });
    let last: { readonly notes: string; readonly decode: Step } | undefined;
    return {
      async *read(piece) {
        const { file, header } = piece;
        try {
          const notes = JSON.stringify([...header.notes]);
          if (last?.notes !== notes) last = { notes, decode: recordsDecoder(piece, scan.table, type, builder) };
          builder.reset();
          for await (const { count, input } of blocksIn(file, header, piece)) {
            for (let left = count; left > 0;) {
              const taken = Math.min(left, batchRows - builder.length);
              decodeMany(last.decode, input, taken);
              left -= taken;
              if (builder.length < batchRows && builder.usedBytes() < MOST_BATCH_BYTES) continue;
              yield batch();
              builder.reset();
            }
          }
          if (builder.length > 0) yield batch();
        } catch (error) {
          throw inFile(error, file.name, `the blocks from byte ${piece.start}`);
        }
      },
    };
  },
};

function decodeMany(decode: Step, input: ByteReader, count: number): void {
  for (let left = count; left > 0; left--) decode(input);
  input.checkEnd();
}

function recordsDecoder(
  { file, header }: AvroPiece,
  { schema, details }: FileTable<Details>,
  type: StructType,
  builder: StructBuilder,
): Step {
  const { options, caseSensitive, rebaseMode } = details;
  const expected = expectedSchema(options);
  const target = { type, whole: structType(schema), builder, expected: expected && asRecord(expected), path: '' };
  return decoderOf(asRecord(schemaIn(header, file)), target, {
    ...avroTypeRules(options),
    caseSensitive,
    isPositional: AVRO_OPTIONS.get(options, 'positionalFieldMatching'),
    rebase: rebaseOf((key) => header.notes.get(key), rebaseMode, details.systemZone),
    conversion(from, to, path) {
      const conversion = checkedConversion(from, to, path);
      if (conversion) return conversion;
      throw typeMismatch(file.name, path, from, to);
    },
  });
}
