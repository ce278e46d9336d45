import type * as Syntax from '../syntax/tree/expressions.js';
import { invalidArgument, toLiteral } from './arguments.js';
import { operandsOf, orderOf, toColumn, type Column, type ColumnOrName } from './column.js';
import type { StepContext } from './step.js';

interface Parts {
  readonly partitionBy: readonly Column[];
  readonly orderBy: readonly Column[];
  readonly frame?: Syntax.WindowFrame;
}

/** The rows that `column.over(...)` sees. Start from `Window`. */
export class WindowSpec {
  readonly unboundedPreceding: number = -Infinity;
  readonly currentRow: number = 0;
  readonly unboundedFollowing: number = Infinity;

  /** @internal */
  constructor(private readonly parts: Parts) {}

  partitionBy(...columns: ColumnOrName[]): WindowSpec {
    return new WindowSpec({ ...this.parts, partitionBy: columns.map(toColumn) });
  }

  orderBy(...columns: ColumnOrName[]): WindowSpec {
    return new WindowSpec({ ...this.parts, orderBy: columns.map(toColumn) });
  }

  /** By distance in rows from the current one; negative for those before it. Includes both ends. */
  rowsBetween(start: number, end: number): WindowSpec {
    return new WindowSpec({ ...this.parts, frame: { unit: 'rows', start: boundOf(start), end: boundOf(end) } });
  }

  /** By distance in the value of the sort key. */
  rangeBetween(start: number, end: number): WindowSpec {
    return new WindowSpec({ ...this.parts, frame: { unit: 'range', start: boundOf(start), end: boundOf(end) } });
  }

  /** @internal */
  build(context: StepContext): Syntax.WindowSpec {
    const { partitionBy, orderBy, frame } = this.parts;
    return { partitionBy: operandsOf(partitionBy, context), orderBy: orderOf(orderBy, context), frame };
  }
}

function boundOf(offset: number): Syntax.FrameBound {
  if (typeof offset !== 'number' || Number.isNaN(offset))
    throw invalidArgument('The end of a frame', 'a number', offset);
  if (offset === 0) return { kind: 'currentRow' };
  if (Number.isFinite(offset)) return { kind: 'following', offset: toLiteral(offset) };
  return { kind: offset < 0 ? 'unboundedPreceding' : 'unboundedFollowing' };
}

/** The window of all rows, in no order. */
export const Window: WindowSpec = new WindowSpec({ partitionBy: [], orderBy: [] });
