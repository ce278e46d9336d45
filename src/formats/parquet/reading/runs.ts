/** Decoding Parquet's mix of runs and bit-packed groups a part at a time: a few bytes of it can stand for millions of values. */
import type { Arena } from '../../../columnar/kernels/arena.js';
import { ByteWriter } from '../../../columnar/text/byte-writer.js';
import { writeUnsigned } from '../../../columnar/varints.js';
import type { Address } from '../../lines/scanner.js';
import { expectWhole, hybrid } from './encodings.js';

export class Runs {
  /** Where the header of the current run is, and how many of its values have been taken. */
  private at = 0;
  private used = 0;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly width: number,
  ) {}

  /** The next values, in scratch memory. They are cut out as runs of their own, which the kernel then decodes. */
  take(arena: Arena, count: number): Address {
    const { bytes, width } = this;
    const part = new ByteWriter();
    let unwanted = 0;
    this.walk(count, (isPacked, start, from, to) => {
      const [first, after] = [Math.floor(from / 8), Math.ceil(to / 8)];
      if (isPacked) unwanted += from % 8;
      writeUnsigned(part, isPacked ? 2 * (after - first) + 1 : 2 * (to - from));
      part.bytes(
        isPacked
          ? bytes.subarray(start + first * width, start + after * width)
          : bytes.subarray(start, start + Math.ceil(width / 8)),
      );
    });
    const start = arena.hold(part.view());
    return hybrid(arena, { start, end: start + part.size }, width, unwanted + count) + 4 * unwanted;
  }

  skip(count: number): void {
    this.walk(count, () => {});
  }

  /** Passes over some levels, and tells how many of them were `wanted`. */
  countOf(wanted: number, count: number): number {
    const { bytes, width } = this;
    let found = 0;
    this.walk(count, (isPacked, start, from, to) => {
      if (!isPacked && bytes[start] === wanted) found += to - from;
      for (let bit = from * width; isPacked && bit < to * width; bit += width) {
        const at = start + Math.floor(bit / 8);
        found += Number((((bytes[at] | (bytes[at + 1] << 8)) >> (bit % 8)) & ((1 << width) - 1)) === wanted);
      }
    });
    return found;
  }

  /** Visits each run that the next values lie in, with the start of its data and their range within it. */
  private walk(count: number, visit: (isPacked: boolean, start: number, from: number, to: number) => void): void {
    for (let left = count; left > 0;) {
      const { header, start } = this.header();
      const isPacked = header % 2 === 1;
      const length = isPacked ? 4 * (header - 1) : header / 2;
      const taken = Math.min(left, length - this.used);
      visit(isPacked, start, this.used, (this.used += taken));
      left -= taken;
      if (this.used === length)
        [this.at, this.used] = [start + Math.ceil(((isPacked ? length : 1) * this.width) / 8), 0];
    }
  }

  private header(): { header: number; start: number } {
    let header = 0;
    for (let at = this.at; ; at++) {
      expectWhole(at < this.bytes.length && at - this.at < 5);
      header += (this.bytes[at] & 0x7f) * 128 ** (at - this.at);
      if (this.bytes[at] < 0x80) return { header, start: at + 1 };
    }
  }
}
