/** The scanner's CSV tokenizer: a run of records at a time, and their fields. */
import { BATCH_ROWS } from '../../columnar/vector.js';
import { encodeUtf8 } from '../../values/utf8.js';
import { LINE_FEED, RETURN } from '../lines/boundaries.js';
import type { CellColumn } from '../lines/cell-column.js';
import type { Address, Scanner } from '../lines/scanner.js';
import { LONGEST_OPTION_BYTES, MOST_CUTS, type CsvLayout } from './dialect.js';
import { MOST_FIELDS } from './options.js';

/** As in `kernels/scan/csv-records.ts`. */
const UNUSED = 0xff;
export const OPEN_QUOTE = 2;
export const SPANS_LINES = 4;

/** For one run, and so also the most in one record. */

type Shape = Pick<
  CsvLayout,
  'dialect' | 'width' | 'repeatedHeader' | 'skipsComments' | 'keepsEmptyLines' | 'watchesLineBreaks'
>;

const tokenizers = new WeakMap<Scanner, CsvRecords>();

/** A scanner has one tokenizer. This sets it to a file's shape. */
export function recordsOf(scanner: Scanner, shape: Shape): CsvRecords {
  const records = tokenizers.get(scanner) ?? new CsvRecords(scanner);
  tokenizers.set(scanner, records);
  records.configure(shape);
  return records;
}

export class CsvRecords {
  /** The records in the current run, and where the text after them starts. */
  count = 0;
  next: Address = 0;
  private shape: Shape | undefined;
  private separatorLength = 1;
  private readonly separator: Address;
  private readonly nullValue: Address;
  private readonly cuts: Address;
  private readonly fieldEnds: Address;
  private readonly table: Address;
  private readonly odd: Address;
  private readonly list: Address;
  private readonly misses: Address;
  private ints: Int32Array = new Int32Array(0);

  constructor(private readonly scanner: Scanner) {
    this.separator = scanner.allocate(LONGEST_OPTION_BYTES);
    this.nullValue = scanner.allocate(LONGEST_OPTION_BYTES);
    this.cuts = scanner.allocate(4 * MOST_CUTS);
    this.fieldEnds = scanner.allocate(4 * MOST_FIELDS);
    this.table = scanner.allocate(16 * BATCH_ROWS);
    this.odd = scanner.allocate(4 * BATCH_ROWS);
    this.list = scanner.allocate(4 * BATCH_ROWS);
    this.misses = scanner.allocate(4 * BATCH_ROWS);
    scanner.calls.setRecordTable(this.fieldEnds, MOST_FIELDS, this.table, this.odd);
  }

  configure(shape: Shape): void {
    if (shape === this.shape) return;
    this.shape = shape;
    const { scanner } = this;
    const { dialect, width, repeatedHeader } = shape;
    const { quote, escape, comment, lineBreak, isMultiLine, isLenient } = dialect;
    const byte = (character: string): number => (character === '' ? UNUSED : character.charCodeAt(0));
    const put = (text: string, address: Address): number => {
      const bytes = encodeUtf8(text);
      scanner.bytes.set(bytes, address);
      return bytes.length;
    };
    this.separatorLength = put(dialect.separator, this.separator);
    scanner.calls.setDialect(
      this.separator,
      this.separatorLength,
      byte(quote),
      escape === quote ? UNUSED : byte(escape),
      escape === quote || isLenient,
      byte(comment),
      lineBreak === '' ? LINE_FEED : byte(lineBreak),
      lineBreak === '' ? RETURN : byte(lineBreak),
      isMultiLine,
      dialect.trimsStart,
      isLenient,
    );
    const nullLength = put(dialect.nullValue, this.nullValue);
    scanner.calls.setCellRules(
      dialect.trimsEnd,
      isMultiLine && !isLenient,
      this.nullValue,
      nullLength,
      !!dialect.hasDumpNull,
    );
    scanner.calls.setHabits(
      !!dialect.escapesSeparators,
      !!shape.skipsComments,
      !!shape.keepsEmptyLines,
      !!shape.watchesLineBreaks,
    );
    const { gap = 0, mostFields = 0, cuts = [] } = dialect.alignment ?? {};
    scanner.ints(this.cuts, cuts.length).set(cuts);
    scanner.calls.setAlignment(gap, mostFields, this.cuts, cuts.length);
    scanner.calls.setHeader(width, repeatedHeader ? scanner.keep(repeatedHeader) : 0, repeatedHeader?.length ?? 0);
  }

  /** Takes the next run, and gives whether it got any further. Unless `isClosed`, an unfinished record is left. */
  tokenize(start: Address, end: Address, isClosed: boolean, mostRecords = BATCH_ROWS): boolean {
    this.count = this.scanner.calls.tokenize(start, end, isClosed, mostRecords);
    this.next = this.scanner.calls.recordsEnd();
    return this.next > start;
  }

  /** Those with a misplaced quote, or more or fewer fields than expected. */
  oddRecords(): Int32Array {
    return this.scanner.ints(this.odd, this.scanner.calls.oddCount());
  }

  startOf(record: number): Address {
    return this.intAt(this.fieldEnds + 4 * (this.intAt(this.table + 16 * record) - 1)) + this.separatorLength;
  }

  widthOf(record: number): number {
    return this.intAt(this.table + 16 * record + 4);
  }

  endOf(record: number): Address {
    return this.intAt(this.table + 16 * record + 8);
  }

  flagsOf(record: number): number {
    return this.intAt(this.table + 16 * record + 12);
  }

  textOf(record: number): string {
    return this.scanner.text(this.startOf(record), this.endOf(record));
  }

  cell(record: number, field: number): string {
    const { calls } = this.scanner;
    return calls.findCell(record, field) ? this.scanner.text(calls.cellStart(), calls.cellEnd()) : '';
  }

  isQuotedEmpty(record: number, field: number): boolean {
    const { calls } = this.scanner;
    return calls.findCell(record, field) !== 0 && calls.cellStart() === calls.cellEnd();
  }

  /** The list of records that `read` takes. The caller fills it. */
  selection(): Int32Array {
    return this.scanner.ints(this.list, BATCH_ROWS);
  }

  /**
   * Reads a field of the first `count` selected records, into consecutive rows if `isPacked`, and otherwise each into
   * its record's row. Gives the places in the selection of the cells that the scanner left unread.
   */
  read(column: CellColumn, field: number, count: number, isPacked: boolean): Int32Array {
    const missed = this.scanner.calls.readColumn(column.address, field, this.list, count, isPacked, this.misses);
    return this.scanner.ints(this.misses, missed);
  }

  private intAt(address: Address): number {
    if (this.ints.length === 0) this.ints = new Int32Array(this.scanner.bytes.buffer);
    return this.ints[address >> 2];
  }
}
