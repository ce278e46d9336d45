/** Finding an Iceberg table's current metadata file, and the snapshot in it that a query asks for. */
import { alsoNamed, integer, only, text } from '../../config/declaration.js';
import { OptionTable, type OptionMap } from '../../config/options.js';
import { TIME_TRAVEL_OPTIONS } from '../../config/time-travel.js';
import type { SourceContext } from '../../formats/context.js';
import type { StoredFile } from '../../storage/storage.js';
import { BIGINT, BOOLEAN, field, mapType, STRING, TIMESTAMP } from '../../types/data-type.js';
import { quoteText } from '../../values/cast/conversion.js';
import { addIfNew } from '../../values/first-seen.js';
import type { Exact } from '../../values/value.js';
import {
  baseName,
  malformedTable,
  noSuchVersion,
  parseExactJson,
  readMetadataText,
  timeAsOf,
  type TableFiles,
} from '../logged/metadata-files.js';
import { ICEBERG_METADATA } from '../logged/recognize.js';
import type { History } from '../provider.js';
import type { IcebergStruct } from './schema.js';

export interface IcebergSnapshot {
  readonly 'snapshot-id': Exact;
  readonly 'parent-snapshot-id'?: Exact | null;
  readonly 'timestamp-ms': number;
  readonly 'schema-id'?: number | null;
  readonly 'manifest-list'?: string;
  /** In place of the list, in early tables. */
  readonly manifests?: readonly string[];
  readonly summary?: Readonly<Record<string, string>>;
}

export interface PartitionField {
  readonly 'source-id'?: number;
  readonly transform: string;
}

export interface TableMetadata {
  readonly 'format-version': number;
  readonly location: string;
  readonly 'last-updated-ms': number;
  readonly 'current-schema-id'?: number;
  readonly schemas?: readonly IcebergStruct[];
  readonly schema?: IcebergStruct;
  readonly 'partition-specs'?: readonly { readonly 'spec-id': number; readonly fields: readonly PartitionField[] }[];
  readonly 'partition-spec'?: readonly PartitionField[];
  readonly properties?: Readonly<Partial<Record<string, string>>>;
  readonly 'current-snapshot-id'?: Exact | null;
  readonly snapshots?: readonly IcebergSnapshot[];
  readonly 'snapshot-log'?: readonly Pick<IcebergSnapshot, 'snapshot-id' | 'timestamp-ms'>[];
  readonly refs?: Readonly<Record<string, { readonly 'snapshot-id': Exact; readonly type: string }>>;
}

const INCREMENTAL = only(/^$/, 'only whole snapshots can be read');

export const ICEBERG_OPTIONS = new OptionTable({
  'snapshot-id': text(),
  'as-of-timestamp': integer(),
  branch: alsoNamed(text(), 'tag'),
  'start-snapshot-id': INCREMENTAL,
  'end-snapshot-id': INCREMENTAL,
});

export async function readTableMetadata(file: StoredFile): Promise<TableMetadata> {
  return parseExactJson(await readMetadataText(file)) as TableMetadata;
}

/** Only a catalog knows for certain. Without one, it is the file that the hint names, or else the last. */
export async function currentMetadataFile(table: TableFiles, { warn }: SourceContext): Promise<StoredFile | undefined> {
  const find = async (stem: string): Promise<StoredFile | undefined> =>
    (
      await Promise.all(
        ['.metadata.json', '.gz.metadata.json', '.metadata.json.gz'].map((ending) =>
          table.find(table.inside(`metadata/${stem}${ending}`)),
        ),
      )
    ).find(Boolean);
  const hintFile = await table.find(table.inside('metadata/version-hint.text'));
  const hint = hintFile ? (await readMetadataText(hintFile)).trim().replace(ICEBERG_METADATA, '') : '';
  let found = /^[\w.-]+$/.test(hint) ? await find(hint) : undefined;
  // The hint is written after the commit, and so may lag.
  for (let version = Number(hint), next; /^\d+$/.test(hint) && (next = await find(`v${version}`)); version++)
    found = next;
  if (found) return found;

  const numberOf = (file: StoredFile): number => Number(/^v?(\d+)/.exec(baseName(file))?.[1] ?? -1);
  const all = ((await table.list(table.inside('metadata'))) ?? []).filter(({ name }) => ICEBERG_METADATA.test(name));
  const highest = all.reduce((most, file) => Math.max(most, numberOf(file)), -1);
  const rivals = all.filter((file) => numberOf(file) === highest);
  if (rivals.length < 2) return rivals.at(0);
  const times = await Promise.all(rivals.map(async (file) => (await readTableMetadata(file))['last-updated-ms']));
  const newest = rivals[times.indexOf(Math.max(...times))];
  warn(
    `${table.root} has ${rivals.length} metadata files of its last version. ${baseName(newest)} was read, as the newest. To read another, name it.`,
  );
  return newest;
}

/** With `isPast`, the rows have the columns of their own time. */
export function snapshotWanted(
  metadata: TableMetadata,
  options: OptionMap,
  table: string,
  context: SourceContext,
): { snapshot?: IcebergSnapshot; isPast: boolean } {
  const { versionAsOf, timestampAsOf } = TIME_TRAVEL_OPTIONS.all(options);
  const own = ICEBERG_OPTIONS.all(options);
  const withId = (id: Exact | string): IcebergSnapshot | undefined =>
    metadata.snapshots?.find((each) => String(each['snapshot-id']) === String(id));
  const millis = timestampAsOf === undefined ? own['as-of-timestamp'] : timeAsOf(timestampAsOf, context) / 1000;
  const version = versionAsOf ?? own['snapshot-id'] ?? own.branch;
  if (millis !== undefined) {
    const entry = metadata['snapshot-log']?.findLast((each) => each['timestamp-ms'] <= millis);
    const snapshot = entry && withId(entry['snapshot-id']);
    if (!snapshot)
      throw noSuchVersion(
        table,
        `has no snapshot left that is as old as ${quoteText(timestampAsOf ?? String(millis))}`,
      );
    return { snapshot, isPast: true };
  }
  if (version !== undefined) {
    const reference = new Map(Object.entries(metadata.refs ?? {})).get(version);
    const snapshot = withId(version) ?? (reference && withId(reference['snapshot-id']));
    if (!snapshot)
      throw noSuchVersion(
        table,
        `has no snapshot, branch or tag ${quoteText(version)}. DESCRIBE HISTORY lists its snapshots`,
      );
    return { snapshot, isPast: reference?.type !== 'branch' };
  }
  const current = metadata['current-snapshot-id'] ?? -1;
  if (current !== -1 && !withId(current))
    throw malformedTable(table, 'its current snapshot is not among its snapshots');
  return { snapshot: withId(current), isPast: false };
}

export function icebergHistory(metadata: TableMetadata, limit: number): History {
  const snapshots = new Map(metadata.snapshots?.map((each) => [each['snapshot-id'], each]));
  const ancestors = new Set<Exact>();
  for (let id = metadata['current-snapshot-id'] ?? undefined; id !== undefined && addIfNew(ancestors, id);)
    id = snapshots.get(id)?.['parent-snapshot-id'] ?? undefined;
  const rows = (metadata['snapshot-log'] ?? [])
    .toReversed()
    .slice(0, limit)
    .map(({ 'snapshot-id': id, 'timestamp-ms': millis }) => {
      const { operation = null, ...summary } = (snapshots.get(id)?.summary ?? {}) as Partial<Record<string, string>>;
      const entries = { keys: Object.keys(summary), values: Object.values(summary).map(String) };
      return [
        1000 * millis,
        id,
        snapshots.get(id)?.['parent-snapshot-id'] ?? null,
        ancestors.has(id),
        operation,
        entries,
      ];
    });
  const ids = ['snapshot_id', 'parent_id'].map((name) => field(name, BIGINT));
  return {
    schema: [
      field('made_current_at', TIMESTAMP),
      ...ids,
      field('is_current_ancestor', BOOLEAN),
      field('operation', STRING),
      field('summary', mapType(STRING, STRING)),
    ],
    rows,
  };
}
