import {
  call,
  col,
  Column,
  itemsOf,
  lit,
  toColumn,
  type ColumnOrName,
  type ColumnOrValue,
} from '../dataframe/column.js';
import { aggregate, type Grouping } from '../dataframe/steps/aggregation.js';
import { mapGroups } from '../dataframe/steps/callbacks.js';
import { callOf, columnsNamed, reference } from '../dataframe/steps/nodes.js';
import { SqlError } from '../errors/sql-error.js';
import type { SyntaxExpression } from '../syntax/tree/expressions.js';
import { isNumeric } from '../types/data-type.js';
import { typeSql } from '../types/type-names.js';
import type { DataFrame } from './data-frame.js';

/** Rows in groups. Each result has the keys first. The shorthands take all numeric columns if they are given none. */
export class GroupedData {
  /** @internal */
  constructor(
    private readonly frame: DataFrame<unknown>,
    private readonly grouping: Grouping,
  ) {}

  /** Takes aggregates, or the name of one for each column, as in `{ price: 'max', '*': 'count' }`. */
  agg(first: Column | Readonly<Record<string, string>>, ...more: Column[]): DataFrame {
    const leading =
      typeof first !== 'object' || first instanceof Column
        ? [first]
        : Object.entries(first).map(([column, name]) => call(name === 'mean' ? 'avg' : name, col(column)));
    const columns = [...leading, ...more].map(toColumn);
    return this.frame.derive(aggregate(this.grouping, (context) => itemsOf(columns, context)));
  }

  /** Gives each value of `column` a column of its own. Without `values`, the first action reads them from the data. */
  pivot(column: ColumnOrName, values?: readonly ColumnOrValue[]): GroupedData {
    if (this.grouping.pivot || this.grouping.kind !== 'Key')
      throw new SqlError('UNSUPPORTED_FEATURE.PIVOT_AFTER_GROUP_BY', 'pivot has to follow groupBy, and only once.');
    return new GroupedData(this.frame, {
      ...this.grouping,
      pivot: { column: toColumn(column), values: values?.map(lit) },
    });
  }

  count(): DataFrame {
    return this.agg(call('count', 1).alias('count'));
  }

  sum(...columns: string[]): DataFrame {
    return this.ofNumbers('sum', columns);
  }

  avg(...columns: string[]): DataFrame {
    return this.ofNumbers('avg', columns);
  }

  min(...columns: string[]): DataFrame {
    return this.ofNumbers('min', columns);
  }

  max(...columns: string[]): DataFrame {
    return this.ofNumbers('max', columns);
  }

  private ofNumbers(name: string, names: readonly string[]): DataFrame {
    return this.frame.derive(
      aggregate(this.grouping, (context) => {
        const columns =
          names.length > 0 ? columnsNamed(names, context) : context.columns.filter(({ type }) => isNumeric(type));
        const other = columns.find(({ type }) => !isNumeric(type));
        if (!other) return columns.map((column) => callOf(name, reference(column)));
        throw new SqlError(
          'DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE',
          `${name}() takes numeric columns, and ${other.name} is ${typeSql(other.type)}. Use agg().`,
        );
      }),
    );
  }
}

/** Typed rows in groups. Each group is handed over whole, so it has to fit in memory. */
export class KeyedGroups<Key, T> {
  /** @internal */
  constructor(
    private readonly frame: DataFrame<T>,
    private readonly key: SyntaxExpression,
  ) {}

  /** One row of `schema` for each group. */
  mapGroups<U extends object>(convert: (key: Key, rows: T[]) => U, schema: string): DataFrame<U> {
    return this.frame.derive(mapGroups(this.key, convert, schema, false));
  }

  /** Any number of rows of `schema` for each group. */
  flatMapGroups<U extends object>(convert: (key: Key, rows: T[]) => Iterable<U>, schema: string): DataFrame<U> {
    return this.frame.derive(mapGroups(this.key, convert, schema, true));
  }
}
