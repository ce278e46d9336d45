import type { StructVector } from '../../../columnar/vector.js';
import type { Selection } from '../../row-selector.js';
import { variantJoiner } from './variants.js';
/** Structs, arrays and maps, put together from the levels and values of their leaves. */
import { builderFor, grown, type VectorBuilder, vectorOf } from '../../../columnar/builders.js';
import { Gatherer } from '../../../columnar/gather.js';
import { Slot } from '../../../columnar/kernels/arena.js';
import { rowScratch } from '../../../columnar/kernels/scratch.js';
import { nullsIfAny } from '../../../columnar/read.js';
import { Reused } from '../../../columnar/reused.js';
import { Corruption } from '../../../columnar/varints.js';
import { listVector, structVector, type Vector } from '../../../columnar/vector.js';
import type { Value } from '../../../values/value.js';
import type { Leaf, ListShape, Missing, Shape, StructShape } from '../metadata/shape.js';
import type { ColumnReader } from './column-reader.js';
import type { Page, PageDecoder } from './page-decoder.js';
import { Picker } from './picker.js';

/** Which entries stand for a value at some depth: those that repeat no deeper, and are defined at least so far. */
interface Slots {
  readonly depth: number;
  readonly defined: number;
}

/** The entries of one leaf for a window of rows, which may span pages. */
class LeafEntries {
  count = 0;
  definitions = new Int32Array(0);
  repetitions = new Int32Array(0);
  private page: Page | undefined;
  private next = 0;
  private readonly picker: Picker;
  private readonly picked: Slot<Int32Array>;
  private readonly builder: VectorBuilder;

  constructor(
    private readonly pages: PageDecoder,
    private readonly slots: Slots,
  ) {
    this.picker = new Picker(pages.arena);
    this.picked = new Slot(pages.arena, Int32Array);
    this.builder = builderFor(pages.leaf.type);
  }

  read(rows: number): Vector {
    this.builder.reset();
    this.count = 0;
    let begun = 0;
    for (;;) {
      if (!this.page || this.next === this.page.count) {
        // A row in a list may go on in the next page.
        if (begun === rows && (this.slots.depth === 0 || !this.pages.hasNext)) break;
        this.page = this.pages.decode(this.pages.next(), true);
        this.next = 0;
      }
      const { page, next: first } = this;
      let end = first;
      if (page.repetitions === null) {
        end = Math.min(page.count, first + rows - begun);
        begun += end - first;
      } else {
        const output = this.picked.reserve(1);
        const levels = page.repetitions.byteOffset + 4 * first;
        end += this.pages.arena.kernels.entriesOfRows(levels, page.count - first, rows - begun, output);
        begun += this.picked.view()[0];
      }
      const values = this.addEntries(page, first, end);
      this.next = end;
      if (end < page.count && this.count === end - first) return values;
      this.builder.appendRange(values);
      if (end < page.count) break;
    }
    return this.builder.build();
  }

  private addEntries(page: Page, first: number, end: number): Vector {
    const start = this.count;
    this.count += end - first;
    if (this.definitions.length < this.count) {
      this.definitions = grown(this.definitions, 2 * this.count);
      this.repetitions = grown(this.repetitions, 2 * this.count);
    }
    const { definitions, repetitions } = page;
    if (repetitions) this.repetitions.set(repetitions.subarray(first, end), start);
    else this.repetitions.fill(0, start, this.count);
    if (definitions) this.definitions.set(definitions.subarray(first, end), start);
    else this.definitions.fill(this.pages.leaf.defined, start, this.count);
    if (!definitions || this.slots.defined === 0) return this.picker.pick(page, { first, rows: 0, count: end - first });
    const rows = this.picked.reserve(end - first);
    const size = this.pages.arena.kernels.listDefined(definitions.byteOffset, first, end, this.slots.defined, rows);
    return this.picker.pick(page, { first: 0, rows, count: size });
  }
}

interface Assembly {
  /** The entries of its first leaf, once `read` has been called. */
  readonly entries: LeafEntries;
  read(rows: number): Vector;
}

type OpenLeaf = (leaf: Leaf) => PageDecoder;

function assemblyOf(shape: Shape, slots: Slots, open: OpenLeaf): Assembly {
  if (shape.kind === 'struct') return structAssembly(shape, slots, open);
  if (shape.kind === 'variant') {
    const [parts, join] = [structAssembly(shape.parts, slots, open), variantJoiner(shape.parts)];
    return { entries: parts.entries, read: (rows) => join(parts.read(rows) as StructVector) };
  }
  if (shape.kind === 'list') return listAssembly(shape, slots, open);
  const entries = new LeafEntries(open(shape as Leaf), slots);
  return { entries, read: (rows) => entries.read(rows) };
}

function expectLength(vector: Vector, length: number): Vector {
  if (vector.length !== length) throw new Corruption('the levels of its fields do not agree');
  return vector;
}

function constantMaker({ type, value = null }: Missing): (length: number) => Vector {
  let vector = vectorOf(type, []);
  return (length) =>
    vector.length === length ? vector : (vector = vectorOf(type, new Array<Value>(length).fill(value)));
}

/** The structs or lists of one level. The offsets are those of a list's elements. */
type Level = Pick<Vector, 'length' | 'nulls'> & { readonly offsets: Int32Array };

function valueFinder(shape: StructShape | ListShape, { depth, defined }: Slots): (entries: LeafEntries) => Level {
  const nullMemory = new Reused(Uint8Array);
  const offsetMemory = new Reused(Int32Array);
  return ({ count, definitions, repetitions }) => {
    const scratch = rowScratch();
    const levels = [scratch.put(Int32Array, definitions, count), scratch.put(Int32Array, repetitions, count)] as const;
    const [flags, starts] = [scratch.allocate(count), scratch.allocate(4 * count + 4)];
    const length = scratch.loops.findValues(...levels, count, depth, defined, shape.defined, flags, starts);
    const [nulls, offsets] = [nullMemory.atLeast(length), offsetMemory.atLeast(length + 1)];
    nulls.set(scratch.view(Uint8Array, flags, length));
    offsets.set(scratch.view(Int32Array, starts, length + 1));
    return { length, nulls: nullsIfAny(nulls, length), offsets };
  };
}

function structAssembly(shape: StructShape, slots: Slots, open: OpenLeaf): Assembly {
  const children = shape.children.map((child) =>
    child.kind === 'missing' ? constantMaker(child) : assemblyOf(child, slots, open),
  );
  const witness = shape.witness && new LeafEntries(open(shape.witness), { ...slots, depth: shape.witness.depth });
  const entries = witness ?? (children.find((child) => 'entries' in child) as Assembly).entries;
  const findValues = valueFinder(shape, slots);
  return {
    entries,
    read(rows) {
      witness?.read(rows);
      const stored = children.map((child) => ('entries' in child ? child.read(rows) : child));
      const { length, nulls } = findValues(entries);
      if (slots.depth === 0 && length !== rows) throw new Corruption('its levels do not match its rows');
      const vectors = stored.map((child) =>
        typeof child === 'function' ? child(length) : expectLength(child, length),
      );
      return structVector(length, nulls, vectors);
    },
  };
}

function listAssembly(shape: ListShape, slots: Slots, open: OpenLeaf): Assembly {
  const inner = { depth: slots.depth + 1, defined: shape.defined + 1 };
  const element = assemblyOf(shape.element, inner, open);
  const findValues = valueFinder(shape, slots);
  return {
    entries: element.entries,
    read(rows) {
      const child = element.read(rows);
      const { length, nulls, offsets } = findValues(element.entries);
      return listVector(length, nulls, offsets, offsets.subarray(1), expectLength(child, offsets[length]));
    },
  };
}

/** Also reads a column that the file lacks. */
export class NestedReader implements ColumnReader {
  private readonly read: (rows: number) => Vector;
  private readonly gatherer = new Gatherer();
  private window: Vector | undefined;

  constructor(shape: Shape, open: OpenLeaf) {
    this.read =
      shape.kind === 'missing' ? constantMaker(shape) : assemblyOf(shape, { depth: 0, defined: 0 }, open).read;
  }

  advance(): number {
    return Infinity;
  }

  open(size: number): void {
    this.window = expectLength(this.read(size), size);
  }

  take({ rows, count }: Selection): Vector {
    const window = this.window as Vector;
    return count === window.length ? window : this.gatherer.take(window, rows, count);
  }
}
