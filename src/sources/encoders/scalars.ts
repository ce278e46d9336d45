/** Scalars as text in a file. The common values go straight to bytes; the rest go through their formatter. */
import { readValue, wordsOf } from '../../columnar/read.js';
import type { ExactVector, Vector } from '../../columnar/vector.js';
import type { DataType } from '../../types/data-type.js';
import { daysOf, MICROS_PER_DAY } from '../../values/datetime/micros.js';
import { patternFormatter } from '../../values/datetime/pattern-format.js';
import { toLocal, UTC, zoneOf } from '../../values/datetime/zone.js';
import { scaleOf } from '../../values/numbers/decimal.js';
import type { EvalSettings } from '../../values/settings.js';
import { textFormatter } from '../../values/text/format.js';
import { MAX_SAFE, toExact, type Exact, type Value } from '../../values/value.js';
import type { Encoding } from '../sink.js';
import type { ByteWriter } from './byte-writer.js';
import { hasPlainYear, MAX_SCALE, writeDate, writeScaled, writeShortDouble, writeTime, writeWide } from './digits.js';
import { flagOption, type Options } from './options.js';

/** Appends the text of a row that is not NULL. */
export type CellWriter = (out: ByteWriter, vector: Vector, row: number) => void;

/** Writes a number's text and returns its end, or returns -1 to leave the value to the formatter. */
type FastWriter = (data: Uint8Array, at: number, value: number) => number;

const LONGEST_FAST_TEXT = 48;
const [SPACE, LETTER_T, LETTER_Z] = [0x20, 0x54, 0x5a];

const DATETIME_PATTERNS = {
  date: { option: 'dateformat', pattern: 'yyyy-MM-dd' },
  timestamp: { option: 'timestampformat', pattern: "yyyy-MM-dd'T'HH:mm:ss.SSSXXXXX" },
  timestamp_ntz: { option: 'timestampntzformat', pattern: "yyyy-MM-dd'T'HH:mm:ss.SSS" },
};

export interface TextStyle {
  readonly lossless: boolean;
  readonly options: Options;
  readonly settings: EvalSettings;
}

export function textStyle({ options, settings }: Encoding): TextStyle {
  const lossless = flagOption(options, 'lossless', false);
  const timeZone = options.get('timezone') ?? settings.timeZone;
  // Spark's writers print a tiny decimal with an exponent, as CAST does outside ANSI mode.
  return { lossless, options, settings: { ...settings, timeZone, ansi: lossless && settings.ansi } };
}

export function scalarWriter(type: DataType, style: TextStyle): CellWriter {
  const format = formatterFor(type, style);
  const formatted: CellWriter = (out, vector, row) => out.text(format(readValue(vector, row, type)));
  const slow = type.kind === 'bigint' || type.kind === 'decimal' ? wideWriter(scaleOf(type), formatted) : formatted;
  const fast = fastWriterFor(type, style);
  if (!fast) return slow;
  return (out, vector, row) => {
    const end = fast(out.reserve(LONGEST_FAST_TEXT), out.size, (vector as ExactVector).values[row]);
    if (end < 0) slow(out, vector, row);
    else out.size = end;
  };
}

/** Takes the values beyond 2^53 that have digits before the point. */
function wideWriter(scale: number, otherwise: CellWriter): CellWriter {
  const least = scale < 0 ? Infinity : Math.max(MAX_SAFE, Number(`1e${scale}`));
  let wide: BigInt64Array | null = null;
  let words: Int32Array;
  return (out, vector, row) => {
    const exact = vector as ExactVector;
    if (exact.wide === null || Math.abs(exact.values[row]) <= least) return otherwise(out, vector, row);
    if (exact.wide !== wide) words = wordsOf((wide = exact.wide));
    out.size = writeWide(out.reserve(LONGEST_FAST_TEXT), out.size, words, row, scale);
  };
}

function formatterFor(type: DataType, { lossless, options, settings }: TextStyle): (value: Value) => string {
  const cast = textFormatter(type, settings) as (value: Value) => string;
  if (type.kind !== 'date' && type.kind !== 'timestamp' && type.kind !== 'timestamp_ntz') return cast;
  const { option, pattern } = DATETIME_PATTERNS[type.kind];
  if (lossless && !options.has(option)) return cast;
  const zone = type.kind === 'timestamp' ? zoneOf(settings.timeZone) : UTC;
  const format = patternFormatter(options.get(option) ?? pattern, zone);
  if (type.kind !== 'date') return (micros) => format(micros as Exact);
  return (days) => format(toExact(BigInt(days as number) * BigInt(MICROS_PER_DAY)));
}

function fastWriterFor(type: DataType, style: TextStyle): FastWriter | undefined {
  switch (type.kind) {
    case 'tinyint':
    case 'smallint':
    case 'int':
    case 'bigint':
      return scaledWriter(0);
    case 'decimal':
      return type.scale >= 0 && type.scale <= MAX_SCALE ? scaledWriter(type.scale) : undefined;
    case 'double':
      return writeShortDouble;
    case 'date':
      if (style.options.has(DATETIME_PATTERNS.date.option)) return undefined;
      return (data, at, days) => (hasPlainYear(days) ? writeDate(data, at, days) : -1);
    case 'timestamp':
    case 'timestamp_ntz':
      if (style.options.has(DATETIME_PATTERNS[type.kind].option)) return undefined;
      return timestampWriter(type.kind === 'timestamp', style);
    default:
      return undefined;
  }
}

function scaledWriter(scale: number): FastWriter {
  // Below 10^-6 the text may need an exponent.
  const least = scale > 6 ? 10 ** (scale - 6) : 0;
  return (data, at, value) => {
    const size = Math.abs(value);
    return size >= least && size <= MAX_SAFE / 2 ? writeScaled(data, at, value, scale) : -1;
  };
}

function timestampWriter(zoned: boolean, { lossless, settings }: TextStyle): FastWriter {
  const zone = zoned ? zoneOf(settings.timeZone) : UTC;
  return (data, at, micros) => {
    if (Math.abs(micros) > MAX_SAFE / 2) return -1;
    const local = toLocal(micros, zone) as number;
    if (!lossless && local !== micros) return -1;
    const days = daysOf(local);
    const timeAt = writeDate(data, at, days) + 1;
    data[timeAt - 1] = lossless ? SPACE : LETTER_T;
    const end = writeTime(data, timeAt, local - days * MICROS_PER_DAY, !lossless);
    if (lossless || !zoned) return end;
    data[end] = LETTER_Z;
    return end + 1;
  };
}
