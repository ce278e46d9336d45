/** Telling a Delta or an Iceberg table from a mere folder of Parquet files. */
import { SqlError } from '../../errors/sql-error.js';
import type { SourceContext } from '../../formats/context.js';
import { formatOfName } from '../../formats/registry.js';
import { schemeOf, storageOf } from '../../storage/registry.js';
import type { StorageContext } from '../../storage/storage.js';

export const DELTA_LOG = '_delta_log';
export const ICEBERG_METADATA = /\.metadata\.json(\.gz)?$/;

export function childPath(folder: string, name: string): string {
  return `${folder.replace(/\/+$/, '')}/${name}`;
}

async function tableFormatAt(folder: string, context: StorageContext): Promise<'delta' | 'iceberg' | undefined> {
  const storage = await storageOf(folder);
  const [log, metadata] = [DELTA_LOG, 'metadata'].map((name) => childPath(folder, name));
  try {
    const [hasLog, hasMetadata] = await Promise.all([log, metadata].map((path) => storage.isFolder(path, context)));
    if (hasLog) return 'delta';
    const listed = hasMetadata ? await storage.list(metadata, { ...context, warn: () => {} }) : undefined;
    return listed?.some(({ file, folders }) => folders.length === 0 && ICEBERG_METADATA.test(file.name))
      ? 'iceberg'
      : undefined;
  } catch (error) {
    // A user may be allowed into a folder, and not into those around it.
    if (error instanceof SqlError && /\(status 403|permission is denied/.test(error.message)) return undefined;
    throw error;
  }
}

/** For a path that comes with no format, or as Parquet: its files alone would give rows that were deleted long ago. */
export async function tableFormatMeant(
  written: string | undefined,
  paths: readonly string[],
  context: SourceContext,
): Promise<string | undefined> {
  const [path] = paths;
  if (
    paths.length !== 1 ||
    (written !== undefined && !(context.detect && written.toLowerCase() === 'parquet')) ||
    formatOfName(path)
  )
    return undefined;
  const format = await tableFormatAt(path, context);
  if (format && written)
    context.warn(
      `${path} was read as the ${format} table that it is. To read every Parquet file in it, use --spark-defaults.`,
    );
  return format;
}

/** Files that a table's log does not name are ignored by its readers, and an overwrite would remove those that it does. */
export async function refuseLoggedFolder(path: string, context: StorageContext): Promise<void> {
  if (path === '' || path.includes('\0')) return;
  const names = (await storageOf(path)).absolute(path).split(/[/\\]/);
  const folders = names.map((_, last) => names.slice(0, last + 1).join('/')).slice(schemeOf(path) === 'file' ? 1 : 2);
  const formats = await Promise.all(folders.map((folder) => tableFormatAt(folder, context)));
  const at = formats.findIndex(Boolean);
  if (at >= 0)
    throw new SqlError(
      'UNSUPPORTED_FEATURE.TABLE_OPERATION',
      `Cannot write ${path}: ${folders[at]} holds a ${formats[at]} table, which flintql only reads.`,
    );
}
