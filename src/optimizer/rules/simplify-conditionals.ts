import { caseWhen, coalesce, FALSE, literal, TRUE } from '../../plan/build.js';
import type { Case, Coalesce, Expression } from '../../plan/expression.js';
import { replaceDown } from '../../plan/expression-tree.js';
import { expressionRule } from '../rule.js';
import { isLiteral } from '../terms.js';

/** Drops the branches and arguments that can never be reached, and tests for NULL whose answer is known. */
export const simplifyConditionals = expressionRule(
  'SimplifyConditionals',
  ['Case', 'Coalesce', 'Let', 'IsNull', 'IsNotNull'],
  (node) => {
    switch (node.kind) {
      case 'Case':
        return simplifyCase(node);
      case 'Coalesce':
        return simplifyCoalesce(node);
      case 'Let': {
        const { variable, value, body } = node;
        if (value.kind !== 'Literal' && value.kind !== 'Column') return node;
        return replaceDown(body, (each) => (each.kind === 'Variable' && each.id === variable.id ? value : undefined));
      }
      default:
        if (node.child.kind !== 'Column' || node.child.nullable) return node;
        return node.kind === 'IsNull' ? FALSE : TRUE;
    }
  },
);

function simplifyCase(node: Case): Expression {
  if (node.branches.every(({ when }) => when.kind !== 'Literal')) return node;
  const taken = node.branches.findIndex(({ when }) => isLiteral(when, true));
  const reachable = taken < 0 ? node.branches : node.branches.slice(0, taken);
  const branches = reachable.filter(({ when }) => when.kind !== 'Literal');
  const otherwise = taken < 0 ? node.otherwise : node.branches[taken].then;
  return branches.length > 0 ? caseWhen(branches, otherwise, node.type) : (otherwise ?? literal(null, node.type));
}

function simplifyCoalesce(node: Coalesce): Expression {
  const present = node.args.filter((arg) => !isLiteral(arg, null));
  const certain = present.findIndex((arg) => arg.kind === 'Literal' || (arg.kind === 'Column' && !arg.nullable));
  const args = certain < 0 ? present : present.slice(0, certain + 1);
  if (args.length <= 1) return args[0] ?? literal(null, node.type);
  return args.length === node.args.length ? node : coalesce(args, node.type);
}
