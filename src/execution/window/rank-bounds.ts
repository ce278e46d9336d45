import { grown } from '../../columnar/builders.js';
import type { Batch, Vector } from '../../columnar/vector.js';
import type { BatchComparator, OrderKey } from '../sort/order-keys.js';

/** For each partition of a window, the kept row that has the last wanted rank, once there is one. */
export class RankBounds {
  /** For each partition, one more than that row, and then its lead: side by side, so that a test is one cache miss. */
  private bounds: Float64Array = new Float64Array(0);
  private leads = new Float64Array(0);

  constructor(
    private readonly firstKey: OrderKey,
    private readonly compare: BatchComparator,
  ) {}

  grow(partitions: number): void {
    if (this.bounds.length < 2 * partitions) this.bounds = grown(this.bounds, 4 * partitions);
  }

  set(partition: number, kept: Batch, row: number): void {
    this.bounds[2 * partition] = row + 1;
    this.bounds[2 * partition + 1] = this.leadsOf(kept, row, row + 1)[0];
  }

  /** Writes the rows that are not behind their partition's bound, and gives their number. */
  select(batch: Batch, partitions: Int32Array, kept: Batch, rows: Int32Array): number {
    const leads = this.leadsOf(batch, 0, batch.length);
    let size = 0;
    for (let row = 0; row < batch.length; row++) {
      if (this.order(batch, row, leads[row], partitions[row], kept) <= 0) rows[size++] = row;
    }
    return size;
  }

  /** Makes each kept row from `first` on its partition's bound, if it is ahead of the present one. */
  tighten(kept: Batch, partitions: Int32Array, first: number): void {
    const { bounds } = this;
    const leads = this.leadsOf(kept, first, kept.length);
    for (let row = first; row < kept.length; row++) {
      if (this.order(kept, row, leads[row - first], partitions[row], kept) >= 0) continue;
      bounds[2 * partitions[row]] = row + 1;
      bounds[2 * partitions[row] + 1] = leads[row - first];
    }
  }

  /** Follows the kept rows when only the first `count` of `oldRows` remain. */
  renumber(partitions: Int32Array, oldRows: Int32Array, count: number): void {
    const { bounds } = this;
    for (let row = 0; row < count; row++) {
      if (bounds[2 * partitions[row]] === oldRows[row] + 1) bounds[2 * partitions[row]] = row + 1;
    }
  }

  private order(batch: Batch, row: number, lead: number, partition: number, kept: Batch): number {
    const bound = this.bounds[2 * partition];
    const boundLead = this.bounds[2 * partition + 1];
    if (bound === 0 || lead < boundLead) return -1;
    return lead > boundLead ? 1 : this.compare(batch, row, kept, bound - 1);
  }

  /** A row's lead orders it wherever two leads differ. It is NaN, which settles nothing, unless the first key is a number. */
  private leadsOf({ columns }: Batch, start: number, end: number): Float64Array {
    if (this.leads.length < end - start) this.leads = new Float64Array(end - start);
    fillLeads(columns[this.firstKey.column], this.firstKey.descending ? -1 : 1, start, end, this.leads);
    return this.leads;
  }
}

function fillLeads(vector: Vector, direction: number, start: number, end: number, leads: Float64Array): void {
  if (!('values' in vector)) return void leads.fill(NaN, 0, end - start);
  const { values, nulls } = vector;
  for (let row = start; row < end; row++) {
    leads[row - start] = nulls !== null && nulls[row] !== 0 ? NaN : direction * values[row];
  }
}
