/** Reading one Parquet file outside any query, as a table's checkpoints and delete files are. */
import { readValues } from '../../columnar/read.js';
import { BATCH_ROWS } from '../../columnar/vector.js';
import { newColumn } from '../../plan/build.js';
import type { Schema } from '../../types/data-type.js';
import type { Value } from '../../values/value.js';
import type { SourceContext } from '../context.js';
import type { DataFile, StoredField } from '../data-file.js';
import { projectFields, projectMapped } from './metadata/projection.js';
import { typeRules } from './open.js';
import { ParquetFile } from './parquet-file.js';
import { piecesOf } from './reader.js';
import { RowGroupReader } from './reading/row-group-reader.js';

/** The values of each wanted column, a batch at a time. `choose` gets the file's own columns. */
export async function* readColumns(
  file: DataFile,
  choose: (own: Schema) => Schema,
  { settings }: SourceContext,
  mapping?: readonly StoredField[],
): AsyncGenerator<Value[][]> {
  const opened = await ParquetFile.open(file, typeRules(new Map(), settings));
  const wanted = choose(opened.schema);
  const naming = { file: file.name, caseSensitive: true, unifiesNumbers: false, constants: file.constants };
  const shapes = mapping
    ? projectMapped(opened.shape, wanted, mapping, naming)
    : projectFields(opened.shape, wanted, naming);
  const output = wanted.map(({ name, type }) => newColumn(name, type));
  const reader = new RowGroupReader({ output }, { batchRows: BATCH_ROWS, filters: [], hints: [] });
  for (const piece of piecesOf(opened, shapes, false))
    for await (const { columns, length } of reader.read(piece))
      yield columns.map((vector, at) => readValues(vector, wanted[at].type, 0, length));
}
