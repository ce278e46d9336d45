/**
 * Where Spark promises no order, what it gives follows from its hash tables. People compare outputs by eye, so the
 * common key types come out the same way here. Other types keep the order in which they were first seen.
 */
import { vectorKindOf } from '../../columnar/vector.js';
import type { DataType } from '../../types/data-type.js';
import type { Exact, Value } from '../../values/value.js';
import { feederFor, SEED } from '../hash/hasher.js';
import { Murmur3 } from '../hash/murmur3.js';

function murmur(seed: number, feed: (hasher: Murmur3) => void): number {
  const hasher = new Murmur3(seed);
  feed(hasher);
  return hasher.result();
}

function javaHashOf(type: DataType): ((value: never) => number) | undefined {
  const kind = vectorKindOf(type);
  if (type.kind === 'string') return (text: string) => murmur(SEED, (hasher) => feederFor(type, hasher)(text));
  if (kind === 'int') return (value: number) => value;
  if (kind !== 'exact' || type.kind === 'decimal') return undefined;
  return (value: Exact) => Number(BigInt.asIntN(32, BigInt(value) ^ (BigInt(value) >> 32n)));
}

function capacityFor(size: number, least: number, load: number): number {
  let capacity = least;
  while (size >= Math.floor(capacity * load)) capacity *= 2;
  return capacity;
}

/** As Scala's mutable set lists them: by bucket, and within one by hash. */
export function inScalaSetOrder(values: Value[], type: DataType): Value[] {
  const javaHash = javaHashOf(type);
  if (!javaHash) return values;
  const mask = capacityFor(values.length, 16, 0.75) - 1;
  return values
    .map((value) => {
      // Scala hashes a long that fits an int as that int.
      const hash = typeof value === 'number' && (value | 0) === value ? value : javaHash(value as never);
      return { value, hash: hash ^ (hash >>> 16) };
    })
    .sort((a, b) => (a.hash & mask) - (b.hash & mask) || a.hash - b.hash)
    .map(({ value }) => value);
}

/** The candidate in the lowest slot of Spark's open hash map, when it holds `size` keys. */
export function firstInSparkMapOrder(candidates: readonly Value[], type: DataType, size: number): Value {
  const javaHash = javaHashOf(type);
  if (!javaHash) return candidates[0];
  const mask = capacityFor(size - 1, 64, 0.7) - 1;
  const slotOf = (value: Value): number => murmur(0, (hasher) => hasher.addInt(javaHash(value as never))) & mask;
  return candidates.reduce((first, value) => (slotOf(value) < slotOf(first) ? value : first));
}
