import { vectorBytes } from '../../../columnar/batches.js';
import { builderFor, type VectorBuilder } from '../../../columnar/builders.js';
import { Gatherer } from '../../../columnar/gather.js';
import type { Vector } from '../../../columnar/vector.js';
import type { DataType } from '../../../types/data-type.js';
import { atLeast } from './group-arrays.js';

/**
 * One row of values of any types for each group, kept in vector form. Rows of a batch are first chosen, and then kept all at
 * once. A replaced row is garbage until there is enough.
 */
export class KeptRows {
  /** For each group: its row in `columns` plus one, or the complement of its chosen row, or zero. */
  slots: Int32Array = new Int32Array(0);
  columns: readonly Vector[];
  private builders: readonly VectorBuilder[];
  private groups = 0;
  private chosen: Int32Array = new Int32Array(0);
  private chosenCount = 0;
  private readonly gatherers: readonly Gatherer[];

  constructor(private readonly types: readonly DataType[]) {
    this.builders = types.map(builderFor);
    this.columns = this.builders.map((builder) => builder.build());
    this.gatherers = types.map(() => new Gatherer());
  }

  grow(count: number): void {
    this.slots = atLeast(this.slots, count);
    this.groups = Math.max(this.groups, count);
  }

  /** To be called before choosing among this many rows. */
  open(count: number): void {
    if (this.chosen.length < count) this.chosen = new Int32Array(count);
  }

  choose(group: number, row: number): void {
    if (this.slots[group] >= 0) this.chosen[this.chosenCount++] = group;
    this.slots[group] = ~row;
  }

  keepChosen(inputs: readonly Vector[]): void {
    const { chosen, chosenCount: count } = this;
    if (count === 0) return;
    this.chosenCount = 0;
    takeUp(this.slots, chosen, count, this.builders[0].length);
    this.append(inputs, chosen, count);
    if (this.builders[0].length <= 2 * this.groups + 1024) return;
    const [old, rows] = [this.columns, new Int32Array(this.groups)];
    this.builders = this.types.map(builderFor);
    this.append(old, rows, renumber(this.slots, rows));
  }

  /** NULL for the groups with no row. */
  values(column: number, start: number, end: number): Vector {
    const rows = lessOne(this.slots.slice(start, end));
    return new Gatherer().take(this.columns[column], rows, rows.length, true);
  }

  bytes(): number {
    return this.columns.reduce((sum, column) => sum + vectorBytes(column), this.slots.byteLength);
  }

  private append(inputs: readonly Vector[], rows: Int32Array, count: number): void {
    this.columns = this.builders.map((builder, index) => {
      // The gatherers' memory lasts, so it serves only the few rows of a batch.
      const gatherer = rows === this.chosen ? this.gatherers[index] : new Gatherer();
      builder.appendRange(gatherer.take(inputs[index], rows, count));
      return builder.build();
    });
  }
}

/** Replaces each of `groups` by its chosen row, and gives it the kept row that this is about to be. */
function takeUp(slots: Int32Array, groups: Int32Array, count: number, first: number): void {
  for (let index = 0; index < count; index++) {
    const group = groups[index];
    groups[index] = ~slots[group];
    slots[group] = first + index + 1;
  }
}

/** Lists the rows that are in use, numbers them from the start, and gives how many they are. */
function renumber(slots: Int32Array, rows: Int32Array): number {
  let count = 0;
  for (let group = 0; group < rows.length; group++) {
    if (slots[group] === 0) continue;
    rows[count] = slots[group] - 1;
    slots[group] = ++count;
  }
  return count;
}

function lessOne(slots: Int32Array): Int32Array {
  for (let index = 0; index < slots.length; index++) slots[index]--;
  return slots;
}
