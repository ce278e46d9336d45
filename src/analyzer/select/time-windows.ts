/** `GROUP BY window(time, '5 minutes')`. A row can fall in several windows, so they are generated below the grouping. */
import { unsupported } from '../../errors/sql-error.js';
import type { Analyzed } from '../../plan/attributes.js';
import { sameExpression } from '../../plan/expression-key.js';
import type { SyntaxExpression } from '../../syntax/tree/expressions.js';
import type { Select } from '../../syntax/tree/queries.js';
import type { Environment } from '../environment.js';
import { Scope } from '../expressions/scope.js';
import { attributesOf } from '../names/attributes.js';
import { generateOver, isGeneratorCall, resolveGenerated } from '../relations/generators.js';
import type { Generated } from './items.js';

function isTimeWindow(node: SyntaxExpression): boolean {
  return isGeneratorCall(node) && node.name.toLowerCase() === 'window';
}

function readsWindowField(node: SyntaxExpression): boolean {
  return node.kind === 'Alias' ? readsWindowField(node.child) : node.kind === 'FieldAccess' && isTimeWindow(node.base);
}

/** The SELECT with each such call replaced by the column `window`, and an input that has this column. */
export function hoistTimeWindow(select: Select, input: Analyzed, env: Environment): [Select, Analyzed] {
  if (!select.groupBy && !select.items.some(readsWindowField)) return [select, input];
  const found: Generated[] = [];
  const replace = (node: SyntaxExpression): SyntaxExpression => {
    if (node.kind === 'Alias') return { ...node, child: replace(node.child) };
    if (node.kind === 'FieldAccess') return { ...node, base: replace(node.base) };
    if (!isGeneratorCall(node) || !isTimeWindow(node)) return node;
    const generated = resolveGenerated(node, [], new Scope(env, input), 'UDTF_ALIAS_NUMBER_MISMATCH');
    found.push(generated);
    if (!sameExpression(generated.generator.input, found[0].generator.input)) {
      throw unsupported('Grouping by two different time windows', node.span);
    }
    return { kind: 'Resolved', expression: found[0].columns[0], span: node.span };
  };
  const groupBy = select.groupBy?.map((each) =>
    each.kind === 'Key' ? { ...each, expression: replace(each.expression) } : each,
  );
  const items = select.items.map(replace);
  if (found.length === 0) return [select, input];
  const hidden = [...attributesOf(found[0].columns), ...input.hidden];
  return [
    { ...select, groupBy, items },
    { plan: generateOver(input.plan, found[0]), visible: input.visible, hidden },
  ];
}
