/** Functions about collations, and the forms of the string functions that `lowering.ts` uses under one. */
import { SqlError } from '../../errors/sql-error.js';
import { literal } from '../../plan/build.js';
import { collatedString, collationOf, withCollation } from '../../types/collation.js';
import { BOOLEAN, type DataType, INT, mapType, STRING, VOID } from '../../types/data-type.js';
import { ANY, exactly, oneOf } from '../../types/type-class.js';
import {
  type Collation,
  collationFor,
  unfitCollation,
  withoutTrailingSpaces,
} from '../../values/collation/collation.js';
import { CollationRanks } from '../../values/collation/ranks.js';
import { charactersOf } from '../../values/utf8.js';
import type { Value } from '../../values/value.js';
import { mapBuilder } from '../collections/map-builder.js';
import type { ScalarSignature } from '../definition.js';
import { type BoundCall, type CallSite, type FunctionDefinition, rest, scalarFunction } from '../definition.js';
import { Searcher } from './search.js';

interface Context {
  readonly searcher: Searcher;
  readonly collation: Collation;
  readonly call: BoundCall;
  /** Under an RTRIM collation. */
  readonly trimmed: (text: string) => string;
}

/** For these, Spark takes a collation that ignores accents too. */
const TAKE_ANY = ['find_in_set', 'split_part', 'upper', 'lower'];

/** The first argument names the collation, and the others are those of the function `name`. */
function collated(
  name: string,
  returns: DataType,
  compute: (context: Context, ...args: never[]) => Value,
): FunctionDefinition {
  const collationIn = (call: CallSite): Collation => collationFor(call.constant(0) as string);
  const signature: ScalarSignature = {
    params: { collation: STRING, value: rest(ANY) },
    returns(call) {
      if (collationIn(call).ignoresAccents && !TAKE_ANY.includes(name))
        throw unfitCollation(name, collationIn(call).name);
      return returns;
    },
    prepare(call) {
      const collation = collationIn(call);
      const context = {
        collation,
        call,
        searcher: new Searcher(collation),
        trimmed: collation.trimsSpaces ? withoutTrailingSpaces : String,
      };
      return (_: string, ...args: never[]) => compute(context, ...args);
    },
  };
  return scalarFunction({
    name: `collated_${name}`,
    summary: `\`${name}\` under a collation.`,
    internal: true,
    ...signature,
    examples: [],
  });
}

function atEdge(isEnd: boolean) {
  return ({ searcher, trimmed }: Context, whole: string, part: string): boolean => {
    const text = trimmed(whole);
    return searcher
      .boundaries(text)
      .some((at) => searcher.equals(isEnd ? text.slice(at) : text.slice(0, at), trimmed(part)));
  };
}

/** In characters, from 1. */
function locate({ searcher, trimmed }: Context, part: string, text: string, start = 1): number {
  if (start < 1 || trimmed(part) === '') return Number(start >= 1);
  const [match] = searcher.matches(
    text,
    trimmed(part),
    charactersOf(text)
      .slice(0, start - 1)
      .join('').length,
  );
  return match ? charactersOf(text.slice(0, match[0])).length + 1 : 0;
}

function trim({ searcher, collation }: Context, side: string, text: string, characters = ' '): string {
  const listed = charactersOf(characters);
  const isListed = (piece: string): true | undefined =>
    listed.some((each) => searcher.equals(each, piece)) || undefined;
  // Spaces that the collation ignores do not stop the trimming, and stay.
  const body = collation.trimsSpaces && side !== 'left' && !isListed(' ') ? withoutTrailingSpaces(text) : text;
  const pieces = searcher.pieces(body, isListed);
  const first = side === 'right' ? 0 : pieces.findIndex(({ found }) => !found);
  const last = side === 'left' ? pieces.length : pieces.findLastIndex(({ found }) => !found) + 1;
  return (
    pieces
      .slice(first < 0 ? pieces.length : first, last)
      .map((piece) => piece.text)
      .join('') + text.slice(body.length)
  );
}

const trimming = (name: string, side: string): FunctionDefinition =>
  collated(name, STRING, (context, first: string, second?: string) =>
    second === undefined ? trim(context, side, first) : trim(context, side, second, first),
  );

export const COLLATION_FUNCTIONS: readonly FunctionDefinition[] = [
  scalarFunction({
    name: 'collation',
    summary: "The full name of a string's collation.",
    params: { text: exactly(oneOf(STRING, VOID)) },
    returns: STRING,
    nullable: false,
    rewrite: ({ types }) => literal(`SYSTEM.BUILTIN.${collationOf(types[0]) ?? 'UTF8_BINARY'}`, STRING),
    examples: [{ sql: "collation('a' COLLATE unicode_ci)", result: 'SYSTEM.BUILTIN.UNICODE_CI' }],
  }),
  scalarFunction({
    name: 'collation_key',
    summary: 'A value that compares byte by byte as the argument does under its collations.',
    internal: true,
    params: { value: ANY },
    returns: ({ types }) => withCollation(types[0], undefined),
    nullable: 'inputs',
    total: true,
    prepare: ({ types, ranks = new CollationRanks() }) => ranks.keyMaker(types[0]),
    examples: [],
  }),
  collated(
    'contains',
    BOOLEAN,
    (context, text: string, part: string) => locate(context, part, context.trimmed(text)) > 0,
  ),
  collated('startswith', BOOLEAN, atEdge(false)),
  collated('endswith', BOOLEAN, atEdge(true)),
  collated('instr', INT, (context, text: string, part: string) => locate(context, part, text)),
  collated('locate', INT, locate),
  collated('find_in_set', INT, ({ searcher, trimmed }, item: string, list: string) =>
    item.includes(',') ? 0 : list.split(',').findIndex((each) => searcher.equals(trimmed(each), trimmed(item))) + 1,
  ),
  collated('replace', STRING, ({ searcher }, text: string, part: string, other: string = '') =>
    searcher.split(text, part).join(other),
  ),
  collated('translate', STRING, ({ searcher }, text: string, from: string, to: string) => {
    const [sources, targets] = [charactersOf(from), charactersOf(to)];
    const targetOf = (piece: string): string | undefined => {
      const at = sources.findIndex((each) => searcher.equals(each, piece));
      return at < 0 ? undefined : (targets[at] ?? '');
    };
    return searcher
      .pieces(text, targetOf)
      .map((piece) => piece.found ?? piece.text)
      .join('');
  }),
  collated('substring_index', STRING, ({ searcher, trimmed }, text: string, separator: string, count: number) => {
    if (count === 0 || trimmed(separator) === '') return '';
    const match = [...searcher.matches(text, trimmed(separator), 0, true)].at(count > 0 ? count - 1 : count);
    return !match ? text : count > 0 ? text.slice(0, match[0]) : text.slice(match[1]);
  }),
  collated('split_part', STRING, ({ searcher, trimmed }, text: string, separator: string, part: number) => {
    if (part === 0)
      throw new SqlError('INVALID_INDEX_OF_ZERO', 'The parts of split_part count from 1, or from -1 at the end.');
    return searcher.split(text, trimmed(separator)).at(part > 0 ? part - 1 : part) ?? '';
  }),
  collated(
    'str_to_map',
    mapType(STRING, STRING),
    ({ searcher, call, collation }, text: string, between: string = ',', within: string = ':') => {
      const pairs = searcher.split(text, between).map((pair) => {
        const [match] = within === '' ? [] : searcher.matches(pair, within);
        return match ? [pair.slice(0, match[0]), pair.slice(match[1])] : [pair, null];
      });
      const type = mapType(collatedString(collation.name), STRING);
      return mapBuilder({ ...call, type })(
        pairs.map(([key]) => key),
        pairs.map(([, value]) => value),
      );
    },
  ),
  trimming('trim', 'both'),
  trimming('ltrim', 'left'),
  trimming('rtrim', 'right'),
  collated('btrim', STRING, (context, text: string, characters?: string) => trim(context, 'both', text, characters)),
  collated('upper', STRING, ({ collation }, text: string) => text.toLocaleUpperCase(caseLocale(collation, text))),
  collated('lower', STRING, ({ collation }, text: string) => text.toLocaleLowerCase(caseLocale(collation, text))),
];

/** Spark leaves the language out for ASCII text, so a Turkish `i` becomes `İ` only beside other letters than those. */
function caseLocale({ locale = 'en' }: Collation, text: string): string {
  return /^\p{ASCII}*$/u.test(text) ? 'en' : locale;
}
