/** `to_json` over whole columns. Numbers and times become text a column at a time, and are then copied into place. */
import { isNullAt, readValue } from '../../columnar/read.js';
import {
  bytesVector,
  type BoolVector,
  type BytesVector,
  type ListVector,
  type StructVector,
  type Vector,
} from '../../columnar/vector.js';
import { containsType, type DataType } from '../../types/data-type.js';
import { UTC, zoneOf } from '../../values/datetime/zone.js';
import { jsonFormatter } from '../../values/json/format.js';
import { jsonOptions } from '../../values/json/options.js';
import { quoteJson } from '../../values/json/text.js';
import { encodeUtf8 } from '../../values/utf8.js';
import type { BoundCall } from '../definition.js';
import { ByteSink } from '../strings/bytes.js';
import type { VectorContext, VectorKernel } from '../vector-kernel.js';
import { Elements } from '../vectors/elements.js';
import { isPlainNumber, writeNumbers } from '../vectors/number-text.js';
import { writingSteps } from '../vectors/time-steps.js';
import { writeTimes } from '../vectors/time-text.js';
import { onWorkbench, type Workbench } from '../vectors/workbench.js';
import type { Options } from './arguments.js';

/** Readies a vector, and gives what writes one of its rows that is not NULL. */
type Writer = (bench: Workbench, vector: Vector) => (row: number) => void;

const [QUOTE, COMMA, COLON, BACKSLASH] = [0x22, 0x2c, 0x3a, 0x5c];
const [OPEN_ARRAY, OPEN_OBJECT] = [0x5b, 0x7b];
/** From an opening bracket of either kind to its closing one. */
const TO_CLOSING = 2;

const TIME_PATTERNS: Partial<Record<DataType['kind'], string>> = {
  date: `'"'yyyy-MM-dd'"'`,
  timestamp: `'"'yyyy-MM-dd'T'HH:mm:ss.SSSXXXXX'"'`,
  timestamp_ntz: `'"'yyyy-MM-dd'T'HH:mm:ss.SSS'"'`,
};

export function jsonWritingKernel(call: BoundCall, given: Options, context: VectorContext): VectorKernel | undefined {
  const { types, settings } = call;
  const { pretty, ignoreNullFields, formats } = jsonOptions(given, settings);
  if (pretty || containsType(types[0], (type) => type.kind === 'map' && type.key.kind !== 'string')) return undefined;
  const sink = new ByteSink();
  const hasUsualTimes = !formats.legacy && Object.values(formats.patterns).every((pattern) => pattern === undefined);

  const scalarWriter = (type: DataType): Writer => {
    const format = jsonFormatter(type, settings, given);
    const zone = type.kind === 'timestamp' ? zoneOf(formats.timeZone) : UTC;
    const pattern = hasUsualTimes ? TIME_PATTERNS[type.kind] : undefined;
    const steps = pattern && writingSteps(pattern, zone);
    return (bench, vector) => {
      const plain = (row: number): void => sink.addText(format(readValue(vector, row, type)));
      if (vector.kind === 'bytes' && type.kind === 'string') return (row) => addQuoted(sink, vector, row) || plain(row);
      if (type.kind === 'boolean') return (row) => sink.addText((vector as BoolVector).values[row] ? 'true' : 'false');
      if (!steps && !isPlainNumber(type)) return plain;
      // A declined value comes back as NULL.
      const rows = bench.rows(vector.length, () => undefined, vector.nulls);
      const texts = steps
        ? writeTimes(bench, rows, vector, steps, type.kind === 'date' ? 'days' : 'micros', zone)
        : writeNumbers(bench, rows, vector, type, true);
      const { data, starts, ends } = texts as BytesVector;
      return (row) => (isNullAt(texts, row) ? plain(row) : sink.add(data, starts[row], ends[row]));
    };
  };

  const orNull = (writer: Writer): Writer => {
    return (bench, vector) => {
      const write = writer(bench, vector);
      return vector.nulls === null ? write : (row) => (isNullAt(vector, row) ? sink.addText('null') : write(row));
    };
  };

  const listWriter = (open: number, itemWriter: Writer): Writer => {
    const elements = new Elements();
    return (bench, vector) => {
      const write = itemWriter(bench, elements.flatten(vector as ListVector).values((vector as ListVector).child));
      const { offsets } = elements;
      return (row) => {
        sink.addByte(open);
        for (let item = offsets[row]; item < offsets[row + 1]; item++) {
          if (item > offsets[row]) sink.addByte(COMMA);
          write(item);
        }
        sink.addByte(open + TO_CLOSING);
      };
    };
  };

  const writerOf = (type: DataType): Writer => {
    if (type.kind === 'array') return listWriter(OPEN_ARRAY, orNull(writerOf(type.element)));
    if (type.kind === 'map') {
      const parts = [writerOf(type.key), orNull(writerOf(type.value))];
      return listWriter(OPEN_OBJECT, (bench, entries) => {
        const [key, value] = parts.map((part, index) => part(bench, (entries as StructVector).children[index]));
        return (row) => (key(row), sink.addByte(COLON), value(row));
      });
    }
    if (type.kind !== 'struct') return scalarWriter(type);
    const labels = type.fields.map(({ name }) => encodeUtf8(`,${quoteJson(name)}:`));
    const fieldWriters = type.fields.map((field) => orNull(writerOf(field.type)));
    return (bench, vector) => {
      const { children } = vector as StructVector;
      const writers = fieldWriters.map((writer, index) => writer(bench, children[index]));
      return (row) => {
        sink.addByte(OPEN_OBJECT);
        for (let index = 0, skipped = 1; index < writers.length; index++) {
          if (ignoreNullFields && isNullAt(children[index], row)) continue;
          sink.add(labels[index], skipped, labels[index].length);
          skipped = 0;
          writers[index](row);
        }
        sink.addByte(OPEN_OBJECT + TO_CLOSING);
      };
    };
  };

  const writer = writerOf(types[0]);
  return onWorkbench(context, (bench, { count }, [values]) => {
    const write = writer(bench, values);
    const offsets = bench.result(Int32Array, count + 1);
    offsets[0] = sink.length = 0;
    for (let row = 0; row < count; row++) {
      if (!isNullAt(values, row)) write(row);
      offsets[row + 1] = sink.length;
    }
    return bytesVector(count, values.nulls, sink.data, offsets, offsets.subarray(1));
  });
}

/** Adds nothing, and gives false, if the string needs an escape. */
function addQuoted(sink: ByteSink, { data, starts, ends }: BytesVector, row: number): boolean {
  const target = sink.reserve(ends[row] - starts[row] + 2);
  let to = sink.length;
  target[to++] = QUOTE;
  for (let at = starts[row]; at < ends[row]; at++) {
    const byte = (target[to++] = data[at]);
    if (byte < 0x20 || byte === QUOTE || byte === BACKSLASH) return false;
  }
  target[to] = QUOTE;
  sink.length = to + 1;
  return true;
}
