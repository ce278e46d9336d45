import { SqlError } from '../errors/sql-error.js';
import { parseDataType, parseExpression } from '../syntax/parse.js';
import type { Case, ComparisonOperator, SortItem, SyntaxExpression } from '../syntax/tree/expressions.js';
import { columnName, invalidArgument, requireText, toLiteral } from './arguments.js';
import type { Parameter } from './public-types.js';
import type { FrameStep, StepContext } from './step.js';
import { aliasOf, ascending, callOf, castOf, unaliased } from './steps/nodes.js';
import type { WindowSpec } from './window.js';

/** A string here is the name of a column. */
export type ColumnOrName = Column | string;

/** A string here is text. */
export type ColumnOrValue = Column | Parameter | readonly ColumnOrValue[];

type Build = (context: StepContext) => SyntaxExpression;

interface Traits {
  readonly order?: Omit<SortItem, 'expression'>;
  /** Set by `df.col`. With no name, all of that DataFrame's columns. */
  readonly origin?: { readonly step: FrameStep; readonly name: readonly string[] | undefined };
}

/** An expression. It is checked when an action runs on a DataFrame that uses it. */
export class Column {
  /** @internal */
  constructor(
    /** @internal */
    readonly build: Build,
    /** @internal */
    readonly traits: Traits = {},
  ) {}

  /** Several names are for a generator such as `posexplode`. */
  alias(name: string, ...more: string[]): Column {
    const names = [name, ...more].map((each) => requireText('An alias', each));
    return this.wrap((child) => (more.length > 0 ? { kind: 'MultiAlias', child, names } : aliasOf(child, name)));
  }

  /** To a SQL type, such as `decimal(10, 2)`. */
  cast(type: string): Column {
    return this.converted(type, false);
  }

  /** Gives NULL where `cast` would fail. */
  try_cast(type: string): Column {
    return this.converted(type, true);
  }

  plus(other: ColumnOrValue): Column {
    return call('+', this, other);
  }

  minus(other: ColumnOrValue): Column {
    return call('-', this, other);
  }

  multiply(other: ColumnOrValue): Column {
    return call('*', this, other);
  }

  divide(other: ColumnOrValue): Column {
    return call('/', this, other);
  }

  mod(other: ColumnOrValue): Column {
    return call('%', this, other);
  }

  bitwiseAND(other: ColumnOrValue): Column {
    return call('&', this, other);
  }

  bitwiseOR(other: ColumnOrValue): Column {
    return call('|', this, other);
  }

  bitwiseXOR(other: ColumnOrValue): Column {
    return call('^', this, other);
  }

  equalTo(other: ColumnOrValue): Column {
    return this.compare('=', other);
  }

  notEqual(other: ColumnOrValue): Column {
    return this.equalTo(other).wrap((child) => ({ kind: 'Not', child }));
  }

  /** Like `equalTo`, but two NULLs are equal and the result is never NULL. */
  eqNullSafe(other: ColumnOrValue): Column {
    return this.compare('<=>', other);
  }

  lt(other: ColumnOrValue): Column {
    return this.compare('<', other);
  }

  leq(other: ColumnOrValue): Column {
    return this.compare('<=', other);
  }

  gt(other: ColumnOrValue): Column {
    return this.compare('>', other);
  }

  geq(other: ColumnOrValue): Column {
    return this.compare('>=', other);
  }

  /** Includes both ends. */
  between(lower: ColumnOrValue, upper: ColumnOrValue): Column {
    return this.geq(lower).and(this.leq(upper));
  }

  /** Takes the candidates one by one, or as one array. */
  isin(...candidates: ColumnOrValue[]): Column {
    const [first] = candidates;
    const list = (candidates.length === 1 && Array.isArray(first) ? first : candidates).map(lit);
    if (list.length === 0) return lit(false);
    return this.wrap((value, context) => ({ kind: 'InList', value, list: operandsOf(list, context) }));
  }

  isNull(): Column {
    return this.wrap((child) => ({ kind: 'IsNull', child, negated: false }));
  }

  isNotNull(): Column {
    return this.wrap((child) => ({ kind: 'IsNull', child, negated: true }));
  }

  isNaN(): Column {
    return call('isnan', this);
  }

  and(other: ColumnOrValue): Column {
    return this.connect('And', other);
  }

  or(other: ColumnOrValue): Column {
    return this.connect('Or', other);
  }

  like(pattern: ColumnOrValue): Column {
    return call('like', this, pattern);
  }

  ilike(pattern: ColumnOrValue): Column {
    return call('ilike', this, pattern);
  }

  /** The pattern is one of Java's regular expressions. */
  rlike(pattern: ColumnOrValue): Column {
    return call('rlike', this, pattern);
  }

  contains(part: ColumnOrValue): Column {
    return call('contains', this, part);
  }

  startsWith(part: ColumnOrValue): Column {
    return call('startswith', this, part);
  }

  endsWith(part: ColumnOrValue): Column {
    return call('endswith', this, part);
  }

  /** Positions start at 1. */
  substr(position: ColumnOrValue, length: ColumnOrValue): Column {
    return call('substr', this, position, length);
  }

  /** An array's element, counted from 0, or a map's value. */
  getItem(key: ColumnOrValue): Column {
    const index = lit(key);
    return this.wrap((base, context) => ({ kind: 'Subscript', base, index: operandOf(index, context) }));
  }

  getField(name: string): Column {
    return this.wrap((base) => ({ kind: 'FieldAccess', base, name }));
  }

  /** Adds a branch to `functions.when`. */
  when(condition: Column, value: ColumnOrValue): Column {
    const branch = when(condition, value);
    return this.wrap((node, context) => ({
      kind: 'Case',
      branches: [node, branch.build(context)].flatMap((each) => openCase(each).branches),
    }));
  }

  /** Ends `functions.when`. */
  otherwise(value: ColumnOrValue): Column {
    const fallback = lit(value);
    return this.wrap((node, context) => ({ ...openCase(node), otherwise: operandOf(fallback, context) }));
  }

  /** Computes an aggregate or a window function over a window, by default one of all rows. */
  over(window?: WindowSpec): Column {
    return this.wrap((node, context) => {
      if (node.kind === 'Call' && !node.over)
        return { ...node, over: window?.build(context) ?? { partitionBy: [], orderBy: [] } };
      throw new SqlError('UNSUPPORTED_EXPR_FOR_WINDOW', 'over() has to follow an aggregate or a window function.');
    });
  }

  /** With NULLs first. */
  asc(): Column {
    return new Column(this.build, { order: { ascending: true, nullsFirst: true } });
  }

  asc_nulls_last(): Column {
    return new Column(this.build, { order: { ascending: true, nullsFirst: false } });
  }

  /** With NULLs last. */
  desc(): Column {
    return new Column(this.build, { order: { ascending: false, nullsFirst: false } });
  }

  desc_nulls_first(): Column {
    return new Column(this.build, { order: { ascending: false, nullsFirst: true } });
  }

  private wrap(make: (node: SyntaxExpression, context: StepContext) => SyntaxExpression): Column {
    return new Column((context) => make(unaliased(this.build(context)), context));
  }

  /** An alias outlasts a cast. */
  private converted(type: string, isTry: boolean): Column {
    requireText('A type', type);
    return new Column((context) => {
      const node = this.build(context);
      const cast = castOf(unaliased(node), parseDataType(type, context.settings), isTry);
      return node.kind === 'Alias' ? aliasOf(cast, node.name) : cast;
    });
  }

  private compare(operator: ComparisonOperator, value: ColumnOrValue): Column {
    const other = lit(value);
    const [mine, theirs] = [this.traits.origin, other.traits.origin];
    // As in Spark, `df.join(df, df.col('k').equalTo(df.col('k')))` compares one side with the other.
    const isSelfJoin =
      (operator === '=' || operator === '<=>') && mine?.step === theirs?.step && `${mine?.name}` === `${theirs?.name}`;
    return new Column((context) => {
      const [left, right] = [this, other].map((column, side) =>
        mine && isSelfJoin ? unaliased(context.columnsOf(mine.step, mine.name, side)[0]) : operandOf(column, context),
      );
      return { kind: 'Comparison', operator, left, right };
    });
  }

  private connect(kind: 'And' | 'Or', value: ColumnOrValue): Column {
    const other = lit(value);
    return this.wrap((left, context) => ({
      kind,
      terms: [...(left.kind === kind ? left.terms : [left]), operandOf(other, context)],
    }));
  }
}

function openCase(node: SyntaxExpression): Case {
  if (node.kind === 'Case' && !node.otherwise) return node;
  throw new SqlError(
    'INVALID_PARAMETER_VALUE',
    'when() and otherwise() have to follow a when() that has no otherwise().',
  );
}

/** @internal */
export function col(name: string): Column {
  const node = columnName(name);
  return new Column(() => node);
}

/** @internal */
export function lit(value: ColumnOrValue): Column {
  if (value instanceof Column) return value;
  if (Array.isArray(value)) return call('array', ...(value as ColumnOrValue[]));
  const node = toLiteral(value as Parameter);
  return new Column(() => node);
}

/** @internal */
export function expr(text: string): Column {
  requireText('An expression', text);
  return new Column(({ settings }) => parseExpression(text, settings));
}

/** @internal */
export function when(condition: Column, value: ColumnOrValue): Column {
  const parts = [toColumn(condition), lit(value)];
  return new Column((context) => {
    const [test, then] = operandsOf(parts, context);
    return { kind: 'Case', branches: [{ when: test, then }] };
  });
}

/** @internal */
export function call(name: string, ...values: ColumnOrValue[]): Column {
  const args = values.map(lit);
  // `count(df.col('*'))` counts all rows, and not only those that have every column.
  const countsRows = name === 'count' && args.length === 1 && args[0].traits.origin && !args[0].traits.origin.name;
  return new Column((context) => callOf(name, ...(countsRows ? [toLiteral(1)] : itemsOf(args, context))));
}

/** @internal */
export function columnOfStep(step: FrameStep, text: string): Column {
  const node = columnName(text);
  if (node.kind === 'Star' && node.target) return col(text);
  const name = node.kind === 'Name' ? node.parts : undefined;
  return new Column((context) => (name ? context.columnsOf(step, name)[0] : node), { origin: { step, name } });
}

/** @internal */
export function toColumn(column: ColumnOrName): Column {
  if (column instanceof Column) return column;
  if (typeof column === 'string') return col(column);
  throw invalidArgument('A column', 'a Column or a name', column);
}

/**
 * With their aliases, and with `df.col('*')` spread out.
 * @internal
 */
export function itemsOf(columns: readonly Column[], context: StepContext): SyntaxExpression[] {
  return columns.flatMap(({ build, traits: { origin } }) =>
    origin ? context.columnsOf(origin.step, origin.name) : build(context),
  );
}

/** @internal */
export function operandsOf(columns: readonly Column[], context: StepContext): SyntaxExpression[] {
  return itemsOf(columns, context).map(unaliased);
}

/** @internal */
export function operandOf(column: Column, context: StepContext): SyntaxExpression {
  return unaliased(column.build(context));
}

/** @internal */
export function orderOf(columns: readonly Column[], context: StepContext): SortItem[] {
  return columns.map((column) => ({ ...ascending(operandOf(column, context)), ...column.traits.order }));
}
