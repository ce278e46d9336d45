/** From a list of files to a relation. */
import { shownPath } from '../../config/secrets.js';
import { SqlError, unsupported } from '../../errors/sql-error.js';
import { columnFinder } from '../../formats/columns.js';
import type { SourceContext } from '../../formats/context.js';
import type { DataFile, StoredField } from '../../formats/data-file.js';
import type { FileFormat } from '../../formats/format.js';
import type { Bounds } from '../../formats/pruning.js';
import type { FileRequest, FileTable } from '../../formats/reader.js';
import type { Relation } from '../../plan/logical-plan.js';
import type { MainThreadOnly } from '../../plan/main-thread-only.js';
import { spoolOf } from '../../storage/local/spool.js';
import type { DataType, Schema } from '../../types/data-type.js';
import type { OpenRequest } from '../provider.js';
import { metadataField, type Origin } from './path-columns.js';

/** The files of a table. They come from listing its folder, or from a log or a catalog that names them. */
export interface FileSet {
  readonly files: readonly DataFile[];
  /** The columns whose values each file has as its `partition`. */
  readonly partitions: Schema;
  readonly log?: MainThreadOnly<FileLog>;
}

/** What a table's log knows of its files, which it names by their positions. It is asked only as scans need it. */
export interface FileLog {
  /** Without it, the files have the columns under the table's names. */
  readonly mapping?: readonly StoredField[];
  /** `names` lead from a column to one of its fields. */
  boundsOf(file: number, names: readonly string[], type: DataType): Bounds | undefined;
  /** The rising positions of the rows that no longer count. */
  deletedRows(file: number, context: SourceContext): Promise<Float64Array> | undefined;
}

/** Everything about a relation that holds whatever its files turn out to contain. */
interface TableLayout extends FileSet {
  readonly request: OpenRequest;
  readonly caseSensitive: boolean;
  readonly mayBeEndless?: boolean;
}

export interface FileDetails<Details> {
  readonly layout: TableLayout;
  readonly table: FileTable<Details>;
  /** For each column of the relation, hidden ones included. */
  readonly origins: readonly Origin[];
}

/** A provider for a table format calls this with the files that its log names, and leaves the scans to the format's own. */
export async function openFileSet(
  format: FileFormat,
  { files: found, partitions, log }: FileSet,
  request: OpenRequest,
  context: SourceContext,
): Promise<Relation<FileDetails<unknown>>> {
  const reader = await format.loadReader();
  if (!reader.followsLog && log) throw unsupported(`A table with a log and ${format.name} files`);
  if (found.length === 0 && !request.schema) {
    throw new SqlError(
      'UNABLE_TO_INFER_SCHEMA',
      `${request.paths.map(shownPath).join(', ')} holds no ${format.name} files to take a schema from. ` +
        'Give a schema, or set recursiveFileLookup = true to look in its subfolders.',
    );
  }
  const files: DataFile[] = [];
  for (const file of found)
    files.push(file.isPipe && !reader.readsPipes ? { ...file, ...(await spoolOf(file, context).drain()) } : file);
  const layout = { request, files, partitions, log, caseSensitive: context.settings.caseSensitive };
  const table = await reader.open(fileRequest(layout), context);
  // A pipe that ends soon can be checked like a file before any row is shown.
  const pipes = table.isProvisional ? files.filter((file) => file.isPipe) : [];
  const ended = await Promise.all(pipes.map((file) => spoolOf(file, context).readAhead()));
  return relationOf(format.name, { ...layout, mayBeEndless: ended.includes(false) }, table);
}

export function fileRequest({ request, files, partitions, log, caseSensitive }: TableLayout): FileRequest {
  const findPartition = columnFinder(partitions, caseSensitive);
  // A log has its partition columns anywhere among the others.
  const schema = request.schema?.filter(({ name }) => log !== undefined || findPartition(name) < 0);
  const isTable = request.partitionColumns !== undefined;
  return {
    files,
    options: request.options,
    schema,
    mapping: log?.value?.mapping,
    isTable,
    exhaustive: request.exhaustive ?? false,
  };
}

export function relationOf<Details>(
  format: string,
  layout: TableLayout,
  table: FileTable<Details>,
): Relation<FileDetails<Details>> {
  const { request, partitions, caseSensitive } = layout;
  const schema = [...table.schema];
  const origins = schema.map((_, index): Origin => ({ from: 'data', index }));
  const findData = columnFinder(table.schema, caseSensitive);
  partitions.forEach((partition, index) => {
    // A column that is also in the files keeps its place, and takes the folder's value.
    const shadowed = findData(partition.name);
    const position = shadowed < 0 ? schema.length : shadowed;
    schema[position] = partition;
    origins[position] = { from: 'partition', index };
  });
  const columns = origins.map((origin, position) =>
    origin.from === 'partition'
      ? { distinct: new Set(layout.files.map((file) => file.partition[origin.index])).size }
      : table.estimate.columns?.[position],
  );
  return {
    format,
    key: JSON.stringify([format, request.paths, [...request.options].sort(), request.schema]),
    location: request.paths.map(shownPath).join(', '),
    schema,
    hidden: [metadataField(schema)],
    partitionColumns: partitions.map(({ name }) => name),
    provisional: table.isProvisional ? (layout.mayBeEndless ? 'pipe' : 'file') : undefined,
    mayLackColumns: table.mayLackColumns,
    folderColumns: [...(layout.files.at(0)?.name ?? '').matchAll(/([^/=]+)=[^/]*\//g)].map(([, name]) => name),
    estimate: { ...table.estimate, columns },
    details: { layout, table, origins: [...origins, { from: 'metadata' }] },
  };
}
