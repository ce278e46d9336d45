/** Reading the values of a column that is not nested. */
import { ExactBuilder } from '../../columnar/builders.js';
import { Slot } from '../../columnar/kernels/arena.js';
import { Reused } from '../../columnar/reused.js';
import { Corruption } from '../../columnar/varints.js';
import {
  boolVector,
  bytesVector,
  exactVector,
  type ExactVector,
  floatVector,
  intVector,
  vectorKindOf,
} from '../../columnar/vector.js';
import { type DataType, type DecimalType, MAX_PRECISION, TIMESTAMP } from '../../types/data-type.js';
import { legacyOffsets, needsRebase, rebaseDays, rebaseLocal } from '../../values/datetime/legacy-calendar.js';
import { MICROS_PER_SECOND, plusUnits } from '../../values/datetime/micros.js';
import { toInstant, UTC, zoneOf } from '../../values/datetime/zone.js';
import { fitDecimal } from '../../values/numbers/decimal.js';
import { addExact } from '../../values/numbers/exact.js';
import { type Exact, MAX_SAFE } from '../../values/value.js';
import { checkedConversion, mapValues } from '../widening.js';
import { integersOf, offsetsOf, spread, spreadDoubles, type StripeSource, type ValueReader } from './column-readers.js';
import { DictionaryColumn, hasDictionary } from './dictionary-column.js';
import { LOCAL_EPOCH_MICROS, StreamKind } from './layout.js';
import type { OrcColumn } from './orc-file.js';
import { BitRuns, ByteRuns, type IntegerRuns } from './runs.js';
import type { Stream } from './stream.js';

export function leafReader(column: OrcColumn, type: DataType, path: string, source: StripeSource): ValueReader {
  const read = storedReader(column, source);
  const convert = checkedConversion(column.type, type, path);
  return typeof convert === 'function' ? (...rows) => mapValues(read(...rows), column.type, type, convert) : read;
}

function storedReader(column: OrcColumn, source: StripeSource): ValueReader {
  const data = (): Stream => source.stream(column, StreamKind.data);
  const { kind, type } = column;
  if (kind === 'boolean') {
    const bits = new BitRuns(data());
    return (present, count, nulls) =>
      boolVector(count, nulls, spread(bits.flags(present, 0, count), present, count, nulls));
  }
  if (kind === 'tinyint') {
    const [runs, memory] = [new ByteRuns(data()), new Reused(Int32Array)];
    return (present, count, nulls) => {
      const values = memory.atLeast(count);
      values.set(new Int8Array(runs.bytes(present).buffer, 0, present));
      return intVector(count, nulls, spread(values, present, count, nulls));
    };
  }
  if (kind === 'float' || kind === 'double') return floatReader(data(), kind);
  if (type.kind === 'decimal')
    return decimalReader(data(), integersOf(source, column, StreamKind.secondary, true), type);
  if (kind === 'timestamp' || kind === 'instant') return timestampReader(column, source);
  if (hasDictionary(column, source)) {
    const coded = new DictionaryColumn(column, source);
    return (...rows) => (coded.readCodes(...rows), coded.take());
  }
  if (vectorKindOf(type) === 'bytes') return bytesReader(column, source, StreamKind.data);
  const runs = integersOf(source, column, StreamKind.data, true);
  if (kind === 'bigint') return (present, count, nulls) => spreadExacts(runs.exacts(present, count), count, nulls);
  return (present, count, nulls) => {
    const values = runs.ints(present, count);
    if (kind === 'date' && source.isJulian)
      for (let row = 0; row < present; row++) values[row] = rebaseDays(values[row]);
    return intVector(count, nulls, spread(values, present, count, nulls));
  };
}

function spreadExacts(
  { length: present, values, wide }: ExactVector,
  count: number,
  nulls: Uint8Array | null,
): ExactVector {
  if (wide !== null && nulls !== null)
    for (let row = count - 1, from = present; row >= from; row--)
      if (nulls[row] === 0) wide.copyWithin(2 * row, 2 * --from, 2 * from + 2);
  return exactVector(count, nulls, spreadDoubles(values, present, count, nulls), wide);
}

function floatReader(stream: Stream, kind: 'float' | 'double'): ValueReader {
  const { arena } = stream;
  const slot = new Slot(arena, Float64Array);
  return (present, count, nulls) => {
    const [input, output] = [stream.take((kind === 'float' ? 4 : 8) * present), slot.reserve(count)];
    if (kind === 'float') arena.kernels.floatsToDoubles(input, present, output);
    else arena.copy(input, 8 * present, output);
    return floatVector(count, nulls, spreadDoubles(slot.view(), present, count, nulls));
  };
}

export function bytesReader(column: OrcColumn, source: StripeSource, kind: number): ValueReader {
  const [stream, lengths] = [source.stream(column, kind), integersOf(source, column, StreamKind.length, false)];
  const memory = new Reused(Int32Array);
  return (present, count, nulls) => {
    const offsets = offsetsOf(
      spread(lengths.ints(present, count), present, count, nulls),
      count,
      memory.atLeast(count + 1),
    );
    const start = stream.take(offsets[count]);
    return bytesVector(count, nulls, stream.arena.bytes(start, offsets[count]), offsets, offsets.subarray(1));
  };
}

/** For 128 bits. */
const MOST_DECIMAL_BYTES = 19;

/** Each value has a scale of its own. As in Spark, one that does not fit the type is NULL. */
function decimalReader(stream: Stream, runs: IntegerRuns, type: DecimalType): ValueReader {
  const builder = new ExactBuilder();
  const bound = Math.min(10 ** type.precision, MAX_SAFE);
  return (present, count, nulls) => {
    const scales = runs.ints(present);
    builder.restart(count, nulls);
    stream.reading(MOST_DECIMAL_BYTES * present, (input) => {
      const { values } = builder;
      for (let row = 0, next = 0; row < count; row++) {
        if (nulls !== null && nulls[row] !== 0) continue;
        const value = input.signed();
        const scale = scales[next++];
        if (scale === type.scale && typeof value === 'number' && Math.abs(value) < bound) values[row] = value;
        else setScaled(builder, row, value, scale, type);
      }
    });
    return builder.build();
  };
}

function setScaled(builder: ExactBuilder, row: number, value: Exact, scale: number, type: DecimalType): void {
  if (Math.abs(scale) > 2 * MAX_PRECISION) throw new Corruption('a scale is out of range');
  const fitted = fitDecimal(value, scale, type);
  if (fitted === null) builder.setNull(row);
  else builder.setExact(row, fitted);
}

/** As in Spark, a timestamp keeps the time on the writer's clock, and becomes that time in this machine's zone. */
function timestampReader(column: OrcColumn, source: StripeSource): ValueReader {
  const [seconds, fractions] = [
    integersOf(source, column, StreamKind.data, true),
    integersOf(source, column, StreamKind.secondary, false),
  ];
  const [writer, reader] = [source.writerZone, source.readerZone].map((id) =>
    column.kind === 'instant' ? UTC : zoneOf(id),
  );
  const epoch = Number(toInstant(LOCAL_EPOCH_MICROS, writer)) / MICROS_PER_SECOND;
  const offsetOf = legacyOffsets(writer);
  const isSameZone = writer.id === reader.id || (!writer.region && !reader.region && writer.offset === reader.offset);
  const builder = new ExactBuilder();
  return (present, count, nulls) => {
    const [whole, coded] = [seconds.exacts(present).values, fractions.exacts(present).values];
    builder.restart(count, nulls);
    for (let row = 0, next = 0; row < count; row++) {
      if (nulls !== null && nulls[row] !== 0) continue;
      let micros = microsOf(whole[next] + epoch, coded[next++]);
      if (!isSameZone || needsRebase(TIMESTAMP, micros)) {
        const local = addExact(micros, MICROS_PER_SECOND * offsetOf(micros));
        micros = toInstant(source.isJulian ? rebaseLocal(local) : local, reader);
      }
      builder.setExact(row, micros);
    }
    return builder.build();
  };
}

/** By the lowest three bits of a fraction, which count the zeros that were cut off its nanoseconds. */
const NANO_FACTORS = [1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8];

function microsOf(seconds: number, coded: number): Exact {
  const digits = Math.floor(coded / 8);
  const nanos = digits * NANO_FACTORS[coded - 8 * digits];
  if (!(Math.abs(seconds) < 9e12 && Math.abs(nanos) < 1e9)) throw new Corruption('a timestamp is out of range');
  // Writers round negative seconds towards zero.
  return plusUnits(Math.floor(nanos / 1000), seconds < 0 && nanos >= 1e6 ? seconds - 1 : seconds, MICROS_PER_SECOND);
}
