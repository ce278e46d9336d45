/** Reads lines as the text source does, and has the table's SerDe take each apart. */
import { vectorOf } from '../../columnar/builders.js';
import { narrowVector } from '../../columnar/narrow.js';
import { readValues } from '../../columnar/read.js';
import type { Batch, Vector } from '../../columnar/vector.js';
import type { EvalSettings } from '../../config/eval-settings.js';
import type { OptionMap } from '../../config/options.js';
import { SqlError } from '../../errors/sql-error.js';
import { newColumn } from '../../plan/build.js';
import { STRING } from '../../types/data-type.js';
import type { ReadIssues } from '../lines/issues.js';
import { LINE_OPTIONS } from '../lines/options.js';
import type { TextPiece } from '../lines/text-job.js';
import type { FileReader } from '../reader.js';
import { type TextDetails, textReader } from '../text/reader.js';
import { HIVE_OPTIONS, type Serde } from './serde.js';
import { serdeOf } from './serdes.js';

interface HiveDetails extends TextDetails {
  readonly options: OptionMap;
  readonly settings: EvalSettings;
}

export const hiveReader: FileReader<HiveDetails, TextPiece, ReadIssues> = {
  options: [HIVE_OPTIONS, LINE_OPTIONS],
  readsPipes: true,
  async open(request, context) {
    const { schema, options } = request;
    if (!schema)
      throw new SqlError(
        'UNABLE_TO_INFER_SCHEMA',
        'Hive text names no columns. List them in CREATE TABLE, or read the files as csv.',
      );
    const lines = await textReader.open({ ...request, schema: undefined }, context);
    return { ...lines, schema, details: { ...lines.details, options, settings: context.settings } };
  },
  scan: (scan, context) => textReader.scan(scan, context),
  async reader(scan, context) {
    const { table, output, ordinals } = scan;
    const lines = await textReader.reader({ ...scan, output: [newColumn('value', STRING)] }, context);
    const serde = serdeOf(table.details.options, table.details.settings);
    const readers = output.map(({ type }, position) => {
      const stored = table.schema[ordinals[position]].type;
      const read = serde.fieldReader(stored);
      return (rows: readonly ReturnType<Serde['split']>[]): Vector => {
        const values = rows.map((fields) => {
          const text = fields[ordinals[position]];
          return typeof text === 'string' ? read(text) : null;
        });
        return narrowVector(vectorOf(stored, values), stored, type);
      };
    });
    return {
      async *read(piece): AsyncGenerator<Batch, ReadIssues> {
        const batches: Iterator<Batch, ReadIssues> | AsyncIterator<Batch, ReadIssues> = lines.read(piece);
        try {
          for (let step = await batches.next(); ; step = await batches.next()) {
            if (step.done) return step.value;
            const { length, columns } = step.value;
            const rows =
              output.length > 0 ? readValues(columns[0], STRING).map((line) => serde.split(line as string)) : [];
            yield { length, columns: readers.map((read) => read(rows)) };
          }
        } finally {
          await batches.return?.();
        }
      },
      close: () => lines.close?.(),
    };
  },
};
