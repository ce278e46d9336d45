/** The types that a column may turn out to have, best first. Inference strikes out each that some cell does not fit. */
import { BIGINT, BOOLEAN, DATE, decimalType, DOUBLE, INT, isNumeric, MAX_PRECISION } from '../../types/data-type.js';
import { cellParser, isInteger, type CellFormat, type CellOptions } from './cell-format.js';
import type { MarkChoice } from './decimal-mark.js';
import type { DateOrder } from './spellings.js';

export interface Candidate {
  readonly format: CellFormat;
  readonly accepts: (text: string) => boolean;
}

const LONG_DIGITS = 19;

function numberFormats(): CellFormat[] {
  const decimals = Array.from({ length: MAX_PRECISION - LONG_DIGITS + 1 }, (_, more) =>
    decimalType(LONG_DIGITS + more, 0),
  );
  return [INT, BIGINT, ...decimals, DOUBLE].map((type) => ({ type }));
}

/** Its parser is made on first use, since most are struck out unasked. */
function candidate(format: CellFormat, options: CellOptions, isShaped?: (text: string) => boolean): Candidate {
  let parse: ReturnType<typeof cellParser> | undefined;
  return {
    format,
    accepts: (text) => (!isShaped || isShaped(text)) && (parse ??= cellParser(format, options))(text) !== undefined,
  };
}

export function sparkCandidates(options: CellOptions): Candidate[] {
  const isDate = (text: string): boolean =>
    options.datetimes.patterns.date !== undefined || /^\d{4}-\d\d-\d\d$/.test(text);
  const timestamps = [...new Set([options.settings.timestampType, 'timestamp' as const])];
  return [
    ...numberFormats().map((format) =>
      candidate(format, options, format.type.kind === 'decimal' ? isInteger : undefined),
    ),
    candidate({ type: DATE }, options, isDate),
    ...timestamps.map((kind) => candidate({ type: { kind } }, options)),
    candidate({ type: BOOLEAN }, options),
  ];
}

export function detectedCandidates(options: CellOptions, { mark: decimalMark, basis }: MarkChoice): Candidate[] {
  const numbers = numberFormats().map((format) => candidate({ ...format, isDetected: true, decimalMark }, options));
  const otherMark = decimalMark === '.' ? ',' : '.';
  const isFraction = (text: string): boolean => text.includes(otherMark) || !text.includes(decimalMark);
  if (basis !== 'given' && basis !== 'contested')
    numbers.push(candidate({ type: DOUBLE, isDetected: true, decimalMark: otherMark }, options, isFraction));

  const { patterns } = options.datetimes;
  const kinds = [...new Set(['date', options.settings.timestampType, 'timestamp'] as const)];
  const dates = (dateOrder?: DateOrder): Candidate[] =>
    kinds
      .filter((kind) => dateOrder ?? patterns[kind])
      .map((kind) => candidate({ type: { kind }, isDetected: true, dateOrder }, options));
  const orders: DateOrder[] = ['iso', 'dayFirst', 'monthFirst', 'named'];
  return [
    // A pattern that the user gave comes first, even where it looks like a number.
    ...dates(),
    ...numbers,
    ...orders.flatMap(dates),
    candidate({ type: BOOLEAN, isDetected: true }, options),
  ];
}

/** Whether `other` takes all the text that the scanner reads as `leader`. */
export function covers(other: CellFormat, leader: CellFormat, hasWide: boolean): boolean {
  if (other === leader) return true;
  if (leader.type.kind === 'date')
    return other.type.kind.startsWith('timestamp') && other.dateOrder === leader.dateOrder;
  if (leader.type.kind === 'timestamp_ntz')
    return other.type.kind === 'timestamp' && other.dateOrder === leader.dateOrder;
  if (!isNumeric(leader.type) || !isNumeric(other.type) || leader.type.kind === 'double') return false;
  return !(hasWide && other.type.kind === 'double' && other.isDetected);
}
