/** EXPLAIN RULES: each change that an optimizer rule made, as a diff. */
import type { RuleStep } from '../optimizer/runner.js';
import { planText } from '../plan/printing/expression-text.js';
import { logicalTree } from '../plan/printing/logical-text.js';
import { oneLine, treeLines, type TreeLine } from '../plan/printing/tree-text.js';

/** Unchanged lines shown on each side of a change. */
const CONTEXT = 1;

export async function ruleStepsText(steps: readonly RuleStep[]): Promise<string> {
  if (steps.length === 0) return 'No rule changed the plan.\n';
  const { diffArrays } = await import('diff');
  const diffLines = (step: RuleStep): string[] => {
    if (step.on === 'expression') return [`- ${oneLine(planText(step.before))}`, `+ ${oneLine(planText(step.after))}`];
    const [before, after] = [step.before, step.after].map((plan) => treeLines(logicalTree(plan)));
    // A node that only moved sideways has not changed.
    const comparator = (a: TreeLine, b: TreeLine): boolean => a.label === b.label;
    const lines = diffArrays(before, after, { comparator }).flatMap(({ added, removed, value }) =>
      value.map(({ indent, label }) => `${added ? '+' : removed ? '-' : ' '} ${indent}${label}`),
    );
    return nearChanges(lines);
  };
  return steps.map((step) => `=== ${step.rule} ===\n${diffLines(step).join('\n')}\n`).join('\n');
}

function nearChanges(lines: readonly string[]): string[] {
  const isShown = lines.map((_, index) =>
    lines.slice(Math.max(index - CONTEXT, 0), index + CONTEXT + 1).some((line) => !line.startsWith(' ')),
  );
  return lines.flatMap((line, index) => (isShown[index] ? line : index === 0 || isShown[index - 1] ? '  ...' : []));
}
