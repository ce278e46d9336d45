/** The ways in which people and spreadsheets write numbers, dates and missing values. */
import { MONTH_NAMES } from '../../values/datetime/calendar.js';

export type DecimalMark = '.' | ',';

/** `iso` is year first; `named` has the month in letters. */
export type DateOrder = 'iso' | 'dayFirst' | 'monthFirst' | 'named';

/** In lower case. MySQL writes a missing date as zeros. */
const MISSING_MARKERS = new Set([
  ...'na n/a n.a. <na> nat null nil none (null) \\n - -- ? . #n/a #div/0! #value! #ref! #num!'.split(' '),
  '0000-00-00',
  '0000-00-00 00:00:00',
]);
const INFINITIES = new Set(['inf', 'infinity'].flatMap((word) => [word, `+${word}`, `-${word}`]));

export function isMissingMarker(text: string): boolean {
  return text.length < 20 && MISSING_MARKERS.has(text.toLowerCase());
}

export function nonFiniteOf(text: string): number | undefined {
  if (text === 'NaN' || text === 'nan' || text === 'NAN') return NaN;
  return text.length < 10 && INFINITIES.has(text.toLowerCase()) ? (text[0] === '-' ? -Infinity : Infinity) : undefined;
}

const UNGROUPED = /^[+-]?(?=\.?\d)(0|[1-9]\d*)?(\.\d*)?([eE][+-]?\d+)?$/;
const GROUPED_BEFORE_POINT = /^[+-]?[1-9]\d{0,2}(([,'’\u00a0\u202f])\d{3}(\2\d{3})*|(,\d\d)+,\d{3}(?=\.))(\.\d+)?$/;
const GROUPED_BEFORE_COMMA = /^[+-]?[1-9]\d{0,2}([.'’\u00a0\u202f]| (?=.*,))\d{3}(\1\d{3})*(,\d+)?$/;
const NETWORK_ADDRESS = /^([12]?\d?\d)(\.(1\d\d|2[0-5]\d)){3}$/;
const TELEPHONE = /^\+\d{7,}$/;

/** The number as JavaScript writes it; `undefined` for other text, and for digits that are more likely a code. */
export function plainNumber(written: string, mark: DecimalMark): string | undefined {
  if (!/\d/.test(written)) return undefined;
  const text = written.replace('\u2212', '-');
  if (mark === '.') {
    if (UNGROUPED.test(text)) return TELEPHONE.test(text) ? undefined : text;
    return GROUPED_BEFORE_POINT.test(text) ? text.replace(/[^\d.+-]/g, '') : undefined;
  }
  if (GROUPED_BEFORE_COMMA.test(text) && !NETWORK_ADDRESS.test(text))
    return text.replace(/[^\d,+-]/g, '').replace(',', '.');
  const pointed = text.replace(',', '.');
  return !text.includes('.') && UNGROUPED.test(pointed) && !TELEPHONE.test(text) ? pointed : undefined;
}

const DATES: Readonly<Record<DateOrder, readonly RegExp[]>> = {
  iso: [/^(?<year>\d{4})([-/.])(?<month>\d\d?)\2(?<day>\d\d?)/],
  dayFirst: [/^(?<day>\d\d?)([-/.])(?<month>\d\d?)\2(?<year>\d{4})/],
  monthFirst: [/^(?<month>\d\d?)([-/.])(?<day>\d\d?)\2(?<year>\d{4})/],
  named: [
    /^(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?(?<day>\d\d?)(?:st|nd|rd|th)?[-/ ](?<month>[a-z]{3,9})[.,]?[-/ ](?<year>\d{4})/i,
    /^(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?(?<month>[a-z]{3,9})\.?[- ](?<day>\d\d?)(?:st|nd|rd|th)?,?[- ](?<year>\d{4})/i,
  ],
};

const TIME = /^(?:,? |T|:)(\d\d?)(:\d\d)(:\d\d(?:[.,]\d{1,9})?)? ?([AaPp][Mm])? ?(Z|UTC|GMT|[+-]\d\d(?::?\d\d)?)?$/;

/** The date or timestamp as CAST reads it, if the text has that order. Whether there is such a day is not checked. */
export function isoDatetime(text: string, order: DateOrder, takesTime: boolean): string | undefined {
  if (!/\d{4}/.test(text)) return undefined;
  const match = DATES[order].reduce<RegExpExecArray | null>((found, pattern) => found ?? pattern.exec(text), null);
  if (!match?.groups) return undefined;
  const { year, month, day } = match.groups;
  if (order !== 'iso' && order !== 'named' && !isPlausible(text, Number(year))) return undefined;
  const date = `${year}-${order === 'named' ? monthNumber(month) : month}-${day}`;
  if (match[0].length === text.length) return date;
  const time = takesTime ? TIME.exec(text.slice(match[0].length)) : null;
  if (!time) return undefined;
  const [, hours, minutes, seconds = ':00', half, zone = ''] = time as (string | undefined)[];
  if (half && Number(hours) > 12) return undefined;
  const hour = half ? (Number(hours) % 12) + (/^p/i.test(half) ? 12 : 0) : hours;
  return `${date} ${hour}${minutes}${seconds.replace(',', '.')}${zone}`;
}

/** As against a build number such as `15.2.1544`. Years that stand for "never" and "for ever" are plausible too. */
function isPlausible(text: string, year: number): boolean {
  const isPadded = /^\d\d\D\d\d/.test(text) || !/^\d+\./.test(text);
  return (year >= (isPadded ? 1000 : 1800) && year <= 2200) || [1, 2999, 3000, 4712, 9999].includes(year);
}

/** A pattern that may fit a date whose year has two digits, which leaves its century open. */
export function shortYearPattern(text: string): string | undefined {
  if (/^[0-3]?\d\/[0-3]?\d\/\d\d($| \d\d?:)/.test(text)) return "'d/M/yy' or 'M/d/yy'";
  if (/^[0-3]\d\.[01]\d\.\d\d($| \d\d?:)/.test(text)) return "'dd.MM.yy'";
  const named = /^\d\d?([- ])([a-z]{3})\1\d\d$/i.exec(text);
  return named && monthNumber(named[2]) > 0 ? `'d${named[1]}MMM${named[1]}yy'` : undefined;
}

function monthNumber(name: string): number {
  return 1 + MONTH_NAMES.findIndex((month) => month.toLowerCase().startsWith(name.toLowerCase()));
}

/** Whether the text is a number, a date or a boolean in some spelling. A column's name hardly ever is. */
export function isValueLike(text: string): boolean {
  if (!/\d/.test(text)) return text.length < 6 && ['true', 'false'].includes(text.toLowerCase());
  if (!/\D/.test(text)) return true;
  if (/^[-+\u2212($€£]?[\d.,:/\u00a0' -]+([eE][+-]?\d+)?[%)]?$/.test(text)) return true;
  if (shortYearPattern(text)) return true;
  return (Object.keys(DATES) as DateOrder[]).some((order) => isoDatetime(text, order, true) !== undefined);
}
