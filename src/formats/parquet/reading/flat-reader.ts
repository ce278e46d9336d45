import { sliceVector } from '../../../columnar/batches.js';
import { Slot } from '../../../columnar/kernels/arena.js';
import type { Address } from '../../../columnar/kernels/module.js';
import type { Vector } from '../../../columnar/vector.js';
import type { ColumnReader, Selection } from './column-reader.js';
import type { Page, PageDecoder } from './page-decoder.js';
import { entryCount } from './page-sections.js';
import type { StoredPage } from './page-source.js';
import { Picker } from './picker.js';

/** Which entries of a chunk's dictionary pass some test that NULL fails. */
export interface CodeMask {
  /** A byte for each entry. */
  readonly passes: Address;
  readonly passesNone: boolean;
}

/** A top-level column of scalars. A window lies within one page, and a page whose rows are not taken is never read. */
export class FlatReader implements ColumnReader {
  /** The size of the dictionary, if the window's values are in one. */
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

  /** Tests the dictionary in slices. `test` writes the positions that pass to its second argument, and gives their number. */
  mask(kept: Int32Array, test: (entries: Vector, kept: Int32Array) => number): CodeMask {
    const { arena } = this.pages;
    const { vector } = this.pages.dictionary();
    const passes = arena.keep(vector.length);
    const flags = arena.bytes(passes, vector.length).fill(0);
    let passesNone = true;
    for (let start = 0; start < vector.length; start += kept.length) {
      const count = test(sliceVector(vector, start, Math.min(start + kept.length, vector.length)), kept);
      for (let index = 0; index < count; index++) flags[start + kept[index]] = 1;
      passesNone &&= count === 0;
    }
    return { passes, passesNone };
  }

  /** Narrows the selection to the rows whose codes pass. */
  selectByCode({ passes, passesNone }: CodeMask, selection: Selection): void {
    if (passesNone) {
      selection.count = 0;
      return;
    }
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
