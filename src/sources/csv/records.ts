/** The kernel's CSV tokenizer: a run of records at a time, and their fields. */
import { BATCH_ROWS } from '../../columnar/vector.js';
import { encodeUtf8 } from '../../values/utf8.js';
import { LINE_FEED, RETURN } from '../text/boundaries.js';
import type { CellColumn } from '../text/cell-column.js';
import type { Address, Kernel } from '../text/kernel.js';
import { LONGEST_OPTION_BYTES, type CsvLayout } from './dialect.js';

/** As in `kernels/scan/csv-records.ts`. */
const UNUSED = 0xff;
export const OPEN_QUOTE = 2;

/** For one run, and so also the most in one record. */
export const MOST_FIELDS = 1 << 18;

type Shape = Pick<CsvLayout, 'dialect' | 'width' | 'repeatedHeader'>;

const tokenizers = new WeakMap<Kernel, CsvRecords>();

/** A kernel has one tokenizer. This sets it to a file's shape. */
export function recordsOf(kernel: Kernel, shape: Shape): CsvRecords {
  const records = tokenizers.get(kernel) ?? new CsvRecords(kernel);
  tokenizers.set(kernel, records);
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
  private readonly fieldEnds: Address;
  private readonly table: Address;
  private readonly odd: Address;
  private readonly list: Address;
  private readonly misses: Address;
  private ints: Int32Array = new Int32Array(0);

  constructor(private readonly kernel: Kernel) {
    this.separator = kernel.allocate(LONGEST_OPTION_BYTES);
    this.nullValue = kernel.allocate(LONGEST_OPTION_BYTES);
    this.fieldEnds = kernel.allocate(4 * MOST_FIELDS);
    this.table = kernel.allocate(16 * BATCH_ROWS);
    this.odd = kernel.allocate(4 * BATCH_ROWS);
    this.list = kernel.allocate(4 * BATCH_ROWS);
    this.misses = kernel.allocate(4 * BATCH_ROWS);
    kernel.calls.setRecordTable(this.fieldEnds, MOST_FIELDS, this.table, this.odd);
  }

  configure(shape: Shape): void {
    if (shape === this.shape) return;
    this.shape = shape;
    const { kernel } = this;
    const { dialect, width, repeatedHeader } = shape;
    const { quote, escape, comment, lineBreak, isMultiLine, isLenient } = dialect;
    const byte = (character: string): number => (character === '' ? UNUSED : character.charCodeAt(0));
    const put = (text: string, address: Address): number => {
      const bytes = encodeUtf8(text);
      kernel.bytes.set(bytes, address);
      return bytes.length;
    };
    this.separatorLength = put(dialect.separator, this.separator);
    kernel.calls.setDialect(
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
    kernel.calls.setCellRules(dialect.trimsEnd, isMultiLine && !isLenient, this.nullValue, nullLength);
    kernel.calls.setHeader(width, repeatedHeader ? kernel.keep(repeatedHeader) : 0, repeatedHeader?.length ?? 0);
  }

  /** Takes the next run, and gives whether it got any further. Unless `isClosed`, an unfinished record is left. */
  tokenize(start: Address, end: Address, isClosed: boolean, mostRecords = BATCH_ROWS): boolean {
    this.count = this.kernel.calls.tokenize(start, end, isClosed, mostRecords);
    this.next = this.kernel.calls.recordsEnd();
    return this.next > start;
  }

  /** Those with a misplaced quote, or more or fewer fields than expected. */
  oddRecords(): Int32Array {
    return this.kernel.ints(this.odd, this.kernel.calls.oddCount());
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
    return this.kernel.text(this.startOf(record), this.endOf(record));
  }

  cell(record: number, field: number): string {
    const { calls } = this.kernel;
    return calls.findCell(record, field) ? this.kernel.text(calls.cellStart(), calls.cellEnd()) : '';
  }

  isQuotedEmpty(record: number, field: number): boolean {
    const { calls } = this.kernel;
    return calls.findCell(record, field) !== 0 && calls.cellStart() === calls.cellEnd();
  }

  /** The list of records that `read` takes. The caller fills it. */
  selection(): Int32Array {
    return this.kernel.ints(this.list, BATCH_ROWS);
  }

  /**
   * Reads a field of the first `count` selected records, into consecutive rows if `isPacked`, and otherwise each into
   * its record's row. Gives the places in the selection of the cells that the kernel left unread.
   */
  read(column: CellColumn, field: number, count: number, isPacked: boolean): Int32Array {
    const missed = this.kernel.calls.readColumn(column.address, field, this.list, count, isPacked, this.misses);
    return this.kernel.ints(this.misses, missed);
  }

  private intAt(address: Address): number {
    if (this.ints.length === 0) this.ints = new Int32Array(this.kernel.bytes.buffer);
    return this.ints[address >> 2];
  }
}
