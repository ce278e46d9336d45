/** Date and time patterns as the steps that `kernels/functions/time-text.ts` follows. */
import type { Address } from '../../columnar/kernels/module.js';
import { MONTH_NAMES, WEEKDAY_NAMES } from '../../values/datetime/calendar.js';
import { fieldWriter } from '../../values/datetime/pattern-format.js';
import { readPattern, type PatternField, type PatternPart } from '../../values/datetime/pattern.js';
import type { Zone } from '../../values/datetime/zone.js';
import { encodeUtf8 } from '../../values/utf8.js';
import type { KernelMemory } from './kernel-memory.js';

const [TEXT, NUMBER, NAME, FRACTION, ANY_FRACTION, MAY_END, SPACE_OR_T, OFFSET] = [1, 2, 3, 4, 5, 6, 7, 8];
const [YEAR, MONTH, DAY, HOUR, MINUTE, SECOND] = [0, 1, 2, 3, 4, 5];
const [HALF_DAY, YEAR_OF_CENTURY, CLOCK_HOUR, WEEKDAY, QUARTER, DAY_OF_YEAR] = [7, 8, 9, 10, 11, 12];

/** Bytes stand for their address. */
export type TimeStep = readonly [kind: number, first?: number | Uint8Array, second?: number | Uint8Array];

const NUMBER_FIELDS = new Map(
  Object.entries({
    M: MONTH,
    L: MONTH,
    d: DAY,
    H: HOUR,
    m: MINUTE,
    s: SECOND,
    h: CLOCK_HOUR,
    Q: QUARTER,
    D: DAY_OF_YEAR,
  }),
);

function textStep(text: string): TimeStep {
  const bytes = encodeUtf8(text);
  return [TEXT, bytes, bytes.length];
}

function nameStep(field: number, names: readonly string[], letters: number): TimeStep {
  const table = new Uint8Array(16 * names.length);
  names.forEach((name, index) => {
    const bytes = encodeUtf8(letters < 4 ? name.slice(0, 3) : name);
    table.set(bytes, 16 * index);
    table[16 * index + 15] = bytes.length;
  });
  return [NAME, field, table];
}

function fieldStep({ letter, count }: PatternField): TimeStep | undefined {
  if (letter === 'u') return count === 2 ? [NUMBER, YEAR_OF_CENTURY, 2] : count === 4 ? [NUMBER, YEAR, 4] : undefined;
  if (letter === 'S') return [FRACTION, count];
  if (letter === 'a') return nameStep(HALF_DAY, ['AM', 'PM'], 4);
  if (letter === 'E') return nameStep(WEEKDAY, WEEKDAY_NAMES, count);
  const field = NUMBER_FIELDS.get(letter);
  if (field === MONTH && count > 2) return nameStep(MONTH, ['', ...MONTH_NAMES], count);
  return field === undefined || (field === QUARTER && count > 2) ? undefined : [NUMBER, field, count];
}

function allDefined<T>(items: readonly (T | undefined)[]): T[] | undefined {
  return items.includes(undefined) ? undefined : (items as T[]);
}

/** `undefined` for a pattern that the loop does not take. */
export function writingSteps(pattern: string, zone: Zone): TimeStep[] | undefined {
  const stepsOf = (part: PatternPart): (TimeStep | undefined)[] => {
    if (part.kind === 'optional') return part.parts.flatMap(stepsOf);
    if (part.kind === 'text') return [textStep(part.text)];
    const isFixedOffset = 'XxZO'.includes(part.letter) && !zone.region;
    return [isFixedOffset ? textStep(fieldWriter(part, zone)(0, 0, 0)) : fieldStep(part)];
  };
  return allDefined(readPattern(pattern, 'format').flatMap(stepsOf));
}

/** The same for reading. Each field has to come once, and a number of varying length has to stand apart from others. */
export function readingSteps(pattern: string): TimeStep[] | undefined {
  const parts = readPattern(pattern, 'parse');
  const letters = parts
    .map((part) => (part.kind === 'field' ? part.letter : ''))
    .join('')
    .replace('L', 'M');
  if (/(.).*\1|D|H.*[ah]|[ah].*H/.test(letters)) return undefined;
  const isApart = (part: PatternPart | undefined): boolean =>
    !part || (part.kind === 'text' && /^\D+$/.test(part.text));
  return allDefined(
    parts.map((part, index): TimeStep | undefined => {
      if (part.kind === 'optional') return undefined;
      if (part.kind === 'text') return /\d/.test(part.text) ? undefined : textStep(part.text);
      const { letter, count } = part;
      if (index === parts.length - 1 && letter === 'X' && count === 3) return [OFFSET, 6];
      if (index === parts.length - 1 && letter === 'Z' && count <= 3) return [OFFSET, 5];
      const varies = letter === 'S' || (count === 1 && letter !== 'a');
      return varies && !(isApart(parts[index - 1]) && isApart(parts[index + 1])) ? undefined : fieldStep(part);
    }),
  );
}

/** What CAST writes, and the usual forms of what it reads. */
export function castSteps(kind: 'date' | 'timestamp', use: 'format' | 'parse'): TimeStep[] {
  const [hyphen, colon] = [textStep('-'), textStep(':')];
  const date: TimeStep[] = [[NUMBER, YEAR, 4], hyphen, [NUMBER, MONTH, 2], hyphen, [NUMBER, DAY, 2]];
  const minutes: TimeStep[] = [[NUMBER, HOUR, 2], colon, [NUMBER, MINUTE, 2]];
  const seconds: TimeStep[] = [colon, [NUMBER, SECOND, 2], [ANY_FRACTION]];
  if (use === 'format') return kind === 'date' ? date : [...date, textStep(' '), ...minutes, ...seconds];
  return [...date, [MAY_END], [SPACE_OR_T], ...minutes, [MAY_END], ...seconds, [MAY_END], [OFFSET, 0]];
}

export function showsOnlyTheDay(steps: readonly TimeStep[]): boolean {
  const fields: unknown[] = [YEAR, MONTH, DAY, YEAR_OF_CENTURY, WEEKDAY, QUARTER, DAY_OF_YEAR];
  return steps.every(
    ([kind, field]) => kind === TEXT || ((kind === NUMBER || kind === NAME) && fields.includes(field)),
  );
}

export function mostBytesOf(steps: readonly TimeStep[]): number {
  return steps.reduce((sum, [kind, , size]) => sum + (kind === TEXT ? (size as number) : 9), 0);
}

export function putSteps(memory: KernelMemory, steps: readonly TimeStep[]): Address {
  const numbers = new Int32Array(3 * steps.length + 1);
  steps.forEach((step, index) =>
    step.forEach(
      (part = 0, at) => (numbers[3 * index + at] = typeof part === 'number' ? part : memory.put(Uint8Array, part)),
    ),
  );
  return memory.put(Int32Array, numbers);
}
