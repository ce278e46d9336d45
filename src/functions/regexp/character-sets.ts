/** Java's sets of characters, as JavaScript source for the `u` flag. */

/** `members` can stand between brackets. A set that needs more is a `test`: source that matches one character. */
export type CharacterSet = { readonly members: string } | { readonly test: string };

export function sourceOf(set: CharacterSet): string {
  return 'members' in set ? `[${set.members}]` : set.test;
}

function escapePoint(point: number): string {
  const character = String.fromCodePoint(point);
  return /\w/.test(character) ? character : `\\u{${point.toString(16)}}`;
}

export function complement(set: CharacterSet): CharacterSet {
  return { test: 'members' in set ? `[^${set.members}]` : `(?:(?!${set.test})[^])` };
}

export function union(sets: readonly CharacterSet[]): CharacterSet {
  if (sets.length === 1) return sets[0];
  if (sets.every((set) => 'members' in set)) return { members: sets.map((set) => set.members).join('') };
  // As a lookahead, so that a character in two of the sets is not tried twice when a match backs up.
  return { test: `(?:(?=${sets.map(sourceOf).join('|')})[^])` };
}

export function intersection(a: CharacterSet, b: CharacterSet): CharacterSet {
  return { test: `(?:(?=${sourceOf(a)})${sourceOf(b)})` };
}

/** No letter past this one has two cases. */
const LAST_CASED = 0x1e943;

/** The range, with the other case of each of its letters. */
export function range(first: number, last: number, folding: 'none' | 'ascii' | 'unicode'): CharacterSet {
  let members = first === last ? escapePoint(first) : `${escapePoint(first)}-${escapePoint(last)}`;
  const end = Math.min(last, { none: -1, ascii: 0x7f, unicode: LAST_CASED }[folding]);
  for (let point = first; point <= end; point++) {
    const letter = String.fromCodePoint(point);
    for (const other of [letter.toLowerCase(), letter.toUpperCase()]) {
      if (other !== letter && other.length === letter.length) members += other;
    }
  }
  return { members };
}

const UNICODE_WORD = '\\p{Alphabetic}\\p{M}\\p{Nd}\\p{Pc}\\p{Join_Control}';
const HORIZONTAL_SPACE = '\\t\\p{Zs}\\u180e';
export const VERTICAL_SPACE = '\\n-\\r\\x85\\u2028\\u2029';
const UNICODE_GRAPH = '\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}\\p{Cf}\\p{Co}';

/** POSIX names: the ASCII meaning, then the one under `(?U)`. */
const POSIX: readonly (readonly [name: string, ascii: string, unicode: string])[] = [
  ['Lower', 'a-z', '\\p{Lowercase}'],
  ['Upper', 'A-Z', '\\p{Uppercase}'],
  ['ASCII', '\\x00-\\x7f', '\\x00-\\x7f'],
  ['Alpha', 'a-zA-Z', '\\p{Alphabetic}'],
  ['Digit', '0-9', '\\p{Nd}'],
  ['Alnum', 'a-zA-Z0-9', '\\p{Alphabetic}\\p{Nd}'],
  ['Punct', '!-\\/:-@\\[-`\\{-~', '\\p{P}'],
  ['Graph', '!-~', UNICODE_GRAPH],
  ['Print', ' -~', `${UNICODE_GRAPH}\\p{Zs}`],
  ['Blank', ' \\t', '\\t\\p{Zs}'],
  ['Cntrl', '\\x00-\\x1f\\x7f', '\\p{Cc}'],
  ['XDigit', '0-9a-fA-F', '\\p{Nd}\\p{Hex_Digit}'],
  ['Space', ' \\t-\\r', '\\p{White_Space}'],
];

/** `\d`, `\s`, `\w`, `\h` and `\v`, and their opposites in capitals. */
export function shorthand(letter: string, unicode: boolean): CharacterSet | undefined {
  const members = new Map([
    ['d', unicode ? '\\p{Nd}' : '0-9'],
    ['s', unicode ? '\\p{White_Space}' : ' \\t-\\r'],
    ['w', unicode ? UNICODE_WORD : '\\w'],
    ['h', HORIZONTAL_SPACE],
    ['v', VERTICAL_SPACE],
  ]).get(letter.toLowerCase());
  if (members === undefined) return undefined;
  return letter === letter.toLowerCase() ? { members } : complement({ members });
}

/** Java's own names, in lower case and without underscores. */
const NAMED: readonly (readonly [names: string, members: string])[] = [
  ['isalphabetic javaalphabetic', '\\p{Alphabetic}'],
  ['isletter javaletter', '\\p{L}'],
  ['islowercase javalowercase', '\\p{Lowercase}'],
  ['isuppercase javauppercase', '\\p{Uppercase}'],
  ['istitlecase javatitlecase', '\\p{Lt}'],
  ['isideographic javaideographic', '\\p{Ideographic}'],
  ['ispunctuation', '\\p{P}'],
  ['iscontrol javaisocontrol', '\\p{Cc}'],
  ['iswhitespace', '\\p{White_Space}'],
  ['ishexdigit', '\\p{Nd}\\p{Hex_Digit}'],
  ['isassigned javadefined', '\\p{Assigned}'],
  ['isjoincontrol', '\\p{Join_Control}'],
  ['isword', UNICODE_WORD],
  ['javadigit', '\\p{Nd}'],
  ['javaletterordigit ld', '\\p{L}\\p{Nd}'],
  ['javaspacechar', '\\p{Z}'],
  ['javawhitespace', '\\t-\\r\\x1c-\\x20\\u1680\\u2000-\\u2006\\u2008-\\u200a\\u2028\\u2029\\u205f\\u3000'],
  ['all', '\\p{Any}'],
  ['inbasiclatin', '\\x00-\\x7f'],
  ['l1', '\\x00-\\xff'],
  ['inlatin1supplement', '\\x80-\\xff'],
  ['incombiningdiacriticalmarks', '\\u0300-\\u036f'],
  ['ingreek', '\\u0370-\\u03ff'],
  ['incyrillic', '\\u0400-\\u04ff'],
  ['inhebrew', '\\u0590-\\u05ff'],
  ['inarabic', '\\u0600-\\u06ff'],
  ['inthai', '\\u0e00-\\u0e7f'],
  ['inhiragana', '\\u3040-\\u309f'],
  ['inkatakana', '\\u30a0-\\u30ff'],
  ['incjkunifiedideographs', '\\u4e00-\\u9fff'],
];

/** The members of `\p{name}`. Whether a category or script exists is left to JavaScript to say. */
export function propertyMembers(name: string, unicode: boolean): string | undefined {
  const posix = POSIX.find(([each]) => name === each || name === `Is${each}`);
  if (posix) return posix[unicode || name.startsWith('Is') ? 2 : 1];
  const plain = name
    .toLowerCase()
    .replace(/^(block|blk)=/, 'in')
    .replace(/[_ -]/g, '');
  const named = NAMED.find(([names]) => names.split(' ').includes(plain));
  if (named) return named[1];
  const category = /^(?:Is|gc=|general_category=)?([CLMNPSZ][a-z]?|LC)$/.exec(name);
  if (category) return `\\p{${category[1]}}`;
  const script = /^(?:Is|sc=|script=)(\w+)$/.exec(name)?.[1].toLowerCase();
  return script && `\\p{Script=${script.replace(/(?<![a-z])[a-z]/g, (first) => first.toUpperCase())}}`;
}
