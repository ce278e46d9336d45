/** Encoding the columns of a stripe as streams, with their statistics. */
import { Arena } from '../../columnar/kernels/arena.js';
import { readExact } from '../../columnar/read.js';
import { ByteWriter } from '../../columnar/text/byte-writer.js';
import { writeSigned } from '../../columnar/varints.js';
import type { BytesVector, ExactVector, StructVector, Vector } from '../../columnar/vector.js';
import { unsupported } from '../../errors/sql-error.js';
import { childTypes, TIMESTAMP, type DataType } from '../../types/data-type.js';
import { legacyOffsets, needsRebase } from '../../values/datetime/legacy-calendar.js';
import { floorUnits, MICROS_PER_SECOND, pastUnit } from '../../values/datetime/micros.js';
import { toInstant, toLocal, type Zone } from '../../values/datetime/zone.js';
import { addExact } from '../../values/numbers/exact.js';
import { decodeLatin1 } from '../../values/utf8.js';
import type { Exact } from '../../values/value.js';
import { ColumnEncoding, LOCAL_EPOCH_MICROS, StreamKind } from './layout.js';
import { statisticsOf, type ColumnStatistics } from './written-statistics.js';

export interface EncodedColumn {
  /** By kind, not yet compressed. */
  readonly streams: ReadonlyMap<number, Uint8Array>;
  readonly encoding: number;
  readonly dictionarySize?: number;
  readonly statistics: ColumnStatistics;
}

type Values = Omit<EncodedColumn, 'statistics' | 'encoding'> & { readonly encoding?: number };

/** The column and those within it, depth first. `rows` are those of the vector in which its parent is not NULL. */
export function encodeColumn(vector: Vector, type: DataType, rows: Int32Array, zone: Zone): EncodedColumn[] {
  const { nulls } = vector;
  const present = nulls === null ? rows : rows.filter((row) => nulls[row] === 0);
  const hasNull = present.length < rows.length;
  const { streams, encoding = ColumnEncoding.directV2, dictionarySize } = encodeValues(vector, type, present, zone);
  const presence: [number, Uint8Array][] = hasNull && nulls ? [[StreamKind.present, encodeBits(rows, nulls, 1)]] : [];
  const own = {
    streams: new Map([...presence, ...streams]),
    encoding,
    dictionarySize,
    statistics: statisticsOf(vector, type, present, hasNull),
  };
  if (vector.kind === 'struct')
    return [
      own,
      ...childTypes(type).flatMap((part, index) => encodeColumn(vector.children[index], part, present, zone)),
    ];
  if (vector.kind !== 'list') return [own];
  const elements = new Int32Array(present.reduce((sum, row) => sum + vector.ends[row] - vector.starts[row], 0));
  let count = 0;
  for (const row of present)
    for (let element = vector.starts[row]; element < vector.ends[row]; element++) elements[count++] = element;
  const parts = type.kind === 'map' ? (vector.child as StructVector).children : [vector.child];
  return [own, ...childTypes(type).flatMap((part, index) => encodeColumn(parts[index], part, elements, zone))];
}

function encodeValues(vector: Vector, type: DataType, rows: Int32Array, zone: Zone): Values {
  const { data, length, secondary } = StreamKind;
  const plain = (bytes: Uint8Array): Values => ({ streams: new Map([[data, bytes]]), encoding: ColumnEncoding.direct });
  const integers = (valueAt: (row: number) => Exact, isSigned: boolean): Uint8Array =>
    encodeIntegers(rows.length, (index) => valueAt(rows[index]), isSigned);
  switch (vector.kind) {
    case 'struct':
      return { streams: new Map(), encoding: ColumnEncoding.direct };
    case 'list':
      return { streams: new Map([[length, integers((row) => vector.ends[row] - vector.starts[row], false)]]) };
    case 'bool':
      return plain(encodeBits(rows, vector.values, 0));
    case 'float': {
      const numbers = new (type.kind === 'float' ? Float32Array : Float64Array)(rows.length);
      rows.forEach((row, index) => (numbers[index] = vector.values[row]));
      return plain(new Uint8Array(numbers.buffer));
    }
    case 'int':
      if (type.kind === 'tinyint') return plain(encodeBytes(new Uint8Array(rows.map((row) => vector.values[row]))));
      return { streams: new Map([[data, integers((row) => vector.values[row], true)]]) };
    case 'bytes':
      return (
        (type.kind === 'string' && encodeDictionary(vector, rows)) || { streams: bytesStreams(vector, rows, data) }
      );
    case 'exact': {
      if (type.kind === 'timestamp') return encodeTimestamps(vector, rows, zone);
      if (type.kind !== 'decimal')
        return { streams: new Map([[data, integers((row) => readExact(vector, row), true)]]) };
      const out = new ByteWriter();
      for (const row of rows) writeSigned(out, readExact(vector, row));
      return {
        streams: new Map([
          [data, out.view()],
          [secondary, integers(() => type.scale, true)],
        ]),
      };
    }
  }
}

function bytesStreams(
  { data, starts, ends }: BytesVector,
  rows: ArrayLike<number>,
  kind: number,
): Map<number, Uint8Array> {
  const out = new ByteWriter();
  for (let index = 0; index < rows.length; index++) out.bytes(data, starts[rows[index]], ends[rows[index]]);
  return new Map([
    [kind, out.view()],
    [StreamKind.length, encodeIntegers(rows.length, (index) => ends[rows[index]] - starts[rows[index]], false)],
  ]);
}

/** How many distinct values are allowed before their share of the rows counts. */
const DICTIONARY_GRACE = 4096;

/** Unless more than half of the values are distinct. */
function encodeDictionary(vector: BytesVector, rows: Int32Array): Values | undefined {
  const codeOf = new Map<string, number>();
  const firstRows: number[] = [];
  const codes = new Int32Array(rows.length);
  for (let index = 0; index < rows.length; index++) {
    const key = decodeLatin1(vector.data, vector.starts[rows[index]], vector.ends[rows[index]]);
    if (!codeOf.has(key)) codeOf.set(key, firstRows.push(rows[index]) - 1);
    if (2 * codeOf.size > Math.min(index + 2 * DICTIONARY_GRACE, rows.length)) return undefined;
    codes[index] = codeOf.get(key) ?? 0;
  }
  const streams = bytesStreams(vector, firstRows, StreamKind.dictionary).set(
    StreamKind.data,
    encodeIntegers(rows.length, (index) => codes[index], false),
  );
  return rows.length > 0
    ? { streams, encoding: ColumnEncoding.dictionaryV2, dictionarySize: firstRows.length }
    : undefined;
}

function encodeTimestamps(vector: ExactVector, rows: Int32Array, zone: Zone): Values {
  const epoch = Number(toInstant(LOCAL_EPOCH_MICROS, zone)) / MICROS_PER_SECOND;
  const offsetOf = legacyOffsets(zone);
  const [seconds, fractions] = [new Float64Array(rows.length), new Float64Array(rows.length)];
  rows.forEach((row, index) => {
    const given = readExact(vector, row);
    // Readers work out the time on the clock with the offsets of the old calendar.
    const micros = needsRebase(TIMESTAMP, given)
      ? addExact(toLocal(given, zone), -MICROS_PER_SECOND * offsetOf(given))
      : given;
    const [whole, fraction] = [Number(floorUnits(micros, MICROS_PER_SECOND)), pastUnit(micros, MICROS_PER_SECOND)];
    if (whole === -1 && fraction >= 1000)
      throw unsupported(
        'A timestamp with a fraction within the last second of 1969, which ORC would move by a second,',
      );
    seconds[index] = whole + Number(whole < 0 && fraction >= 1000) - epoch;
    fractions[index] = fraction === 0 ? 0 : fraction % 1000 === 0 ? (8 * fraction) / 1000 + 5 : 8 * fraction + 2;
  });
  return {
    streams: new Map([
      [StreamKind.data, encodeIntegers(rows.length, (index) => seconds[index], true)],
      [StreamKind.secondary, encodeIntegers(rows.length, (index) => fractions[index], false)],
    ]),
  };
}

function encodeIntegers(count: number, valueAt: (index: number) => Exact, isSigned: boolean): Uint8Array {
  return Arena.using((arena) => {
    const [input, output] = [arena.allocate(8 * count), arena.allocate(9 * count)];
    const [words, longs] = [arena.ints(input, 2 * count), new BigInt64Array(arena.buffer, input, count)];
    for (let index = 0; index < count; index++) {
      const value = valueAt(index);
      if (typeof value !== 'number') longs[index] = value;
      else [words[2 * index], words[2 * index + 1]] = [value, Math.floor(value / 2 ** 32)];
    }
    return arena.bytes(output, arena.kernels.encodeIntegers(input, count, isSigned, output) - output).slice();
  });
}

function encodeBits(rows: Int32Array, flags: Uint8Array, flip: number): Uint8Array {
  const bytes = new Uint8Array(Math.ceil(rows.length / 8));
  for (let index = 0; index < rows.length; index++)
    bytes[index >> 3] |= (flags[rows[index]] ^ flip) << (7 - (index & 7));
  return encodeBytes(bytes);
}

function encodeBytes(bytes: Uint8Array): Uint8Array {
  const out = new ByteWriter();
  const startsRun = (at: number): boolean => bytes[at] === bytes[at + 1] && bytes[at] === bytes[at + 2];
  for (let at = 0, end = 1; at < bytes.length; at = end++) {
    const isRun = startsRun(at);
    while (end < bytes.length && end - at < 128 && (isRun ? bytes[end] === bytes[at] : !startsRun(end))) end++;
    out.byte(isRun ? end - at - 3 : at - end);
    out.bytes(bytes, at, isRun ? at + 1 : end);
  }
  return out.view();
}
