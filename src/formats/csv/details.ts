/** What is known about an opened CSV table. Plain data. */
import type { DataFile } from '../data-file.js';
import type { TextFile } from '../lines/blocks.js';
import type { RecordRules } from '../lines/record-rules.js';
import { layoutOf } from '../lines/sample.js';
import { csvBoundaries } from './boundaries.js';
import type { CellFormat, CellOptions } from './cell-format.js';
import type { CsvLayout } from './dialect.js';

export interface CsvDetails extends RecordRules {
  /** By path. */
  readonly layouts: ReadonlyMap<string, CsvLayout>;
  /** By position in the schema. */
  readonly formats: readonly CellFormat[];
  readonly cellOptions: CellOptions;
  /** The position in the schema of the column for malformed records, or -1. */
  readonly corruptColumn: number;
  /** The types come from a sample. */
  readonly isSampled: boolean;
  /** A guess at a record's start was wrong, so now the files are cut in order. */
  readonly isSequential: boolean;
  /** The bytes of text for each byte of a file. */
  readonly expansion: number;
  /** Guesses about the files that could change a value. */
  readonly doubts: readonly string[];
}

export function csvFile(
  file: DataFile,
  { layouts, isSequential }: Pick<CsvDetails, 'layouts' | 'isSequential'>,
): TextFile {
  const layout = layoutOf(layouts, file);
  return { file, layout, boundaries: csvBoundaries(layout, isSequential) };
}
