/** Reading row groups. Each filter sees only the rows that the last one kept, and the other columns come last. */
import { statSync } from 'node:fs';
import type { Batch, Vector } from '../../../columnar/vector.js';
import { SqlError } from '../../../errors/sql-error.js';
import { OpenFile, type DataFile, type FilePiece } from '../../files/data-file.js';
import type { FileScan, PieceReader } from '../../files/file-reader.js';
import type { ReadContext } from '../../source.js';
import { Arena } from '../../../columnar/kernels/arena.js';
import { inFile } from '../corruption.js';
import type { Leaf, Shape } from '../metadata/shape.js';
import { mayHoldRows, type Bounds } from '../pruning.js';
import type { ColumnReader, Selection } from './column-reader.js';
import { FlatReader } from './flat-reader.js';
import { NestedReader } from './nested-reader.js';
import { PageDecoder, type ChunkPlace } from './page-decoder.js';
import { PageSource } from './page-source.js';
import { RowSelector } from './row-selector.js';

export interface RowGroupPiece extends FilePiece {
  /** From 0, for messages. */
  readonly index: number;
  readonly rows: number;
  readonly weight: number;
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

  *read(piece: RowGroupPiece): Generator<Batch, void> {
    const { selection, context } = this;
    const { output } = this.scan;
    if (!mayHoldRows(context.hints, output, piece)) return;
    expectUnchanged(piece.file);
    const file = new OpenFile(piece.file);
    const arenas: Arena[] = [];
    try {
      this.columns = openColumns(piece, file, arenas);
      const selector = new RowSelector(context.filters, output, this.columns, this.kept);
      const everything = [...output.keys()];
      for (let left = piece.rows; left > 0;) {
        const size = this.nextWindow(Math.min(left, context.batchRows));
        selector.narrow(selection, left / size, this.take);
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

/** The offsets in a footer mean nothing in a file that has since been replaced. */
function expectUnchanged({ path, name, size, modified, descriptor }: DataFile): void {
  const now = descriptor === undefined ? statSync(path, { throwIfNoEntry: false }) : undefined;
  if (!now || (now.size === size && Math.floor(now.mtimeMs) === modified)) return;
  throw new SqlError('FAILED_READ_FILE.NO_HINT', `${name} has changed since its footer was read. Run the query again.`);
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
