import { DEFAULT_SETTINGS } from '../../config/eval-settings.js';
import { SqlError } from '../../errors/sql-error.js';
import { operandsOf } from '../../plan/expression-tree.js';
import type { Cast, Expression } from '../../plan/expression.js';
import { columnName, spelledAs } from '../../plan/printing/expression-text.js';
import { collatedString, collationOf, INDETERMINATE, isCollated, withCollation } from '../../types/collation.js';
import { containsType, type DataType } from '../../types/data-type.js';
import { indeterminateCollation } from '../../values/collation/collation.js';
import type { Argument } from '../arguments.js';
/** Which collation wins where strings meet, and which one a function's result has. */
const Strength = { default: 0, implicit: 1, explicit: 2 } as const;

const names = (text: string): Set<string> => new Set(text.split(/\s+/));

/** These compare their strings with each other. */
const COMPARING =
  names(`contains startswith endswith instr locate position find_in_set replace translate substring_index split_part trim ltrim
  rtrim btrim greatest least nullif equal_null between array_contains array_position array_remove array_union array_intersect
  array_except arrays_overlap`);
/** These put their strings together, which needs no agreement. */
const JOINING =
  names(`concat concat_ws elt overlay lpad rpad levenshtein mask array array_join array_append array_prepend array_insert
  coalesce nvl nvl2 if when lag lead listagg str_to_map regexp_replace to_number try_to_number`);
/** The result has the collation of the first argument. */
const FOLLOWING =
  names(`upper lower initcap substring left right repeat reverse quote hex split sentences format_string regexp_extract
  regexp_extract_all regexp_substr validate_utf8 try_validate_utf8 make_valid_utf8 parse_url try_parse_url url_encode url_decode`);
/** A key is looked for under the collation of the map's own. */
const LOOKING_UP = names('get_item element_at try_element_at map_contains_key');

/** The same value as another type of string. */
export function recollated(child: Expression, type: DataType): Cast {
  return {
    kind: 'Cast',
    child,
    type,
    nullable: child.nullable,
    mode: 'ansi',
    implicit: true,
    settings: DEFAULT_SETTINGS,
  };
}

const holdsText = (type: DataType): boolean =>
  type.kind === 'array' ? holdsText(type.element) : type.kind === 'string';

function strengthOf(node: Expression): number {
  if (node.kind === 'Cast' && node.isCollate) return Strength.explicit;
  if (node.kind === 'Column' || node.kind === 'Variable' || node.kind === 'Subquery') return Strength.implicit;
  const sources = operandsOf(node).filter(({ type }) => containsType(type, ({ kind }) => kind === 'string'));
  const inherited = sources.reduce((most, source) => Math.max(most, strengthOf(source)), 0);
  const isSource = node.kind === 'Cast' ? !node.implicit : !sources.some(({ type }) => isCollated(type));
  return isSource && isCollated(node.type) ? Math.max(inherited, Strength.implicit) : inherited;
}

/** Gives all the strings and arrays of strings one collation. With `mustDecide`, it may not be indeterminate. */
export function unifyCollations<T extends Expression | Argument>(
  operands: readonly T[],
  mustDecide: boolean,
): (T | Expression)[] {
  const isText = (each: Expression | Argument): each is Expression =>
    each.kind !== 'PendingLambda' && holdsText(each.type);
  const texts = operands.filter((each): each is T & Expression => isText(each));
  if (!texts.some(({ type }) => isCollated(type))) return [...operands];
  const strengths = texts.map(strengthOf);
  const strongest = Math.max(...strengths);
  const rivals = [
    ...new Set(texts.filter((_, at) => strengths[at] === strongest).map(({ type }) => collationOf(type))),
  ];
  if (rivals.length > 1 && strongest === Strength.explicit)
    throw new SqlError(
      'COLLATION_MISMATCH.EXPLICIT',
      `COLLATE asks for ${rivals.map((name) => name ?? 'UTF8_BINARY').join(' and ')} at once. Keep one.`,
    );
  const winner = rivals.length > 1 ? INDETERMINATE : rivals[0];
  if (winner === INDETERMINATE && mustDecide) throw indeterminateCollation('INDETERMINATE_COLLATION_IN_EXPRESSION');
  return operands.map((each) => {
    if (!isText(each) || collationOf(each.type) === winner) return each;
    const cast = recollated(each, withCollation(each.type, winner));
    return each.kind === 'Literal' && winner ? spelledAs(cast, () => `'${columnName(each)}' collate ${winner}`) : cast;
  });
}

/** `name` is that of the function's definition. */
export function unifyArguments(name: string, args: readonly Argument[]): readonly Argument[] {
  if (!args.some((arg) => arg.kind !== 'PendingLambda' && isCollated(arg.type))) return args;
  if (COMPARING.has(name) || JOINING.has(name)) return unifyCollations(args, COMPARING.has(name));
  const [first, key] = args as Expression[];
  if (LOOKING_UP.has(name) && first.type.kind === 'map' && key?.type.kind === 'string')
    return [first, recollated(key, collatedString(collationOf(first.type.key)))];
  if (name !== 'map') return args;
  const sides = [0, 1].map((side) =>
    unifyCollations(
      args.filter((_, at) => at % 2 === side),
      false,
    ),
  );
  return args.map((_, at) => sides[at % 2][at >> 1]);
}

/** From the type that the function gives for plain strings. */
export function collatedResult(name: string, plain: DataType, types: readonly DataType[]): DataType {
  if (isCollated(plain)) return plain;
  const source = FOLLOWING.has(name)
    ? types[0]
    : COMPARING.has(name) || JOINING.has(name)
      ? types.find(holdsText)
      : undefined;
  return source && collationOf(source) ? withCollation(plain, collationOf(source)) : plain;
}
