import { invalidArgument, listOf, requireCount, toLiteral } from '../dataframe/arguments.js';
import type { StepContext } from '../dataframe/step.js';
import { aliasOf, callOf, castOf, columnsNamed, reference, selectOf } from '../dataframe/steps/nodes.js';
import { literal } from '../plan/build.js';
import type { Column } from '../plan/expression.js';
import type { SyntaxExpression } from '../syntax/tree/expressions.js';
import { BOOLEAN, INT, isFloating, isNumeric, VOID, type DataType } from '../types/data-type.js';
import type { DataFrame } from './data-frame.js';

type Scalar = string | number | bigint | boolean;

/** `df.na`. NaN counts as missing, as NULL does. `subset` lists the columns to look at; by default all. */
export class MissingValues<T> {
  /** @internal */
  constructor(private readonly frame: DataFrame<T>) {}

  /** Drops rows in which any value is missing, or all are, or fewer than this number are present. */
  drop(how: 'any' | 'all' | number = 'any', subset?: readonly string[]): DataFrame<T> {
    if (typeof how === 'number') requireCount('The least number of values', how);
    else if (how !== 'any' && how !== 'all')
      throw invalidArgument('The rule of na.drop', "'any', 'all' or a number", how);
    return this.frame.derive({
      build(context) {
        const present = columnsNamed(subset, context).map((column): SyntaxExpression => ({
          kind: 'IsNull',
          child: withoutNaN(column),
          negated: true,
        }));
        return { kind: 'Filter', child: context.child, condition: atLeast(how, present) };
      },
    });
  }

  /** One value fills the columns of its kind: numbers, strings or booleans. An object has a value for each column. */
  fill(value: Scalar | Readonly<Record<string, Scalar>>, subset?: readonly string[]): DataFrame<T> {
    const given = typeof value === 'object' && value ? Object.entries(value) : undefined;
    const byName = given?.map(([name, each]) => [name, toLiteral(each)] as const);
    const single = toLiteral(given ? null : (value as Scalar));
    return this.rewrite((context) => {
      const fills = byName
        ? byName.flatMap(([name, fill]) => columnsNamed([name], context).map((column) => [column, fill] as const))
        : columnsOfKind(single.type, subset, context).map((column) => [column, single] as const);
      return fills.map(([column, fill]) => [column, callOf('coalesce', withoutNaN(column), castOf(fill, column.type))]);
    });
  }

  /** Replaces values in the columns of their kind. Several become one value, or each its own by position. */
  replace(
    from: Scalar | readonly Scalar[],
    to: Scalar | null | readonly (Scalar | null)[],
    subset?: readonly string[],
  ): DataFrame<T> {
    const olds = listOf(from).map(toLiteral);
    const news = (Array.isArray(to) ? listOf(to) : olds.map(() => to as Scalar | null)).map(toLiteral);
    if (news.length !== olds.length) throw invalidArgument('The replacements', `${olds.length} values`, to);
    const kind = olds.at(0)?.type ?? VOID;
    if (![...olds, ...news].every(({ type }) => type === VOID || isOfKind(type, kind)))
      throw invalidArgument('The values of na.replace', 'all numbers, all strings or all booleans', [from, to]);
    return this.rewrite((context) =>
      columnsOfKind(kind, subset, context).map((column) => {
        const left = reference(column);
        const branches = olds.map((right, index) => ({
          when: { kind: 'Comparison', operator: '=', left, right } as const,
          then: castOf(news[index], column.type),
        }));
        return [column, { kind: 'Case', branches, otherwise: left }];
      }),
    );
  }

  private rewrite(changesOf: (context: StepContext) => (readonly [Column, SyntaxExpression])[]): DataFrame<T> {
    return this.frame.derive({
      build(context) {
        const changes = new Map(changesOf(context));
        const items = context.columns.map((column) => {
          const changed = changes.get(column);
          return changed ? aliasOf(changed, column.name) : reference(column);
        });
        return selectOf(context.child, items);
      },
    });
  }
}

function withoutNaN(column: Column): SyntaxExpression {
  return isFloating(column.type) ? callOf('nanvl', reference(column), literal(null, column.type)) : reference(column);
}

function atLeast(how: 'any' | 'all' | number, tests: readonly SyntaxExpression[]): SyntaxExpression {
  const needed = how === 'any' ? tests.length : how === 'all' ? 1 : how;
  if (needed === 0 || needed > tests.length) return literal(needed === 0, BOOLEAN);
  if (tests.length === 1) return tests[0];
  if (needed === 1 || needed === tests.length) return { kind: needed === 1 ? 'Or' : 'And', terms: tests };
  const sum = (terms: readonly SyntaxExpression[]): SyntaxExpression => {
    const half = terms.length >> 1;
    return half === 0 ? castOf(terms[0], INT) : callOf('+', sum(terms.slice(0, half)), sum(terms.slice(half)));
  };
  return { kind: 'Comparison', operator: '>=', left: sum(tests), right: literal(needed, INT) };
}

function isOfKind(type: DataType, kind: DataType): boolean {
  return isNumeric(kind) ? isNumeric(type) : type.kind === kind.kind;
}

function columnsOfKind(kind: DataType, subset: readonly string[] | undefined, context: StepContext): Column[] {
  return columnsNamed(subset, context).filter(({ type }) => kind !== VOID && isOfKind(type, kind));
}
