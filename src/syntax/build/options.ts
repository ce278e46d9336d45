import type { ParseNode } from '../../../grammar/parse-node.js';
import type { Options } from '../tree/queries.js';
import { errorAt, textOf, type BuildContext } from './context.js';
import { buildText } from './literals.js';
import { buildNames } from './names.js';

export function buildOptionKeys(context: BuildContext, node: ParseNode): string[] {
  return node
    .all('option')
    .map(({ parts: [key] }) => (key.kind === 'string' ? buildText(context, key) : buildNames(key).join('.')));
}

export function buildOptions(context: BuildContext, node: ParseNode | undefined): Options {
  const options = new Map<string, string>();
  if (!node) return options;
  const keys = buildOptionKeys(context, node);
  node.all('option').forEach((option, index) => {
    const key = keys[index];
    if (options.has(key)) throw errorAt(context, option, 'DUPLICATE_KEY', `The option ${key} is given twice.`);
    if (option.parts.length === 1)
      throw errorAt(context, option, 'INVALID_SQL_SYNTAX', `The option ${key} needs a value.`);
    options.set(key, buildOptionValue(context, option.parts[option.parts.length - 1]));
  });
  return options;
}

function buildOptionValue(context: BuildContext, node: ParseNode): string {
  if (node.kind === 'text') return buildText(context, node);
  if (node.kind !== 'name') return textOf(context, node);
  return /^(true|false)$/i.test(node.image) ? node.image.toLowerCase() : buildNames(node)[0];
}
