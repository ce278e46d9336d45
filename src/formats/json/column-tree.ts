/** The scanner's columns for a JSON type, and the vectors that they make. */
import { type Batch, listVector, structVector, type Vector } from '../../columnar/vector.js';
import { childTypes, containsType, type DataType, isNested, type StructType, VOID } from '../../types/data-type.js';
import type { JsonOptions } from '../../values/json/options.js';
import { encodeUtf8 } from '../../values/utf8.js';
import { CellColumn, type CellKind, cellKindOf } from '../lines/cell-column.js';
import type { Address, Scanner } from '../lines/scanner.js';

export interface TreeRequest {
  /** What the vectors hold. */
  readonly wanted: StructType;
  /** The type of the whole record, for the order of its keys. VOID stands for what has only been NULL so far. */
  readonly shape: StructType;
  /** `all` leaves to TypeScript any value that would change the shape; `wanted`, any that would change what is wanted. */
  readonly watches: 'all' | 'wanted' | 'nothing';
  readonly options: JsonOptions;
  readonly mostRows: number;
}

interface Node {
  readonly type: DataType;
  readonly column: CellColumn;
  /** The wanted fields in order, or the element. */
  readonly children: readonly Node[];
}

/** Over all columns. A wide type gets fewer rows in a batch. */
const MOST_CELLS = 1 << 19;
const MOST_ELEMENTS = 1 << 15;

/** A list grows this many times over when one record fills it, up to this many cells. */
const GROWTH = 4;
const MOST_LIST_CELLS = 1 << 25;

export class ColumnTree {
  readonly capacity: number;
  private readonly elementCapacity: number;
  /** Of the lists that a single record has filled. */
  private readonly raisedCapacities = new Map<DataType, number>();
  private readonly lists = new Map<Address, DataType>();
  private root: Node;

  constructor(
    private readonly scanner: Scanner,
    private readonly request: TreeRequest,
  ) {
    const share = Math.max(Math.floor(MOST_CELLS / countColumns(request.wanted)), 1);
    this.capacity = Math.min(request.mostRows, share);
    this.elementCapacity = Math.min(MOST_ELEMENTS, share);
    this.root = this.grow(request.wanted, request.shape, this.capacity, () => undefined);
  }

  /** Reads records until the batch is full, or one has to be left to TypeScript. Gives their number. */
  read(start: Address, end: Address, spansLines: boolean): number {
    const { calls } = this.scanner;
    const count = calls.readObjects(this.root.column.address, start, end, spansLines);
    const full = count === 0 ? this.lists.get(calls.fullList()) : undefined;
    if (!full) return count;
    const capacity = GROWTH * this.capacityOf(full);
    if (capacity * countColumns(full) > MOST_LIST_CELLS) return 0;
    this.raisedCapacities.set(full, capacity);
    this.root = this.grow(this.request.wanted, this.request.shape, this.capacity, () => undefined);
    return this.read(start, end, spansLines);
  }

  private capacityOf(list: DataType): number {
    return this.raisedCapacities.get(list) ?? this.elementCapacity;
  }

  batch(length: number): Batch {
    return { length, columns: this.root.children.map((child) => this.vectorOf(child, length)) };
  }

  private vectorOf({ type, column, children }: Node, length: number): Vector {
    if (type.kind === 'struct') {
      return structVector(
        length,
        column.nulls(length),
        children.map((child) => this.vectorOf(child, length)),
      );
    }
    if (type.kind !== 'array') return column.take(length);
    const elements = this.vectorOf(children[0], this.scanner.calls.lengthOf(children[0].column.address));
    return listVector(length, column.nulls(length), column.starts, column.ends, elements);
  }

  /** The scanner takes columns from the top down, so each is attached before its children are made. */
  private grow(type: DataType, shape: DataType, capacity: number, attach: (column: Address) => void): Node {
    const { scanner } = this;
    const column = new CellColumn(scanner, { kind: this.kindOf(type, shape), type, isGuarded: true }, capacity);
    attach(column.address);
    if (type.kind === 'array') {
      this.lists.set(column.address, type);
      const element = shape.kind === 'array' ? shape.element : VOID;
      const child = this.grow(type.element, element, this.capacityOf(type), (made) =>
        scanner.calls.setElement(column.address, made),
      );
      return { type, column, children: [child] };
    }
    if (type.kind !== 'struct') return { type, column, children: [] };

    const shapes = new Map(shape.kind === 'struct' ? shape.fields.map((field) => [field.name, field.type]) : []);
    const isClosed = this.isClosed(type, shape);
    scanner.calls.setOpen(column.address, !isClosed, shapes.size + type.fields.length);
    const asField = (name: string) => (made: Address) => {
      const key = encodeUtf8(`${name}"`);
      scanner.calls.addField(column.address, made, scanner.keep(key), key.length - 1);
    };
    const children = type.fields.map(({ name, type: inner }) =>
      this.grow(inner, shapes.get(name) ?? VOID, capacity, asField(name)),
    );
    for (const { name } of type.fields) shapes.delete(name);
    for (const [name, inner] of shapes) {
      // What has no columns yet, such as an empty object, may gain some.
      if (isClosed) this.grow(inner, inner, capacity, asField(name));
      else asField(name)(new CellColumn(scanner, { kind: 'skipped', type: VOID, isGuarded: false }, 0).address);
    }
    return { type, column, children };
  }

  private isClosed(type: StructType, shape: DataType): boolean {
    return this.request.watches === 'all' || (this.request.watches === 'wanted' && wantsAllOf(type, shape));
  }

  private kindOf(type: DataType, shape: DataType): CellKind {
    if (type.kind === 'void') return 'onlyNull';
    if (shape.kind === 'void' && this.request.watches !== 'nothing') return 'onlyText';
    if (type.kind === 'string' && !this.request.options.exactStrings) return 'onlyText';
    return cellKindOf(type, this.request.options.formats.patterns);
  }
}

/** Whether a query that reads these fields would also read one that appeared later, as `*` does. */
export function wantsAllOf(wanted: StructType, shape: DataType): boolean {
  const names = new Set(wanted.fields.map(({ name }) => name));
  const isColumn = (type: DataType): boolean => containsType(type, (inner) => !isNested(inner));
  return (
    shape.kind !== 'struct' || shape.fields.every(({ name, type }) => names.has(name) || name === '' || !isColumn(type))
  );
}

export function countColumns(type: DataType): number {
  return childTypes(type).reduce((sum, child) => sum + countColumns(child), 1);
}

/** The scanner has no vector for the others. */
export function suitsKernel(type: DataType): boolean {
  return !containsType(type, ({ kind }) => ['map', 'calendarInterval', 'variant', 'time'].includes(kind));
}
