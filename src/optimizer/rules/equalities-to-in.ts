import { isIn, or } from '../../plan/build.js';
import type { Column, Expression } from '../../plan/expression.js';
import { expressionRule } from '../rule.js';
import { asBound } from '../terms.js';

/** `x = 1 OR x = 2` becomes `x IN (1, 2)`: one look-up, however many values there are. */
export const equalitiesToIn = expressionRule('EqualitiesToIn', 'Or', (node) => {
  const lists = new Map<number, Expression[]>();
  const slots: (Expression | { column: Column; list: Expression[] })[] = [];
  for (const term of node.terms) {
    const choice = asChoice(term);
    const list = choice && lists.get(choice.column.id);
    if (!choice) slots.push(term);
    else if (list) for (const value of choice.list) list.push(value);
    else {
      lists.set(choice.column.id, choice.list);
      slots.push(choice);
    }
  }
  if (slots.length === node.terms.length) return node;
  return or(slots.map((slot) => ('kind' in slot ? slot : isIn(slot.column, slot.list))));
});

function asChoice(term: Expression): { column: Column; list: Expression[] } | undefined {
  if (term.kind === 'In' && term.value.kind === 'Column' && term.list.every(({ kind }) => kind === 'Literal')) {
    return { column: term.value, list: [...term.list] };
  }
  const bound = asBound(term);
  return bound?.operator === '=' ? { column: bound.column, list: [bound.limit] } : undefined;
}
