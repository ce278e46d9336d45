import { SqlError } from '../../errors/sql-error.js';
import { writeUtf8 } from '../../values/utf8.js';

const MAX_BYTES = 2 ** 31 - 1;

/** A growing run of bytes. Hot loops call `reserve`, write into the array that it returns, and then set `size`. */
export class ByteWriter {
  data = new Uint8Array(256);
  size = 0;

  reserve(count: number): Uint8Array {
    if (this.size + count > this.data.length) this.grow(this.size + count);
    return this.data;
  }

  byte(value: number): void {
    this.reserve(1)[this.size++] = value;
  }

  bytes(source: Uint8Array, start = 0, end = source.length): void {
    const data = this.reserve(end - start);
    // A subarray costs more than a loop over a short value.
    if (end - start > 48) data.set(source.subarray(start, end), this.size);
    else for (let from = start, to = this.size; from < end; from++) data[to++] = source[from];
    this.size += end - start;
  }

  text(text: string): void {
    this.size = writeUtf8(text, this.reserve(3 * text.length), this.size);
  }

  /** The bytes so far, valid until the next write. */
  view(): Uint8Array {
    return this.data.subarray(0, this.size);
  }

  /** A copy of the bytes so far, after which the writer starts again. */
  take(): Uint8Array {
    const bytes = this.data.slice(0, this.size);
    this.size = 0;
    return bytes;
  }

  private grow(needed: number): void {
    if (needed > MAX_BYTES) throw new SqlError('VALUE_TOO_LARGE', 'One batch of rows needs more than 2 GB of output.');
    const bigger = new Uint8Array(Math.min(Math.max(needed, 2 * this.data.length), MAX_BYTES));
    bigger.set(this.view());
    this.data = bigger;
  }
}
