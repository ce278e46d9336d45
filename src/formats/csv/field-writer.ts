/** Quoting and escaping one CSV field. */
import type { ByteWriter } from '../../columnar/text/byte-writer.js';
import { invalidOption, type OptionMap } from '../../config/options.js';
import { CSV_WRITING_OPTIONS, LOSSLESS_OPTIONS, unescapeSeparator } from '../../config/record-options.js';
import { encodeUtf8 } from '../../values/utf8.js';

const [SPACE, APOSTROPHE, HASH] = [0x20, 0x27, 0x23];
const NONE = -1;

/** The characters that make a spreadsheet run a cell: `=`, `+`, `-`, `@`, tab and carriage return. */
const FORMULA_STARTS = [0x3d, 0x2b, 0x2d, 0x40, 0x09, 0x0d];

function characterOf(name: string, text: string): number {
  if (text === '' || text === '\0') return NONE;
  if (text.length === 1 && text < '\x80') return text.charCodeAt(0);
  throw invalidOption(name, text, 'one ASCII character');
}

export class FieldWriter {
  readonly separator: Uint8Array;
  private readonly quote: number;
  private readonly escape: number;
  private readonly escapeOfEscape: number;
  private readonly comment: number;
  private readonly quotesAll: boolean;
  private readonly trimsStart: boolean;
  private readonly trimsEnd: boolean;
  private readonly escapesFormulas: boolean;
  private readonly empty: Uint8Array;
  /** 1 for each byte that puts its field in quotes. */
  private readonly special = new Uint8Array(256);

  constructor(options: OptionMap, lineSeparator: Uint8Array) {
    const given = CSV_WRITING_OPTIONS.all(options);
    if (given.sep === '') throw invalidOption('sep', '', 'at least one character');
    this.separator = encodeUtf8(unescapeSeparator(given.sep));
    this.quote = characterOf('quote', given.quote);
    this.escape = characterOf('escape', given.escape);
    this.escapeOfEscape = characterOf('charToEscapeQuoteEscaping', given.charToEscapeQuoteEscaping ?? given.escape);
    this.comment = characterOf('comment', given.comment);
    if (this.comment === NONE && !LOSSLESS_OPTIONS.get(options, 'lossless')) this.comment = HASH;
    this.quotesAll = given.quoteAll;
    this.trimsStart = given.ignoreLeadingWhiteSpace;
    this.trimsEnd = given.ignoreTrailingWhiteSpace;
    this.escapesFormulas = given.escapeFormulas;
    const quotes = this.quote === NONE ? '' : String.fromCharCode(this.quote, this.quote);
    this.empty = encodeUtf8(given.emptyValue ?? quotes);
    if (this.quote === NONE) return;
    for (const byte of [0x0a, 0x0d, this.separator[0], lineSeparator[0]]) this.special[byte] = 1;
    if (given.escapeQuotes) this.special[this.quote] = 1;
  }

  /** Whether any text made of these characters is written as it is. */
  leavesAlone(characters: string): boolean {
    return !this.quotesAll && encodeUtf8(characters).every((byte) => this.special[byte] === 0);
  }

  /** A user's string: trimmed and made harmless as the options ask. */
  text(out: ByteWriter, source: Uint8Array, from: number, to: number, isFirst: boolean): void {
    let start = from;
    let end = to;
    if (this.trimsStart) while (start < end && source[start] <= SPACE) start++;
    if (this.trimsEnd) while (start < end && source[end - 1] <= SPACE) end--;
    if (start === end) return out.bytes(this.empty);
    const lead = source[start];
    if (this.escapesFormulas && FORMULA_STARTS.includes(lead)) return this.quoted(out, source, start, end, true);
    if (lead === this.quote || (isFirst && lead === this.comment)) return this.quoted(out, source, start, end, false);
    this.field(out, source, start, end);
  }

  /** Any bytes, in quotes if they need them. */
  field(out: ByteWriter, source: Uint8Array, start: number, end: number): void {
    if (this.quotesAll) return this.quoted(out, source, start, end, false);
    const special = this.special;
    const data = out.reserve(end - start);
    let at = out.size;
    let needsQuotes = 0;
    for (let from = start; from < end; from++) needsQuotes |= special[(data[at++] = source[from])];
    if (needsQuotes === 0) out.size = at;
    else this.quoted(out, source, start, end, false);
  }

  private quoted(out: ByteWriter, source: Uint8Array, start: number, end: number, isFormula: boolean): void {
    const { quote, escape, escapeOfEscape } = this;
    const data = out.reserve(2 * (end - start) + 3);
    let at = out.size;
    if (quote !== NONE) data[at++] = quote;
    if (isFormula) data[at++] = APOSTROPHE;
    for (let from = start; from < end; from++) {
      const byte = source[from];
      if (byte === quote) data[at++] = escape === NONE ? quote : escape;
      else if (byte === escape && quote !== NONE && escapeOfEscape !== NONE) data[at++] = escapeOfEscape;
      data[at++] = byte;
    }
    if (quote !== NONE) data[at++] = quote;
    out.size = at;
  }
}
