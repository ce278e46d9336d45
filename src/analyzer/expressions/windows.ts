/** OVER clauses, and the checks on their frames. */
import { SqlError } from '../../errors/sql-error.js';
import type { FunctionDefinition } from '../../functions/definition.js';
import type { ResolveContext } from '../../functions/resolve.js';
import { castTo, literal } from '../../plan/build.js';
import { isConstant } from '../../plan/expression-tree.js';
import type {
  AggregateCall,
  AnalyticCall,
  Expression,
  Frame,
  FrameBound,
  SortKey,
  WindowCall,
} from '../../plan/expression.js';
import { columnName, frameText, spelledAs, windowText } from '../../plan/printing/expression-text.js';
import type * as Syntax from '../../syntax/tree/expressions.js';
import { isAnsiInterval, isDatetime, isNumeric, isOrderable, sameType, type DataType } from '../../types/data-type.js';
import { typeSql } from '../../types/type-names.js';
import { canCast } from '../../values/cast/rules.js';
import { sortKey } from './placement.js';
import type { Scope } from './scope.js';

interface WrittenBound {
  readonly kind: FrameBound['kind'];
  readonly offset?: Expression;
}

interface WrittenFrame {
  readonly unit: Frame['unit'];
  readonly start: WrittenBound;
  readonly end: WrittenBound;
}

const WHOLE_PARTITION: Frame = {
  unit: 'rows',
  start: { kind: 'unboundedPreceding' },
  end: { kind: 'unboundedFollowing' },
};
const UP_TO_PEERS: Frame = { unit: 'range', start: { kind: 'unboundedPreceding' }, end: { kind: 'currentRow' } };
const UP_TO_ROW: Frame = { unit: 'rows', start: { kind: 'unboundedPreceding' }, end: { kind: 'currentRow' } };

export function resolveWindow(
  call: AggregateCall | AnalyticCall,
  spec: Syntax.WindowSpec,
  definition: FunctionDefinition,
  scope: Scope,
): Expression {
  const partitionBy = spec.partitionBy.map((key) => partitionKey(scope.resolve(key)));
  const orderBy = spec.orderBy.map((item) => sortKey(item, scope.resolve(item.expression)));
  const written = spec.frame && resolveOffsets(spec.frame, scope);
  const ownFrame = definition.kind === 'analytic' && !definition.framed ? fixedFrameText(call, scope.env) : undefined;
  const byDefault = orderBy.length > 0 ? UP_TO_PEERS : WHOLE_PARTITION;
  const frame = written ? checkFrame(written, orderBy, scope.env) : byDefault;
  const shown = (): string => frameText({ frame: written ? shownFrame(written, frame) : frame }, columnName);

  if (written && ownFrame !== undefined && shown() !== ownFrame) {
    throw new SqlError('INVALID_WINDOW_SPEC', `${call.name} sets its own frame. Leave out ${shown()}.`);
  }
  if (call.kind === 'AggregateCall') checkWindowAggregate(call, definition, orderBy, frame);
  else if (orderBy.length === 0) {
    throw new SqlError('INVALID_WINDOW_SPEC', `${call.name} needs an order. Write OVER (ORDER BY ...).`);
  }
  const { type, nullable } = call;
  const window: WindowCall = { kind: 'WindowCall', call, partitionBy, orderBy, frame, type, nullable };
  return spelledAs(window, () => windowText(window, columnName, ownFrame ?? shown()));
}

function partitionKey(key: Expression): Expression {
  if (isOrderable(key.type)) return key;
  throw new SqlError(
    'EXPRESSION_TYPE_IS_NOT_ORDERABLE',
    `PARTITION BY cannot use ${columnName(key)}, as ${typeSql(key.type)} has no order.`,
  );
}

/** Spark shows a PRECEDING offset that it had to cast as a negated FOLLOWING one. */
function shownFrame(written: WrittenFrame, frame: Frame): WrittenFrame {
  const show = (bound: WrittenBound, { offset: typed }: WrittenBound): WrittenBound => {
    const { kind, offset } = bound;
    if (kind !== 'preceding' || !offset || !typed || sameType(offset.type, typed.type)) return bound;
    return { kind: 'following', offset: spelledAs(offset, () => `(- ${columnName(offset)})`) };
  };
  return { unit: frame.unit, start: show(written.start, frame.start), end: show(written.end, frame.end) };
}

/** The frame that Spark shows for a function that does not use one. */
function fixedFrameText({ name, args }: AggregateCall | AnalyticCall, context: ResolveContext): string {
  if (name !== 'lag' && name !== 'lead') {
    return frameText({ frame: name === 'cume_dist' ? UP_TO_PEERS : UP_TO_ROW }, columnName);
  }
  const bound = `${name === 'lag' ? -Number(context.evaluate(args[1])) : columnName(args[1])} FOLLOWING`;
  return `ROWS BETWEEN ${bound} AND ${bound}`;
}

function checkWindowAggregate(
  call: AggregateCall,
  definition: FunctionDefinition,
  orderBy: readonly SortKey[],
  frame: Frame,
): void {
  if (call.distinct) {
    throw new SqlError(
      'DISTINCT_WINDOW_FUNCTION_UNSUPPORTED',
      `${call.name} cannot take DISTINCT over a window. To count, try size(collect_set(x) OVER (...)).`,
    );
  }
  if (call.filter) {
    throw new SqlError(
      'INVALID_WINDOW_SPEC',
      `${call.name} cannot take FILTER over a window. Aggregate a CASE instead.`,
    );
  }
  const whole = frame.start.kind === 'unboundedPreceding' && frame.end.kind === 'unboundedFollowing';
  const ordersItself =
    (definition.kind === 'aggregate' && definition.wholePartition) || (call.name !== 'mode' && call.orderBy.length > 0);
  if (ordersItself && (orderBy.length > 0 || !whole)) {
    throw new SqlError(
      'INVALID_WINDOW_SPEC_FOR_AGGREGATION_FUNC',
      `The window of ${call.name} can have PARTITION BY, but no ORDER BY and no frame.`,
    );
  }
}

function resolveOffsets({ unit, start, end }: Syntax.WindowFrame, scope: Scope): WrittenFrame {
  const resolve = (bound: Syntax.FrameBound): WrittenBound => {
    if (!('offset' in bound)) return bound;
    const offset = scope.resolve(bound.offset);
    if (isConstant(offset)) return { kind: bound.kind, offset };
    throw new SqlError('INVALID_WINDOW_SPEC', 'The offset of a frame has to be a constant.', bound.offset.span);
  };
  return { unit, start: resolve(start), end: resolve(end) };
}

function mismatch(subclass: string, message: string): SqlError {
  return new SqlError(`DATATYPE_MISMATCH.${subclass}`, message);
}

function checkFrame(written: WrittenFrame, orderBy: readonly SortKey[], context: ResolveContext): Frame {
  const { unit } = written;
  if (written.start.kind === 'unboundedFollowing' || written.end.kind === 'unboundedPreceding') {
    throw mismatch(
      'SPECIFIED_WINDOW_FRAME_INVALID_BOUND',
      'A frame cannot start after its partition, or end before it.',
    );
  }
  const bounded = written.start.kind !== 'unboundedPreceding' || written.end.kind !== 'unboundedFollowing';
  if (unit === 'range' && bounded && orderBy.length === 0) {
    throw mismatch('RANGE_FRAME_WITHOUT_ORDER', 'A RANGE frame needs ORDER BY in its window.');
  }
  const [start, end] = [written.start, written.end].map(({ kind, offset }): FrameBound => {
    if (!offset) return { kind } as FrameBound;
    const typed = unit === 'rows' ? rowOffset(offset) : rangeOffset(offset, orderBy, context);
    return forwardBound(kind === 'preceding', typed, context);
  });
  if ('offset' in start && 'offset' in end) {
    if (!sameType(start.offset.type, end.offset.type)) {
      throw mismatch('SPECIFIED_WINDOW_FRAME_DIFF_TYPES', 'The two offsets of a frame need one type.');
    }
    const position = ({ kind, offset }: typeof start): number => Number(offset.value) * (kind === 'preceding' ? -1 : 1);
    if (position(start) > position(end)) {
      throw mismatch('SPECIFIED_WINDOW_FRAME_WRONG_COMPARISON', 'The frame starts after it ends.');
    }
  }
  return { unit, start, end };
}

function rowOffset(offset: Expression): Expression {
  if (offset.type.kind === 'int') return offset;
  throw mismatch(
    'SPECIFIED_WINDOW_FRAME_UNACCEPTED_TYPE',
    `A ROWS offset has to be an INT, not ${typeSql(offset.type)}.`,
  );
}

function rangeOffset(offset: Expression, orderBy: readonly SortKey[], { settings }: ResolveContext): Expression {
  if (orderBy.length > 1) throw mismatch('RANGE_FRAME_MULTI_ORDER', 'A RANGE frame with an offset needs one sort key.');
  const key = orderBy[0].expression.type;
  const casts = !isDatetime(key) && canCast(offset.type, key, settings.ansi ? 'ansi' : 'legacy');
  const typed = casts ? castTo(offset, key, settings) : offset;
  const { type } = typed;
  if (!isNumeric(type) && !isAnsiInterval(type) && type.kind !== 'calendarInterval') {
    throw mismatch(
      'SPECIFIED_WINDOW_FRAME_UNACCEPTED_TYPE',
      `A RANGE offset has to be a number or an interval, which a sort key of ${typeSql(key)} does not allow.`,
    );
  }
  if (measures(type, key)) return typed;
  throw mismatch(
    'RANGE_FRAME_INVALID_TYPE',
    `An offset of ${typeSql(type)} does not suit a sort key of ${typeSql(key)}.`,
  );
}

function measures(offset: DataType, key: DataType): boolean {
  if (!isDatetime(key)) return sameType(offset, key);
  if (key.kind !== 'date') return !isNumeric(offset);
  return offset.kind === 'dayTimeInterval' ? offset.end === 'day' : ['int', 'yearMonthInterval'].includes(offset.kind);
}

/** Turns `-1 FOLLOWING` into `1 PRECEDING`, so that offsets are never negative. */
function forwardBound(preceding: boolean, offset: Expression, context: ResolveContext): FrameBound {
  const value = context.evaluate(offset);
  if (value === null) throw new SqlError('INVALID_WINDOW_SPEC', 'The offset of a frame cannot be NULL.');
  const negative = (typeof value === 'number' || typeof value === 'bigint') && value < 0;
  return {
    kind: preceding === negative ? 'following' : 'preceding',
    offset: literal(negative ? -value : value, offset.type),
  };
}
