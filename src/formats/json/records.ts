/** The general way through a block of JSON: one record at a time, whatever it looks like. */
import { JsonArray, type JsonNode, JsonObject } from '../../values/json/node.js';
import { JsonReader, type JsonSyntax, JsonSyntaxError, tryReadJson } from '../../values/json/reader.js';
import type { TextBlock } from '../lines/blocks.js';
import { excerpt } from '../lines/issues.js';
import type { Address, Scanner } from '../lines/scanner.js';
import type { JsonLayout } from './layout.js';

/** A line, or a value outside any other. */
export interface JsonRecord {
  readonly start: Address;
  readonly text: string;
  /** One for an object, and any number for an array. */
  readonly rows: readonly JsonObject[];
  /** Why it is malformed. It then has no rows. */
  readonly fault?: string;
}

const COMMA = 0x2c;
const OPEN_BRACKET = 0x5b;
const CLOSE_BRACKET = 0x5d;
const OPEN_BRACE = 0x7b;
const QUOTE = 0x22;
const BACKSLASH = 0x5c;

const LONG_BYTES = 256 << 10;
const MOST_ABRIDGED_DEPTH = 8;

export class RecordCursor {
  at: Address;
  /** A record runs past the end of a block that was cut by a guess. */
  isMiscut = false;

  constructor(
    private readonly scanner: Scanner,
    private readonly block: TextBlock,
    private readonly layout: JsonLayout,
    private readonly syntax: JsonSyntax,
    /** Every value of a line is read. Spark reads the first. */
    private readonly readsWholeLines: boolean,
  ) {
    this.at = block.start;
  }

  get isDone(): boolean {
    return this.at >= this.block.end || this.isMiscut;
  }

  /** If the next record is a very long object: that object, with only the first elements of each long array. */
  abridgedNext(): JsonObject | undefined {
    const end = this.findNext();
    if (end - this.at < LONG_BYTES) return undefined;
    const node = tryReadJson(abridge(this.scanner, this.at, end, 0), this.syntax);
    return node instanceof JsonObject ? node : undefined;
  }

  /** Moves to the start of a record, and gives its end, or 0 if the block does not hold that. */
  private findNext(): Address {
    const { scanner, block } = this;
    const { records, cellNames } = this.layout;
    const isBetween = (byte: number): boolean =>
      byte <= 0x20 ||
      (records !== 'lines' && byte === COMMA) ||
      (records === 'array' && ((byte === OPEN_BRACKET && !cellNames) || byte === CLOSE_BRACKET));
    while (this.at < block.end && isBetween(scanner.bytes[this.at])) this.at++;
    if (this.at >= block.end) return 0;
    return records === 'lines' ? scanner.calls.lineEnd(this.at, block.end) : scanner.calls.valueEnd(this.at, block.end);
  }

  next(): JsonRecord | undefined {
    const start = this.skip();
    if (start === undefined) return undefined;
    const text = this.scanner.text(start, this.at);
    return { start, text, ...this.parse(text) };
  }

  /** Moves past a record, and gives its start. */
  skip(): Address | undefined {
    const { block } = this;
    const end = this.findNext();
    const start = this.at;
    if (start >= block.end) return undefined;
    this.isMiscut = end === 0 && !block.isClosed;
    if (this.isMiscut) return undefined;
    this.at = end || block.end;
    return start;
  }

  private parse(text: string): Pick<JsonRecord, 'rows' | 'fault'> {
    const nodes: JsonNode[] = [];
    const reader = new JsonReader(text, this.syntax);
    try {
      while (!reader.atEnd()) {
        const node = reader.value();
        const { cellNames } = this.layout;
        if (!(node instanceof JsonArray)) nodes.push(node);
        else if (cellNames)
          nodes.push(
            new JsonObject(
              node.items.map((_, at) => cellNames[at] ?? `_c${at}`),
              node.items,
              text,
            ),
          );
        else for (const item of node.items) nodes.push(item);
        if (!this.readsWholeLines) break;
        if (text[reader.position] === ',') reader.position++;
      }
    } catch (error) {
      if (!(error instanceof JsonSyntaxError)) throw error;
      const place =
        error.position >= text.length ? `at the end of ${excerpt(text)}` : `at ${excerpt(text.slice(error.position))}`;
      return { rows: [], fault: `${error.message} ${place}` };
    }
    const rows = nodes.filter((node) => node instanceof JsonObject);
    return rows.length === nodes.length ? { rows } : { rows: [], fault: `${excerpt(text)} is not a JSON object` };
  }
}

function abridge(scanner: Scanner, start: Address, end: Address, depth: number): string {
  const { bytes, calls } = scanner;
  if (end - start < LONG_BYTES || depth > MOST_ABRIDGED_DEPTH) return scanner.text(start, end);
  const cut = bytes[start] === OPEN_BRACKET ? calls.valuesEnd(start + 1, start + LONG_BYTES - 1, false) : 0;
  if (cut > start + 1) return `${scanner.text(start, cut)}]`;
  let text = '';
  let done = start;
  for (let at = start + 1, isQuoted = false; at < end; at++) {
    const byte = bytes[at];
    if (byte === BACKSLASH) at++;
    if (byte === QUOTE) isQuoted = !isQuoted;
    if (isQuoted || (byte !== OPEN_BRACKET && byte !== OPEN_BRACE)) continue;
    const inner = calls.valueEnd(at, end) || end;
    text += scanner.text(done, at) + abridge(scanner, at, inner, depth + 1);
    done = inner;
    at = inner - 1;
  }
  return text + scanner.text(done, end);
}

/** Whether a block ends with the bracket that closes the file's array. */
export function closesArray({ bytes }: Scanner, { start, end }: TextBlock): boolean {
  let at = end;
  while (at > start && (bytes[at - 1] <= 0x20 || bytes[at - 1] === 0x60)) at--;
  return at === start || bytes[at - 1] === CLOSE_BRACKET;
}
