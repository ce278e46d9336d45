/** What generated loops use to move between bytes and JavaScript strings without a native call per value. */
import { decodeLatin1, decodeUtf8, writeUtf8 } from '../values/utf8.js';

/** Small enough that rows in random order waste little, large enough to serve many short neighbours. */
const WINDOW_BYTES = 2048;

/** Decodes a stretch of a vector's bytes at once, and cuts ASCII values out of it. */
export class TextWindow {
  private text = '';
  private from = 0;
  private to = 0;

  constructor(private readonly data: Uint8Array) {}

  read(start: number, end: number): string {
    const data = this.data;
    let bits = 0;
    for (let at = start; at < end; at++) bits |= data[at];
    if (bits >= 0x80) return decodeUtf8(data, start, end);
    if (start < this.from || end > this.to) {
      this.from = start;
      this.to = Math.max(end, Math.min(start + WINDOW_BYTES, data.length));
      this.text = decodeLatin1(data, start, this.to);
    }
    return this.text.substring(start - this.from, end - this.from);
  }
}

/** Holds the bytes of one string at a time. */
export class TextScratch {
  data = new Uint8Array(64);

  /** Gives the number of bytes written. */
  write(text: string): number {
    if (this.data.length < 3 * text.length) this.data = new Uint8Array(6 * text.length);
    return writeUtf8(text, this.data, 0);
  }
}
