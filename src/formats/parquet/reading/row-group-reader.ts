import { RowSelector, type Selection } from '../../row-selector.js';
/** Reading row groups. Each filter sees only the rows that the last one kept, and the other columns come last. */
import { Arena } from '../../../columnar/kernels/arena.js';
import type { Batch, Vector } from '../../../columnar/vector.js';
import type { Column } from '../../../plan/expression.js';
import { predicateOf } from '../../../plan/scan-predicate.js';
import { openFile } from '../../../storage/reading.js';
import type { ByteRange, OpenFile } from '../../../storage/storage.js';
import type { ReadContext } from '../../context.js';
import { inFile } from '../../corruption.js';
import type { FilePiece } from '../../data-file.js';
import { type Bounds, type BoundsOf, mayHoldRows } from '../../pruning.js';
import type { FileScan, PieceReader } from '../../reader.js';
import type { Leaf, Shape } from '../metadata/shape.js';
import type { ColumnReader } from './column-reader.js';
import { FlatReader } from './flat-reader.js';
import { NestedReader } from './nested-reader.js';
import { type ChunkPlace, PageDecoder } from './page-decoder.js';
import { PageSource } from './page-source.js';

export interface RowGroupPiece extends FilePiece {
  /** From 0, for messages. */
  readonly index: number;
  /** Its position in the file. */
  readonly firstRow: number;
  readonly rows: number;
  readonly weight: number;
  readonly ranges: readonly ByteRange[];
  /** For each output column. */
  readonly shapes: readonly Shape[];
  /** These two are by `Leaf.column`. */
  readonly chunks: ReadonlyMap<number, ChunkPlace>;
  readonly bounds: ReadonlyMap<number, Bounds>;
}

/** An arena holds at most 2 GB, so a very wide table is spread over several. */
const LEAVES_PER_ARENA = 128;

export class RowGroupReader implements PieceReader<RowGroupPiece, void> {
  private readonly selection: Selection;
  private readonly kept: Int32Array;
  private columns: readonly ColumnReader[] = [];
  /** The columns of the current window that have been taken, each with the size of the selection at that time. */
  private readonly vectors: Vector[];
  private readonly takenAt: Int32Array;

  constructor(
    private readonly scan: Pick<FileScan<unknown>, 'output'>,
    private readonly context: ReadContext,
  ) {
    this.selection = { rows: new Int32Array(context.batchRows), count: 0 };
    this.kept = new Int32Array(context.batchRows);
    this.vectors = new Array<Vector>(scan.output.length);
    this.takenAt = new Int32Array(scan.output.length);
  }

  async *read(piece: RowGroupPiece): AsyncGenerator<Batch, void> {
    const { selection, context } = this;
    const { output } = this.scan;
    if (!mayHoldRows(context.hints.map(predicateOf), boundsIn(piece, output))) return;
    // The offsets in a footer mean nothing in a file of another size.
    const file = await openFile(piece.file, false);
    const arenas: Arena[] = [];
    try {
      await file.fetch(piece.ranges);
      this.columns = openColumns(piece, file, arenas);
      const coded = this.columns.map((column) => (column instanceof FlatReader ? column : undefined));
      const selector = new RowSelector(context.filters, output, coded, this.kept);
      const everything = [...output.keys()];
      for (let left = piece.rows; left > 0;) {
        const size = this.nextWindow(Math.min(left, context.batchRows));
        if (piece.file.deletedRows) dropDeleted(selection, piece.file.deletedRows, piece.firstRow + piece.rows - left);
        selector.narrow(selection, size, left / size, this.take);
        if (selection.count > 0) yield { length: selection.count, columns: this.take(everything).slice() };
        left -= size;
      }
    } catch (error) {
      throw inFile(error, piece.file.name, `row group ${piece.index}`);
    } finally {
      file.close();
      for (const arena of arenas) arena.release();
    }
  }

  /** Moves every column on, and selects all the rows of the new window. */
  private nextWindow(most: number): number {
    const { columns } = this;
    let size = most;
    for (const column of columns) size = Math.min(size, column.advance());
    for (const column of columns) column.open(size);
    this.takenAt.fill(0);
    return (this.selection.count = size);
  }

  private readonly take = (positions: readonly number[]): readonly Vector[] => {
    const { selection, vectors, takenAt } = this;
    for (const position of positions) {
      if (takenAt[position] === selection.count) continue;
      vectors[position] = this.columns[position].take(selection);
      takenAt[position] = selection.count;
    }
    return vectors;
  };
}

/** Narrows a whole window, which starts at row `first` of its file. */
function dropDeleted(selection: Selection, deleted: Float64Array, first: number): void {
  let next = 0;
  for (let end = deleted.length; next < end;) {
    const middle = (next + end) >>> 1;
    if (deleted[middle] < first) next = middle + 1;
    else end = middle;
  }
  let kept = 0;
  for (let row = 0; row < selection.count; row++) {
    if (next < deleted.length && deleted[next] === first + row) next++;
    else selection.rows[kept++] = row;
  }
  selection.count = kept;
}

/** The statistics of a row group, for an operand among the scan's output. */
export function boundsIn({ shapes, bounds }: RowGroupPiece, output: readonly Column[]): BoundsOf {
  return ({ column, path }) => {
    const leaf = path.reduce<Shape | undefined>(
      (parent, { ordinal }) => (parent?.kind === 'struct' ? parent.children[ordinal] : undefined),
      shapes[output.findIndex(({ id }) => id === column.id)],
    );
    return leaf?.kind === 'leaf' ? bounds.get(leaf.column) : undefined;
  };
}

function openColumns({ shapes, chunks, rows, length }: RowGroupPiece, file: OpenFile, arenas: Arena[]): ColumnReader[] {
  let leaves = 0;
  const open = (leaf: Leaf): PageDecoder => {
    const chunk = chunks.get(leaf.column) as ChunkPlace;
    const arena = (arenas[Math.floor(leaves++ / LEAVES_PER_ARENA)] ??= Arena.borrow(
      8 * length + 32 * rows * chunks.size,
    ));
    return new PageDecoder(leaf, chunk, new PageSource(file, chunk.start), arena);
  };
  return shapes.map((shape) => (shape.kind === 'leaf' ? new FlatReader(open(shape)) : new NestedReader(shape, open)));
}
