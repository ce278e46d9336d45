import { literal } from '../plan/build.js';
import { mapSortKeys, replaceDown } from '../plan/expression-tree.js';
import type { Expression, Named } from '../plan/expression.js';
import type { LogicalPlan } from '../plan/logical-plan.js';
import { inputsOf, type PhysicalNode } from '../planner/physical-plan.js';
import type { Value } from '../values/value.js';

/** The node with the value of each subquery in its place. */
export function bindSubqueries(node: PhysicalNode, values: ReadonlyMap<LogicalPlan, Value>): PhysicalNode {
  const bind = <E extends Expression>(expression: E): E =>
    replaceDown(expression, (each) =>
      each.kind === 'Subquery' ? literal(values.get(each.plan) ?? null, each.type) : undefined,
    ) as E;
  const bindItems = <E extends Expression>(items: readonly Named<E>[]): Named<E>[] =>
    items.map((item) => ({ ...item, expression: bind(item.expression) }));
  switch (node.kind) {
    case 'Scan':
      return { ...node, scan: { ...node.scan, filters: node.scan.filters.map(bind) } };
    case 'Values':
      return { ...node, rows: node.rows.map((row) => row.map(bind)) };
    case 'Filter':
      return { ...node, condition: bind(node.condition) };
    case 'Project':
      return { ...node, items: bindItems(node.items) };
    case 'Expand':
      return { ...node, projections: node.projections.map((row) => row.map(bind)) };
    case 'Generate':
      return { ...node, generator: { ...node.generator, input: bind(node.generator.input) } };
    case 'HashAggregate':
      return { ...node, keys: bindItems(node.keys), aggregates: bindItems(node.aggregates) };
    case 'BroadcastHashJoin':
    case 'PartitionedHashJoin':
    case 'BroadcastNestedLoopJoin':
      return {
        ...node,
        keys: node.keys.map((key) => ({ ...key, left: bind(key.left), right: bind(key.right) })),
        condition: node.condition && bind(node.condition),
        nullAware: typeof node.nullAware === 'object' ? bind(node.nullAware) : node.nullAware,
      };
    case 'Sort':
    case 'TopK':
      return { ...node, keys: mapSortKeys(node.keys, bind) };
    case 'Window':
      return { ...node, functions: bindItems(node.functions) };
    case 'WindowGroupLimit':
      return { ...node, partitionBy: node.partitionBy.map(bind), orderBy: mapSortKeys(node.orderBy, bind) };
    default:
      return node;
  }
}

/** The subqueries under a node that read a recursion, and so have a new value at each of its levels. */
export function subqueriesReading(top: PhysicalNode, loop: number): LogicalPlan[] {
  const found: LogicalPlan[] = [];
  const reads = (node: PhysicalNode): boolean => {
    const own = node.subqueries.filter(({ root }) => reads(root));
    found.push(...own.map(({ plan }) => plan));
    return inputsOf(node).filter(reads).length + own.length > 0 || (node.kind === 'RecursiveRef' && node.loop === loop);
  };
  reads(top);
  return found;
}
