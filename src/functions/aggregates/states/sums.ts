/** A total and a count for each group, from which both `sum` and `avg` follow. */
import { builderFor, FloatBuilder } from '../../../columnar/builders.js';
import { readExact } from '../../../columnar/read.js';
import type { BytesVector, ExactVector, FloatVector, IntVector, Vector } from '../../../columnar/vector.js';
import { BIGINT, BINARY, DOUBLE, type DataType } from '../../../types/data-type.js';
import { addExact } from '../../../values/numbers/exact.js';
import { decodeLatin1, encodeUtf8 } from '../../../values/utf8.js';
import { MAX_SAFE, toExact, type Exact, type Value } from '../../../values/value.js';
import type { Accumulator } from '../../accumulator.js';
import { addByGroup, atLeast, countsVector, doublesVector } from './group-arrays.js';

abstract class Sums {
  protected sums: Float64Array = new Float64Array(0);
  protected counts: Float64Array = new Float64Array(0);

  grow(count: number): void {
    this.sums = atLeast(this.sums, count);
    this.counts = atLeast(this.counts, count);
  }

  bytes(): number {
    return 2 * this.sums.byteLength;
  }
}

export const FLOAT_SUM_STATE = [DOUBLE, BIGINT];

export class FloatSums extends Sums implements Accumulator {
  constructor(private readonly average: boolean) {
    super();
  }

  update(groups: Int32Array, inputs: readonly Vector[], count: number): void {
    const { sums, counts } = this;
    const { values, nulls } = inputs[0] as FloatVector | IntVector | ExactVector;
    for (let row = 0; row < count; row++) {
      if (nulls !== null && nulls[row] !== 0) continue;
      const group = groups[row];
      sums[group] += values[row];
      counts[group]++;
    }
  }

  exportState(start: number, end: number): Vector[] {
    return [doublesVector(this.sums, start, end), countsVector(this.counts, start, end)];
  }

  merge(groups: Int32Array, [sums, counts]: readonly Vector[], count: number): void {
    addByGroup(this.sums, groups, (sums as FloatVector).values, count);
    addByGroup(this.counts, groups, (counts as ExactVector).values, count);
  }

  absorbPrevious(group: number): void {
    this.sums[group] += this.sums[group - 1];
    this.counts[group] += this.counts[group - 1];
  }

  finish(start: number, end: number): Vector {
    const results = new FloatBuilder();
    results.reserve(end - start);
    for (let group = start; group < end; group++) {
      if (this.counts[group] === 0) results.setNull(group - start);
      else results.values[group - start] = this.average ? this.sums[group] / this.counts[group] : this.sums[group];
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
    const { sums, counts } = this;
    const { values, nulls } = input;
    for (let row = 0; row < count; row++) {
      if (nulls !== null && nulls[row] !== 0) continue;
      const group = groups[row];
      const sum = sums[group] + values[row];
      if (Math.abs(sum) <= MAX_SAFE) sums[group] = sum;
      else this.add(group, values[row]);
      counts[group]++;
    }
  }

  exportState(start: number, end: number): Vector[] {
    const carries = builderFor(BINARY);
    for (let group = start; group < end; group++) {
      const carry = this.carries[group];
      carries.append(carry === undefined ? null : encodeUtf8(carry.toString(16)));
    }
    return [doublesVector(this.sums, start, end), countsVector(this.counts, start, end), carries.build()];
  }

  merge(groups: Int32Array, state: readonly Vector[], count: number): void {
    const [sums, counts, { nulls, data, starts, ends }] = state as [FloatVector, ExactVector, BytesVector];
    addByGroup(this.counts, groups, counts.values, count);
    for (let row = 0; row < count; row++) {
      this.add(groups[row], sums.values[row]);
      if (nulls !== null && nulls[row] !== 0) continue;
      const hex = decodeLatin1(data, starts[row], ends[row]);
      this.carry(groups[row], hex.startsWith('-') ? -BigInt(`0x${hex.slice(1)}`) : BigInt(`0x${hex}`));
    }
  }

  finish(start: number, end: number): Vector {
    const results = builderFor(this.type);
    results.reserve(end - start);
    for (let group = start; group < end; group++) {
      const carry = this.carries[group];
      const sum = carry === undefined ? this.sums[group] : addExact(toExact(carry), this.sums[group]);
      results.append(this.counts[group] === 0 ? null : this.result(sum, this.counts[group]));
    }
    return results.build();
  }

  absorbPrevious(group: number): void {
    const carry = this.carries[group - 1];
    if (carry !== undefined) this.carry(group, carry);
    this.add(group, this.sums[group - 1]);
    this.counts[group] += this.counts[group - 1];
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
      this.counts[groups[row]]++;
    }
  }

  private add(group: number, value: number): void {
    if (Math.abs(this.sums[group] + value) > MAX_SAFE) {
      this.carry(group, BigInt(this.sums[group]));
      this.sums[group] = 0;
    }
    this.sums[group] += value;
  }

  private carry(group: number, amount: bigint): void {
    if (this.carries[group] === undefined) this.carryCount++;
    this.carries[group] = (this.carries[group] ?? 0n) + amount;
  }
}
