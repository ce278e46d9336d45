/**
 * An aggregate over an `Expand`, as for several DISTINCT aggregates, run as one aggregate for each of the projections.
 * Each then has only its own keys and calls, and no rows are padded with NULLs for those of the others.
 */
import { evaluateConstant } from '../../codegen/constant.js';
import { readValue } from '../../columnar/read.js';
import { bindCall } from '../../functions/resolve.js';
import { literal } from '../../plan/build.js';
import { isConstant, isDeterministic, substitute } from '../../plan/expression-tree.js';
import type { AggregateCall, Expression, Named } from '../../plan/expression.js';
import type { AggregateNode, ExpandNode } from '../../planner/physical-plan.js';
import type { NodeSpec } from '../operator.js';

export interface Lane {
  readonly node: NodeSpec<AggregateNode>;
  /** The whole aggregate's output, from the lane's. */
  readonly outputs: readonly Expression[];
}

/** Each lane has loops of its own to compile, and tables and buffers of its own. */
const MOST_LANES = 5;

export function lanesOf(aggregate: NodeSpec<AggregateNode>, expand: NodeSpec<ExpandNode>): Lane[] | undefined {
  const { projections, output } = expand;
  if (projections.length > MOST_LANES || !projections.flat().every(isDeterministic)) return undefined;
  const replacements = projections.map((row) => new Map(row.map((value, index) => [output[index].id, value])));
  // No group may be in two lanes, so some key has to tell them apart.
  const tag = aggregate.keys.findIndex(({ expression }) => {
    const values = replacements.map((each) => substitute(expression, each));
    const numbers = values.map((value) =>
      value.kind === 'Literal' && Number.isInteger(value.value) ? value.value : null,
    );
    return !numbers.includes(null) && new Set(numbers).size === numbers.length;
  });
  return tag < 0 ? undefined : replacements.map((each) => laneOf({ ...aggregate, input: expand.input }, each, tag));
}

function laneOf(aggregate: NodeSpec<AggregateNode>, replacements: ReadonlyMap<number, Expression>, tag: number): Lane {
  const constants = new Map<number, Expression>();
  const allKeys = aggregate.keys.map((key) => ({ ...key, expression: substitute(key.expression, replacements) }));
  const varying = allKeys.filter(({ expression }) => expression.kind !== 'Literal');
  // Without any key, empty input would give a row.
  const keys = varying.length > 0 ? varying : [allKeys[tag]];
  for (const key of allKeys) if (!keys.includes(key)) constants.set(key.column.id, key.expression);

  const aggregates = aggregate.aggregates.flatMap(({ column, expression }): Named<AggregateCall>[] => {
    const call = substitute(expression, replacements) as AggregateCall;
    const isDecided = call.filter?.kind === 'Compare' && isConstant(call.filter);
    if (!call.filter || !isDecided) return [{ column, expression: call }];
    if (evaluateConstant(call.filter) === true) return [{ column, expression: { ...call, filter: undefined } }];
    constants.set(column.id, resultOfNoRows(call));
    return [];
  });
  const output = [...keys, ...aggregates].map(({ column }) => column);
  const outputs = aggregate.output.map((column) => constants.get(column.id) ?? column);
  return { node: { ...aggregate, keys, aggregates, output }, outputs };
}

function resultOfNoRows(call: AggregateCall): Expression {
  const { signature, bound } = bindCall('aggregate', call, evaluateConstant);
  const accumulator = signature.accumulator(bound);
  accumulator.grow(1);
  return literal(readValue(accumulator.finish(0, 1), 0, call.type), call.type);
}
