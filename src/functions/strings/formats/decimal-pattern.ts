/** Java's `DecimalFormat` patterns, such as `#,##0.00`, in the US locale. */
import { SqlError } from '../../../errors/sql-error.js';
import { quoteText } from '../../../values/cast/conversion.js';
import { decimalOfDouble, decimalText, digitCount, rescale, type Scaled } from '../../../values/numbers/decimal.js';
import { absExact, multiplyExact } from '../../../values/numbers/exact.js';
import { binaryOf } from '../../../values/numbers/float-text.js';
import type { Exact } from '../../../values/value.js';

type Affixes = readonly [prefix: string, suffix: string];

export interface DecimalPattern {
  readonly positive: Affixes;
  readonly negative: Affixes;
  readonly multiplier: number;
  readonly groupSize: number;
  readonly leastWhole: number;
  readonly mostWhole: number;
  readonly leastPlaces: number;
  readonly mostPlaces: number;
  readonly alwaysPoint: boolean;
  /** 0 for no exponent. */
  readonly exponentDigits: number;
}

const AFFIX = "((?:'[^']*'|[^#0,.;'])*)";
const SIDE = `${AFFIX}([#0,.]*)(?:E(0+))?((?:'[^']*'|[^;'])*)`;

export function groupDigits(digits: string, size: number): string {
  let grouped = digits;
  for (let at = digits.length - size; size > 0 && at > 0; at -= size)
    grouped = `${grouped.slice(0, at)},${grouped.slice(at)}`;
  return grouped;
}

const unquote = (affix: string): string =>
  affix.replace(/''|'((?:[^']|'')*)'|\u00a4{1,2}/g, (all, quoted?: string) =>
    all[0] === '¤' ? (all === '¤' ? '$' : 'USD') : (quoted?.replaceAll("''", "'") ?? "'"),
  );

export function parseDecimalPattern(text: string): DecimalPattern {
  const match = new RegExp(`^${SIDE}(?:;${SIDE})?$`).exec(text);
  const [, prefix = '', number = '', exponent = '', tail = '', negativePrefix, , , negativeSuffix] = match ?? [];
  // Digit marks that come after other text still count as part of the number.
  const stray = /'[^']*'|([#0,.])/g;
  const marks = number + Array.from(tail.matchAll(stray), (each) => each[1] ?? '').join('');
  const suffix = tail.replace(stray, (all, mark) => (mark ? '' : all));
  const [, whole, point, places] = /^([#,]*[0,]*)(?<!,)(\.?)((?<=\.)0*#*|)$/.exec(marks) ?? [];
  if (!match || whole === undefined)
    throw new SqlError('INVALID_FORMAT', `${quoteText(text)} is not a number pattern such as #,##0.00.`);
  const digits = whole.replaceAll(',', '');
  const hasZero = marks.includes('0');
  const symbols = (prefix + suffix).replace(/'[^']*'/g, '');
  const positive = [unquote(prefix), unquote(suffix)] as const;
  const negative = [unquote(negativePrefix ?? ''), unquote(negativeSuffix ?? '')] as const;
  const hasNegative = negativePrefix !== undefined && !text.endsWith(';') && negative.join() !== positive.join();
  return {
    positive,
    negative: hasNegative ? negative : [`-${positive[0]}`, positive[1]],
    multiplier: symbols.includes('%') ? 100 : symbols.includes('‰') ? 1000 : 1,
    groupSize: whole.includes(',') ? whole.length - 1 - whole.lastIndexOf(',') : 0,
    // With no 0 at all, the # next to the point counts as one.
    leastWhole: !hasZero && point && digits ? 1 : digits.replaceAll('#', '').length,
    mostWhole: digits.length,
    leastPlaces: !hasZero && !digits && places ? 1 : places.replaceAll('#', '').length,
    mostPlaces: places.length,
    alwaysPoint: point !== '' && (digits === '' || places === ''),
    exponentDigits: exponent.length,
  };
}

export function formatDecimal({ unscaled, scale }: Scaled, pattern: DecimalPattern): string {
  const size = { unscaled: multiplyExact(absExact(unscaled), pattern.multiplier), scale };
  const round = (places: number): Exact => rescale(size.unscaled, scale, places, 'halfEven');
  return (unscaled < 0 ? pattern.negative : pattern.positive).join(layOut(size, round, pattern));
}

export function formatDouble(value: number, pattern: DecimalPattern): string {
  if (Number.isNaN(value)) return 'NaN';
  const affixes = value < 0 || Object.is(value, -0) ? pattern.negative : pattern.positive;
  const size = Math.abs(value) * pattern.multiplier;
  if (size === Infinity) return affixes.join('∞');
  const printed = decimalOfDouble(size);
  const round = (places: number): Exact => {
    // The binary value decides what looks like a tie: 0.15 lies below one, and goes down.
    const { unscaled, scale } = places < printed.scale && !Number.isInteger(size) ? exactDecimal(size) : printed;
    return rescale(unscaled, scale, places, 'halfEven');
  };
  return affixes.join(layOut(printed, round, pattern));
}

function exactDecimal(fraction: number): Scaled {
  const { mantissa, exponent } = binaryOf(fraction, 53, -1074);
  return { unscaled: mantissa * 5n ** BigInt(-exponent), scale: -exponent };
}

function layOut(size: Scaled, round: (places: number) => Exact, pattern: DecimalPattern): string {
  const { leastWhole, mostWhole, leastPlaces, mostPlaces, exponentDigits } = pattern;
  if (exponentDigits === 0) return digitsOf(round(mostPlaces), mostPlaces, pattern);
  const significant = mostWhole + mostPlaces;
  const places = significant - (digitCount(size.unscaled) - size.scale);
  const rounded = round(places);
  const magnitude = digitCount(rounded) - places;
  // With optional whole digits, the exponent is a multiple of their number, as engineers write it.
  const stepped = mostWhole > 1 && mostWhole > leastWhole;
  const shift = stepped ? Math.floor((magnitude - 1) / mostWhole) * mostWhole : magnitude - leastWhole;
  const exponent = rounded === 0 ? 0 : shift;
  const wholeShown = stepped ? Math.max(magnitude - exponent, 1) : leastWhole;
  const mantissa = digitsOf(rounded, places + exponent, {
    ...pattern,
    groupSize: 0,
    leastWhole: wholeShown,
    leastPlaces: Math.max(leastWhole + leastPlaces - wholeShown, 0),
  });
  return `${mantissa}E${exponent < 0 ? '-' : ''}${String(Math.abs(exponent)).padStart(exponentDigits, '0')}`;
}

function digitsOf(unscaled: Exact, scale: number, pattern: DecimalPattern): string {
  const [allWhole, allPlaces = ''] = decimalText(unscaled, scale).split('.');
  const places = allPlaces.replace(/0+$/, '').padEnd(pattern.leastPlaces, '0');
  const whole = allWhole.replace(/^0/, '').padStart(pattern.leastWhole || (places ? 0 : 1), '0');
  return groupDigits(whole, pattern.groupSize) + (places || pattern.alwaysPoint ? '.' : '') + places;
}
