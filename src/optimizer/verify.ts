/** What must hold after every rule. These checks run under test, and name the rule that broke the plan. */
import { internalError } from '../errors/sql-error.js';
import type { Column, Expression } from '../plan/expression.js';
import { columnsIn } from '../plan/expression-tree.js';
import type { LogicalPlan } from '../plan/logical-plan.js';
import { childrenOf, expressionsOf, forEachPlan, outerColumnsOf, outputOf } from '../plan/plan-tree.js';
import { sameType } from '../types/data-type.js';
import { typeName } from '../types/type-names.js';

function check(rule: string, holds: boolean, fault: string): void {
  if (!holds) throw internalError(`The optimizer rule ${rule} ${fault}.`);
}

function sameTypes(a: readonly Column[], b: readonly Column[]): boolean {
  return a.length === b.length && a.every((column, index) => sameType(column.type, b[index].type));
}

export function verifyExpression(rule: string, before: Expression, after: Expression): void {
  check(rule, sameType(before.type, after.type), `made a ${typeName(after.type)} of a ${typeName(before.type)}`);
}

export function verifyNode(rule: string, before: LogicalPlan, after: LogicalPlan): void {
  const [expected, found] = [outputOf(before), outputOf(after)];
  const unchanged = sameTypes(expected, found) && expected.every(({ id }, index) => id === found[index].id);
  check(rule, unchanged, 'changed the output columns');
  for (const { id, name } of outerColumnsOf(after).values()) {
    check(rule, outerColumnsOf(before).has(id), `left ${name}#${id} without a node that produces it`);
  }
}

export function verifyWholePlan(rule: string, before: LogicalPlan, after: LogicalPlan): void {
  verifyNode(rule, before, after);
  const sharedPlans = new Map<number, LogicalPlan>();
  forEachPlan(after, (node) => {
    const inputs = node.kind === 'Scan' ? node.output : childrenOf(node).flatMap(outputOf);
    const used = columnsIn(expressionsOf(node));
    for (const { id, name, type } of inputs) {
      check(rule, sameType(type, used.get(id)?.type ?? type), `left two types for ${name}#${id}`);
    }
    if (node.kind === 'Union') {
      const aligned = node.children.every((child) => sameTypes(outputOf(child), node.output));
      check(rule, aligned, 'left the sides of a union with different columns');
    } else if (node.kind === 'Shared') {
      check(rule, (sharedPlans.get(node.id) ?? node.plan) === node.plan, `left two plans for ${node.name}`);
      check(rule, sameTypes(outputOf(node.plan), node.output), `left a use of ${node.name} with the wrong columns`);
      check(rule, outerColumnsOf(node.plan).size === 0, `left ${node.name} with a column that nothing produces`);
      sharedPlans.set(node.id, node.plan);
    }
  });
}
