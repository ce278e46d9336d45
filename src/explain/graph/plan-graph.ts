/** A physical plan as nodes and edges. This is also the form of `--plan-out plan.json`. */
import type { Metrics } from '../../execution/metrics.js';
import { expressionsText } from '../../plan/printing/logical-text.js';
import { inputsOf, type PhysicalNode, type PhysicalPlan } from '../../planner/physical-plan.js';
import { figuresOf, findingsOf, slowestOf } from '../measurements.js';
import { operatorsOf, operatorTree } from '../operator-tree.js';
import type { Detail } from '../scan-details.js';

export interface PlanRun {
  readonly plan: PhysicalPlan;
  /** Left out when the plan has not run. */
  readonly metrics?: Metrics;
  readonly sql: string;
}

export interface GraphNode {
  /** As in EXPLAIN ANALYZE. */
  readonly id: number;
  readonly name: string;
  readonly estimatedRows: number;
  readonly rows?: number;
  readonly milliseconds?: number;
  readonly peakBytes?: number;
  readonly spilledBytes?: number;
  readonly slowest: boolean;
  readonly details: readonly Detail[];
  readonly figures: readonly Detail[];
}

export interface GraphEdge {
  readonly from: number;
  readonly to: number;
  readonly role: 'input' | 'build' | 'subquery';
  /** Measured, or else estimated. */
  readonly rows: number;
}

export interface PlanGraph {
  readonly sql: string;
  readonly measured: boolean;
  readonly findings: readonly string[];
  readonly nodes: readonly GraphNode[];
  readonly edges: readonly GraphEdge[];
}

export function planGraph({ plan, metrics = new Map(), sql }: PlanRun): PlanGraph {
  const root = operatorTree(plan.root, false);
  const operators = operatorsOf(root);
  const slowest = slowestOf(operators, metrics);
  const numbers = new Map(operators.map(({ node, number }) => [node, number]));

  const nodes = operators.map(({ node, number, name, details }): GraphNode => {
    const measured = metrics.get(node.id);
    return {
      id: number,
      name,
      estimatedRows: node.estimate.rows,
      rows: measured?.rows,
      milliseconds: measured?.milliseconds,
      peakBytes: measured?.peakBytes,
      spilledBytes: measured?.spilledBytes,
      slowest: node === slowest?.node,
      details: [...details, ['Output', expressionsText(node.output)]],
      figures: figuresOf(node, measured),
    };
  });
  const edges = operators.flatMap(({ node, number }) => {
    const edge = (source: PhysicalNode, role: GraphEdge['role']): GraphEdge => ({
      from: numbers.get(source) ?? number,
      to: number,
      role,
      rows: metrics.get(source.id)?.rows ?? source.estimate.rows,
    });
    const inputs = node.kind === 'Shared' ? [node.plan] : inputsOf(node);
    return [
      ...inputs.map((input) => edge(input, 'build' in node && node[node.build] === input ? 'build' : 'input')),
      ...node.subqueries.map((subquery) => edge(subquery.root, 'subquery')),
    ];
  });
  return { sql, measured: metrics.size > 0, findings: findingsOf(root, metrics), nodes, edges };
}
