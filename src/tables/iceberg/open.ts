/** One snapshot of an Iceberg table, as files with their partition values, statistics and deleted rows. */
import type { OptionMap } from '../../config/options.js';
import { SqlError } from '../../errors/sql-error.js';
import type { SourceContext } from '../../formats/context.js';
import type { DataFile } from '../../formats/data-file.js';
import type { StoredFile } from '../../storage/storage.js';
import { field } from '../../types/data-type.js';
import type { Value } from '../../values/value.js';
import {
  asMalformed,
  checkTableOptions,
  fieldsAlong,
  lackingFeature,
  malformedTable,
  TableFiles,
} from '../logged/metadata-files.js';
import type { LoggedTable, OpenTable } from '../logged/provider.js';
import { icebergBounds } from './bounds.js';
import { IcebergDeletes } from './deletes.js';
import { Content, entriesOf, type ManifestEntry } from './manifests.js';
import { currentMetadataFile, ICEBERG_OPTIONS, icebergHistory, readTableMetadata, snapshotWanted } from './metadata.js';
import { icebergColumns, partitionDatum, pathToId, type IcebergColumn, type IcebergStruct } from './schema.js';

const NEWEST_VERSION = 3;

export const openIceberg: OpenTable = async (path, options, context) => {
  checkTableOptions('iceberg', ICEBERG_OPTIONS, options, context);
  const isFile = /\.json(\.gz)?$/.test(path);
  const absolute = (await TableFiles.at(path, options, context)).root;
  const table = await TableFiles.at(isFile ? absolute.replace(/([/\\][^/\\]*){2}$/, '') : absolute, options, context);
  try {
    const file = await (isFile ? table.find(absolute) : currentMetadataFile(table, context));
    if (!file)
      throw new SqlError('PATH_NOT_FOUND', `There is no Iceberg table at ${path}: no metadata file was found.`);
    return await tableIn(file, table, options, context);
  } catch (error) {
    throw asMalformed(path, error);
  }
};

async function tableIn(
  file: StoredFile,
  table: TableFiles,
  options: OptionMap,
  context: SourceContext,
): Promise<LoggedTable> {
  const metadata = await readTableMetadata(file);
  if (typeof metadata['format-version'] !== 'number')
    throw malformedTable(file.name, 'it is not the metadata of an Iceberg table');
  if (metadata['format-version'] > NEWEST_VERSION)
    throw lackingFeature(table.root, `version ${metadata['format-version']} of Iceberg`);
  const { snapshot, isPast } = snapshotWanted(metadata, options, table.root, context);
  const schemas = metadata.schemas ?? (metadata.schema ? [metadata.schema] : []);
  const schemaId = (isPast ? snapshot?.['schema-id'] : undefined) ?? metadata['current-schema-id'];
  const schema = schemas.find((each) => each['schema-id'] === schemaId) ?? metadata.schema;
  if (!schema) throw malformedTable(file.name, 'it lacks the schema that it names');
  const columnsOf = (each: IcebergStruct): readonly IcebergColumn[] =>
    icebergColumns(each, metadata.properties?.['schema.name-mapping.default'], table.root);
  const columns = columnsOf(schema);

  const entries = snapshot ? await entriesOf(snapshot, metadata, table, context) : [];
  const data = entries.filter(({ about }) => !about.content);
  const deletes = new IcebergDeletes(
    entries.filter(({ about }) => about.content),
    () => [columns, ...schemas.toReversed().map(columnsOf)],
  );
  // Partitioning can change, and only what all the files have in common makes a partition column.
  const constants = data.map((entry) => identityValues(entry, columns));
  const partitions = columns.filter(({ id }) => data.length > 0 && constants.every((values) => values.has(id)));
  const isMixed =
    constants.some(({ size }) => size > partitions.length) ||
    entries.some(({ about }) => about.content === Content.equalityDeletes);
  const files = data.map((entry, at): DataFile => ({
    ...entry.file,
    partition: partitions.map(({ id }) => constants[at].get(id) ?? null),
    constants: isMixed ? constants[at] : undefined,
  }));
  return {
    schema: columns.map(({ name, type }) => field(name, type)),
    partitions: partitions.map(({ name, type }) => field(name, type)),
    files,
    mapping: columns,
    facts: [
      ['Metadata', file.name],
      ['Snapshot', String(snapshot?.['snapshot-id'] ?? 'none')],
      ['Schema', String(schemaId ?? 0)],
    ],
    boundsOf: (at, names) => icebergBounds(data[at], fieldsAlong(columns, names)[names.length - 1]),
    deletedRows: (at, later) => deletes.rowsDeletedFrom(data[at], files[at], later),
    history: async (limit) => icebergHistory(metadata, limit),
  };
}

/** By field id. Files that came from Hive have these values nowhere else. */
function identityValues({ spec, partition }: ManifestEntry, columns: readonly IcebergColumn[]): Map<number, Value> {
  return new Map(
    spec.flatMap(({ transform, 'source-id': id = -1 }, at) => {
      const column = transform === 'identity' ? pathToId(columns, id)?.at(-1) : undefined;
      return column?.isPlain && at < partition.length
        ? [[id, partitionDatum(partition[at], column.type)] as const]
        : [];
    }),
  );
}
