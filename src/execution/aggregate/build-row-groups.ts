import { grown } from '../../columnar/builders.js';
import { BatchGatherer } from '../../columnar/gather.js';
import { intVector, type BytesVector, type Vector } from '../../columnar/vector.js';
import { INT, type DataType } from '../../types/data-type.js';
import { buildRowsOf } from '../join/joined-rows.js';
import { KeyTable } from '../keys/key-table.js';

/** The shortcut is dropped if, after this many rows, more than this share of them have not been able to take it. */
const TRIAL_ROWS = 1 << 16;
const USELESS_SHARE = 0.7;

/**
 * A shortcut for grouping by several strings from one side of a join, such as a customer's name and address. Their row
 * number on that side stands in for all of them, so they are looked up only the first time that it appears.
 */
export class BuildRowGroups {
  private readonly gatherer = new BatchGatherer();
  /** For each key that a row number stands in for, the strings that it refers to. */
  private sources: readonly (BytesVector | undefined)[] = [];
  /** For each key, the short key's column that stands in for it. Keys share one in some batches and not in others. */
  private sideOfKey = '';
  private shortKeys: KeyTable | undefined;
  private groupOfShortKey: Int32Array = new Int32Array(0);
  private scratch = new Int32Array(0);
  private rows = 0;
  private misses = 0;

  constructor(
    private readonly table: KeyTable,
    private readonly types: readonly DataType[],
  ) {}

  bytes(): number {
    return (this.shortKeys?.bytes() ?? 0) + this.groupOfShortKey.byteLength;
  }

  /** As `KeyTable.insert`. */
  insert(keys: readonly Vector[], count: number): Int32Array {
    const buildRows = keys.map(buildRowsOf);
    const sides = [...new Set(buildRows)].filter((rows) => rows !== undefined);
    const others = [...keys.keys()].filter((key) => !buildRows[key]);
    const isUseless = this.rows > TRIAL_ROWS && this.misses > USELESS_SHARE * this.rows;
    if (isUseless || sides.length + others.length === keys.length) return this.table.insert(keys, count);

    const sources = keys.map((key, index) => buildRows[index] && (key as BytesVector).dictionary?.entries);
    const sideOfKey = buildRows.map((rows) => rows && sides.indexOf(rows)).join();
    if (
      !this.shortKeys ||
      sideOfKey !== this.sideOfKey ||
      sources.some((source, key) => source !== this.sources[key])
    ) {
      this.shortKeys = new KeyTable([...sides.map(() => INT), ...others.map((key) => this.types[key])]);
      this.sources = sources;
      this.sideOfKey = sideOfKey;
    }
    const known = this.shortKeys.size;
    const ids = this.shortKeys.insert(
      [...sides.map((rows) => intVector(count, null, rows)), ...others.map((key) => keys[key])],
      count,
    );
    if (this.scratch.length < count) this.scratch = new Int32Array(count);
    if (this.shortKeys.size > known) this.learn(keys, ids, count, known);
    this.rows += count;
    return lookUp(this.groupOfShortKey, ids, count, this.scratch);
  }

  /** Finds the groups of the short keys from number `known` on. */
  private learn(keys: readonly Vector[], ids: Int32Array, count: number, known: number): void {
    const added = firstAppearances(ids, count, known, this.scratch);
    const { columns } = this.gatherer.take({ length: count, columns: keys }, this.scratch, added);
    if (this.groupOfShortKey.length < known + added)
      this.groupOfShortKey = grown(this.groupOfShortKey, 2 * (known + added));
    this.groupOfShortKey.set(this.table.insert(columns, added).subarray(0, added), known);
    this.misses += added;
  }
}

function firstAppearances(ids: Int32Array, count: number, known: number, rows: Int32Array): number {
  let added = 0;
  for (let row = 0; row < count; row++) if (ids[row] === known + added) rows[added++] = row;
  return added;
}

function lookUp(groups: Int32Array, ids: Int32Array, count: number, target: Int32Array): Int32Array {
  for (let row = 0; row < count; row++) target[row] = groups[ids[row]];
  return target;
}
