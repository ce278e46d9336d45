/** The bounds of a column in each row group, as far as its statistics can be trusted. */
import { Arena } from '../../columnar/kernels/arena.js';
import { readValues } from '../../columnar/read.js';
import { ByteWriter } from '../../columnar/text/byte-writer.js';
import { Corruption } from '../../columnar/varints.js';
import { SqlError } from '../../errors/sql-error.js';
import type { Value } from '../../values/value.js';
import type { Bounds } from '../pruning.js';
import type { Leaf } from './metadata/shape.js';
import { Physical, ValueEncoding, type FileMetadata, type Statistics } from './metadata/structures.js';
import { ValueDecoder } from './reading/value-decoder.js';

type Pair = readonly [Uint8Array, Uint8Array];

/** `leaf` lies in no list. */
export function boundsOf(leaf: Leaf, metadata: FileMetadata): Bounds[] {
  const { rowGroups, columnOrders } = metadata;
  const statistics = rowGroups.map(({ columns }) => columns[leaf.column]?.metadata?.statistics);
  const order = columnOrders?.[leaf.column];
  const pairs = statistics.map((each) => each && trustedPair(leaf, each, order && order.byType !== undefined));
  const values = decodeAll(
    leaf,
    pairs.flatMap((pair) => pair ?? []),
  );
  const isInOrder = (index: number): boolean => index % 2 === 0 || !isAfter(values[index - 1], values[index]);
  // One pair that is upside down shows that the writer orders values in some other way.
  if (isKnownToErr(leaf, metadata) || !values.every((_, index) => isInOrder(index))) values.length = 0;
  let next = 0;
  return rowGroups.map(({ rows }, index) => {
    const nullCount = statistics[index]?.nullCount ?? -1;
    let [min, max]: (Value | undefined)[] = pairs[index] ? [values[next++], values[next++]] : [];
    // Writers leave NaN out of their bounds, or let it spoil them. In SQL it is the largest number.
    if (Number.isNaN(min) || Number.isNaN(max)) min = max = undefined;
    else if (leaf.stored.kind === 'float' || leaf.stored.kind === 'double') max = NaN;
    return { min, max, mayHaveNulls: leaf.defined > 0 && nullCount !== 0, mayHaveValues: nullCount !== rows };
  });
}

function isAfter(a: Value, b: Value): boolean {
  return a instanceof Uint8Array ? Buffer.compare(a, b as Uint8Array) > 0 : (a as number) > (b as number);
}

/** fastparquet bounds a categorical in the order of its categories, and Arrow before 4.0 compared decimals wrongly. */
function isKnownToErr({ stored, physical }: Leaf, { createdBy = '', properties = [] }: FileMetadata): boolean {
  if (createdBy.startsWith('fastparquet')) return properties.some(({ value }) => value?.includes('"categorical"'));
  return (
    stored.kind === 'decimal' &&
    physical >= Physical.byteArray &&
    /^parquet-cpp(-arrow)? version [0-3]\./.test(createdBy)
  );
}

/** `isOrderedByType` is undefined if the file does not say how it orders values. */
function trustedPair(leaf: Leaf, statistics: Statistics, isOrderedByType: boolean | undefined): Pair | undefined {
  const { physical, meaning } = leaf;
  const isMonotonic = meaning === 'itself' || meaning === 'unsigned' || meaning === 'millis' || meaning === 'nanos';
  if (!isMonotonic || leaf.rebase || physical === Physical.int96 || isOrderedByType === false) return undefined;
  const isSignedNumber = physical < Physical.byteArray && meaning !== 'unsigned';
  const { min = isSignedNumber ? statistics.oldMin : undefined } = statistics;
  const { max = isSignedNumber ? statistics.oldMax : undefined } = statistics;
  if (!min || !max || (!isSignedNumber && !isOrderedByType)) return undefined;
  const size = [1, 4, 8, 12, 4, 8, undefined, leaf.stored.kind === 'decimal' ? leaf.typeLength : undefined][physical];
  return size === undefined || (min.length === size && max.length === size) ? [min, max] : undefined;
}

/** Lays the bounds out as a plain page, so that they are converted exactly as values are. */
function decodeAll(leaf: Leaf, bounds: readonly Uint8Array[]): Value[] {
  if (leaf.physical === Physical.boolean) return bounds.map(([byte]) => byte !== 0);
  if (bounds.length === 0 || leaf.type.kind === 'string' || leaf.type.kind === 'binary') {
    return bounds.map((bytes) => bytes.slice());
  }
  const page = new ByteWriter();
  for (const bytes of bounds) {
    if (leaf.physical === Physical.byteArray) page.bytes(new Uint8Array(Uint32Array.of(bytes.length).buffer));
    page.bytes(bytes);
  }
  try {
    return Arena.using((arena) => {
      const start = arena.hold(page.view());
      const region = { start, end: start + page.size };
      return readValues(
        new ValueDecoder(arena, leaf).decode(ValueEncoding.plain, region, bounds.length).vector,
        leaf.type,
      );
    });
  } catch (error) {
    if (error instanceof Corruption || error instanceof SqlError) return [];
    throw error;
  }
}
