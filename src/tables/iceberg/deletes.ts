/** The rows of a data file that delete files have removed, by position or by the values of some columns. */
import type { SourceContext } from '../../formats/context.js';
import type { DataFile } from '../../formats/data-file.js';
import { readColumns } from '../../formats/parquet/whole-file.js';
import { BIGINT, field, STRING, structType } from '../../types/data-type.js';
import { decodeLatin1 } from '../../values/utf8.js';
import type { Value } from '../../values/value.js';
import { readDeletionVector, sharedPositions } from '../logged/deletion-vectors.js';
import { malformedTable } from '../logged/metadata-files.js';
import { Content, isDeletionVector, type ManifestEntry } from './manifests.js';
import { pathToId, type IcebergColumn } from './schema.js';

const POSITION_COLUMNS = [field('file_path', STRING), field('pos', BIGINT)];

/** Equal for equal values, and for NULL and NULL. */
function keyOf(values: readonly unknown[]): string {
  return values
    .map((value) => {
      const text = value instanceof Uint8Array ? decodeLatin1(value) : String(value);
      return value === null ? '-' : `${text.length}:${text}`;
    })
    .join('');
}

export class IcebergDeletes {
  /** By the data file that they name, or else by their partition. `''` has those that apply to every partition. */
  private readonly scopes: Map<string, ManifestEntry[]>;
  private readonly specs: ManifestEntry['spec'][] = [];
  /** Each delete file is read once, however many data files it applies to. */
  private readonly positions = new Map<ManifestEntry, Promise<Map<string, number[]>>>();
  private readonly keys = new Map<ManifestEntry, Promise<Set<string>>>();

  /** `schemas` are all that the table has had, newest first, since a delete may compare a column that is gone. */
  constructor(
    deletes: readonly ManifestEntry[],
    private readonly schemas: () => readonly (readonly IcebergColumn[])[],
  ) {
    this.scopes = groupedBy(deletes, (entry) => {
      const { referenced_data_file: named, content } = entry.about;
      const isGlobal = content === Content.equalityDeletes && entry.spec.every(({ transform }) => transform === 'void');
      return named && content === Content.positionDeletes ? `/${named}` : isGlobal ? '' : this.partitionOf(entry);
    });
  }

  /** `undefined` if no delete file applies. */
  rowsDeletedFrom(data: ManifestEntry, file: DataFile, context: SourceContext): Promise<Float64Array> | undefined {
    if (this.scopes.size === 0) return undefined;
    const applying = [`/${data.about.file_path}`, this.partitionOf(data), '']
      .flatMap((scope) => this.scopes.get(scope) ?? [])
      .filter(({ about, sequence }) =>
        about.content === Content.equalityDeletes ? sequence > data.sequence : sequence >= data.sequence,
      );
    return applying.length > 0 ? this.collect(applying, data, file, context) : undefined;
  }

  private partitionOf({ spec, partition }: ManifestEntry): string {
    if (!this.specs.includes(spec)) this.specs.push(spec);
    return `${this.specs.indexOf(spec)} ${keyOf(partition)}`;
  }

  private async collect(
    applying: readonly ManifestEntry[],
    data: ManifestEntry,
    file: DataFile,
    context: SourceContext,
  ): Promise<Float64Array> {
    const byPosition = applying.filter(({ about }) => about.content === Content.positionDeletes);
    const byValues = groupedBy(
      applying.filter((each) => !byPosition.includes(each)),
      ({ about }) => String(about.equality_ids),
    );
    // A vector includes all earlier deletes by position.
    const vectors = byPosition.filter(({ about }) => isDeletionVector(about));
    const lists = await Promise.all([
      ...vectors.map(({ file: puffin, about }) =>
        readDeletionVector(
          puffin,
          Number(about.content_offset),
          Number(about.content_size_in_bytes) - 8,
          about.record_count,
        ),
      ),
      ...(vectors.length > 0 ? [] : byPosition).map(
        async (entry) =>
          (await once(this.positions, entry, () => readPositions(entry, context))).get(data.about.file_path) ?? [],
      ),
      ...[...byValues.values()].map((entries) => this.matchingRows(entries, file, context)),
    ]);
    const all = new Float64Array(lists.reduce((sum, { length }) => sum + length, 0));
    lists.reduce((at, list) => (all.set(list, at), at + list.length), 0);
    const distinct = all.sort().filter((position, at) => position !== all[at - 1]);
    const shared = sharedPositions(distinct.length);
    shared.set(distinct);
    return shared;
  }

  /** The entries all compare the same columns. */
  private async matchingRows(
    entries: readonly ManifestEntry[],
    file: DataFile,
    context: SourceContext,
  ): Promise<number[]> {
    const ids = entries[0].about.equality_ids ?? [];
    const paths = ids.map(
      (id) =>
        this.schemas()
          .map((columns) => pathToId(columns, id))
          .find(Boolean) ?? [],
    );
    if (ids.length === 0 || paths.some((path) => path.length === 0))
      throw malformedTable(entries[0].file.name, 'it compares columns that the table never had');
    const readKeys = async ({ file: own }: ManifestEntry): Promise<Set<string>> => {
      const keys = new Set<string>();
      for await (const batch of keysIn({ ...own, partition: [] }, paths, context))
        for (const key of batch) keys.add(key);
      return keys;
    };
    const sets = await Promise.all(entries.map((entry) => once(this.keys, entry, () => readKeys(entry))));
    const rows: number[] = [];
    let row = 0;
    for await (const batch of keysIn(file, paths, context)) {
      context.signal?.throwIfAborted();
      for (const key of batch) {
        if (sets.some((set) => set.has(key))) rows.push(row);
        row++;
      }
    }
    return rows;
  }
}

function once<K, T>(known: Map<K, T>, key: K, make: () => T): T {
  const value = known.get(key) ?? make();
  known.set(key, value);
  return value;
}

function groupedBy(
  entries: readonly ManifestEntry[],
  groupOf: (entry: ManifestEntry) => string,
): Map<string, ManifestEntry[]> {
  const groups = new Map<string, ManifestEntry[]>();
  for (const entry of entries) once(groups, groupOf(entry), () => []).push(entry);
  return groups;
}

async function readPositions({ file }: ManifestEntry, context: SourceContext): Promise<Map<string, number[]>> {
  const byFile = new Map<string, number[]>();
  for await (const [paths, positions] of readColumns({ ...file, partition: [] }, () => POSITION_COLUMNS, context)) {
    if (paths.includes(null) || positions.some((each) => typeof each !== 'number' || each < 0))
      throw malformedTable(file.name, 'a delete has no file or no position');
    paths.forEach((path, at) => once(byFile, path as string, () => []).push(positions[at] as number));
  }
  return byFile;
}

/** One key for each row, of the columns or fields at the ends of the paths. */
async function* keysIn(
  file: DataFile,
  paths: readonly (readonly IcebergColumn[])[],
  context: SourceContext,
): AsyncGenerator<string[]> {
  const wanted = paths.map((path, at) => {
    const { type } = path
      .slice(0, -1)
      .reduceRight(
        (inner, { name }) => field(name, structType([inner])),
        field(path[path.length - 1].name, path[path.length - 1].type),
      );
    return field(String(at), type);
  });
  const mapping = paths.map(([top], at) => ({ ...top, name: String(at) }));
  const leafOf = (value: Value): Value => (Array.isArray(value) ? leafOf((value as readonly Value[])[0]) : value);
  for await (const columns of readColumns(file, () => wanted, context, mapping))
    yield columns[0].map((_, row) => keyOf(columns.map((values) => leafOf(values[row]))));
}
