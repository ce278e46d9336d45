/** From the text of a cell to its value. This is the whole truth; the scanner only does the usual cases faster. */
import type { EvalSettings } from '../../config/eval-settings.js';
import { fieldReader, type FieldReader } from '../../functions/documents/field-text.js';
import { isNumeric, type DataType } from '../../types/data-type.js';
import { datetimeReader, type DatetimeFormats, type DatetimeKind } from '../../values/datetime/record-formats.js';
import { cellKindOf, type CellRules } from '../lines/cell-column.js';
import { isoDatetime, nonFiniteOf, plainNumber, type DateOrder, type DecimalMark } from './spellings.js';

/** How a column is read. Plain data. */
export interface CellFormat {
  readonly type: DataType;
  /** Chosen by detection, which takes the usual spellings, and only text that the value can give back. */
  readonly isDetected?: boolean;
  readonly decimalMark?: DecimalMark;
  /** For a detected date or timestamp that does not follow a pattern from the options. */
  readonly dateOrder?: DateOrder;
  /** Text for want of any value so far. */
  readonly isBlank?: boolean;
  /** To tell a user who reads the column. */
  readonly doubt?: string;
}

/** What the options say about all cells. Plain data. */
export interface CellOptions {
  readonly datetimes: DatetimeFormats;
  /** By lower-case name. */
  readonly given: ReadonlyMap<string, string>;
  readonly settings: EvalSettings;
  readonly emptyValue: string;
  /** Blanks around a value that is not text are ignored. */
  readonly ignoresPadding: boolean;
  /** `NA` and its like are NULL in a detected column that is not text. */
  readonly hasMarkers: boolean;
}

export function cellRules(
  { type, isDetected = false, decimalMark, dateOrder }: CellFormat,
  options: CellOptions,
): CellRules {
  const { patterns } = dateOrder ? withoutPatterns(options) : options.datetimes;
  const isIso = dateOrder === undefined || dateOrder === 'iso';
  const kind = type.kind === 'binary' ? 'string' : isIso ? cellKindOf(type, patterns) : 'other';
  return { kind, type, isGuarded: isDetected, decimalMark };
}

function withoutPatterns({ datetimes }: CellOptions): DatetimeFormats {
  return { ...datetimes, patterns: { date: undefined, timestamp: undefined, timestamp_ntz: undefined } };
}

export function cellParser(format: CellFormat, options: CellOptions): FieldReader {
  const parse = fieldReader(format.type, options.given, options.settings);
  const { decimalMark = '.', isDetected } = format;
  if (isDetected) return detectedParser(format, parse, options);
  return decimalMark === '.' ? parse : (text) => parse(plainNumber(text, decimalMark) ?? text);
}

export function isInteger(text: string): boolean {
  return /^[+-]?\d+$/.test(text);
}

function detectedParser(
  { type, decimalMark = '.', dateOrder }: CellFormat,
  parse: FieldReader,
  options: CellOptions,
): FieldReader {
  if (dateOrder) {
    const parseIso = datetimeReader(type.kind as DatetimeKind, withoutPatterns(options));
    return (text) => {
      const iso = isoDatetime(text, dateOrder, type.kind !== 'date');
      return iso === undefined ? undefined : parseIso(iso);
    };
  }
  if (!isNumeric(type)) return parse;
  return (text) => {
    const number = plainNumber(text, decimalMark);
    if (type.kind !== 'double') return number !== undefined && isInteger(number) ? parse(number) : undefined;
    if (number !== undefined) return keepsWholeDigits(number) ? Number(number) : undefined;
    return nonFiniteOf(text) ?? (/\d/.test(text) ? undefined : parse(text));
  };
}

/** False for a long identifier, whose last digits a DOUBLE would change, and for a code such as `12E34`. */
function keepsWholeDigits(number: string): boolean {
  const whole = /^[+-]?\d{16,}(?=(\.\d*)?$)/.exec(number)?.[0];
  const isInRange = Number.isFinite(Number(number)) && (Number(number) !== 0 || !/^[^e]*[1-9]/i.test(number));
  return (
    isInRange && !/^\d{2,}e\d{2,}$/i.test(number) && (whole === undefined || BigInt(whole) === BigInt(Number(whole)))
  );
}
