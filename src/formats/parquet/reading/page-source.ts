/** The pages of a column chunk, as they lie in the file. A body is read only when it is asked for. */
import type { Arena } from '../../../columnar/kernels/arena.js';
import { Reused } from '../../../columnar/reused.js';
import { Corruption } from '../../../columnar/varints.js';
import type { OpenFile } from '../../../storage/storage.js';
import { PAGE_HEADER, type PageHeader } from '../metadata/structures.js';
import { CutOff, ThriftReader } from '../metadata/thrift.js';
import type { Region } from './encodings.js';

/** Holds nearly any header, and saves a second read for a small page. */
export const HEADER_WINDOW_BYTES = 2048;
const USUAL_HEADER_BYTES = 128;
const LARGEST_HEADER_BYTES = 32 << 20;

export interface StoredPage {
  readonly header: PageHeader;
  /** Where the body starts in the file. */
  readonly position: number;
  /** If this stands for a slice of a long page: the slice's first entry, and the page. */
  readonly slice?: { readonly first: number; readonly whole: StoredPage };
}

export class PageSource {
  private readonly memory = new Reused(Uint8Array);
  private window: Uint8Array = new Uint8Array(0);
  private windowStart = 0;

  constructor(
    private readonly file: OpenFile,
    private position: number,
  ) {}

  next(): StoredPage {
    if (!(this.position >= 0 && this.position < this.file.file.size)) throw new Corruption('a page lies outside it');
    if (this.position + USUAL_HEADER_BYTES > this.windowStart + this.window.length) this.fill(HEADER_WINDOW_BYTES);
    const header = this.readHeader();
    const { position } = this;
    this.position += header.compressedSize;
    if (header.compressedSize < 0 || this.position > this.file.file.size)
      throw new Corruption('a page lies outside it');
    return { header, position };
  }

  readBody({ header: { compressedSize, checksum }, position }: StoredPage, arena: Arena): Region {
    const start = arena.allocate(compressedSize);
    const body = arena.bytes(start, compressedSize);
    const offset = position - this.windowStart;
    if (offset >= 0 && offset + compressedSize <= this.window.length) {
      body.set(this.window.subarray(offset, offset + compressedSize));
    } else if (this.file.readInto(body, position) < compressedSize) throw new Corruption('it ends within a page');
    if (checksum !== undefined && process.getBuiltinModule('node:zlib').crc32(body) !== checksum >>> 0)
      throw new Corruption('a page does not match its checksum');
    return { start, end: start + compressedSize };
  }

  private readHeader(): PageHeader {
    for (let size = 4 * HEADER_WINDOW_BYTES; ; size *= 8) {
      try {
        const input = new ThriftReader(this.window, this.position - this.windowStart);
        const header = PAGE_HEADER.read(input, PAGE_HEADER.wire);
        this.position = this.windowStart + input.at;
        return header;
      } catch (error) {
        if (!(error instanceof CutOff) || size > LARGEST_HEADER_BYTES) throw error;
        this.fill(size);
      }
    }
  }

  private fill(size: number): void {
    const bytes = this.memory.atLeast(size).subarray(0, size);
    this.window = bytes.subarray(0, this.file.readInto(bytes, this.position));
    this.windowStart = this.position;
  }
}
