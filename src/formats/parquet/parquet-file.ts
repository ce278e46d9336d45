import { Corruption } from '../../columnar/varints.js';
import { SqlError } from '../../errors/sql-error.js';
import { verified } from '../../storage/reading.js';
import type { Schema, StructType } from '../../types/data-type.js';
import { inFile } from '../corruption.js';
import type { DataFile } from '../data-file.js';
import type { Bounds } from '../pruning.js';
import { readFooter } from './metadata/footer.js';
import type { TypeRules } from './metadata/leaf-types.js';
import { leavesOf, shapeOf, type Leaf, type StructShape } from './metadata/shape.js';
import type { ColumnMetadata, FileMetadata, RowGroup } from './metadata/structures.js';
import { boundsOf } from './statistics.js';

/** A file whose footer has been read and checked. */
export class ParquetFile {
  readonly shape: StructShape;
  readonly schema: Schema;
  readonly rows: number;

  /** All that decides `shape`. */
  private readonly layout: string;

  /** It shares its `shape` with the `previous` file of a table if it can. */
  constructor(
    readonly file: DataFile,
    readonly metadata: FileMetadata,
    readonly rules: TypeRules,
    previous?: ParquetFile,
  ) {
    const { schema, properties, createdBy } = this.metadata;
    this.layout = JSON.stringify([schema, properties, createdBy]);
    try {
      this.shape = previous?.layout === this.layout ? previous.shape : shapeOf(this.metadata, rules);
      const columnCount = leavesOf(this.shape).length;
      for (const group of this.metadata.rowGroups) checkRowGroup(group, columnCount);
    } catch (error) {
      if (error instanceof SqlError) error.message += ` It is in ${file.name}.`;
      throw inFile(error, file.name, 'the footer');
    }
    this.schema = (this.shape.type as StructType).fields;
    // Some writers leave the file's own count at 0.
    this.rows = this.metadata.rowGroups.reduce((sum, { rows }) => sum + rows, 0);
  }

  static async open(described: DataFile, rules: TypeRules, previous?: ParquetFile): Promise<ParquetFile> {
    const file = await verified(described);
    return new ParquetFile(file, await readFooter(file), rules, previous);
  }

  chunk(group: RowGroup, leaf: Leaf): ColumnMetadata {
    const { metadata, encryption, otherFile } = group.columns[leaf.column];
    if (metadata && !encryption && !otherFile) return metadata;
    throw new SqlError(
      'FAILED_READ_FILE.NO_HINT',
      `Cannot read the column ${leaf.path} of ${this.file.name}: it is encrypted, or kept in another file.`,
    );
  }

  /** For each row group. */
  bounds(leaf: Leaf): Bounds[] {
    return boundsOf(leaf, this.metadata);
  }
}

function checkRowGroup({ rows, columns }: RowGroup, columnCount: number): void {
  if (columns.length !== columnCount) throw new Corruption('a row group does not have the columns of the schema');
  if (
    !Number.isSafeInteger(rows) ||
    rows < 0 ||
    columns.some(({ metadata }) => metadata && metadata.valueCount < rows)
  ) {
    throw new Corruption('a row group has more rows than its columns have values');
  }
}
