/** The data files and delete files of a snapshot, from its manifests. */
import { readRecords } from '../../formats/avro/container.js';
import type { SourceContext } from '../../formats/context.js';
import { inParallel } from '../../storage/read-ahead.js';
import type { StoredFile } from '../../storage/storage.js';
import { quoteText } from '../../values/cast/conversion.js';
import { lackingFeature, malformedTable, plainPath, type TableFiles } from '../logged/metadata-files.js';
import { childPath } from '../logged/recognize.js';
import type { IcebergSnapshot, PartitionField, TableMetadata } from './metadata.js';

export const Content = { data: 0, positionDeletes: 1, equalityDeletes: 2 } as const;
const DELETED = 2;

export type ById<T> = readonly { readonly key: number; readonly value: T }[] | null | undefined;

export interface ContentFile {
  readonly content?: number;
  readonly file_path: string;
  readonly file_format: string;
  readonly partition: Readonly<Record<string, unknown>>;
  readonly record_count: number;
  readonly file_size_in_bytes: number;
  readonly value_counts: ById<number>;
  readonly null_value_counts: ById<number>;
  readonly nan_value_counts: ById<number>;
  readonly lower_bounds: ById<Uint8Array>;
  readonly upper_bounds: ById<Uint8Array>;
  readonly key_metadata?: Uint8Array | null;
  readonly equality_ids?: readonly number[] | null;
  readonly referenced_data_file?: string | null;
  readonly content_offset?: number | null;
  readonly content_size_in_bytes?: number | null;
}

interface EntryRecord {
  readonly status: number;
  readonly sequence_number?: number | null;
  readonly data_file: ContentFile;
}

interface ManifestRecord {
  readonly manifest_path: string;
  readonly partition_spec_id?: number;
  readonly sequence_number?: number;
}

export interface ManifestEntry {
  readonly about: ContentFile;
  readonly file: StoredFile;
  /** Deletes apply only to data that is older. */
  readonly sequence: number;
  readonly spec: readonly PartitionField[];
  /** One value for each field of `spec`. */
  readonly partition: readonly unknown[];
}

/** Metadata has absolute paths. Those under the place where the table was written are taken to have moved with it. */
function locator(
  { location }: TableMetadata,
  snapshot: IcebergSnapshot,
  table: TableFiles,
): (written: string) => string {
  const listed = snapshot['manifest-list'] ?? snapshot.manifests?.[0] ?? '';
  const homes = [location, ...(/^(.*)\/metadata\/[^/]*$/s.exec(listed)?.slice(1) ?? [])].map((home) =>
    childPath(plainPath(home), ''),
  );
  return (written) => {
    const path = plainPath(written);
    const home = homes.find((each) => path.startsWith(each));
    return home === undefined ? table.outside(written) : table.inside(path.slice(home.length).replace(/^\/+/, ''));
  };
}

export async function entriesOf(
  snapshot: IcebergSnapshot,
  metadata: TableMetadata,
  table: TableFiles,
  context: SourceContext,
): Promise<ManifestEntry[]> {
  const locate = locator(metadata, snapshot, table);
  const list = snapshot['manifest-list'];
  const manifests =
    list === undefined
      ? (snapshot.manifests as readonly string[]).map((path): ManifestRecord => ({ manifest_path: path }))
      : ((await readRecords(await table.require(locate(list)))).records as ManifestRecord[]);

  const read = async (manifest: ManifestRecord): Promise<ManifestEntry[]> => {
    const manifestFile = await table.require(locate(manifest.manifest_path));
    const { header, records } = await readRecords(manifestFile);
    const specId = manifest.partition_spec_id ?? Number(header.notes.get('partition-spec-id') ?? 0);
    const spec =
      metadata['partition-specs']?.find((each) => each['spec-id'] === specId)?.fields ?? metadata['partition-spec'];
    if (!spec) throw malformedTable(manifestFile.name, 'the table lacks its partitioning');
    const live = (records as EntryRecord[]).filter(({ status }) => status !== DELETED);
    for (const { data_file: about } of live) requireReadable(about, table.root);
    const modified = snapshot['timestamp-ms'];
    const files = await table.described(
      live.map(({ data_file: about }) => ({ path: locate(about.file_path), size: about.file_size_in_bytes, modified })),
    );
    return live.map(({ data_file: about, sequence_number: own }, index) => {
      return {
        about,
        file: files[index],
        sequence: own ?? manifest.sequence_number ?? 0,
        spec,
        partition: Object.values(about.partition),
      };
    });
  };
  const lists: ManifestEntry[][] = [];
  for await (const entries of inParallel(manifests, read)) {
    context.signal?.throwIfAborted();
    lists.push(entries);
  }
  const entries = lists.flat();
  // An Avro file that is cut between two blocks looks whole.
  const stated = Number(snapshot.summary?.['total-data-files']);
  if (entries.filter(({ about }) => !about.content).length < stated)
    throw malformedTable(table.root, `its manifests lack some of its ${stated} data files`);
  return entries;
}

export function isDeletionVector({ file_format: format, content }: ContentFile): boolean {
  return format.toUpperCase() === 'PUFFIN' && content === Content.positionDeletes;
}

function requireReadable(about: ContentFile, table: string): void {
  if (about.file_format.toUpperCase() !== 'PARQUET' && !isDeletionVector(about))
    throw lackingFeature(table, `files in the format ${quoteText(about.file_format)}`);
  if (about.key_metadata?.length) throw lackingFeature(table, 'encrypted files');
  if (![0, 1, 2].includes(about.content ?? 0)) throw lackingFeature(table, 'an unknown kind of file');
}
