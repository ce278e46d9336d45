import type { DataType } from '../types/data-type.js';
import { builderFor, type VectorBuilder } from './builders.js';
import { Gatherer } from './gather.js';
import type { Vector } from './vector.js';

/** Values for some of the rows of a result. */
export interface Placed {
  readonly vector: Vector;
  readonly rows: Int32Array;
}

/** Puts a vector together from values that were computed apart. A result lasts until the next call. */
export class VectorMerger {
  private readonly all: VectorBuilder;
  private readonly gatherer = new Gatherer();
  private sources = new Int32Array(0);

  constructor(type: DataType) {
    this.all = builderFor(type);
  }

  /** Where parts overlap, the last one counts. A row in none of them is NULL. */
  merge(count: number, parts: Iterable<Placed>): Vector {
    const { all } = this;
    if (this.sources.length < count) this.sources = new Int32Array(count);
    const sources = this.sources.fill(-1, 0, count);
    all.reset();
    for (const { vector, rows } of parts) {
      numberFrom(all.length, rows, vector.length, sources);
      all.appendRange(vector);
    }
    return this.gatherer.take(all.build(), sources, count, true);
  }
}

function numberFrom(first: number, rows: Int32Array, count: number, numbers: Int32Array): void {
  for (let index = 0; index < count; index++) numbers[rows[index]] = first + index;
}
