/** Sizes, ranges and distinct counts for the planner, from one file's footer and dictionary headers. */
import { Corruption } from '../../columnar/varints.js';
import type { ColumnEstimate, RelationEstimate } from '../../plan/logical-plan.js';
import { openFile } from '../../storage/reading.js';
import type { OpenFile } from '../../storage/storage.js';
import { isFloating, type Schema } from '../../types/data-type.js';
import type { Exact } from '../../values/value.js';
import type { DataFile } from '../data-file.js';
import { chunkStart } from './metadata/footer.js';
import type { Leaf } from './metadata/shape.js';
import type { ParquetFile } from './parquet-file.js';
import { HEADER_WINDOW_BYTES, PageSource } from './reading/page-source.js';

/** Each column costs a read, so a very wide file gets estimates for its first columns only. */
const MOST_COLUMNS = 100;

interface Span {
  readonly min: Exact;
  readonly max: Exact;
  /** The row groups hardly overlap, so each has values of its own. */
  readonly isSorted: boolean;
}

/** `sample` is taken to be like the other files. */
export async function estimateTable(
  sample: ParquetFile,
  files: readonly DataFile[],
  schema: Schema,
): Promise<RelationEstimate> {
  const bytes = files.reduce((sum, { size }) => sum + size, 0);
  const rows = Math.max(Math.round((sample.rows * bytes) / sample.file.size), files.length - 1);
  if (sample.rows === 0) return { rows, bytes };
  const opened = await openFile(sample.file);
  try {
    const chunks = sample.metadata.rowGroups[0].columns.flatMap(({ metadata }) =>
      metadata?.dictionaryOffset ? metadata : [],
    );
    await opened.fetch(
      chunks.slice(0, MOST_COLUMNS).map((chunk) => ({ start: chunkStart(chunk), length: HEADER_WINDOW_BYTES })),
    );
    const columns = schema.slice(0, MOST_COLUMNS).map(({ name, type }) => {
      const shape = sample.shape.children[sample.schema.findIndex((each) => each.name === name)];
      if (shape?.kind !== 'leaf' || shape.type.kind !== type.kind) return undefined;
      return estimateColumn(sample, opened, shape, rows, files.length === 1);
    });
    return { rows, bytes, columns };
  } finally {
    opened.close();
  }
}

function estimateColumn(
  sample: ParquetFile,
  opened: OpenFile,
  leaf: Leaf,
  rows: number,
  isAll: boolean,
): ColumnEstimate {
  const groups = sample.metadata.rowGroups;
  const nulls = groups.reduce(
    (sum, { columns }) => sum + (columns[leaf.column].metadata?.statistics?.nullCount ?? 0),
    0,
  );
  const nullShare = Math.min(1, Math.max(0, nulls / sample.rows));
  const span = isAll ? spanOf(sample, leaf) : undefined;
  const room = span && !isFloating(leaf.type) ? Number(span.max) - Number(span.min) + 1 : Infinity;
  const seen = leaf.type.kind === 'boolean' ? 2 : dictionarySize(sample, opened, leaf);
  let distinct = rows * (1 - nullShare);
  if (seen !== undefined) {
    const ifUnshared = (seen * rows) / Math.max(1, groups[0].rows);
    // A key that could fill its range over all the row groups usually does.
    const isDense = room <= ifUnshared && leaf.type.kind !== 'decimal';
    distinct = span?.isSorted || isDense ? ifUnshared : Math.min(ifUnshared, populationOf(seen, groups[0].rows));
  }
  return {
    distinct: Math.max(1, Math.round(Math.min(distinct, room, rows))),
    nullShare,
    min: span?.min,
    max: span?.max,
  };
}

function spanOf(sample: ParquetFile, leaf: Leaf): Span | undefined {
  if (leaf.type.kind === 'string' || leaf.type.kind === 'binary' || leaf.type.kind === 'boolean') return undefined;
  const ranges = sample.bounds(leaf).filter(({ mayHaveValues }) => mayHaveValues) as readonly Partial<Span>[];
  let span: Span | undefined;
  for (const { min, max } of ranges) {
    if (min === undefined || max === undefined || Number.isNaN(max)) return undefined;
    span = span
      ? {
          min: min < span.min ? min : span.min,
          max: max > span.max ? max : span.max,
          isSorted: span.isSorted && min >= span.max,
        }
      : { min, max, isSorted: true };
  }
  return span;
}

/** The number of different values in the first row group, if the file tells. */
function dictionarySize(sample: ParquetFile, opened: OpenFile, leaf: Leaf): number | undefined {
  const { metadata } = sample.metadata.rowGroups[0].columns[leaf.column];
  if (!metadata?.dictionaryOffset || metadata.statistics?.distinctCount) return metadata?.statistics?.distinctCount;
  try {
    return new PageSource(opened, chunkStart(metadata)).next().header.dictionary?.valueCount;
  } catch (error) {
    if (error instanceof Corruption) return undefined;
    throw error;
  }
}

/** How many equally likely values there are, if `draws` of them show `seen` different ones. */
function populationOf(seen: number, draws: number): number {
  if (seen >= 0.95 * draws) return Infinity;
  let population = seen;
  for (let step = 0; step < 20 && population > 0; step++) population = seen / (1 - Math.exp(-draws / population));
  return population;
}
