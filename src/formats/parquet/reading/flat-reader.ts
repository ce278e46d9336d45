import { Slot } from '../../../columnar/kernels/arena.js';
import type { Address } from '../../../columnar/kernels/module.js';
import type { Vector } from '../../../columnar/vector.js';
import type { CodedColumn, CodeMask, Selection } from '../../row-selector.js';
import type { ColumnReader } from './column-reader.js';
import type { Page, PageDecoder } from './page-decoder.js';
import { entryCount } from './page-sections.js';
import type { StoredPage } from './page-source.js';
import { Picker } from './picker.js';

/** A top-level column of scalars. A window lies within one page, and a page whose rows are not taken is never read. */
export class FlatReader implements ColumnReader, CodedColumn {
  dictionarySize: number | undefined;
  private stored: StoredPage | undefined;
  private page: Page | undefined;
  private first = 0;
  private size = 0;
  private readonly picker: Picker;
  private readonly rows: Slot<Int32Array>;

  constructor(private readonly pages: PageDecoder) {
    this.picker = new Picker(pages.arena);
    this.rows = new Slot(pages.arena, Int32Array);
  }

  advance(): number {
    this.first += this.size;
    if (!this.stored || this.first === entryCount(this.stored.header)) {
      this.stored = this.pages.next();
      this.dictionarySize = this.pages.dictionarySize(this.stored);
      this.page = undefined;
      this.first = 0;
    }
    return entryCount(this.stored.header) - this.first;
  }

  open(size: number): void {
    this.size = size;
  }

  take(selection: Selection): Vector {
    return this.picker.pick(this.decoded(), {
      first: this.first,
      rows: this.placeRows(selection),
      count: selection.count,
    });
  }

  entries(): Vector {
    return this.pages.dictionary().vector;
  }

  maskOf(flags: Uint8Array): CodeMask {
    const passes = this.pages.arena.keep(flags.length);
    this.pages.arena.bytes(passes, flags.length).set(flags);
    return (selection) => this.selectByCode(passes, selection);
  }

  private selectByCode(passes: Address, selection: Selection): void {
    const { codes, nulls } = this.decoded();
    const kept = this.rows.reserve(this.size);
    const rows = this.placeRows(selection);
    const { arena } = this.pages;
    let count = arena.kernels.selectByCode(passes, codes + 4 * this.first, rows, selection.count, kept);
    if (nulls !== 0) count = arena.kernels.dropNulls(nulls + this.first, kept, count);
    selection.rows.set(arena.ints(kept, count));
    selection.count = count;
  }

  private decoded(): Page {
    return (this.page ??= this.pages.decode(this.stored as StoredPage, false));
  }

  /** Copies the selection to where the kernels can see it. Gives no address if it is the whole window. */
  private placeRows({ rows, count }: Selection): Address {
    if (count === this.size) return 0;
    const address = this.rows.reserve(this.size);
    this.rows.view().set(rows.subarray(0, count));
    return address;
  }
}
