/** One version of a Delta table, as files with their partition values, statistics and deleted rows. */
import { alsoNamed, only } from '../../config/declaration.js';
import { type OptionMap, OptionTable } from '../../config/options.js';
import { TIME_TRAVEL_OPTIONS } from '../../config/time-travel.js';
import { SqlError } from '../../errors/sql-error.js';
import { columnFinder } from '../../formats/columns.js';
import type { SourceContext } from '../../formats/context.js';
import { unescapePath } from '../../storage/local/paths.js';
import { field } from '../../types/data-type.js';
import { quoteText } from '../../values/cast/conversion.js';
import { uuidText } from '../../values/format.js';
import type { Value } from '../../values/value.js';
import { partitionValue } from '../files/partition-values.js';
import { decodeDeletionVector, readDeletionVector } from '../logged/deletion-vectors.js';
import {
  asMalformed,
  checkTableOptions,
  fieldsAlong,
  lackingFeature,
  noSuchVersion,
  TableFiles,
} from '../logged/metadata-files.js';
import type { LoggedTable, OpenTable } from '../logged/provider.js';
import { DELTA_LOG } from '../logged/recognize.js';
import type { DeletionVector, FileAction, Protocol } from './actions.js';
import { deltaHistory, versionAt } from './history.js';
import { DeltaLog } from './log.js';
import { type DeltaColumn, deltaColumns } from './schema.js';
import { deltaBounds } from './statistics.js';

const NEWEST_READER_VERSION = 3;
const READER_FEATURES = [
  'columnMapping',
  'deletionVectors',
  'timestampNtz',
  'typeWidening',
  'v2Checkpoint',
  'vacuumProtocolCheck',
  'variantType',
  'variantShredding',
];
const DELTA_OPTIONS = new OptionTable({
  readChangeFeed: alsoNamed(only(/^false$/i, 'the change data feed cannot be read'), 'readChangeData'),
});
const Z85 = '0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ.-:+=^!/*?&<>()[]{}@%$#';
const ID_LETTERS = 20;

export const openDelta: OpenTable = async (path, options, context) => {
  checkTableOptions('delta', DELTA_OPTIONS, options, context);
  const table = await TableFiles.at(path, options, context);
  const log = new DeltaLog(table, (await table.list(table.inside(DELTA_LOG))) ?? []);
  if (log.latest < 0) {
    const cause = table.root.startsWith('http')
      ? 'a web server cannot list a log'
      : `it has no commits in a folder ${DELTA_LOG}`;
    throw new SqlError('PATH_NOT_FOUND', `There is no Delta table at ${path}: ${cause}.`);
  }
  try {
    return await tableAt(await versionWanted(options, log, path, context), log, table, context);
  } catch (error) {
    throw asMalformed(path, error);
  }
};

async function versionWanted(options: OptionMap, log: DeltaLog, path: string, context: SourceContext): Promise<number> {
  const { versionAsOf, timestampAsOf } = TIME_TRAVEL_OPTIONS.all(options);
  if (timestampAsOf !== undefined) return versionAt(timestampAsOf, log, path, context);
  if (versionAsOf === undefined) return log.latest;
  const version = /^\d+$/.test(versionAsOf) ? Number(versionAsOf) : NaN;
  if (version >= log.earliest && version <= log.latest) return version;
  throw noSuchVersion(
    path,
    `has no version ${quoteText(versionAsOf)}. Its log holds those from ${Math.min(log.earliest, log.latest)} to ${log.latest}`,
  );
}

function requireReadable({ minReaderVersion, readerFeatures = [] }: Protocol, table: string): void {
  const lacking =
    minReaderVersion <= NEWEST_READER_VERSION
      ? readerFeatures.find((name) => !READER_FEATURES.includes(name.replace(/-preview$/, '')))
      : `version ${minReaderVersion}`;
  if (lacking !== undefined) throw lackingFeature(table, `the Delta reader feature ${quoteText(lacking)}`);
}

async function tableAt(
  version: number,
  log: DeltaLog,
  table: TableFiles,
  context: SourceContext,
): Promise<LoggedTable> {
  const { protocol, metadata, files: actions } = await log.stateAt(version, context);
  requireReadable(protocol, table.root);
  const mode = metadata.configuration?.['delta.columnMapping.mode']?.toLowerCase() ?? 'none';
  if (!['none', 'name', 'id'].includes(mode)) throw lackingFeature(table.root, `the column mapping ${quoteText(mode)}`);
  if ((metadata.format?.provider ?? 'parquet') !== 'parquet')
    throw lackingFeature(table.root, 'data files other than Parquet');
  const columns = deltaColumns(metadata.schemaString, mode);
  const partitions = (metadata.partitionColumns ?? []).map((name) => columns[columnFinder(columns, false)(name)]);
  const readers = partitions.map((column) => partitionReader(column, context));
  const stored = await table.described(
    actions.map(({ path, size, modificationTime = 0 }) => ({
      path: resolved(path, table),
      size,
      modified: modificationTime,
    })),
  );
  return {
    schema: columns.map(({ name, type }) => field(name, type)),
    partitions: partitions.map(({ name, type }) => field(name, type)),
    files: stored.map((file, index) => Object.assign(file, { partition: readers.map((read) => read(actions[index])) })),
    mapping: mode === 'none' ? undefined : columns,
    facts: [['Version', String(version)]],
    boundsOf(file, names) {
      const path = fieldsAlong(columns, names);
      return deltaBounds(
        actions[file],
        path.map(({ physicalName }) => physicalName),
        path[path.length - 1],
      );
    },
    deletedRows(file) {
      const vector = actions[file].deletionVector;
      return vector ? deletedBy(vector, table) : undefined;
    },
    history: (limit, later) => deltaHistory(log, limit, later),
  };
}

function partitionReader(column: DeltaColumn, { settings }: SourceContext): (file: FileAction) => Value {
  const known = new Map<string | null, Value>();
  return ({ partitionValues }) => {
    const text = partitionValues?.[column.physicalName] || null;
    if (!known.has(text)) known.set(text, partitionValue(text, field(column.name, column.type), settings.timeZone));
    return known.get(text) ?? null;
  };
}

function resolved(uri: string, table: TableFiles): string {
  const path = uri.includes('%') && !uri.startsWith('http') ? unescapePath(uri) : uri;
  return /^(\/|[a-z][a-z\d+.-]*:\/)/i.test(uri) ? table.outside(path) : table.inside(path);
}

async function deletedBy(
  { storageType, pathOrInlineDv: text, offset = 1, sizeInBytes, cardinality }: DeletionVector,
  table: TableFiles,
): Promise<Float64Array> {
  if (storageType === 'i')
    return decodeDeletionVector(decodeZ85(text).subarray(0, sizeInBytes), cardinality, table.root);
  if (storageType !== 'u' && storageType !== 'p')
    throw lackingFeature(table.root, `deletion vectors of the kind ${quoteText(storageType)}`);
  const named = (): string => {
    const id = uuidText(decodeZ85(text.slice(-ID_LETTERS)));
    return table.inside([text.slice(0, -ID_LETTERS), `deletion_vector_${id}.bin`].filter(Boolean).join('/'));
  };
  return readDeletionVector(
    await table.require(storageType === 'p' ? resolved(text, table) : named()),
    offset,
    sizeInBytes,
    cardinality,
  );
}

/** Five letters stand for four bytes. */
function decodeZ85(text: string): Buffer {
  const bytes = Buffer.alloc(Math.floor(text.length / 5) * 4);
  for (let at = 0; at < bytes.length / 4; at++)
    bytes.writeUInt32BE(
      [...text.slice(5 * at, 5 * at + 5)].reduce(
        (sum, letter) => 85 * sum + (Z85.includes(letter) ? Z85.indexOf(letter) : Infinity),
        0,
      ),
      4 * at,
    );
  return bytes;
}
