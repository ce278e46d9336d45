import { operandsOf, substitute } from '../../plan/expression-tree.js';
import type { Expression } from '../../plan/expression.js';
import type { Project } from '../../plan/logical-plan.js';
import { outputOf } from '../../plan/plan-tree.js';
import { COSTLY, traitsOf } from '../expression-traits.js';
import { definitionsOf, isPassThrough, project } from '../nodes.js';
import { hasDeterministicExpressions } from '../plan-traits.js';
import { planRule } from '../rule.js';

/** Keeps a chain of projections from becoming one expression too deep to compile. */
const MOST_COST_TO_NEST = 30 * COSTLY;

/** Removes a projection that changes nothing, and makes one of two unless that would compute a value twice. */
export const collapseProject = planRule('CollapseProject', 'Project', (upper) => {
  const lower = upper.child;
  const input = outputOf(lower);
  const keepsPlace = upper.items.every((item, index) => isPassThrough(item) && item.column.id === input[index]?.id);
  if (keepsPlace && upper.items.length === input.length) return lower;
  if (lower.kind !== 'Project' || !canInline(upper, lower)) return upper;
  const definitions = definitionsOf(lower.items);
  return project(
    lower.child,
    upper.items.map(({ column, expression }) => ({ column, expression: substitute(expression, definitions) })),
  );
});

function canInline(upper: Project, lower: Project): boolean {
  const computed = definitionsOf(lower.items.filter(({ expression }) => !isFree(expression)));
  if (computed.size === 0) return true;
  const isRandom = !hasDeterministicExpressions(lower);
  const used = new Set<number>();
  const fits = (node: Expression, repeats: boolean, nested: boolean): boolean => {
    if (node.kind !== 'Column') {
      return operandsOf(node).every((operand) => fits(operand, repeats || node.kind === 'Lambda', true));
    }
    const definition = computed.get(node.id);
    if (!definition) return true;
    // Inside an expression, a random item might be drawn for only some of the rows.
    if (repeats || used.has(node.id) || (nested && (isRandom || traitsOf(definition).cost > MOST_COST_TO_NEST)))
      return false;
    used.add(node.id);
    return true;
  };
  return upper.items.every(({ expression }) => fits(expression, false, false));
}

function isFree(node: Expression): boolean {
  return node.kind === 'GetField' ? isFree(node.child) : node.kind === 'Column' || node.kind === 'Literal';
}
