/** The actions of a Delta log, from its JSON files and its Parquet checkpoints. */
import type { SourceContext } from '../../formats/context.js';
import { readColumns } from '../../formats/parquet/whole-file.js';
import type { StoredFile } from '../../storage/storage.js';
import { field, structType, type DataType, type Field, type Schema } from '../../types/data-type.js';
import type { MapValue, Value } from '../../values/value.js';
import { malformedTable, readMetadataText } from '../logged/metadata-files.js';

export type TextMap = Readonly<Partial<Record<string, string | null>>>;

export interface DeletionVector {
  readonly storageType: string;
  readonly pathOrInlineDv: string;
  readonly offset?: number;
  readonly sizeInBytes: number;
  readonly cardinality: number;
}

export interface FileAction {
  /** A URI, usually relative to the table. */
  readonly path: string;
  readonly size: number;
  readonly modificationTime?: number;
  readonly partitionValues?: TextMap;
  readonly deletionVector?: DeletionVector | null;
  /** As JSON. A checkpoint may have the same as typed values instead. */
  readonly stats?: string | null;
  readonly stats_parsed?: TypedValue;
}

export interface TypedValue {
  readonly type: DataType;
  readonly value: Value;
}

export interface Metadata {
  readonly schemaString: string;
  readonly partitionColumns?: readonly string[];
  readonly format?: { readonly provider: string };
  readonly configuration?: TextMap;
}

export interface Protocol {
  readonly minReaderVersion: number;
  readonly readerFeatures?: readonly string[];
}

export interface Action {
  readonly add?: FileAction;
  readonly remove?: FileAction;
  readonly metaData?: Metadata;
  readonly protocol?: Protocol;
  readonly sidecar?: { readonly path: string };
  readonly commitInfo?: Readonly<Record<string, unknown>>;
}

/** A checkpoint's removed files concern only those who clean up. */
const CHECKPOINT_COLUMNS = ['add', 'metaData', 'protocol', 'sidecar'];
const UNUSED_FIELDS = ['tags', 'partitionValues_parsed'];

export async function readActions(file: StoredFile, context: SourceContext): Promise<Action[]> {
  if (file.name.endsWith('.parquet')) return checkpointActions(file, context);
  const lines = (await readMetadataText(file)).split('\n').filter((line) => line.trim() !== '');
  try {
    return lines.map((line) => JSON.parse(line) as Action);
  } catch {
    throw malformedTable(file.name, 'it is cut off, or is not JSON');
  }
}

async function checkpointActions(file: StoredFile, context: SourceContext): Promise<Action[]> {
  let schema: Schema = [];
  const used = ({ name, type }: Field): Field =>
    field(
      name,
      type.kind === 'struct' ? structType(type.fields.filter((each) => !UNUSED_FIELDS.includes(each.name))) : type,
    );
  const choose = (own: Schema): Schema =>
    (schema = own.filter(({ name }) => CHECKPOINT_COLUMNS.includes(name)).map(used));
  const actions: Action[] = [];
  for await (const columns of readColumns({ ...file, partition: [] }, choose, context)) {
    schema.forEach(({ name, type }, at) => {
      for (const value of columns[at]) if (value !== null) actions.push({ [name]: asJson(value, type) });
    });
  }
  return actions;
}

function asJson(value: Value, type: DataType): unknown {
  if (value === null) return undefined;
  if (type.kind === 'array') return (value as readonly Value[]).map((item) => asJson(item, type.element));
  if (type.kind === 'map') {
    const { keys, values } = value as MapValue;
    return Object.fromEntries(keys.map((key, at) => [key, values[at]]));
  }
  if (type.kind !== 'struct') return value;
  const object: Record<string, unknown> = {};
  type.fields.forEach(({ name, type: own }, at) => {
    const member = (value as readonly Value[])[at];
    object[name] = name === 'stats_parsed' ? { type: own, value: member } : asJson(member, own);
  });
  return object;
}
