/**
 * Inferring the types of CSV columns at nearly the speed of a scan: the scanner reads each column as the best type left,
 * and only the cells that it cannot read are looked at here.
 */
import { allRows } from '../../columnar/gather.js';
import { BATCH_ROWS, type Vector } from '../../columnar/vector.js';
import { STRING } from '../../types/data-type.js';
import { trimBlanks } from '../../values/numbers/parse.js';
import type { TextBlock } from '../lines/blocks.js';
import { CellColumn } from '../lines/cell-column.js';
import { excerpt } from '../lines/issues.js';
import type { Scanner } from '../lines/scanner.js';
import { covers, type Candidate } from './candidates.js';
import { cellRules, type CellFormat, type CellOptions } from './cell-format.js';
import { fieldOf, type CsvLayout } from './dialect.js';
import { nearMiss } from './near-miss.js';
import { recordsOf, type CsvRecords } from './records.js';
import { isMissingMarker, shortYearPattern } from './spellings.js';

interface ColumnState {
  candidates: readonly Candidate[];
  hasValue: boolean;
  /** The last cell that was looked at. */
  example: string;
  /** The first with a point or a comma. */
  marked?: string;
  /** The warning, if it nearly had a type. */
  nearMiss?: (name: string) => string;
}

export class Inference {
  private candidates: readonly Candidate[] | undefined;
  private readonly columns: ColumnState[] = [];
  private readonly scratch = new Map<CellFormat, CellColumn>();

  /** `findCandidates` is called when the first column appears. */
  constructor(
    private readonly scanner: Scanner,
    private readonly options: CellOptions,
    private readonly dropsRagged: boolean,
    private readonly findCandidates: () => readonly Candidate[],
  ) {}

  /** Gives the number of records. */
  take(block: TextBlock, layout: CsvLayout, columnCount: number): number {
    while (this.columns.length < columnCount) {
      this.columns.push({ candidates: (this.candidates ??= this.findCandidates()), hasValue: false, example: '' });
    }
    const records = recordsOf(this.scanner, layout);
    let count = 0;
    for (let at = block.start; records.tokenize(at, block.end, true); at = records.next) {
      count += records.count;
      const kept = this.select(records, layout);
      this.columns.forEach((column, index) => this.narrow(column, records, kept, fieldOf(layout, index)));
    }
    return count;
  }

  /** More data could still change some column's type. */
  get isOpen(): boolean {
    return this.columns.some(({ candidates }) => candidates.length > 0);
  }

  /** Some column has dates that may be day first or month first. */
  get isTorn(): boolean {
    return this.columns.some(isTorn);
  }

  markedCellOf(index: number): string | undefined {
    return this.columns.at(index)?.marked;
  }

  formatOf(index: number, name: string): CellFormat {
    const column = this.columns.at(index);
    if (!column) return { type: STRING };
    if (column.candidates.length === 0) return this.textFormat(column, name);
    if (!column.hasValue) return { type: STRING, isBlank: true };
    if (!isTorn(column)) return column.candidates[0].format;
    const [option, time] =
      column.candidates[0].format.type.kind === 'date'
        ? ['dateFormat', '']
        : ['dateFormat or timestampFormat', ' H:mm'];
    const mark = /[-/.]/.exec(column.example)?.[0];
    const doubt =
      `The column ${name} stays text, because in ${excerpt(column.example)} either day or month may come first. ` +
      `Set ${option} to a pattern such as 'd${mark}M${mark}yyyy${time}' or 'M${mark}d${mark}yyyy${time}'.`;
    return { type: STRING, doubt };
  }

  /** Dates that stay text sort and compare as text, which the user should know. */
  private textFormat({ example, nearMiss }: ColumnState, name: string): CellFormat {
    const pattern = this.isDetected ? shortYearPattern(example) : undefined;
    if (!pattern) return { type: STRING, doubt: nearMiss?.(name) };
    const doubt =
      `The column ${name} stays text, because ${excerpt(example)} has no century. ` +
      `Set dateFormat to a pattern such as ${pattern}.`;
    return { type: STRING, doubt };
  }

  private get isDetected(): boolean {
    return this.candidates?.some(({ format }) => format.isDetected) ?? false;
  }

  /** Records that will be dropped have no say. */
  private select(records: CsvRecords, { width }: CsvLayout): number {
    const selection = records.selection();
    selection.set(allRows(records.count).subarray(0, records.count));
    if (!this.dropsRagged || records.oddRecords().length === 0) return records.count;
    const kept = selection.subarray(0, records.count).filter((record) => records.widthOf(record) === width);
    selection.set(kept);
    return kept.length;
  }

  private narrow(column: ColumnState, records: CsvRecords, count: number, field: number): void {
    const hadValues = column.hasValue;
    while (column.candidates.length > 0) {
      const [leader] = column.candidates;
      const cells = this.cellsFor(leader.format);
      const misses = records.read(cells, field, count, true);
      for (let miss = 0; miss < misses.length && column.candidates[0] === leader; miss++) {
        this.strikeOut(column, cells.textAt(misses[miss]));
      }
      const vector = cells.take(count);
      if (column.candidates.length === 0 && this.isDetected)
        column.nearMiss = nearMiss(column.example, (record) => records.cell(record, field), records.count, hadValues);
      if (column.candidates[0] !== leader) continue;
      if (hasMoreValuesThan(vector, misses.length)) {
        const hasWide = vector.kind === 'exact' && vector.wide !== null;
        column.candidates = column.candidates.filter(({ format }) => covers(format, leader.format, hasWide));
        column.hasValue = true;
      }
      return;
    }
  }

  private strikeOut(column: ColumnState, written: string): void {
    const text = this.options.ignoresPadding ? trimBlanks(written) : written;
    if (text === '' || text === column.example || (this.options.hasMarkers && isMissingMarker(text))) return;
    column.candidates = survivors(column.candidates, text);
    column.hasValue = true;
    column.example = text;
    if (/[.,]/.test(text)) column.marked ??= text;
  }

  private cellsFor(format: CellFormat): CellColumn {
    const cells = this.scratch.get(format) ?? new CellColumn(this.scanner, cellRules(format, this.options), BATCH_ROWS);
    this.scratch.set(format, cells);
    return cells;
  }
}

function survivors(candidates: readonly Candidate[], text: string): Candidate[] {
  // The decimals differ only in length, so what the longest refuses they all do, and what one takes so do the longer.
  let decimalsTake = false;
  const longest = candidates.findLast(({ format }) => format.type.kind === 'decimal');
  const mayBeDecimal = longest?.accepts(text);
  return candidates.filter((each) =>
    each.format.type.kind === 'decimal' ? mayBeDecimal && (decimalsTake ||= each.accepts(text)) : each.accepts(text),
  );
}

function isTorn({ candidates }: ColumnState): boolean {
  return (
    candidates[0]?.format.dateOrder === 'dayFirst' && candidates.some(({ format }) => format.dateOrder === 'monthFirst')
  );
}

function hasMoreValuesThan({ nulls, length }: Vector, count: number): boolean {
  if (!nulls) return length > count;
  let values = 0;
  for (let row = 0; row < length && values <= count; row++) values += 1 - nulls[row];
  return values > count;
}
