/** Trying dialects on a sample. */
import { trimBlanks } from '../../../values/numbers/parse.js';
import { decodeLatin1 } from '../../../values/utf8.js';
import { asBuffer } from '../../lines/boundaries.js';
import type { Sample } from '../../lines/sample.js';
import type { Address, Scanner } from '../../lines/scanner.js';
import type { Dialect } from '../dialect.js';
import { MOST_FIELDS } from '../options.js';
import { recordsOf } from '../records.js';
import { isMissingMarker, isValueLike, nonFiniteOf } from '../spellings.js';

export interface ProbedRow {
  /** Places in the sample. `end` is before the line break. */
  readonly start: number;
  readonly end: number;
  readonly width: number;
  readonly hasMisplacedQuote: boolean;
}

export interface ProbedCells extends ProbedRow {
  readonly cells: readonly string[];
}

/** With its cells trimmed, and judged once for all the readings that look at them. */
export interface Row extends ProbedCells {
  readonly kinds: readonly CellKind[];
}

export type CellKind = 'absent' | 'value' | 'word';

export function kindOf(cell = ''): CellKind {
  if (cell === '' || isMissingMarker(cell) || nonFiniteOf(cell) !== undefined) return 'absent';
  return isValueLike(cell) ? 'value' : 'word';
}

/** How far patterns are looked for. */
export const LOOK_BYTES = 64 << 10;
/** The rows to judge: fewer when they are wide. */
const MOST_ROWS = 64;
const LEAST_ROWS = 16;
const MOST_CELLS = 2048;

export class Probe {
  private readonly origin: Address;

  constructor(
    private readonly scanner: Scanner,
    readonly sample: Sample,
  ) {
    this.origin = scanner.load(sample.bytes);
  }

  includes(text: string): boolean {
    return asBuffer(this.sample.bytes).includes(text);
  }

  text({ start, end }: Pick<ProbedRow, 'start' | 'end'>): string {
    return this.scanner.text(this.origin + start, this.origin + end);
  }

  /** One character for each byte, for patterns of ASCII. */
  raw(start: number, length: number): string {
    return decodeLatin1(this.sample.bytes.subarray(start, start + length));
  }

  rows(dialect: Dialect, start: number, most: number): ProbedRow[] {
    // No record is wider than this, so none has empty fields cut from its end.
    const records = recordsOf(this.scanner, { dialect, width: MOST_FIELDS });
    const end = this.origin + this.sample.bytes.length;
    records.tokenize(this.origin + start, end, this.sample.isWhole, most);
    if (records.count === 0) records.tokenize(this.origin + start, end, true, 1);
    return Array.from({ length: records.count }, (_, record) => ({
      start: records.startOf(record) - this.origin,
      end: records.endOf(record) - this.origin,
      width: records.widthOf(record),
      hasMisplacedQuote: records.flagsOf(record) !== 0,
    }));
  }

  cells(dialect: Dialect, start: number, most: number): ProbedCells[] {
    const records = recordsOf(this.scanner, { dialect, width: MOST_FIELDS });
    return this.rows(dialect, start, most).map((row, record) => ({
      ...row,
      cells: Array.from({ length: row.width }, (_, field) => records.cell(record, field)),
    }));
  }

  firstRows(dialect: Dialect, start: number): Row[] {
    const { width } = usualWidth(this.rows(dialect, start, MOST_ROWS));
    const count = Math.max(Math.min(MOST_ROWS, Math.floor(MOST_CELLS / width)), LEAST_ROWS);
    return this.cells(dialect, start, count).map((row) => {
      const cells = row.cells.map(trimBlanks);
      return { ...row, cells, kinds: cells.map(kindOf) };
    });
  }

  /** The first lines that are neither blank nor comments, less one that the sample cuts off. */
  lines(start: number, most: number): string[] {
    const end = Math.min(start + LOOK_BYTES, this.sample.bytes.length);
    const lines = this.text({ start, end }).split(/[\r\n]+/, most);
    if (lines.length > 1 && lines.length < most && !(this.sample.isWhole && end === this.sample.bytes.length))
      lines.pop();
    return lines.filter((line) => line.trim() !== '' && !isComment(line));
  }

  /** In the whole sample: the records that have a misplaced quote, or another width than this. */
  countOdd(dialect: Dialect, start: number, width: number): number {
    const records = recordsOf(this.scanner, { dialect, width });
    const end = this.origin + this.sample.bytes.length;
    let count = 0;
    for (let at = this.origin + start; records.tokenize(at, end, true); at = records.next)
      count += records.oddRecords().length;
    return count;
  }
}

/** The commonest width, the greater on a tie, and how many rows have it. */
export function usualWidth(rows: readonly Pick<ProbedRow, 'width'>[]): { width: number; count: number } {
  const counts = new Map<number, number>();
  for (const { width } of rows) counts.set(width, (counts.get(width) ?? 0) + 1);
  const [[width, count] = [0, 0]] = [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0]);
  return { width, count };
}

export function isComment(line: string): boolean {
  return /^(#|\/\/|``)/.test(line);
}
