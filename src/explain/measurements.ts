/** What EXPLAIN ANALYZE says: each operator's figures, and what in them deserves a look. */
import { sizeText } from '../config/sizes.js';
import type { Metrics, NodeMetrics } from '../execution/metrics.js';
import { planText } from '../plan/printing/expression-text.js';
import { oneLine, treeText } from '../plan/printing/tree-text.js';
import { inputsOf, type PhysicalNode, type PhysicalPlan } from '../planner/physical-plan.js';
import { labelled, operatorsOf, operatorTree, type Operator } from './operator-tree.js';
import { countText, timeText } from './quantities.js';
import type { Detail } from './scan-details.js';

/** An estimate is worth a note when it is off by this factor, on this many rows. */
const LARGE_ERROR = 100;
const MANY_ROWS = 100_000;

export function figuresOf(node: PhysicalNode, measured: NodeMetrics | undefined): Detail[] {
  const estimated: Detail = ['estimated rows', countText(node.estimate.rows)];
  if (!measured) return [estimated];
  const figures: Detail[] = [['rows', countText(measured.rows)], estimated, ['time', timeText(measured.milliseconds)]];
  if (measured.peakBytes > 0) figures.push(['memory', sizeText(measured.peakBytes)]);
  if (measured.spilledBytes > 0) figures.push(['spilled', sizeText(measured.spilledBytes)]);
  for (const [name, value] of measured.details)
    figures.push([name, name.includes('bytes') ? sizeText(value) : countText(value)]);
  return figures;
}

export function measuredText(plan: PhysicalPlan, metrics: Metrics, milliseconds: number): string {
  const root = operatorTree(plan.root, false);
  const figures = ({ node }: Operator): string =>
    figuresOf(node, metrics.get(node.id))
      .map(([name, value]) => `${name}: ${value}`)
      .join(', ');
  const tree = labelled(root, (each) => `(${each.number}) ${each.name} [${figures(each)}]`);
  const operators = operatorsOf(root).filter(({ suffix }) => suffix !== '');
  const rows = metrics.get(plan.root.id)?.rows ?? 0;
  const lines = (texts: readonly string[]): string => texts.map((text) => `${oneLine(text)}\n`).join('');
  return [
    `== Physical Plan ==\n${treeText(tree)}`,
    `== Operators ==\n${lines(operators.map(({ number, name, suffix }) => `(${number}) ${name}${suffix}`))}`,
    `== Summary ==\n${lines([`${countText(rows)} ${rows === 1 ? 'row' : 'rows'} in ${timeText(milliseconds)}.`, ...findingsOf(root, metrics)])}`,
  ].join('\n');
}

export function slowestOf(operators: readonly Operator[], metrics: Metrics): Operator | undefined {
  const timeOf = ({ node }: Operator): number => metrics.get(node.id)?.milliseconds ?? 0;
  const slowest = operators.reduce((a, b) => (timeOf(b) > timeOf(a) ? b : a));
  return timeOf(slowest) > 0 ? slowest : undefined;
}

export function findingsOf(root: Operator, metrics: Metrics): string[] {
  const operators = operatorsOf(root);
  const findings = operators.flatMap((operator) => findingsAt(operator, metrics));
  const slowest = slowestOf(operators, metrics);
  if (!slowest) return findings;
  const total = [...metrics.values()].reduce((sum, each) => sum + each.milliseconds, 0);
  const time = metrics.get(slowest.node.id)?.milliseconds ?? 0;
  const share = Math.round((100 * time) / total);
  return [
    `The slowest step is (${slowest.number}) ${slowest.name}: ${timeText(time)}, ${share}% of all work.`,
    ...findings,
  ];
}

function findingsAt({ node, number, name }: Operator, metrics: Metrics): string[] {
  const findings: string[] = [];
  const subject = `(${number}) ${name}`;
  const measured = metrics.get(node.id);
  const rowsOf = (each: PhysicalNode): number => metrics.get(each.id)?.rows ?? each.estimate.rows;
  if (node.kind === 'Filter' && standsOnScan(node.child)) {
    findings.push(
      `${subject} was not pushed down into its scan, so the rows that it rejects were read in full: ${planText(node.condition)}.`,
    );
  }
  const isIndexed = [...(measured?.details.keys() ?? [])].some((name) => name.includes('indexes'));
  if (node.kind === 'BroadcastNestedLoopJoin' && !isIndexed && rowsOf(node.left) > 1 && rowsOf(node.right) > 1) {
    const pairs = countText(rowsOf(node.left) * rowsOf(node.right));
    findings.push(
      `${subject} has no keys, so it pairs every row with every other: ${pairs} pairs. Join on an equality or a range if you can.`,
    );
  }
  if (measured && measured.spilledBytes > 0) {
    findings.push(
      `${subject} spilled ${sizeText(measured.spilledBytes)} to disk. A higher --memory-limit would spare that.`,
    );
  }
  const isUnderestimated = (each: PhysicalNode): boolean =>
    rowsOf(each) >= Math.max(MANY_ROWS, LARGE_ERROR * each.estimate.rows);
  if (isUnderestimated(node) && !inputsOf(node).some(isUnderestimated)) {
    findings.push(
      `${subject} gave ${countText(rowsOf(node))} rows where ${countText(node.estimate.rows)} were expected, so the joins above it may be in a poor order.`,
    );
  }
  return findings;
}

/** Whether the rows are still those of one scan, and no aggregate, join or window has made what a filter tests. */
function standsOnScan(node: PhysicalNode): boolean {
  return node.kind === 'Project' || node.kind === 'Filter' || node.kind === 'Limit'
    ? standsOnScan(node.child)
    : node.kind === 'Scan';
}
