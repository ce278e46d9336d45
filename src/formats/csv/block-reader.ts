/** From blocks of CSV to batches. Each filter sees its own columns first, and the rest are read only for rows that pass. */
import { BytesBuilder } from '../../columnar/builders.js';
import { allRows, Gatherer } from '../../columnar/gather.js';
import { BATCH_ROWS, type Batch, type BytesVector, type Vector } from '../../columnar/vector.js';
import { SqlError } from '../../errors/sql-error.js';
import type { FieldReader } from '../../functions/documents/field-text.js';
import { typeSql } from '../../types/type-names.js';
import { zoneOf } from '../../values/datetime/zone.js';
import { trimBlanks } from '../../values/numbers/parse.js';
import type { ReadContext, RowFilter } from '../context.js';
import type { DataFile } from '../data-file.js';
import type { TextBlock, TextFile } from '../lines/blocks.js';
import { CellColumn } from '../lines/cell-column.js';
import { excerpt, plural, type IssueLog, type ParseMode } from '../lines/issues.js';
import type { BlockReader, StrayBytes } from '../lines/piece-reader.js';
import { layoutOf } from '../lines/sample.js';
import { Scanner } from '../lines/scanner.js';
import type { FileScan } from '../reader.js';
import { cellParser, cellRules, type CellFormat } from './cell-format.js';
import { csvFile, type CsvDetails } from './details.js';
import { fieldOf, type CsvLayout } from './dialect.js';
import { MOST_FIELDS } from './options.js';
import { OPEN_QUOTE, recordsOf, type CsvRecords } from './records.js';
import { isMissingMarker, isValueLike } from './spellings.js';
import { wrongGuessIn } from './wrong-guesses.js';

interface OutputColumn {
  readonly name: string;
  readonly format: CellFormat;
  /** Among the columns that the files hold. */
  readonly index: number;
  readonly cells: CellColumn;
  readonly parse: FieldReader;
  readonly gatherer: Gatherer;
  /** Text for want of any value, and no text has been seen here either. */
  isBlank: boolean;
}

/** A batch of very wide records has fewer rows. */
const MOST_CELLS = 1 << 19;

export class CsvBlockReader implements BlockReader {
  readonly scanner: Scanner;
  readonly mode: ParseMode;
  readonly strayBytes: StrayBytes;
  private readonly details: CsvDetails;
  private readonly filters: readonly RowFilter[];
  private readonly batchRows: number;
  private readonly columns: readonly OutputColumn[];
  /** The position in the output of the column for malformed records, or -1. */
  private readonly corruptPosition: number;
  /** Spark checks the number of fields only when it reads them all. */
  private readonly countsFields: boolean;
  private readonly corruptTexts = new BytesBuilder();
  /** What is wrong with each malformed record of the current run. */
  private readonly faults = new Map<number, () => string>();

  constructor({ table, output, ordinals }: FileScan<CsvDetails>, context: ReadContext) {
    const details = (this.details = table.details);
    const { formats, cellOptions, corruptColumn } = details;
    this.mode = details.mode;
    this.strayBytes = details.strayBytes;
    this.scanner = new Scanner(zoneOf(cellOptions.datetimes.timeZone));
    this.filters = context.filters;
    this.batchRows = Math.min(context.batchRows, BATCH_ROWS, Math.ceil(MOST_CELLS / output.length));
    this.corruptPosition = ordinals.indexOf(corruptColumn);
    this.countsFields = details.isDetected || formats.every((_, at) => at === corruptColumn || ordinals.includes(at));
    this.columns = ordinals.map((ordinal, position) => ({
      name: output[position].name,
      format: formats[ordinal],
      index: ordinal - Number(corruptColumn >= 0 && ordinal > corruptColumn),
      cells: new CellColumn(this.scanner, cellRules(formats[ordinal], cellOptions), this.batchRows),
      parse: cellParser(formats[ordinal], cellOptions),
      gatherer: new Gatherer(),
      isBlank: formats[ordinal].isBlank ?? false,
    }));
  }

  textOf(file: DataFile): TextFile {
    return csvFile(file, this.details);
  }

  *read(block: TextBlock, file: DataFile, log: IssueLog): Generator<Batch, void> {
    const layout = layoutOf(this.details.layouts, file);
    const records = recordsOf(this.scanner, layout);
    for (let at = block.start; at < block.end; at = records.next) {
      if (!records.tokenize(at, block.end, block.isClosed, this.batchRows)) {
        if (!block.isClosed) return log.note('boundary', at, () => 'a quoted field runs on for very long');
        throw new SqlError('FAILED_READ_FILE.NO_HINT', `${file.name} has a record of more than ${MOST_FIELDS} fields.`);
      }
      const repeats = this.scanner.calls.repeatCount();
      if (repeats > 0) log.note('repeat', at, () => '', repeats);
      const comments = this.scanner.calls.commentCount();
      if (comments > 0) log.note('comment', at, () => '', comments);
      const batch = this.readRun(records, layout, log);
      if (log.isStopped) return;
      if (batch.length > 0) yield batch;
    }
  }

  private readRun(records: CsvRecords, layout: CsvLayout, log: IssueLog): Batch {
    const selection = records.selection();
    selection.set(allRows(records.count).subarray(0, records.count));
    let count = records.count;
    const vectors = new Array<Vector>(this.columns.length);
    const readColumn = (position: number, isPacked: boolean): Vector =>
      this.readColumn(this.columns[position], records, layout, log, count, isPacked);

    this.checkShapes(records, layout, log);
    if (this.mode === 'DROPMALFORMED') count = this.dropFaulty(selection, count);
    // Whether a record is malformed has to be known first if that drops it, or shows in a column.
    if (this.mode === 'DROPMALFORMED' || this.corruptPosition >= 0) {
      this.columns.forEach(
        (_, position) => position !== this.corruptPosition && (vectors[position] = readColumn(position, false)),
      );
      if (this.corruptPosition >= 0) vectors[this.corruptPosition] = this.corruptVector(records);
      if (this.mode === 'DROPMALFORMED') count = this.dropFaulty(selection, count);
    }
    for (const filter of this.filters) {
      for (const position of filter.columns) vectors[position] ??= readColumn(position, false);
      if (count === 0 || log.isStopped) break;
      count = filter.select({ length: records.count, columns: vectors }, selection, count, selection);
    }
    const columns = this.columns.map(({ gatherer }, position) => {
      const unfiltered = vectors.at(position);
      if (!unfiltered) return readColumn(position, true);
      return count === records.count ? unfiltered : gatherer.take(unfiltered, selection, count);
    });
    this.reportFaults(records, log);
    return { length: count, columns };
  }

  private checkShapes(records: CsvRecords, layout: CsvLayout, log: IssueLog): void {
    this.faults.clear();
    for (const record of records.oddRecords()) {
      const width = records.widthOf(record);
      const flags = records.flagsOf(record);
      const start = records.startOf(record);
      const wrongGuess = wrongGuessIn(records, record, layout, this.details.formats);
      if (wrongGuess) {
        log.note(wrongGuess.kind, start, () => wrongGuess.detail);
      } else if (width !== layout.width) {
        const fault = (): string => `${plural(width, 'field')} where there should be ${layout.width}`;
        if (this.countsFields) this.faults.set(record, fault);
        else if (width > layout.width) log.note('kept', start, fault);
      } else if (flags & OPEN_QUOTE && layout.dialect.isLenient) {
        this.faults.set(record, () => 'a quote is never closed');
      }
    }
  }

  private readColumn(
    column: OutputColumn,
    records: CsvRecords,
    layout: CsvLayout,
    log: IssueLog,
    count: number,
    isPacked: boolean,
  ): Vector {
    const { name, format, cells } = column;
    const { ignoresPadding, hasMarkers, emptyValue } = this.details.cellOptions;
    const misses = records.read(cells, fieldOf(layout, column.index), count, isPacked);
    const selection = records.selection();
    for (let miss = 0; miss < misses.length && !log.isStopped; miss++) {
      const record = selection[misses[miss]];
      const row = isPacked ? misses[miss] : record;
      const text = ignoresPadding ? trimBlanks(cells.textAt(row)) : cells.textAt(row);
      const value = text === '' && ignoresPadding ? null : column.parse(text);
      cells.set(row, value ?? null);
      if (value !== undefined) continue;
      const start = records.startOf(record);
      const fault = (): string => `${excerpt(text)} in the column ${name} is no ${typeSql(format.type)}`;
      if (hasMarkers && format.isDetected && isMissingMarker(text)) {
        log.note('marker', start, () => `${excerpt(text)} in the column ${name}`);
      } else if (this.details.isSampled) {
        log.note(
          'type',
          start,
          () => `${fault()}, as the values before it were. Give a schema, or set inferSchema = false`,
        );
      } else if (!this.faults.has(record)) {
        this.faults.set(record, fault);
      }
    }
    const vector = cells.take(isPacked ? count : records.count);
    if (vector.kind !== 'bytes') return vector;
    if (column.isBlank) this.checkBlank(column, records, log, count, fieldOf(layout, column.index));
    return emptyValue === ''
      ? vector
      : withEmptyAs(vector, emptyValue, records, fieldOf(layout, column.index), isPacked, count);
  }

  /** The first value of a column that had none decides whether it can stay text. */
  private checkBlank(column: OutputColumn, records: CsvRecords, log: IssueLog, count: number, field: number): void {
    const selection = records.selection();
    for (let index = 0; index < count && column.isBlank; index++) {
      if (!this.scanner.calls.findCell(selection[index], field)) continue;
      const text = trimBlanks(records.cell(selection[index], field));
      if (text === '' || isMissingMarker(text)) continue;
      column.isBlank = false;
      if (isValueLike(text))
        log.note('type', records.startOf(selection[index]), () => `the column ${column.name} gets its first value`);
    }
  }

  private corruptVector(records: CsvRecords): Vector {
    const texts = this.corruptTexts;
    texts.reset();
    for (let record = 0; record < records.count; record++) {
      if (this.faults.has(record))
        texts.appendBytes(this.scanner.bytes, records.startOf(record), records.endOf(record));
      else texts.appendNull();
    }
    return texts.build();
  }

  private dropFaulty(selection: Int32Array, count: number): number {
    if (this.faults.size === 0) return count;
    let kept = 0;
    for (const record of selection.subarray(0, count)) if (!this.faults.has(record)) selection[kept++] = record;
    return kept;
  }

  private reportFaults(records: CsvRecords, log: IssueLog): void {
    if (log.isStopped) return;
    for (const [record, fault] of [...this.faults].sort(([a], [b]) => a - b))
      log.malformed(records.startOf(record), fault);
  }
}

/** Puts the `emptyValue` option in the place of each `""`. */
function withEmptyAs(
  vector: BytesVector,
  text: string,
  records: CsvRecords,
  field: number,
  isPacked: boolean,
  count: number,
): Vector {
  const selection = records.selection();
  const empties = new Set<number>();
  for (let index = 0; index < count; index++) {
    if (records.isQuotedEmpty(selection[index], field)) empties.add(isPacked ? index : selection[index]);
  }
  const builder = new BytesBuilder();
  for (let row = 0; row < vector.length; row++) {
    if (empties.has(row)) builder.append(text);
    else builder.appendFrom(vector, row);
  }
  return builder.build();
}
