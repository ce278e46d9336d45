/** The physical plan as EXPLAIN and EXPLAIN FORMATTED print it. */
import { expressionsText } from '../plan/printing/logical-text.js';
import { oneLine, treeText } from '../plan/printing/tree-text.js';
import type { PhysicalPlan } from '../planner/physical-plan.js';
import { labelled, operatorsOf, operatorTree, type Operator } from './operator-tree.js';

export function operatorLabel({ stage, name, suffix }: Operator): string {
  return `${stage === undefined ? '' : `*(${stage}) `}${name}${suffix}`;
}

export function physicalText(plan: PhysicalPlan): string {
  return treeText(labelled(operatorTree(plan.root, true), operatorLabel));
}

/** An outline, then a paragraph for each operator. */
export function formattedText(plan: PhysicalPlan): string {
  const root = operatorTree(plan.root, true);
  const outline = labelled(root, ({ stage, name, number }) => `${stage === undefined ? '' : '* '}${name} (${number})`);
  return `${treeText(outline)}\n\n${operatorsOf(root).map(paragraph).join('\n')}`;
}

function paragraph({ number, name, stage, node, details }: Operator): string {
  const lines = [
    `(${number}) ${name}${stage === undefined ? '' : ` [codegen id : ${stage}]`}`,
    `Output [${node.output.length}]: ${expressionsText(node.output)}`,
    ...details.map(([heading, text]) => `${heading}: ${text}`),
  ];
  return lines.map((line) => `${oneLine(line)}\n`).join('');
}
