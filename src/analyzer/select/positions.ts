/** The two shorthands that GROUP BY and ORDER BY share. */
import type { EvalSettings } from '../../config/eval-settings.js';
import { setting, type FlagName } from '../../config/settings.js';
import type { Name, SyntaxExpression } from '../../syntax/tree/expressions.js';

/** The one-based position that an INT literal stands for, unless the setting `name` turns positions off. */
export function ordinalOf(node: SyntaxExpression, name: FlagName, settings: EvalSettings): number | undefined {
  if (node.kind !== 'Literal' || node.type.kind !== 'int' || typeof node.value !== 'number') return undefined;
  return setting(settings, name) ? node.value : undefined;
}

export function isAll(node: SyntaxExpression): node is Name {
  return node.kind === 'Name' && node.parts.length === 1 && node.parts[0].toLowerCase() === 'all';
}
