/** Java's `String.format`, in the US locale. */
import { SqlError, unsupported } from '../../../errors/sql-error.js';
import { vectorKindOf } from '../../../columnar/vector.js';
import { isFloating, type DataType } from '../../../types/data-type.js';
import { typeSql } from '../../../types/type-names.js';
import { quoteText } from '../../../values/cast/conversion.js';
import {
  decimalOfDouble,
  decimalText,
  digitCount,
  rescale,
  scientificDecimalText,
} from '../../../values/numbers/decimal.js';
import { absExact } from '../../../values/numbers/exact.js';
import { doubleText, floatText } from '../../../values/numbers/float-text.js';
import { widthOf } from '../../../values/numbers/integers.js';
import type { Exact, Value } from '../../../values/value.js';
import { requireSize } from '../bytes.js';
import { groupDigits } from './decimal-pattern.js';

interface Specifier {
  readonly text: string;
  readonly flags: string;
  readonly width: number;
  readonly precision: number | undefined;
  /** In lower case. */
  readonly conversion: string;
}

const SPECIFIER = /%(?:(\d+)\$)?([-#+ 0,(<]*)(\d+)?(?:\.(\d+))?(.?)/gs;

/** The flags that each conversion takes; a dot stands for a precision. */
const ALLOWED = new Map(
  Object.entries({
    s: '-.',
    b: '-.',
    c: '-',
    d: '-+ 0,(',
    o: '-#0',
    x: '-#0',
    e: '-#+ 0(.',
    f: '-#+ 0,(.',
    g: '-+ 0,(.',
    '%': '-',
    n: '',
  }),
);

function badSpecifier(text: string, reason: string): SqlError {
  return new SqlError('INVALID_FORMAT', `The format specifier ${quoteText(text)} ${reason}.`);
}

/** Reads a format once, for values of these types. */
export function printer(format: string, types: readonly DataType[]): (values: readonly Value[]) => string {
  const pieces: (string | ((values: readonly Value[]) => string))[] = [];
  let [next, last, end] = [0, -1, 0];
  for (const match of format.matchAll(SPECIFIER)) {
    const [text = '', position, flags = '', width = '0', precision, letter = '']: (string | undefined)[] = match;
    pieces.push(format.slice(end, match.index));
    end = match.index + text.length;
    const specifier = {
      text,
      flags: flags.replace('<', ''),
      width: Number(width),
      precision: precision === undefined ? undefined : Number(precision),
      conversion: /[SBCXEGAHT]/.test(letter) ? letter.toLowerCase() : letter,
    };
    check(specifier);
    if (letter === 'n' || letter === '%') {
      pieces.push(justify(letter === 'n' ? '\n' : '%', specifier));
      continue;
    }
    if (Number(position) === 0) {
      throw new SqlError('INVALID_PARAMETER_VALUE.ZERO_INDEX', `Arguments count from %1$, so ${text} names none.`);
    }
    if (!flags.includes('<')) last = position === undefined ? next++ : Number(position) - 1;
    const index = last;
    if (index < 0 || index >= types.length) throw badSpecifier(text, 'has no argument');
    pieces.push((values) => {
      const result = justify(convert(specifier, values[index], types[index]), specifier);
      return letter === specifier.conversion ? result : result.toUpperCase();
    });
  }
  const ending = format.slice(end);
  return (values) => {
    let text = '';
    for (const piece of pieces) text += typeof piece === 'string' ? piece : piece(values);
    return text + ending;
  };
}

function check({ text, flags, width, precision, conversion }: Specifier): void {
  if (/[aht]/.test(conversion)) throw unsupported(`The format specifier ${text}`);
  const allowed = ALLOWED.get(conversion);
  if (allowed === undefined) throw badSpecifier(text, 'is unknown. Write %% for a percent sign');
  const used = [...flags, ...(precision === undefined ? '' : '.')];
  const clash = ['-0', '+ '].some((pair) => [...pair].every((flag) => flags.includes(flag)));
  if (clash || new Set(used).size < used.length || used.some((flag) => !allowed.includes(flag))) {
    throw badSpecifier(text, 'has flags or a precision that do not go with it');
  }
  if (width === 0 && /[-0]/.test(flags)) throw badSpecifier(text, 'needs a width');
  requireSize(width + (precision ?? 0));
}

function justify(text: string, { flags, width }: Specifier): string {
  return flags.includes('-') ? text.padEnd(width) : text.padStart(width);
}

/** Java sees Spark's inner form of a value, so a date is its number of days, and a decimal is no number at all. */
function convert(specifier: Specifier, value: Value, type: DataType): string {
  const { conversion, precision } = specifier;
  if (conversion === 'b') return String(value !== null && value !== false).slice(0, precision);
  if (value === null || conversion === 's') return plainText(value, type).slice(0, precision);
  const kind = type.kind === 'decimal' ? undefined : vectorKindOf(type);
  if (isFloating(type) && 'efg'.includes(conversion)) return floating(specifier, value as number);
  if (kind === 'int' && conversion === 'c' && (value as number) >>> 0 <= 0x10ffff)
    return String.fromCodePoint(value as number);
  if ((kind === 'int' || kind === 'exact') && 'dox'.includes(conversion)) {
    return integer(specifier, value as Exact, kind === 'int' ? Math.min(widthOf(type), 32) : 64);
  }
  const advice = 'efg'.includes(conversion) ? 'Cast it to DOUBLE' : 'Use %s';
  throw badSpecifier(specifier.text, `cannot write this ${typeSql(type)}. ${advice}`);
}

function plainText(value: Value, type: DataType): string {
  if (value === null) return 'null';
  if (typeof value === 'object') throw unsupported(`Formatting a ${typeSql(type)} without a cast to STRING`);
  if (type.kind === 'decimal') return scientificDecimalText(value as Exact, type.scale);
  return isFloating(type) ? (type.kind === 'float' ? floatText : doubleText)(value as number) : String(value);
}

function integer(specifier: Specifier, value: Exact, bits: number): string {
  const { conversion, flags, width } = specifier;
  if (conversion === 'd') return signed(specifier, value < 0, String(absExact(value)));
  const prefix = !flags.includes('#') ? '' : conversion === 'x' ? '0x' : '0';
  const digits = BigInt.asUintN(bits, BigInt(value)).toString(conversion === 'x' ? 16 : 8);
  return prefix + digits.padStart(flags.includes('0') ? width - prefix.length : 0, '0');
}

function signed({ flags, width }: Specifier, negative: boolean, size: string): string {
  const after = negative && flags.includes('(') ? ')' : '';
  const before = negative ? (after ? '(' : '-') : flags.includes('+') ? '+' : flags.includes(' ') ? ' ' : '';
  const body = flags.includes(',') ? size.replace(/^\d+/, (whole) => groupDigits(whole, 3)) : size;
  const filled = flags.includes('0') && size !== 'Infinity' ? width - before.length - after.length : 0;
  return before + body.padStart(filled, '0') + after;
}

/** Rounds half up from the digits that the number prints as. */
function floating(specifier: Specifier, value: number): string {
  if (Number.isNaN(value)) return 'NaN';
  const { conversion, flags, precision = 6 } = specifier;
  const negative = value < 0 || Object.is(value, -0);
  if (!Number.isFinite(value)) return signed(specifier, negative, 'Infinity');
  const { unscaled, scale } = decimalOfDouble(Math.abs(value));
  const withPoint = (digits: Exact, places: number): string =>
    decimalText(digits, places) + (places === 0 && flags.includes('#') ? '.' : '');
  const fixed = (places: number): string => withPoint(rescale(unscaled, scale, places), places);
  if (conversion === 'f') return signed(specifier, negative, fixed(precision));
  const places = conversion === 'e' ? precision : Math.max(precision, 1) - 1;
  let exponent = unscaled === 0 ? 0 : digitCount(unscaled) - 1 - scale;
  if (digitCount(rescale(unscaled, scale, places - exponent)) > places + 1) exponent++;
  if (conversion === 'g' && exponent >= -4 && exponent <= places)
    return signed(specifier, negative, fixed(places - exponent));
  const power = `e${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;
  return signed(specifier, negative, withPoint(rescale(unscaled, scale, places - exponent), places) + power);
}
