/** Scalars as the text of a file or a JSON document. The common values go straight to bytes; the rest go through their formatter. */
import type { EvalSettings } from '../../config/eval-settings.js';
import type { OptionMap } from '../../config/options.js';
import { LOSSLESS_OPTIONS } from '../../config/record-options.js';
import { isDatetime, isIntegral, type DataType } from '../../types/data-type.js';
import { daysOf, MICROS_PER_DAY, MICROS_PER_MINUTE } from '../../values/datetime/micros.js';
import {
  datetimeFormats,
  datetimeWriter,
  type DatetimeFormats,
  type DatetimeKind,
} from '../../values/datetime/record-formats.js';
import { toLocal, UTC, zoneOf } from '../../values/datetime/zone.js';
import { textFormatter } from '../../values/format.js';
import { scaleOf } from '../../values/numbers/decimal.js';
import { MAX_SAFE, type Exact, type Value } from '../../values/value.js';
import { readValue, wordsOf } from '../read.js';
import type { ExactVector, Vector } from '../vector.js';
import type { ByteWriter } from './byte-writer.js';
import { hasPlainYear, MAX_SCALE, writeDate, writeScaled, writeShortDouble, writeTime, writeWide } from './digits.js';

/** Appends the text of a row that is not NULL. */
export type CellWriter = (out: ByteWriter, vector: Vector, row: number) => void;

/** Writes a number's text and returns its end, or returns -1 to leave the value to the formatter. */
type FastWriter = (data: Uint8Array, at: number, value: number) => number;

const LONGEST_FAST_TEXT = 48;
const [SPACE, PLUS, MINUS, LETTER_T, LETTER_Z] = [0x20, 0x2b, 0x2d, 0x54, 0x5a];

/** How the options and settings ask for values to be written. */
export interface WritingStyle {
  readonly lossless: boolean;
  readonly datetimes: DatetimeFormats;
  readonly settings: EvalSettings;
}

export function writingStyle(options: OptionMap, settings: EvalSettings): WritingStyle {
  const lossless = LOSSLESS_OPTIONS.get(options, 'lossless');
  const datetimes = datetimeFormats(options, settings);
  // Spark's writers print a tiny decimal with an exponent, as CAST does outside ANSI mode.
  return {
    lossless,
    datetimes,
    settings: { ...settings, timeZone: datetimes.timeZone, ansi: lossless && settings.ansi },
  };
}

export function scalarWriter(type: DataType, style: WritingStyle): CellWriter {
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

function formatterFor(type: DataType, { lossless, datetimes, settings }: WritingStyle): (value: Value) => string {
  if (!isDatetime(type) || (lossless && datetimes.patterns[type.kind as DatetimeKind] === undefined))
    return textFormatter(type, settings);
  const write = datetimeWriter(type.kind as DatetimeKind, datetimes);
  return (value) => write(value as Exact);
}

function fastWriterFor(type: DataType, style: WritingStyle): FastWriter | undefined {
  if (isIntegral(type)) return scaledWriter(0);
  if (type.kind === 'decimal') return type.scale >= 0 && type.scale <= MAX_SCALE ? scaledWriter(type.scale) : undefined;
  if (type.kind === 'double') return writeShortDouble;
  if (!isDatetime(type) || style.datetimes.patterns[type.kind as DatetimeKind] !== undefined) return undefined;
  if (type.kind === 'date') return (data, at, days) => (hasPlainYear(days) ? writeDate(data, at, days) : -1);
  return timestampWriter(type.kind === 'timestamp', style);
}

function scaledWriter(scale: number): FastWriter {
  // Below 10^-6 the text may need an exponent.
  const least = scale > 6 ? 10 ** (scale - 6) : 0;
  return (data, at, value) => {
    const size = Math.abs(value);
    return size >= least && size <= MAX_SAFE / 2 ? writeScaled(data, at, value, scale) : -1;
  };
}

function timestampWriter(zoned: boolean, { lossless, settings }: WritingStyle): FastWriter {
  const zone = zoned ? zoneOf(settings.timeZone) : UTC;
  return (data, at, micros) => {
    if (Math.abs(micros) > MAX_SAFE / 2) return -1;
    const local = toLocal(micros, zone) as number;
    // Before 1900 or so, zones had offsets with seconds.
    if (!lossless && (local - micros) % MICROS_PER_MINUTE !== 0) return -1;
    const days = daysOf(local);
    const timeAt = writeDate(data, at, days) + 1;
    data[timeAt - 1] = lossless ? SPACE : LETTER_T;
    const end = writeTime(data, timeAt, local - days * MICROS_PER_DAY, !lossless);
    if (lossless || !zoned) return end;
    return writeOffset(data, end, (local - micros) / MICROS_PER_MINUTE);
  };
}

/** `Z`, or such as `+05:30`. */
function writeOffset(data: Uint8Array, at: number, minutes: number): number {
  data[at] = minutes === 0 ? LETTER_Z : minutes < 0 ? MINUS : PLUS;
  if (minutes === 0) return at + 1;
  writeTime(data, at + 1, Math.abs(minutes) * MICROS_PER_MINUTE, false);
  return at + '+00:00'.length;
}
