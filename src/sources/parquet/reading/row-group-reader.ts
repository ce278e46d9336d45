/** Reading row groups. Each filter sees only the rows that the last one kept, and the other columns come last. */
import { allRows } from '../../../columnar/gather.js';
import type { Batch, Vector } from '../../../columnar/vector.js';
import { quoteName } from '../../../types/type-names.js';
import { OpenFile, type FilePiece } from '../../files/data-file.js';
import type { FileScan, PieceReader } from '../../files/file-reader.js';
import type { ReadContext } from '../../source.js';
import { inFile } from '../corruption.js';
import type { Leaf, Shape } from '../metadata/shape.js';
import { mayHoldRows, type Bounds } from '../pruning.js';
import type { ColumnReader } from './column-reader.js';
import { FlatReader } from './flat-reader.js';
import { NestedReader } from './nested-reader.js';
import { PageDecoder, PageMemory, type ChunkPlace } from './page-decoder.js';
import { PageSource } from './page-source.js';
import { Picker } from './picker.js';

export interface RowGroupPiece extends FilePiece {
  /** From 0, for messages. */
  readonly index: number;
  readonly rows: number;
  /** For each output column. */
  readonly shapes: readonly Shape[];
  /** These two are by `Leaf.column`. */
  readonly chunks: ReadonlyMap<number, ChunkPlace>;
  readonly bounds: ReadonlyMap<number, Bounds>;
}

export class RowGroupReader implements PieceReader<RowGroupPiece, void> {
  private readonly memories: PageMemory[] = [];
  private readonly pickers: Picker[] = [];
  private readonly selection: Int32Array;
  private readonly kept: Int32Array;
  /** The column being read, for messages. */
  private current: ColumnReader | undefined;

  constructor(
    private readonly scan: Pick<FileScan<unknown>, 'output'>,
    private readonly context: ReadContext,
  ) {
    this.selection = new Int32Array(context.batchRows);
    this.kept = new Int32Array(context.batchRows);
  }

  *read(piece: RowGroupPiece): Generator<Batch, void> {
    if (!mayHoldRows(this.context.hints, this.scan.output, piece)) return;
    const file = new OpenFile(piece.file);
    try {
      const columns = this.openColumns(piece, file);
      for (let left = piece.rows; left > 0;) {
        const size = this.nextWindow(columns, Math.min(left, this.context.batchRows));
        const batch = this.readWindow(columns, size);
        if (batch) yield batch;
        left -= size;
      }
    } catch (error) {
      throw inFile(
        error,
        piece.file.name,
        `the column ${quoteName(this.current?.name ?? '')} in row group ${piece.index}`,
      );
    } finally {
      file.close();
    }
  }

  private openColumns({ shapes, chunks }: RowGroupPiece, file: OpenFile): ColumnReader[] {
    let leaves = 0;
    const open = (leaf: Leaf): PageDecoder => {
      const chunk = chunks.get(leaf.column) as ChunkPlace;
      return new PageDecoder(
        leaf,
        chunk,
        new PageSource(file, chunk.start),
        (this.memories[leaves++] ??= new PageMemory()),
      );
    };
    return shapes.map((shape, position) =>
      shape.kind === 'leaf'
        ? new FlatReader(open(shape), (this.pickers[position] ??= new Picker()))
        : new NestedReader(shape, open),
    );
  }

  private nextWindow(columns: readonly ColumnReader[], most: number): number {
    let size = most;
    for (const column of columns) size = Math.min(size, (this.current = column).advance());
    for (const column of columns) (this.current = column).open(size);
    return size;
  }

  private readWindow(columns: readonly ColumnReader[], size: number): Batch | undefined {
    const { selection, kept } = this;
    let count = size;
    // The columns taken so far, at the rows now selected.
    let vectors = new Array<Vector>(columns.length);
    const take = (position: number): void => {
      vectors[position] ??= (this.current = columns[position]).take(count === size ? null : selection, count);
    };
    for (const filter of this.context.filters) {
      filter.columns.forEach(take);
      const passed = filter.select(
        { length: count, columns: vectors },
        allRows(count),
        count,
        count === size ? selection : kept,
      );
      if (passed === 0) return undefined;
      if (passed === count) continue;
      if (count < size) narrow(selection, kept, passed);
      count = passed;
      vectors = new Array<Vector>(columns.length);
    }
    for (let position = 0; position < columns.length; position++) take(position);
    return { length: count, columns: vectors };
  }
}

function narrow(selection: Int32Array, kept: Int32Array, count: number): void {
  for (let index = 0; index < count; index++) selection[index] = selection[kept[index]];
}
