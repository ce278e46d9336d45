/** The statistics that are written for each stripe, and for the whole file. */
import { readValue } from '../../columnar/read.js';
import { rowComparator } from '../../columnar/row-order.js';
import type { Vector } from '../../columnar/vector.js';
import { BINARY, isFloating, isNested, type DataType } from '../../types/data-type.js';
import { floorUnits, MICROS_PER_DAY } from '../../values/datetime/micros.js';
import { toLocal, type Zone } from '../../values/datetime/zone.js';
import { decimalText } from '../../values/numbers/decimal.js';
import { addExact } from '../../values/numbers/exact.js';
import { comparatorFor } from '../../values/ordering.js';
import { decodeUtf8 } from '../../values/utf8.js';
import { toExact, type Exact, type Value } from '../../values/value.js';
import { ITEMS, RANGE, STATISTICS } from './layout.js';
import { encodeMessage } from './messages.js';

/** Plain data. Strings are given as bytes. */
export interface ColumnStatistics {
  readonly count: number;
  readonly hasNull: boolean;
  readonly min?: Value;
  readonly max?: Value;
  /** The number of true values, the sum of lengths, or for numbers with fractions NaN if one of them is. */
  readonly sum: number;
}

/** Longer bounds are given as looser ones. */
const LONGEST_BOUND = 1024;

export function statisticsOf(vector: Vector, type: DataType, rows: Int32Array, hasNull: boolean): ColumnStatistics {
  const counted = { count: rows.length, hasNull, sum: 0 };
  if (vector.kind === 'list' || vector.kind === 'struct' || rows.length === 0) return counted;
  const compare = rowComparator(type, false, true);
  let [least, most] = [rows[0], rows[0]];
  for (const row of rows) {
    if (compare(vector, row, vector, least) < 0) least = row;
    else if (compare(vector, row, vector, most) > 0) most = row;
    counted.sum += vector.kind === 'bytes' ? vector.ends[row] - vector.starts[row] : vector.values[row];
  }
  const [min, max] = [least, most].map((row) => readValue(vector, row, vector.kind === 'bytes' ? BINARY : type));
  return { ...counted, min, max };
}

export function mergeStatistics(a: ColumnStatistics, b: ColumnStatistics, type: DataType): ColumnStatistics {
  const inOrder = (values: (Value | undefined)[]): Value[] =>
    values
      .filter((value) => value !== undefined)
      .sort(isNested(type) ? undefined : comparatorFor(type.kind === 'string' ? BINARY : type));
  return {
    count: a.count + b.count,
    hasNull: a.hasNull || b.hasNull,
    sum: a.sum + b.sum,
    min: inOrder([a.min, b.min]).at(0),
    max: inOrder([a.max, b.max]).at(-1),
  };
}

export function encodeStatistics(statistics: ColumnStatistics, type: DataType, zone: Zone): Uint8Array {
  const { count, hasNull } = statistics;
  return encodeMessage({
    [STATISTICS.count]: count,
    [STATISTICS.hasNull]: Number(hasNull),
    ...(statistics.min !== undefined && typedPart(statistics, type, zone)),
  });
}

function typedPart({ min, max, sum }: ColumnStatistics, type: DataType, zone: Zone): Record<number, Uint8Array> {
  const zigzag = (value: Value | undefined): Exact =>
    toExact((BigInt(value as Exact) << 1n) ^ (BigInt(value as Exact) >> 63n));
  if (type.kind === 'boolean') return { [STATISTICS.boolean]: encodeMessage({ [ITEMS]: sum }) };
  if (type.kind === 'binary') return { [STATISTICS.binary]: encodeMessage({ [ITEMS]: zigzag(sum) }) };
  if (type.kind === 'string') {
    const [low, high] = [min, max] as Uint8Array[];
    const start = (bytes: Uint8Array): string =>
      decodeUtf8(bytes.subarray(0, LONGEST_BOUND)).replace(/[\udc80-\udcff]+$/u, '');
    const lower = low.length > LONGEST_BOUND ? { [RANGE.lowerBound]: start(low) } : { [RANGE.min]: low };
    const upper =
      high.length > LONGEST_BOUND ? { [RANGE.upperBound]: `${start(high)}\u{10ffff}` } : { [RANGE.max]: high };
    return { [STATISTICS.string]: encodeMessage({ ...lower, ...upper, [RANGE.sum]: zigzag(sum) }) };
  }
  if (isFloating(type)) {
    const [low, high] = [min, max].map((bound, index) => ({
      double: Number.isNaN(bound) ? [-Infinity, Infinity][index] : Number(bound),
    }));
    return {
      [STATISTICS.double]: encodeMessage({ [RANGE.min]: low, [RANGE.max]: high, [RANGE.sum]: { double: sum } }),
    };
  }
  if (type.kind === 'decimal')
    return {
      [STATISTICS.decimal]: encodeMessage({
        [RANGE.min]: decimalText(min as Exact, type.scale),
        [RANGE.max]: decimalText(max as Exact, type.scale),
      }),
    };
  if (type.kind !== 'timestamp')
    return {
      [type.kind === 'date' ? STATISTICS.date : STATISTICS.integer]: encodeMessage({
        [RANGE.min]: zigzag(min),
        [RANGE.max]: zigzag(max),
      }),
    };
  // These are times on the clock, which a change of offset can put out of order.
  const [low, high] = [min, max].map((bound, index) =>
    zigzag(
      floorUnits(addExact(toLocal(bound as Exact, zone), zone.region ? (2 * index - 1) * MICROS_PER_DAY : 0), 1000),
    ),
  );
  return { [STATISTICS.timestamp]: encodeMessage({ [RANGE.utcMin]: low, [RANGE.utcMax]: high }) };
}
