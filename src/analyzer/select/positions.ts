/** The two shorthands that GROUP BY and ORDER BY share. */
import type { Name, SyntaxExpression } from '../../syntax/tree/expressions.js';
import { confFlag, type EvalSettings } from '../../values/settings.js';

/** The one-based position that an INT literal stands for, unless `setting` turns positions off. */
export function ordinalOf(node: SyntaxExpression, setting: string, settings: EvalSettings): number | undefined {
  if (node.kind !== 'Literal' || node.type.kind !== 'int' || typeof node.value !== 'number') return undefined;
  return confFlag(settings, setting, true) ? node.value : undefined;
}

export function isAll(node: SyntaxExpression): node is Name {
  return node.kind === 'Name' && node.parts.length === 1 && node.parts[0].toLowerCase() === 'all';
}
