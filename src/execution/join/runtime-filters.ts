/**
 * Carries the keys of a join's build side down to the scans of its other side. Dropping a row whose column holds no
 * such key is safe wherever the column passes through unchanged: whatever came of that row, or takes its place in an
 * outer join, has that value or NULL there, and so is dropped by the join.
 */
import { vectorKindOf } from '../../columnar/vector.js';
import type { Expression } from '../../plan/expression.js';
import { isDeterministic } from '../../plan/expression-tree.js';
import type { Scan } from '../../plan/logical-plan.js';
import type { JoinNode, PhysicalNode } from '../../planner/physical-plan.js';
import { isIntegral } from '../../types/data-type.js';
import type { ColumnKeyFilter, KeyFilter } from './key-filter.js';

export interface RuntimeFilter {
  /** The id of the column to test. */
  readonly column: number;
  /** A scan with fewer rows than this is not worth it. */
  readonly buildKeys: number;
  /** Made only for a scan that is worth it. */
  readonly keys: () => KeyFilter;
}

/** The id of the column whose value an expression has. */
export function sourceColumn(expression: Expression): number | undefined {
  if (expression.kind === 'Column') return expression.id;
  const widens = expression.kind === 'Cast' && expression.type.kind === 'bigint' && isIntegral(expression.child.type);
  return widens ? sourceColumn(expression.child) : undefined;
}

function renamed(filter: RuntimeFilter, expression: Expression | undefined): RuntimeFilter[] {
  const column = expression && sourceColumn(expression);
  return column === undefined ? [] : [{ ...filter, column }];
}

/** Of the filters on a node's output, those that may be applied to one of its inputs. */
export function filtersBelow(
  node: PhysicalNode,
  input: PhysicalNode,
  filters: readonly RuntimeFilter[],
): RuntimeFilter[] {
  const moved = filters.flatMap((filter) => moveBelow(node, input, filter));
  return moved.filter(({ column }) => input.output.some(({ id }) => id === column));
}

function moveBelow(node: PhysicalNode, input: PhysicalNode, filter: RuntimeFilter): RuntimeFilter[] {
  const position = node.output.findIndex(({ id }) => id === filter.column);
  switch (node.kind) {
    case 'Filter':
      return isDeterministic(node.condition) ? [filter] : [];
    case 'Project':
      return node.items.every((item) => isDeterministic(item.expression))
        ? renamed(filter, node.items[position].expression)
        : [];
    case 'Generate':
    case 'Sort':
      return [filter];
    case 'HashAggregate':
      return renamed(filter, node.keys.at(position)?.expression);
    case 'Union':
      return renamed(filter, input.output[position]);
    case 'Window':
    case 'WindowGroupLimit': {
      const { partitionBy } = node.kind === 'Window' ? node.functions[0].expression : node;
      return partitionBy.some((key) => sourceColumn(key) === filter.column) ? [filter] : [];
    }
    case 'BroadcastHashJoin':
    case 'PartitionedHashJoin':
    case 'BroadcastNestedLoopJoin':
      return moveBelowJoin(node, filter);
    default:
      return [];
  }
}

/** A filter on one side's key holds for the other side's too, since only rows with equal keys affect each other. */
function moveBelowJoin({ type, keys, nullAware, right }: JoinNode, filter: RuntimeFilter): RuntimeFilter[] {
  // Dropping one of two matches would hide the error.
  if (type === 'single' && right.output.some(({ id }) => id === filter.column)) return [];
  if (nullAware) return [filter];
  const equal = keys.flatMap((key) => {
    if (sourceColumn(key.left) === filter.column) return renamed(filter, key.right);
    return sourceColumn(key.right) === filter.column ? renamed(filter, key.left) : [];
  });
  return [filter, ...equal];
}

/** A filter has to be expected to drop at least a tenth of the rows. */
const MOST_PASSING = 0.9;

/** The filters that are worth a scan's time, the most selective first. */
export function filtersForScan(
  { output, ordinals, relation }: Scan,
  filters: readonly RuntimeFilter[],
): ColumnKeyFilter[] {
  const { rows, columns } = relation.estimate;
  const useful = filters.flatMap(({ column, buildKeys, keys }) => {
    const filter = buildKeys < rows ? keys() : undefined;
    if (!filter) return [];
    const position = output.findIndex(({ id }) => id === column);
    // An INT that the join widens has another hash than its BIGINT.
    if (filter.hashed && vectorKindOf(output[position].type) === 'int') return [];
    const { min, max, distinct = rows } = columns?.[ordinals[position]] ?? {};
    if (filter.hashed || typeof min !== 'number' || typeof max !== 'number')
      return [{ position, filter, passing: Math.min(filter.keys / distinct, MOST_PASSING) }];
    const overlap = Math.max(Math.min(max, filter.high) - Math.max(min, filter.low) + 1, 0);
    const keysInRange = (filter.keys * overlap) / Math.max(filter.high - filter.low + 1, 1);
    const passing = keysInRange / (max - min + 1);
    return passing <= MOST_PASSING ? [{ position, filter, passing }] : [];
  });
  return useful.sort((a, b) => a.passing - b.passing);
}
