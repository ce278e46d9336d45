/** Functions that put strings together. */
import { setting, type FlagName } from '../../config/settings.js';
import { SqlError } from '../../errors/sql-error.js';
import { literal } from '../../plan/build.js';
import { arrayType, BINARY, INT, STRING } from '../../types/data-type.js';
import { ANY_ARRAY, oneOf } from '../../types/type-class.js';
import { nullInstead } from '../../values/numbers/decimal.js';
import { MAX_INT } from '../../values/numbers/integers.js';
import type { Value } from '../../values/value.js';
import { joinKernel } from '../collections/list-kernels.js';
import { allShared, sharedType } from '../conditional/shared-type.js';
import { optional, rest, scalarFunction, type CallSite, type ScalarSignature } from '../definition.js';
import type { Template } from '../template.js';
import { intoSink, rangeSource, writing } from './byte-templates.js';
import { countCharacters, Cut, requireSize, skipCharacters, type ByteSink } from './bytes.js';
import { likeFirst, PLAIN, TEXT_OR_BYTES } from './signatures.js';
import { cutBytes, cutCharacters } from './slicing.js';
import { concatKernel, joinElementsKernel, literalBytes } from './text-kernels.js';

const joined: Template = (args, out) => intoSink(out, (sink) => args.map((arg) => `${sink}.add(${rangeSource(arg)});`));

/** Binaries give a binary only if there is nothing else among them. */
function staysBinary({ types, settings }: CallSite, first: number, asString: FlagName): boolean {
  const inputs = types.slice(first);
  return inputs.length > 0 && inputs.every(({ kind }) => kind === 'binary') && !setting(settings, asString);
}

const concat = scalarFunction({
  name: 'concat',
  summary: 'Joins strings, binaries or arrays end to end; NULL if any is NULL. Also written `a || b`.',
  overloads: [
    {
      params: { part: rest(TEXT_OR_BYTES) },
      returns: (call) => (staysBinary(call, 0, 'spark.sql.function.concatBinaryAsString') ? BINARY : STRING),
      ...PLAIN,
      template: () => joined,
      vectorized: (_call, context) => concatKernel(context),
    },
    {
      params: { part: rest(ANY_ARRAY, 1) },
      coerce: (call) => (call.types.every(({ kind }) => kind === 'array') ? allShared(call) : undefined),
      returns: (call) => sharedType(call),
      ...PLAIN,
      evaluate: (...arrays: Value[][]) => arrays.flat(),
      vectorized: joinKernel(() => true),
    },
  ],
  examples: [
    { sql: "concat('row ', 7)", result: 'row 7' },
    { sql: 'concat(array(1), array(2, 3))', result: '[1,2,3]' },
  ],
});

type Part = string | null | readonly (string | null)[];

/** `null` if there is nothing but NULLs. */
function joinPresent(parts: readonly Part[], separator: string): string | null {
  let result: string | null = null;
  for (const part of parts) {
    const text: string | null = part === null || typeof part === 'string' ? part : joinPresent(part, separator);
    if (text !== null) result = result === null ? text : result + separator + text;
  }
  return result;
}

const concatWs = scalarFunction({
  name: 'concat_ws',
  summary: 'Joins strings, and the elements of arrays of strings, with a separator. NULLs are left out.',
  params: { separator: STRING, part: rest(oneOf(STRING, arrayType(STRING))) },
  returns: STRING,
  nullable: ({ args }) => args[0].nullable,
  total: true,
  seesNulls: true,
  evaluate: (separator: string | null, ...parts: Part[]) =>
    separator === null ? null : (joinPresent(parts, separator) ?? ''),
  vectorized(call, context) {
    const separator = literalBytes(call, 0);
    if (!separator) return undefined;
    if (call.types.every(({ kind }) => kind === 'string')) return concatKernel(context, separator);
    return call.types.length === 2 ? joinElementsKernel(context, 1, separator, true) : undefined;
  },
  examples: [{ sql: "concat_ws('-', 'a', NULL, array('b', 'c'))", result: 'a-b-c' }],
});

const eltIsBinary = (call: CallSite): boolean => staysBinary(call, 1, 'spark.sql.function.eltOutputAsString');

const elt = scalarFunction({
  name: 'elt',
  summary: 'The `index`th of the choices, counting from 1.',
  params: { index: INT, choice: rest(TEXT_OR_BYTES, 1) },
  coerce: (call) =>
    call.types.map((type, at) => (at > 0 && type.kind === 'binary' && !eltIsBinary(call) ? STRING : type)),
  returns: ({ types }) => types[1],
  seesNulls: true,
  prepare:
    ({ settings }) =>
    (index: number | null, ...choices: Value[]) => {
      if (index === null) return null;
      if ((index >= 1 && index <= choices.length) || !settings.ansi) return choices[index - 1] ?? null;
      throw new SqlError('INVALID_ARRAY_INDEX', `elt has no choice ${index} among ${choices.length}. ${nullInstead()}`);
    },
  examples: [{ sql: "elt(2, 'low', 'medium', 'high')", result: 'medium' }],
});

const repeat = scalarFunction({
  name: 'repeat',
  summary: 'Joins `times` copies of `text`; a count below one gives the empty string.',
  params: { text: STRING, times: INT },
  returns: STRING,
  nullable: 'inputs',
  template: () =>
    writing((sink, data: Uint8Array, start: number, end: number, times: number) => {
      sink.reserve((end - start) * Math.max(times, 0));
      for (let done = 0; done < times && end > start; done++) sink.add(data, start, end);
    }),
  examples: [{ sql: "repeat('ab', 3)", result: 'ababab' }],
});

const space = scalarFunction({
  name: 'space',
  summary: 'A string of `count` spaces.',
  params: { count: INT },
  returns: STRING,
  nullable: 'inputs',
  rewrite: (call) => call.call('repeat', literal(' ', STRING), call.args[0]),
  examples: [{ sql: "concat('a', space(3), 'b')", result: 'a   b' }],
});

const countBytes = (_data: Uint8Array, start: number, end: number): number => end - start;
const skipBytes = (_data: Uint8Array, start: number, end: number, count: number): number =>
  Math.min(start + Math.max(count, 0), end);

function padTemplate(atStart: boolean, binary: boolean): Template {
  const [count, skip] = binary ? [countBytes, skipBytes] : [countCharacters, skipCharacters];
  return writing(
    (
      sink: ByteSink,
      data: Uint8Array,
      start: number,
      end: number,
      length: number,
      pad: Uint8Array,
      from: number,
      to: number,
    ) => {
      const padLength = count(pad, from, to);
      let missing = padLength === 0 ? 0 : length - count(data, start, end);
      if (missing <= 0) return sink.add(data, start, skip(data, start, end, length));
      requireSize(length);
      if (!atStart) sink.add(data, start, end);
      for (; missing > 0; missing -= padLength) sink.add(pad, from, skip(pad, from, to, missing));
      if (atStart) sink.add(data, start, end);
    },
  );
}

function padding(atStart: boolean): ScalarSignature[] {
  return [
    {
      params: { bytes: BINARY, length: INT, pad: optional(BINARY, literal(new Uint8Array(1), BINARY)) },
      coerce: ({ types }) => (types[0].kind === 'binary' && types[2].kind === 'binary' ? types : undefined),
      returns: BINARY,
      nullable: 'inputs',
      template: () => padTemplate(atStart, true),
    },
    {
      params: { text: STRING, length: INT, pad: optional(STRING, literal(' ', STRING)) },
      returns: STRING,
      nullable: 'inputs',
      template: () => padTemplate(atStart, false),
    },
  ];
}

const lpad = scalarFunction({
  name: 'lpad',
  summary: 'Fills a string or binary at its start up to `length`, or cuts it down to that.',
  overloads: padding(true),
  examples: [{ sql: "lpad('7', 3, '0')", result: '007' }],
});

const rpad = scalarFunction({
  name: 'rpad',
  summary: 'Fills a string or binary at its end up to `length`, or cuts it down to that.',
  overloads: padding(false),
  examples: [{ sql: "rpad('go', 5, '.!')", result: 'go.!.' }],
});

function overlayTemplate(binary: boolean): Template {
  const [count, find] = binary ? [countBytes, cutBytes] : [countCharacters, cutCharacters];
  const cut = new Cut();
  return writing(
    (
      sink: ByteSink,
      data: Uint8Array,
      start: number,
      end: number,
      insert: Uint8Array,
      from: number,
      to: number,
      position: number,
      length: number,
    ) => {
      find(cut, data, start, end, 1, (position - 1) | 0);
      sink.add(data, cut.start, cut.end);
      sink.add(insert, from, to);
      find(cut, data, start, end, (position + (length >= 0 ? length : count(insert, from, to))) | 0, MAX_INT);
      sink.add(data, cut.start, cut.end);
    },
  );
}

const overlay = scalarFunction({
  name: 'overlay',
  summary: 'Puts `replacement` in place of `length` characters from `position`; by default, of as many as it has.',
  params: { text: TEXT_OR_BYTES, replacement: TEXT_OR_BYTES, position: INT, length: optional(INT, literal(-1, INT)) },
  coerce: ({ types }) => ((types[0].kind === 'binary') === (types[1].kind === 'binary') ? types : undefined),
  returns: likeFirst,
  ...PLAIN,
  template: ({ type }) => overlayTemplate(type.kind === 'binary'),
  examples: [{ sql: "overlay('2024-01-15' PLACING '12' FROM 6)", result: '2024-12-15' }],
});

export const JOINING = [concat, concatWs, elt, repeat, space, lpad, rpad, overlay];
