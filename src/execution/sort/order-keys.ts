/** Rows with their sort keys beside them as columns. */
import { compileProjection } from '../../codegen/projection.js';
import { rowComparator } from '../../columnar/row-order.js';
import { floatVector, type Batch } from '../../columnar/vector.js';
import type { Task } from '../../functions/definition.js';
import type { Column, Expression, SortKey } from '../../plan/expression.js';
import { DOUBLE, type DataType } from '../../types/data-type.js';

export interface OrderKey {
  readonly column: number;
  readonly type: DataType;
  readonly descending: boolean;
  readonly nullsFirst: boolean;
}

export type BatchComparator = (a: Batch, aRow: number, b: Batch, bRow: number) => number;

export function batchComparator(keys: readonly OrderKey[]): BatchComparator {
  const comparators = keys.map((key) => rowComparator(key.type, key.descending, key.nullsFirst));
  return (a, aRow, b, bRow) => {
    let order = 0;
    for (let index = 0; order === 0 && index < keys.length; index++) {
      const { column } = keys[index];
      order = comparators[index](a.columns[column], aRow, b.columns[column], bRow);
    }
    return order;
  };
}

export function ascending(expression: Expression): SortKey {
  return { expression, descending: false, nullsFirst: true };
}

/** The input's columns, then the keys that are not among them. */
export class KeyedColumns {
  readonly expressions: Expression[];
  readonly keys: readonly OrderKey[];

  constructor(
    protected readonly input: readonly Column[],
    sortKeys: readonly SortKey[],
  ) {
    this.expressions = [...input];
    this.keys = sortKeys.map(({ expression, descending, nullsFirst }) => ({
      column: this.include(expression),
      type: expression.type,
      descending,
      nullsFirst,
    }));
  }

  get types(): DataType[] {
    return this.expressions.map(({ type }) => type);
  }

  get isExtended(): boolean {
    return this.expressions.length > this.input.length;
  }

  /** Gives the position of the column that holds the expression's value. */
  include(expression: Expression): number {
    const found = expression.kind === 'Column' ? this.input.findIndex(({ id }) => id === expression.id) : -1;
    return found >= 0 ? found : this.expressions.push(expression) - 1;
  }
}

const ROWS_PER_SPLIT = 2 ** 32;

/** The same, then each row's place in the input, which keeps ties in order however the rows were spread over threads. */
export class KeyedLayout extends KeyedColumns {
  readonly place: OrderKey = { column: this.expressions.length, type: DOUBLE, descending: false, nullsFirst: true };

  override get types(): DataType[] {
    return [...super.types, DOUBLE];
  }

  /** Adds the columns to one thread's batches. */
  extender(task: Task): { startSplit(index: number): void; extend(batch: Batch): Batch } {
    const projection = compileProjection(this.expressions, this.input, task);
    let places = new Float64Array(0);
    let next = 0;
    return {
      startSplit: (index) => void (next = Math.max(next, index * ROWS_PER_SPLIT)),
      extend(batch) {
        const { length, columns } = projection.project(batch, null, batch.length);
        if (places.length < length) places = new Float64Array(length);
        for (let row = 0; row < length; row++) places[row] = next + row;
        next += length;
        return { length, columns: [...columns, floatVector(length, null, places)] };
      },
    };
  }

  withoutKeys({ length, columns }: Batch): Batch {
    return { length, columns: columns.slice(0, this.input.length) };
  }
}

export function splitOfPlace(place: number): number {
  return Math.floor(place / ROWS_PER_SPLIT);
}
