import type { ParseNode } from '../../../grammar/parse-node.js';
import type { Name } from '../tree/expressions.js';
import { spanOf, type BuildContext } from './context.js';

export function buildName({ image }: ParseNode): string {
  const quote = image[0];
  return quote === '`' || quote === '"' ? image.slice(1, -1).replaceAll(quote + quote, quote) : image;
}

/** The names directly inside a rule: the parts of `a.b`, or the entries of `(a, b)`. */
export function buildNames(node: ParseNode): string[] {
  return node.kind === 'name' ? [buildName(node)] : node.all('name').map(buildName);
}

export function buildReference(context: BuildContext, node: ParseNode): Name {
  return { kind: 'Name', parts: buildNames(node), span: spanOf(context, node) };
}
