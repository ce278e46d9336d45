/**
 * Inferring the type of JSON records at nearly the speed of a scan: the scanner passes over the records that fit the type
 * so far, and only the others are looked at here.
 */
import { SqlError } from '../../errors/sql-error.js';
import { field, sameType, STRING, structType, type DataType, type StructType } from '../../types/data-type.js';
import { inferJsonType, mergeJsonTypes } from '../../values/json/infer.js';
import type { JsonOptions } from '../../values/json/options.js';
import type { DataFile } from '../data-file.js';
import type { TextBlock } from '../lines/blocks.js';
import { malformedRecord, placeIn } from '../lines/issues.js';
import type { RecordRules } from '../lines/record-rules.js';
import type { Scanner } from '../lines/scanner.js';
import { ColumnTree, countColumns } from './column-tree.js';
import type { JsonLayout } from './layout.js';
import { RecordCursor, type JsonRecord } from './records.js';

/** At any depth. Only objects whose keys are data have more. */
const MAX_JSON_FIELDS = 100_000;

const KERNEL_ROWS = 256;
const COLUMNS_PER_RECORD = 100;

/** Under these options a value's type depends on more than the scanner looks at. */
export function typesNeedText({ prefersDecimal, primitivesAsString, inferTimestamp }: JsonOptions): boolean {
  return prefersDecimal || primitivesAsString || inferTimestamp;
}

export class Inference {
  shape: StructType = structType([]);
  private tree: ColumnTree | undefined;
  private isTreeStale = true;
  private columns = 1;
  /** Records to look at before the scanner is tried again. It doubles while the type keeps changing. */
  private patience = 8;
  private pending: DataType[] = [];

  constructor(
    private readonly scanner: Scanner,
    private readonly options: JsonOptions,
    private readonly rules: RecordRules,
    private readonly corruptName: string,
  ) {}

  /** Gives the number of records. */
  take(block: TextBlock, file: DataFile, layout: JsonLayout): number {
    const cursor = new RecordCursor(this.scanner, block, layout, this.options, this.rules.isDetected);
    let records = 0;
    while (!cursor.isDone) {
      const count = layout.cellNames ? 0 : (this.tree?.read(cursor.at, block.end, layout.records !== 'lines') ?? 0);
      records += count;
      if (count > 0) cursor.at = this.scanner.calls.stoppedAt();
      if (count > 0 || this.learnFromStart(cursor, file)) continue;
      // Each try of the scanner costs as much as the type is wide.
      for (let left = this.columns / COLUMNS_PER_RECORD; left > 0 && !cursor.isDone; left--) {
        const record = cursor.next();
        if (record) this.look(record, block, file);
        records += record?.rows.length ?? 0;
      }
      if (this.pending.length >= this.patience) this.settle(file, true);
    }
    this.settle(file, false);
    return records;
  }

  /** Lets the scanner try a very long record again, if the start of its arrays shows something new. */
  private learnFromStart(cursor: RecordCursor, file: DataFile): boolean {
    const abridged = typesNeedText(this.options) ? undefined : cursor.abridgedNext();
    if (!abridged) return false;
    const { tree } = this;
    this.pending.push(inferJsonType(abridged, this.options));
    this.settle(file, true);
    return this.tree !== tree;
  }

  private look({ start, rows, fault }: JsonRecord, block: TextBlock, file: DataFile): void {
    for (const row of rows) this.pending.push(inferJsonType(row, this.options));
    if (fault === undefined || this.rules.mode === 'DROPMALFORMED') return;
    if (this.rules.mode === 'FAILFAST')
      throw malformedRecord(`${file.name}, line ${placeIn(this.scanner, block, start).line}`, fault);
    this.pending.push(structType([field(this.corruptName, STRING)]));
  }

  /** Merges the types seen, and gives the scanner the result if that is new and more records are to come. */
  private settle(file: DataFile, hasMore: boolean): void {
    const merged = mergeAll([this.shape, ...this.pending.splice(0)]) as StructType;
    this.columns = countColumns(merged);
    if (this.columns > MAX_JSON_FIELDS) {
      throw new SqlError(
        'FAILED_READ_FILE.NO_HINT',
        `${file.name} has more than ${MAX_JSON_FIELDS} different keys, which is the limit. Give a schema with a MAP.`,
      );
    }
    if (!sameType(merged, this.shape)) this.isTreeStale = true;
    this.shape = merged;
    if (!hasMore || !this.isTreeStale || typesNeedText(this.options)) return;
    const { shape, options } = this;
    this.tree = new ColumnTree(this.scanner, { wanted: shape, shape, watches: 'all', options, mostRows: KERNEL_ROWS });
    this.isTreeStale = false;
    this.patience = Math.min(2 * this.patience, 1 << 16);
  }
}

/** In pairs, so that many small types do not each pay for the size of their sum. */
function mergeAll(types: readonly DataType[]): DataType {
  const half = types.length >> 1;
  return half === 0 ? types[0] : mergeJsonTypes(mergeAll(types.slice(0, half)), mergeAll(types.slice(half)));
}
