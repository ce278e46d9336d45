/** Functions whose result is a part of their input. */
import { SqlError } from '../../errors/sql-error.js';
import { literal } from '../../plan/build.js';
import { INT, STRING } from '../../types/data-type.js';
import { MAX_INT } from '../../values/numbers/integers.js';
import { sequenceLength } from '../../values/utf8.js';
import { optional, scalarFunction, type ScalarSignature } from '../definition.js';
import { cutting } from './byte-templates.js';
import { countCharacters, findBytes, findLastBytes, skipCharacters, type Cut } from './bytes.js';
import { likeFirst, PLAIN, TEXT_OR_BYTES } from './signatures.js';

export function cutCharacters(
  cut: Cut,
  data: Uint8Array,
  start: number,
  end: number,
  position: number,
  length: number,
): void {
  const first = position < 0 ? countCharacters(data, start, end) + position : Math.max(position - 1, 0);
  const from = skipCharacters(data, start, end, first);
  cut.set(from, skipCharacters(data, from, end, length + Math.min(first, 0)));
}

export function cutBytes(
  cut: Cut,
  _data: Uint8Array,
  start: number,
  end: number,
  position: number,
  length: number,
): void {
  const first = position < 0 ? end + position : start + Math.max(position - 1, 0);
  cut.set(Math.min(Math.max(first, start), end), Math.min(first + length, end));
}

const substring = scalarFunction({
  name: 'substring',
  aliases: ['substr'],
  summary: 'Up to `length` characters, or bytes of a binary, from `position`: 1 is the first and -1 the last.',
  params: { text: TEXT_OR_BYTES, position: INT, length: optional(INT, literal(MAX_INT, INT)) },
  returns: likeFirst,
  ...PLAIN,
  template: ({ type }) => cutting(type.kind === 'binary' ? cutBytes : cutCharacters),
  examples: [
    { sql: "substring('flintstone', 2, 4)", result: 'lint' },
    { sql: "substring('flintstone' FROM -3)", result: 'one' },
  ],
});

const left = scalarFunction({
  name: 'left',
  summary: 'The first `length` characters, or bytes of a binary.',
  params: { text: TEXT_OR_BYTES, length: INT },
  returns: likeFirst,
  ...PLAIN,
  rewrite: (call) => call.call('substring', call.args[0], literal(1, INT), call.args[1]),
  examples: [{ sql: "left('flintstone', 5)", result: 'flint' }],
});

const right = scalarFunction({
  name: 'right',
  summary: 'The last `length` characters.',
  params: { text: STRING, length: INT },
  returns: STRING,
  ...PLAIN,
  template: () =>
    cutting((cut, data: Uint8Array, start: number, end: number, length: number) =>
      cutCharacters(cut, data, start, end, -length, length),
    ),
  examples: [{ sql: "right('flintstone', 5)", result: 'stone' }],
});

type Side = 'LEADING' | 'TRAILING' | 'BOTH';
const SPACE = 0x20;

function trimSpaces(side: Side): (cut: Cut, data: Uint8Array, start: number, end: number) => void {
  return (cut, data, start, end) => {
    let from = start;
    let to = end;
    if (side !== 'TRAILING') while (from < to && data[from] === SPACE) from++;
    if (side !== 'LEADING') while (to > from && data[to - 1] === SPACE) to--;
    cut.set(from, to);
  };
}

function trimCharacters(
  side: Side,
  cut: Cut,
  data: Uint8Array,
  start: number,
  end: number,
  set: Uint8Array,
  from: number,
  to: number,
): void {
  let first = side === 'TRAILING' ? start : -1;
  let last = side === 'LEADING' ? end : start;
  for (let at = start; at < end;) {
    const next = Math.min(at + sequenceLength(data[at]), end);
    if (findBytes(set, from, to, data, at, next) < 0) {
      if (first < 0) first = at;
      last = Math.max(last, next);
    }
    at = next;
  }
  cut.set(first < 0 ? end : first, last);
}

function trimming(side: Side): ScalarSignature[] {
  const common = { returns: STRING, ...PLAIN };
  const byCharacters = (cut: Cut, ...ranges: [Uint8Array, number, number, Uint8Array, number, number]): void =>
    trimCharacters(side, cut, ...ranges);
  return [
    { params: { text: STRING }, ...common, template: () => cutting(trimSpaces(side)) },
    {
      params: { characters: STRING, text: STRING },
      ...common,
      display: ([characters, text]) => `TRIM(${side} ${characters} FROM ${text})`,
      template:
        () =>
        ([characters, text], out) =>
          cutting(byCharacters)([text, characters], out),
    },
  ];
}

const trim = scalarFunction({
  name: 'trim',
  summary: 'Removes spaces, or any of the given characters, from both ends.',
  overloads: trimming('BOTH'),
  examples: [{ sql: "trim(BOTH '*-' FROM '-*a*b--')", result: 'a*b' }],
});

const ltrim = scalarFunction({
  name: 'ltrim',
  summary: 'Removes spaces, or any of the given characters, from the start.',
  overloads: trimming('LEADING'),
  examples: [{ sql: "ltrim('0', '00700')", result: '700' }],
});

const rtrim = scalarFunction({
  name: 'rtrim',
  summary: 'Removes spaces, or any of the given characters, from the end.',
  overloads: trimming('TRAILING'),
  examples: [{ sql: "rtrim('0', '00700')", result: '007' }],
});

const btrim = scalarFunction({
  name: 'btrim',
  summary: 'As `trim`, with the text first.',
  params: { text: STRING, characters: optional(STRING) },
  returns: STRING,
  ...PLAIN,
  rewrite: (call) => call.call('trim', ...call.args.toReversed()),
  examples: [{ sql: "btrim('[[a]]', '[]')", result: 'a' }],
});

/** The position of the `count`th separator from the start, or from the end if negative; -1 if there are fewer. */
function findNth(
  data: Uint8Array,
  start: number,
  end: number,
  mark: Uint8Array,
  from: number,
  to: number,
  count: number,
): number {
  let at = count > 0 ? start - 1 : end - (to - from) + 1;
  for (let left = Math.abs(count); left > 0; left--) {
    at =
      count > 0
        ? findBytes(data, at + 1, end, mark, from, to)
        : findLastBytes(data, start, at - 1 + to - from, mark, from, to);
    if (at < 0) break;
  }
  return at;
}

function cutAtSeparator(
  cut: Cut,
  data: Uint8Array,
  start: number,
  end: number,
  mark: Uint8Array,
  from: number,
  to: number,
  count: number,
): void {
  if (from === to || count === 0) return cut.set(start, start);
  const at = findNth(data, start, end, mark, from, to, count);
  if (at < 0) return cut.set(start, end);
  return count > 0 ? cut.set(start, at) : cut.set(at + to - from, end);
}

const substringIndex = scalarFunction({
  name: 'substring_index',
  summary: 'What comes before the `count`th separator; if `count` is negative, what follows that one from the end.',
  params: { text: STRING, separator: STRING, count: INT },
  returns: STRING,
  ...PLAIN,
  template: () => cutting(cutAtSeparator),
  examples: [{ sql: "substring_index('usr/local/lib', '/', -2)", result: 'local/lib' }],
});

function countParts(data: Uint8Array, start: number, end: number, mark: Uint8Array, from: number, to: number): number {
  let count = 1;
  for (let at = start; from < to && (at = findBytes(data, at, end, mark, from, to)) >= 0; at += to - from) count++;
  return count;
}

function cutPart(
  cut: Cut,
  data: Uint8Array,
  start: number,
  end: number,
  mark: Uint8Array,
  from: number,
  to: number,
  part: number,
): void {
  if (part === 0) {
    throw new SqlError('INVALID_INDEX_OF_ZERO', 'split_part has no part 0: the first is 1, and the last is -1.');
  }
  let before = part > 0 ? part - 1 : countParts(data, start, end, mark, from, to) + part;
  for (let at = start; before >= 0; before--) {
    const next = from === to ? -1 : findBytes(data, at, end, mark, from, to);
    if (before === 0) return cut.set(at, next < 0 ? end : next);
    if (next < 0) break;
    at = next + to - from;
  }
  cut.set(start, start);
}

const splitPart = scalarFunction({
  name: 'split_part',
  summary: 'One of the parts between separators: 1 is the first and -1 the last. Empty if there are too few.',
  params: { text: STRING, separator: STRING, part: INT },
  returns: STRING,
  nullable: 'inputs',
  template: () => cutting(cutPart),
  examples: [{ sql: "split_part('usr/local/lib', '/', 2)", result: 'local' }],
});

export const SLICING = [substring, left, right, trim, ltrim, rtrim, btrim, substringIndex, splitPart];
