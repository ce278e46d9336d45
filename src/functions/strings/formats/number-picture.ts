/** The formats of `to_number` and `to_char`, such as `$9,999.00MI`. */
import { SqlError } from '../../../errors/sql-error.js';
import { decimalType, MAX_PRECISION, type DecimalType } from '../../../types/data-type.js';
import { quoteText } from '../../../values/cast/conversion.js';
import { decimalText, exactOfDigits } from '../../../values/numbers/decimal.js';
import { absExact } from '../../../values/numbers/exact.js';
import type { Exact } from '../../../values/value.js';

export interface Picture {
  /** `<`, `$`, `S`, `MI`, `.`, `PR`, or a run of digit marks and commas. */
  readonly tokens: readonly string[];
  readonly type: DecimalType;
}

const isDigits = (token: string): boolean => /^[09,]/.test(token);
const countMarks = (text: string): number => text.replace(/[^09]/g, '').length;

const FAULTS: readonly (readonly [subclass: string, found: RegExp, reason: string])[] = [
  ['EMPTY', /^$/, 'it is empty'],
  ['WRONG_NUM_DIGIT', /^[^09]*$/, 'it has no 0 or 9'],
  ['CUR_MUST_BEFORE_DIGIT', /[09].*\$/, '$ has to come before the digits'],
  ['CUR_MUST_BEFORE_DEC', /\..*\$/, '$ has to come before the point'],
  ['THOUSANDS_SEPS_MUST_BEFORE_DEC', /\..*,/, 'separators have to come before the point'],
  ['CONT_THOUSANDS_SEPS', /(?<![09]),|,(?![09])/, 'a separator needs digits on both sides'],
  ['WRONG_NUM_TOKEN', /(\.|\$|S|MI|PR).*\1/, 'the point, $, S, MI and PR can each occur only once'],
  ['UNEXPECTED_TOKEN', /^(?!S?(MI)?\$?[09,]*(\.[09]*)?(S?(MI)?|PR)$)/, 'it has a mark that is unknown or out of place'],
];

export function parsePicture(format: string): Picture {
  const text = format.toUpperCase().replaceAll('D', '.').replaceAll('G', ',');
  const fault = FAULTS.find(([, found]) => found.test(text));
  if (fault)
    throw new SqlError(`INVALID_FORMAT.${fault[0]}`, `${quoteText(format)} is not a number format: ${fault[2]}.`);
  const tokens = text.match(/[09,]+|MI|PR|./g) ?? [];
  return {
    tokens: text.endsWith('PR') ? ['<', ...tokens] : tokens,
    type: decimalType(countMarks(text), countMarks(text.split('.')[1] ?? '')),
  };
}

export function pictureType(format: string): DecimalType {
  const { type } = parsePicture(format);
  if (type.precision <= MAX_PRECISION) return type;
  throw new SqlError(
    'DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION',
    `${quoteText(format)} has more than ${MAX_PRECISION} digits.`,
  );
}

/** A group of marks that starts with 0 takes exactly that many digits; one that starts with 9, at most that many. */
function fitsGroups(digits: string, marks: string, afterPoint: boolean): boolean {
  const [found, expected] = [digits.split(',').reverse(), marks.split(',').reverse()];
  return (
    found.length <= expected.length &&
    expected.every((group, index) => {
      const size = found[index]?.length ?? 0;
      return group[0] === '0' && !afterPoint ? size === group.length : size <= group.length;
    })
  );
}

/** What each token takes from the text. */
const READERS = new Map(Object.entries({ '<': /^<?/, $: /^\$/, S: /^[+-]?/, MI: /^-?/, '.': /^\.?/, PR: /^>?/ }));

/** The unscaled value, or `null` if the text does not fit the picture. */
export function readPicture(text: string, { tokens, type }: Picture): Exact | null {
  let rest = text;
  let symbols = '';
  const digits = { whole: '', places: '' };
  for (const [index, token] of tokens.entries()) {
    const taken = (READERS.get(token) ?? /^[\d,\s]*/).exec(rest)?.[0];
    if (taken === undefined) return null;
    rest = rest.slice(taken.length);
    if (!isDigits(token)) symbols += taken;
    else if (!fitsGroups(taken.replace(/\s/g, ''), token, tokens[index - 1] === '.')) return null;
    else digits[symbols.includes('.') ? 'places' : 'whole'] += taken.replace(/\D/g, '');
  }
  if (rest !== '' || symbols.includes('<') !== symbols.includes('>') || digits.whole + digits.places === '')
    return null;
  const negative = (symbols.match(/[-<]/g) ?? []).length % 2 === 1;
  return exactOfDigits((negative ? '-' : '') + digits.whole + digits.places.padEnd(type.scale, '0'));
}

/** A number that has too many digits on either side of the point is written as `#`. */
export function writePicture(unscaled: Exact, scale: number, { tokens, type }: Picture): string {
  const [allWhole, allPlaces = ''] = decimalText(absExact(unscaled), scale).split('.');
  const [whole, places] = [allWhole.replace(/^0/, ''), allPlaces.replace(/0+$/, '')];
  const room = type.precision - type.scale;
  const fits = whole.length <= room && places.length <= type.scale;
  const digits = [...(fits ? whole.padStart(room) + places.padEnd(type.scale, '0') : '#'.repeat(type.precision))];
  const negative = unscaled < 0;
  let text = '';
  for (const token of tokens) {
    if (isDigits(token)) text = addDigits(text, token, digits);
    else if (token === '.') text = `${text.replace(/ $/, '0')}.`;
    else if (token === '$' || token === '<') text += token === '$' || negative ? token : '';
    else if (negative || token === 'S') text = addSign(text, token === 'PR' ? '>' : negative ? '-' : '+');
    else text += token === 'PR' ? '  ' : ' ';
  }
  return withoutLonePoint(text);
}

const withoutLonePoint = (text: string): string => text.replace(/\.(?= |$)/, ' ');
const addSign = (text: string, sign: string): string => withoutLonePoint(text).replace(/ *$/, `${sign}$&`);

/** A leading sign moves along, to stay next to the first digit. */
const addBlank = (text: string): string => text.replace(/[-+<]?$/, ' $&');

function addDigits(start: string, marks: string, digits: string[]): string {
  let text = start;
  for (const [index, group] of marks.split(',').entries()) {
    if (index > 0) text = /\d$/.test(text) ? `${text},` : addBlank(text);
    for (const digit of digits.splice(0, group.length)) {
      text = digit !== ' ' ? text + digit : group[0] === '0' ? `${text}0` : addBlank(text);
    }
  }
  return text;
}
