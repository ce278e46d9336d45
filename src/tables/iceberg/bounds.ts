/** What a manifest tells of a column in one file: by its statistics, and by the partition that the file is in. */
import { bigEndianBytes } from '../../columnar/varints.js';
import type { Bounds } from '../../formats/pruning.js';
import { isFloating, type DataType } from '../../types/data-type.js';
import { daysFromCivil } from '../../values/datetime/calendar.js';
import { MICROS_PER_DAY } from '../../values/datetime/micros.js';
import { addExact } from '../../values/numbers/exact.js';
import { encodeUtf8 } from '../../values/utf8.js';
import type { Exact, Value } from '../../values/value.js';
import type { ById, ManifestEntry } from './manifests.js';
import { boundValue, partitionDatum, type IcebergColumn } from './schema.js';

export function icebergBounds({ about, spec, partition }: ManifestEntry, column: IcebergColumn): Bounds | undefined {
  const { id, type } = column;
  if (!column.isPlain) return undefined;
  const own = <T>(list: ById<T>): T | undefined => list?.find(({ key }) => key === id)?.value;
  const [values, nulls] = [own(about.value_counts), own(about.null_value_counts)];
  // Bounds leave NaN out. In SQL it is the largest number.
  const max = isFloating(type) && own(about.nan_value_counts) !== 0 ? NaN : boundValue(own(about.upper_bounds), type);
  const min = boundValue(own(about.lower_bounds), type);
  let bounds: Bounds = {
    min: Number.isNaN(min) ? undefined : min,
    max,
    mayHaveNulls: nulls !== 0,
    mayHaveValues: values === undefined || nulls !== values,
  };
  spec.forEach((each, at) => {
    if (each['source-id'] !== id) return;
    const implied = impliedBounds(each.transform, partition[at], type);
    const hasRange = bounds.min !== undefined && bounds.max !== undefined;
    bounds = { ...bounds, ...implied, ...(hasRange && { min: bounds.min, max: bounds.max }) };
  });
  return bounds;
}

function impliedBounds(transform: string, datum: unknown, type: DataType): Partial<Bounds> {
  const [, name, size] = /^(identity|bucket|truncate|year|month|day|hour)(?:\[(\d+)\])?$/.exec(transform) ?? [];
  if (!name || datum === undefined) return {};
  if (datum === null) return { mayHaveValues: false };
  if (name === 'bucket')
    return { mayEqual: (value) => (murmur3(hashedBytes(value, type)) & 0x7fffffff) % Number(size) === datum };
  const value = partitionDatum(datum, type);
  if (name === 'identity') return { min: value, max: value, mayHaveNulls: false };
  if (name === 'truncate') {
    if (type.kind === 'string') return { min: value, max: Uint8Array.of(...encodeUtf8(value as string), 0xff) };
    return type.kind === 'binary' ? {} : { min: value, max: addExact(value as Exact, Number(size) - 1) };
  }
  // Early writers put a time before 1970 one partition too late.
  if (!(typeof value === 'number' && value > 0)) return {};
  const startOf = (count: number): number => {
    if (name === 'hour') return count * (MICROS_PER_DAY / 24);
    const months = name === 'year' ? 12 * count : count;
    const days = name === 'day' ? count : daysFromCivil(1970 + Math.floor(months / 12), (months % 12) + 1, 1);
    return type.kind === 'date' ? days : days * MICROS_PER_DAY;
  };
  return Number.isSafeInteger(startOf(value + 1)) ? { min: startOf(value), max: startOf(value + 1) - 1 } : {};
}

function hashedBytes(value: Value, type: DataType): Uint8Array {
  if (typeof value === 'string') return encodeUtf8(value);
  if (value instanceof Uint8Array) return value;
  return type.kind === 'decimal'
    ? bigEndianBytes(value as Exact)
    : new Uint8Array(BigInt64Array.of(BigInt(value as Exact)).buffer);
}

/** The standard hash, with seed 0. That of Spark's `hash` treats the last bytes differently. */
export function murmur3(bytes: Uint8Array): number {
  const rotated = (word: number, bits: number): number => (word << bits) | (word >>> (32 - bits));
  let hash = 0;
  for (let at = 0; at < bytes.length; at += 4) {
    const word = bytes.subarray(at, at + 4).reduce((sum, byte, index) => sum | (byte << (8 * index)), 0);
    hash ^= Math.imul(rotated(Math.imul(word, 0xcc9e2d51), 15), 0x1b873593);
    if (at + 4 <= bytes.length) hash = (Math.imul(rotated(hash, 13), 5) + 0xe6546b64) | 0;
  }
  hash ^= bytes.length;
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}
