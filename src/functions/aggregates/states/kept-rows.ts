import { vectorBytes } from '../../../columnar/batches.js';
import { builderFor, type VectorBuilder } from '../../../columnar/builders.js';
import type { Vector } from '../../../columnar/vector.js';
import type { DataType } from '../../../types/data-type.js';
import { atLeast } from './group-arrays.js';

/** One value of any type for each group, kept in vector form. A replaced value is garbage until there is enough. */
export class KeptRows {
  /** Each group's row in `vector`, plus one; zero for a group with no value yet. */
  private slots: Int32Array = new Int32Array(0);
  private builder: VectorBuilder;
  private view: Vector | undefined;

  constructor(private readonly type: DataType) {
    this.builder = builderFor(type);
  }

  get vector(): Vector {
    return (this.view ??= this.builder.build());
  }

  grow(count: number): void {
    this.slots = atLeast(this.slots, count);
  }

  /** The group's row in `vector`, or -1. */
  rowOf(group: number): number {
    return this.slots[group] - 1;
  }

  set(group: number, source: Vector, row: number): void {
    if (this.builder.length > 2 * this.slots.length + 1024) this.compact();
    this.builder.appendFrom(source, row);
    this.slots[group] = this.builder.length;
    this.view = undefined;
  }

  share(from: number, to: number): void {
    this.slots[to] = this.slots[from];
  }

  /** NULL for the groups with no value. */
  values(start: number, end: number): Vector {
    const values = builderFor(this.type);
    for (let group = start; group < end; group++) {
      if (this.slots[group] === 0) values.appendNull();
      else values.appendFrom(this.vector, this.rowOf(group));
    }
    return values.build();
  }

  bytes(): number {
    return this.slots.byteLength + vectorBytes(this.vector);
  }

  private compact(): void {
    const old = this.vector;
    this.builder = builderFor(this.type);
    this.slots.forEach((slot, group) => {
      if (slot === 0) return;
      this.builder.appendFrom(old, slot - 1);
      this.slots[group] = this.builder.length;
    });
  }
}
