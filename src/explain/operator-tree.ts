/** A physical plan as the tree that EXPLAIN draws, with each operator's number and pipeline. */
import { expressionsText } from '../plan/printing/logical-text.js';
import type { TextTree } from '../plan/printing/tree-text.js';
import { inputsOf, type JoinNode, type PhysicalNode } from '../planner/physical-plan.js';
import { addIfNew } from '../values/first-seen.js';
import { describeAggregate, describeNode, type Description } from './describe-node.js';

export interface Operator extends Description {
  readonly node: PhysicalNode;
  /** From 1, inputs first. */
  readonly number: number;
  /** Operators with one stage pass batches to each other, without keeping their rows. Spark shows it as `*(1)`. */
  readonly stage: number | undefined;
  readonly children: readonly Operator[];
  readonly subqueries: readonly Operator[];
}

/** These have all of their input before they emit a row. */
const BREAKERS = new Set<PhysicalNode['kind']>([
  'HashAggregate',
  'Sort',
  'TopK',
  'Window',
  'WindowGroupLimit',
  'Shared',
  'Recursive',
]);

/**
 * A shared plan or a subquery is drawn where it is first used. `steps` adds the parts of nodes that Spark shows as
 * operators of their own: the partial aggregate, and the building of a join's table.
 */
export function operatorTree(root: PhysicalNode, steps: boolean): Operator {
  const drawn = new Set<PhysicalNode>();
  const isNew = (node: PhysicalNode): boolean => addIfNew(drawn, node);
  let numbers = 0;
  let stages = 0;
  const step = (description: Description, node: PhysicalNode, child: Operator, stage?: number): Operator =>
    steps ? { ...description, node, number: ++numbers, stage, children: [child], subqueries: [] } : child;

  const drawInputs = (node: PhysicalNode): Operator[] => {
    if (node.kind === 'Shared') return [node.plan].filter(isNew).map(draw);
    if (!('build' in node)) return inputsOf(node).map(draw);
    const side = (name: JoinNode['build']): Operator =>
      name === node.build ? step(describeBuild(node), node[name], draw(node[name])) : draw(node[name]);
    return [side('left'), side('right')];
  };
  const draw = (node: PhysicalNode): Operator => {
    const subqueries = node.subqueries
      .map((subquery) => subquery.root)
      .filter(isNew)
      .map(draw);
    let children = drawInputs(node);
    if (node.kind === 'HashAggregate')
      children = [step(describeAggregate(node, true), node, children[0], children[0].stage)];
    const streamed = children['build' in node && node.build === 'left' ? 1 : 0];
    const continues = !BREAKERS.has(node.kind) && node.kind !== 'Union';
    const stage = (continues ? streamed?.stage : undefined) ?? ++stages;
    return { ...describeNode(node), node, number: ++numbers, stage, children, subqueries };
  };
  return draw(root);
}

function describeBuild({ kind, keys, build }: JoinNode): Description {
  const keysText = expressionsText(keys.map((key) => key[build]));
  const [name, mode] =
    kind === 'PartitionedHashJoin'
      ? ['Exchange', `hashpartitioning(${keysText})`]
      : ['BroadcastExchange', keys.length > 0 ? `HashedRelationBroadcastMode(${keysText})` : 'IdentityBroadcastMode'];
  return { name, suffix: ` ${mode}`, details: [['Arguments', mode]] };
}

/** All of them, by number. */
export function operatorsOf(root: Operator): Operator[] {
  return [...[...root.subqueries, ...root.children].flatMap(operatorsOf), root];
}

export function labelled(root: Operator, label: (operator: Operator) => string): TextTree {
  const draw = (operator: Operator): TextTree => ({
    label: label(operator),
    nested: operator.subqueries.map((subquery) => ({ label: 'Subquery', children: [draw(subquery)] })),
    children: operator.children.map(draw),
  });
  return draw(root);
}
