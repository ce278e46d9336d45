/** An exact JSON reader. `JSON.parse` rounds numbers, reorders keys that look like indexes, and allows no leniency. */
import { HEAP_BYTES, useHeap } from '../../errors/heap.js';
import { JsonArray, JsonNumber, JsonObject, nonFiniteNumber, type JsonNode } from './node.js';

/** What is allowed beyond the standard, under the names of Spark's options. */
export interface JsonSyntax {
  readonly allowComments?: boolean;
  readonly allowUnquotedFieldNames?: boolean;
  readonly allowSingleQuotes?: boolean;
  readonly allowNumericLeadingZeros?: boolean;
  readonly allowNonNumericNumbers?: boolean;
  readonly allowBackslashEscapingAnyCharacter?: boolean;
  readonly allowUnquotedControlChars?: boolean;
}

const MAX_JSON_DEPTH = 1000;

/** Not an `Error`: malformed records are routine, and a stack trace would cost more than reading one. */
export class JsonSyntaxError {
  constructor(
    readonly message: string,
    readonly position: number,
  ) {}
}

/** The first value of the text, or `undefined` if it is malformed. As in Spark, what follows it is not looked at. */
export function tryReadJson(text: string, syntax: JsonSyntax): JsonNode | undefined {
  try {
    return new JsonReader(text, syntax).value();
  } catch (error) {
    if (error instanceof JsonSyntaxError) return undefined;
    throw error;
  }
}

const MOST_PIECES = 1 << 14;

const QUOTE = 0x22;
const APOSTROPHE = 0x27;
const BACKSLASH = 0x5c;
const COMMENT = /\/\/[^\n\r]*|\/\*[^]*?\*\//y;
const BARE_NAME = /[\w$@#*+\-\u0080-\uffff]+/y;
const WORD = /[+-]?[\w$]+/y;
const ESCAPES = '"\\/bfnrt';
const ESCAPED = '"\\/\b\f\n\r\t';

/** Throws `JsonSyntaxError`. */
export class JsonReader {
  position = 0;

  constructor(
    private readonly text: string,
    private readonly syntax: JsonSyntax,
  ) {}

  /** Whether only white space and comments remain. */
  atEnd(): boolean {
    return this.peek() === '';
  }

  value(depth = 0): JsonNode {
    useHeap(HEAP_BYTES.object);
    const first = this.peek();
    if (first === '{' || first === '[') {
      if (depth >= MAX_JSON_DEPTH) this.fail(`more than ${MAX_JSON_DEPTH} levels of nesting`);
      return first === '{' ? this.object(depth + 1) : this.array(depth + 1);
    }
    if (this.opensString()) return this.string();
    return isDigit(this.text.charCodeAt(first === '-' ? this.position + 1 : this.position))
      ? this.number(depth)
      : this.word();
  }

  private object(depth: number): JsonObject {
    const start = this.position++;
    const keys: string[] = [];
    const values: JsonNode[] = [];
    if (!this.take('}')) {
      do {
        keys.push(this.key());
        this.expect(':');
        values.push(this.value(depth));
      } while (this.take(','));
      this.expect('}');
    }
    return new JsonObject(keys, values, this.text.slice(start, this.position));
  }

  private array(depth: number): JsonArray {
    const start = this.position++;
    const items: JsonNode[] = [];
    if (!this.take(']')) {
      do items.push(this.value(depth));
      while (this.take(','));
      this.expect(']');
    }
    return new JsonArray(items, this.text.slice(start, this.position));
  }

  private key(): string {
    this.peek();
    if (this.opensString()) return this.string();
    return (this.syntax.allowUnquotedFieldNames && this.match(BARE_NAME)) || this.fail('expected a name in quotes');
  }

  private opensString(): boolean {
    const code = this.text.charCodeAt(this.position);
    return code === QUOTE || (code === APOSTROPHE && this.syntax.allowSingleQuotes === true);
  }

  private string(): string {
    const { text } = this;
    const quote = text.charCodeAt(this.position);
    let result = '';
    let pieces: string[] | undefined;
    let start = this.position + 1;
    for (let at = start; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === quote) {
        this.position = at + 1;
        return pieces ? result + pieces.join('') + text.slice(start, at) : text.slice(start, at);
      }
      if (code === BACKSLASH) {
        this.position = at + 1;
        (pieces ??= []).push(text.slice(start, at), this.escape());
        // Adding piece by piece would keep a node of 32 bytes for each.
        if (pieces.length >= MOST_PIECES) result += pieces.splice(0).join('');
        start = this.position;
        at = start - 1;
      } else if (code < 0x20 && !this.syntax.allowUnquotedControlChars) {
        this.fail('a control character in a string is not escaped');
      }
    }
    return this.fail('a string is not closed');
  }

  private escape(): string {
    const letter = this.text.charAt(this.position++);
    if (letter === 'u') {
      const digits = this.text.slice(this.position, (this.position += 4));
      return /^[\da-f]{4}$/i.test(digits) ? String.fromCharCode(parseInt(digits, 16)) : this.fail('a bad \\u escape');
    }
    if (ESCAPES.includes(letter)) return ESCAPED[ESCAPES.indexOf(letter)];
    const allowed = this.syntax.allowBackslashEscapingAnyCharacter || (letter === "'" && this.syntax.allowSingleQuotes);
    return allowed ? letter : this.fail('an unknown escape');
  }

  private number(depth: number): JsonNumber {
    const { text } = this;
    const start = this.position;
    if (text[start] === '-') this.position++;
    const padded = text[this.position] === '0' && isDigit(text.charCodeAt(this.position + 1));
    if (padded && !this.syntax.allowNumericLeadingZeros) this.fail('a number starts with a zero');
    this.digits();
    const integerEnd = this.position;
    if (text[this.position] === '.') {
      this.position++;
      this.digits();
    }
    if (text[this.position] === 'e' || text[this.position] === 'E') {
      this.position += text[this.position + 1] === '+' || text[this.position + 1] === '-' ? 2 : 1;
      this.digits();
    }
    if (depth === 0 && text.charCodeAt(this.position) > 0x20) this.fail('text follows a number');
    const digits = text.slice(start, this.position);
    return new JsonNumber(padded ? digits.replace(/0+(?=\d)/, '') : digits, this.position === integerEnd);
  }

  private digits(): void {
    const start = this.position;
    while (isDigit(this.text.charCodeAt(this.position))) this.position++;
    if (this.position === start) this.fail('expected a digit');
  }

  private word(): JsonNode {
    const word = this.match(WORD);
    if (word === 'null') return null;
    if (word === 'true' || word === 'false') return word === 'true';
    if (this.syntax.allowNonNumericNumbers && nonFiniteNumber(word) !== undefined) return new JsonNumber(word, false);
    this.position -= word.length;
    return this.fail('expected a value');
  }

  /** Skips to the next character that counts, and gives it. */
  private peek(): string {
    for (;;) {
      const code = this.text.charCodeAt(this.position);
      if (code === 0x20 || code === 0x0a || code === 0x0d || code === 0x09) this.position++;
      else if (code !== 0x2f || !this.syntax.allowComments || !this.match(COMMENT))
        return this.text.charAt(this.position);
    }
  }

  private take(character: string): boolean {
    const found = this.peek() === character;
    if (found) this.position++;
    return found;
  }

  private expect(character: string): void {
    if (!this.take(character)) this.fail(`expected ${character}`);
  }

  private match(pattern: RegExp): string {
    pattern.lastIndex = this.position;
    const found = pattern.exec(this.text)?.[0] ?? '';
    this.position += found.length;
    return found;
  }

  private fail(message: string): never {
    throw new JsonSyntaxError(message, this.position);
  }
}

function isDigit(code: number): boolean {
  return code >= 0x30 && code <= 0x39;
}
