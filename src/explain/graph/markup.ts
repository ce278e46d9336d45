/** Building HTML and SVG so that names and literals from a query can only ever be text. */

export class Markup {
  constructor(readonly source: string) {}
}

type Content = string | number | Markup | readonly Markup[];

/** XML cannot hold most control characters, or half a surrogate pair, even as references. */
const UNREPRESENTABLE = /[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

function sourceOf(content: Content): string {
  if (content instanceof Markup) return content.source;
  if (typeof content === 'object') return content.map(sourceOf).join('\n');
  return String(content)
    .replace(UNREPRESENTABLE, '\ufffd')
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A template tag that escapes every value that is not markup already. */
export function markup(parts: TemplateStringsArray, ...values: readonly Content[]): Markup {
  return new Markup(parts.reduce((source, part, index) => source + sourceOf(values[index - 1]) + part));
}
