/** A total and a count for each group, from which both `sum` and `avg` follow. */
import { builderFor, FloatBuilder, type VectorBuilder } from '../../../columnar/builders.js';
import { readExact } from '../../../columnar/read.js';
import {
  bytesVector,
  exactVector,
  floatVector,
  type BytesVector,
  type ExactVector,
  type FloatVector,
  type IntVector,
  type Vector,
} from '../../../columnar/vector.js';
import { BIGINT, BINARY, DOUBLE, type DataType } from '../../../types/data-type.js';
import { addExact } from '../../../values/numbers/exact.js';
import { decodeLatin1, encodeUtf8 } from '../../../values/utf8.js';
import { MAX_SAFE, toExact, type Exact, type Value } from '../../../values/value.js';
import type { Accumulator } from '../../accumulator.js';
import { atLeast } from './group-arrays.js';

abstract class Sums {
  /** Each group's total and then its count, side by side so that a row costs one cache miss. */
  protected totals: Float64Array = new Float64Array(0);

  grow(count: number): void {
    this.totals = atLeast(this.totals, 2 * count);
  }

  bytes(): number {
    return this.totals.byteLength;
  }

  protected exportTotals(start: number, end: number): Vector[] {
    const { totals } = this;
    const sums = new Float64Array(end - start);
    const counts = new Float64Array(end - start);
    for (let row = 0; row < sums.length; row++) {
      sums[row] = totals[2 * (start + row)];
      counts[row] = totals[2 * (start + row) + 1];
    }
    return [floatVector(sums.length, null, sums), exactVector(counts.length, null, counts, null)];
  }
}

export const FLOAT_SUM_STATE = [DOUBLE, BIGINT];

export class FloatSums extends Sums implements Accumulator {
  constructor(private readonly average: boolean) {
    super();
  }

  update(groups: Int32Array, inputs: readonly Vector[], count: number): void {
    const { totals } = this;
    const { values, nulls } = inputs[0] as FloatVector | IntVector | ExactVector;
    for (let row = 0; row < count; row++) {
      if (nulls !== null && nulls[row] !== 0) continue;
      const at = groups[row] << 1;
      totals[at] += values[row];
      totals[at + 1]++;
    }
  }

  exportState(start: number, end: number): Vector[] {
    return this.exportTotals(start, end);
  }

  merge(groups: Int32Array, state: readonly Vector[], count: number): void {
    const { totals } = this;
    const [sums, counts] = state as [FloatVector, ExactVector];
    for (let row = 0; row < count; row++) {
      totals[2 * groups[row]] += sums.values[row];
      totals[2 * groups[row] + 1] += counts.values[row];
    }
  }

  absorbPrevious(group: number): void {
    this.totals[2 * group] += this.totals[2 * group - 2];
    this.totals[2 * group + 1] += this.totals[2 * group - 1];
  }

  finish(start: number, end: number): Vector {
    const results = new FloatBuilder();
    results.reserve(end - start);
    for (let group = start; group < end; group++) {
      const sum = this.totals[2 * group];
      const count = this.totals[2 * group + 1];
      if (count === 0) results.setNull(group - start);
      else results.values[group - start] = this.average ? sum / count : sum;
    }
    results.length = end - start;
    return results.build();
  }
}

/** The carry is written in hexadecimal, since a partial sum of DECIMAL(38) values can pass 128 bits. */
export const EXACT_SUM_STATE = [DOUBLE, BIGINT, BINARY];

/** Adds in doubles, and moves a total into a `bigint` carry just before it would lose a digit. */
export class ExactSums extends Sums implements Accumulator {
  private readonly carries: (bigint | undefined)[] = [];
  private carryCount = 0;

  constructor(
    private readonly type: DataType,
    private readonly result: (sum: Exact, count: number) => Value,
  ) {
    super();
  }

  update(groups: Int32Array, inputs: readonly Vector[], count: number): void {
    const input = inputs[0] as IntVector | ExactVector;
    if (input.kind === 'exact' && input.wide !== null) return this.updateWide(groups, input, count);
    const { totals } = this;
    const { values, nulls } = input;
    for (let row = 0; row < count; row++) {
      if (nulls !== null && nulls[row] !== 0) continue;
      const at = groups[row] << 1;
      const sum = totals[at] + values[row];
      totals[at + 1]++;
      if (Math.abs(sum) <= MAX_SAFE) totals[at] = sum;
      else this.add(groups[row], values[row]);
    }
  }

  exportState(start: number, end: number): Vector[] {
    const length = end - start;
    if (this.carryCount === 0) {
      const none = new Int32Array(length);
      return [
        ...this.exportTotals(start, end),
        bytesVector(length, new Uint8Array(length).fill(1), new Uint8Array(0), none, none),
      ];
    }
    const carries = builderFor(BINARY);
    for (let group = start; group < end; group++) {
      const carry = this.carries[group];
      carries.append(carry === undefined ? null : encodeUtf8(carry.toString(16)));
    }
    return [...this.exportTotals(start, end), carries.build()];
  }

  merge(groups: Int32Array, state: readonly Vector[], count: number): void {
    const [sums, counts, { nulls, data, starts, ends }] = state as [FloatVector, ExactVector, BytesVector];
    for (let row = 0; row < count; row++) {
      this.add(groups[row], sums.values[row]);
      this.totals[2 * groups[row] + 1] += counts.values[row];
      if (nulls !== null && nulls[row] !== 0) continue;
      const hex = decodeLatin1(data, starts[row], ends[row]);
      this.carry(groups[row], hex.startsWith('-') ? -BigInt(`0x${hex.slice(1)}`) : BigInt(`0x${hex}`));
    }
  }

  finish(start: number, end: number): Vector {
    const results = builderFor(this.type);
    results.reserve(end - start);
    this.appendResults(start, end, results);
    return results.build();
  }

  private appendResults(start: number, end: number, results: VectorBuilder): void {
    for (let group = start; group < end; group++) {
      const carry = this.carryCount > 0 ? this.carries[group] : undefined;
      const total = this.totals[2 * group];
      const count = this.totals[2 * group + 1];
      results.append(
        count === 0 ? null : this.result(carry === undefined ? total : addExact(toExact(carry), total), count),
      );
    }
  }

  absorbPrevious(group: number): void {
    const carry = this.carries[group - 1];
    if (carry !== undefined) this.carry(group, carry);
    this.add(group, this.totals[2 * group - 2]);
    this.totals[2 * group + 1] += this.totals[2 * group - 1];
  }

  override bytes(): number {
    return super.bytes() + 64 * this.carryCount;
  }

  private updateWide(groups: Int32Array, input: ExactVector, count: number): void {
    for (let row = 0; row < count; row++) {
      if (input.nulls !== null && input.nulls[row] !== 0) continue;
      const value = readExact(input, row);
      if (typeof value === 'number') this.add(groups[row], value);
      else this.carry(groups[row], value);
      this.totals[2 * groups[row] + 1]++;
    }
  }

  private add(group: number, value: number): void {
    const { totals } = this;
    if (Math.abs(totals[2 * group] + value) > MAX_SAFE) {
      this.carry(group, BigInt(totals[2 * group]));
      totals[2 * group] = 0;
    }
    totals[2 * group] += value;
  }

  private carry(group: number, amount: bigint): void {
    if (this.carries[group] === undefined) this.carryCount++;
    this.carries[group] = (this.carries[group] ?? 0n) + amount;
  }
}
