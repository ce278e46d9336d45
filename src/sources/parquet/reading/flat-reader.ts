import type { Vector } from '../../../columnar/vector.js';
import type { ColumnReader } from './column-reader.js';
import { entryCount, type Page, type PageDecoder } from './page-decoder.js';
import type { StoredPage } from './page-source.js';
import type { Picker } from './picker.js';

/** A top-level column of scalars. A window lies within one page, and a page whose rows are not taken is never read. */
export class FlatReader implements ColumnReader {
  readonly name: string;
  private stored: StoredPage | undefined;
  private page: Page | undefined;
  private first = 0;
  private size = 0;

  constructor(
    private readonly pages: PageDecoder,
    private readonly picker: Picker,
  ) {
    this.name = pages.leaf.path;
  }

  advance(): number {
    this.first += this.size;
    if (!this.stored || this.first === entryCount(this.stored.header)) {
      this.stored = this.pages.next();
      this.page = undefined;
      this.first = 0;
    }
    return entryCount(this.stored.header) - this.first;
  }

  open(size: number): void {
    this.size = size;
  }

  take(rows: Int32Array | null, count: number): Vector {
    this.page ??= this.pages.decode(this.stored as StoredPage, false);
    return this.picker.pick(this.page, this.first, rows, count);
  }
}
