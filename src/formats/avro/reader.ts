/** Reading Avro files. A file is cut anywhere, and each piece finds its first block by the marker. */
import type { DecodingRules } from '../../columnar/avro/decoder.js';
import { AVRO_OPTIONS, avroTypeRules, givenAvroSchema } from '../../columnar/avro/options.js';
import type { AvroRecord, AvroSchema } from '../../columnar/avro/schema.js';
import { sqlTypeOf } from '../../columnar/avro/types.js';
import { builderFor } from '../../columnar/builders.js';
import { Arena, Slot } from '../../columnar/kernels/arena.js';
import type { Address } from '../../columnar/kernels/module.js';
import type { OptionMap } from '../../config/options.js';
import { setting } from '../../config/settings.js';
import { systemZone } from '../../storage/local/system-zone.js';
import { readingAhead } from '../../storage/read-ahead.js';
import { field, type Schema, structType, type StructType } from '../../types/data-type.js';
import { quoteName } from '../../types/type-names.js';
import { type RebaseMode, rebaseOf } from '../../values/datetime/legacy-calendar.js';
import { addIfNew } from '../../values/first-seen.js';
import { inFile } from '../corruption.js';
import type { FilePiece } from '../data-file.js';
import { firstNewField } from '../merging.js';
import type { FileReader, FileTable } from '../reader.js';
import { checkedConversion, typeMismatch } from '../widening.js';
import {
  type AvroBlock,
  type AvroHeader,
  blocksIn,
  MARKER_BYTES,
  OVERHANG_BYTES,
  readHeader,
  schemaIn,
  unfilledBlock,
} from './container.js';
import { RecordSplitter } from './splitter.js';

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
const GATHERED_BYTES = 1 << 20;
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
    const arena = Arena.borrow(2 * GATHERED_BYTES);
    let last:
      { readonly notes: string; readonly splitter: RecordSplitter; readonly room: Slot<Uint8Array> } | undefined;
    return {
      async *read(piece) {
        const { file, header } = piece;
        try {
          const notes = JSON.stringify([...header.notes]);
          if (last?.notes !== notes) {
            arena.reset();
            last = {
              notes,
              splitter: splitterOf(piece, scan.table, type, arena, batchRows),
              room: new Slot(arena, Uint8Array),
            };
          }
          for await (const { count, start, end } of gathered(blocksIn(file, header, piece), last.room, batchRows)) {
            let at = start;
            for (let left = count; left > 0; left -= batchRows) {
              const { batch, next } = last.splitter.split(at, end, Math.min(left, batchRows));
              if ((at = next) !== end && left <= batchRows) throw unfilledBlock();
              yield batch;
            }
          }
        } catch (error) {
          throw inFile(error, file.name, `the blocks from byte ${piece.start}`);
        }
      },
      close: () => arena.release(),
    };
  },
};

/** Joins small blocks, so that batches have a good size. */
async function* gathered(
  blocks: AsyncIterable<AvroBlock>,
  room: Slot<Uint8Array>,
  batchRows: number,
): AsyncGenerator<{ count: number; start: Address; end: Address }> {
  let [count, size, start] = [0, 0, 0];
  for await (const block of blocks) {
    if (count > 0 && (count + block.count > batchRows || size + block.bytes.length > GATHERED_BYTES)) {
      yield { count, start, end: start + size };
      count = size = 0;
    }
    if (size === 0) start = room.reserve(Math.max(block.bytes.length, GATHERED_BYTES));
    room.view().set(block.bytes, size);
    count += block.count;
    size += block.bytes.length;
  }
  if (count > 0) yield { count, start, end: start + size };
}

function splitterOf(
  { file, header }: AvroPiece,
  { schema, details }: FileTable<Details>,
  type: StructType,
  arena: Arena,
  batchRows: number,
): RecordSplitter {
  const { options, caseSensitive, rebaseMode } = details;
  const expected = expectedSchema(options);
  const target = {
    type,
    whole: structType(schema),
    builder: builderFor(type),
    expected: expected && asRecord(expected),
    path: '',
  };
  const rules: DecodingRules = {
    ...avroTypeRules(options),
    caseSensitive,
    isPositional: AVRO_OPTIONS.get(options, 'positionalFieldMatching'),
    rebase: rebaseOf((key) => header.notes.get(key), rebaseMode, details.systemZone),
    conversion(from, to, path) {
      const conversion = checkedConversion(from, to, path);
      if (conversion) return conversion;
      throw typeMismatch(file.name, path, from, to);
    },
  };
  return new RecordSplitter(asRecord(schemaIn(header, file)), target, rules, arena, batchRows);
}
