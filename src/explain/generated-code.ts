/** EXPLAIN CODEGEN: the JavaScript that each stage's expressions compile to. */
import { captureSources } from '../codegen/compile.js';
import { compileFilter } from '../codegen/filter.js';
import { compileProjection } from '../codegen/projection.js';
import { newTask } from '../codegen/task.js';
import { literal } from '../plan/build.js';
import { operandsOf, replaceDown } from '../plan/expression-tree.js';
import type { Column, Expression } from '../plan/expression.js';
import { oneLine } from '../plan/printing/tree-text.js';
import type { PhysicalNode, PhysicalPlan } from '../planner/physical-plan.js';
import { operatorsOf, operatorTree, type Operator } from './operator-tree.js';
import { operatorLabel } from './physical-text.js';

export function generatedCodeText(plan: PhysicalPlan): string {
  const stages = new Map<number | undefined, string[]>();
  for (const operator of operatorsOf(operatorTree(plan.root, false))) {
    const stage = operator.node.kind === 'HashAggregate' ? operator.children[0].stage : operator.stage;
    stages.set(stage, [...(stages.get(stage) ?? []), ...listingOf(operator)]);
  }
  const listings = [...stages.values()].filter((parts) => parts.length > 0);
  const sections = listings.map(
    (parts, index) => `== Subtree ${index + 1} / ${listings.length} ==\n${parts.join('\n')}`,
  );
  return [`Found ${listings.length} WholeStageCodegen subtrees.\n`, ...sections].join('\n');
}

function listingOf(operator: Operator): string[] {
  const sources = captureSources(() => compileExpressionsOf(operator.node));
  if (sources.length === 0) return [];
  const lines = sources.flatMap((source) => source.split('\n'));
  const numbered = lines.map((line, index) => `/* ${String(index + 1).padStart(3, '0')} */ ${line}\n`);
  return [`${oneLine(operatorLabel(operator))}\n\nGenerated code:\n${numbered.join('')}`];
}

/** A subquery's value is not known without running it, so NULL stands in. */
function withoutSubqueries(expression: Expression): Expression {
  return replaceDown(expression, (node) => (node.kind === 'Subquery' ? literal(null, node.type) : undefined));
}

function compileExpressionsOf(node: PhysicalNode): void {
  const filter = (condition: Expression, input: readonly Column[]): void =>
    void compileFilter(withoutSubqueries(condition), input, newTask());
  const project = (expressions: readonly Expression[], input: readonly Column[]): void =>
    void compileProjection(expressions.map(withoutSubqueries), input, newTask());

  if (node.kind === 'Scan') for (const term of node.scan.filters) filter(term, node.scan.output);
  else if (node.kind === 'Filter') filter(node.condition, node.input);
  else if (node.kind === 'Project')
    project(
      node.items.map((item) => item.expression),
      node.input,
    );
  else if (node.kind === 'Expand') for (const row of node.projections) project(row, node.input);
  else if (node.kind === 'Generate') project([node.generator.input], node.input);
  else if (node.kind === 'Sort' || node.kind === 'TopK')
    project(
      node.keys.map((key) => key.expression),
      node.input,
    );
  else if (node.kind === 'HashAggregate') {
    const args = node.aggregates.flatMap(({ expression }) => operandsOf(expression));
    project([...node.keys.map((key) => key.expression), ...args], node.input);
  } else if ('build' in node) {
    for (const side of ['left', 'right'] as const)
      project(
        node.keys.map((key) => key[side]),
        node[side].output,
      );
    if (node.condition) filter(node.condition, [...node.left.output, ...node.right.output]);
  }
}
