/** Hadoop's glob patterns: `*`, `?`, `[a-z]`, `[!a]`, `{a,b}` and `\` to escape. `**` also crosses folders. */

export function isGlob(path: string): boolean {
  return /[*?[{]/.test(path);
}

/** Markers and checksums that writers leave beside the data. */
export function isHiddenName(name: string): boolean {
  return name.startsWith('.') || (name.startsWith('_') && !name.includes('=')) || name.endsWith('._COPYING_');
}

/** Tests one file name against a pattern. */
export function nameMatcher(pattern: string): (name: string) => boolean {
  const choices = expandBraces(pattern).map(segmentExpression);
  return (name) => choices.some((choice) => choice.test(name));
}

export function expandBraces(pattern: string): string[] {
  const innermost = /(?<!\\)\{([^{}]*)\}/.exec(pattern);
  if (!innermost) return [pattern];
  const before = pattern.slice(0, innermost.index);
  const after = pattern.slice(innermost.index + innermost[0].length);
  return innermost[1].split(',').flatMap((choice) => expandBraces(before + choice + after));
}

export function segmentExpression(segment: string): RegExp {
  const source = segment.replace(/\*+|\[[!^]?[^\]]+\]|\\?[^]/gu, (token) => {
    if (token.startsWith('*')) return '.*';
    if (token === '?') return '.';
    if (token.startsWith('[') && token.length > 1) return characterClass(token.slice(1, -1));
    return literal(token.replace(/^\\(?=[^])/, ''));
  });
  return new RegExp(`^${source}$`, 'su');
}

function characterClass(body: string): string {
  const negated = /^[!^]/.test(body);
  const members = body
    .slice(Number(negated))
    .replace(/([^])(?:-([^]))?/gu, (_, low: string, high: string = low) =>
      low <= high ? `${literal(low)}-${literal(high)}` : '',
    );
  return `[${negated ? '^' : ''}${members}]`;
}

function literal(character: string): string {
  return `\\u{${character.codePointAt(0)?.toString(16)}}`;
}
