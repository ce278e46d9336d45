/**
 * Rewrites a Java regular expression for JavaScript. Java's flags can change in mid-pattern, so none is passed on:
 * each letter, dot and anchor is spelled out as the flags at that point define it.
 */
import { SqlError, unsupported } from '../../errors/sql-error.js';
import { quoteText } from '../../values/cast/conversion.js';
import {
  type CharacterSet,
  complement,
  intersection,
  propertyMembers,
  range,
  shorthand,
  sourceOf,
  union,
  VERTICAL_SPACE,
} from './character-sets.js';

export interface Translation {
  readonly source: string;
  /** JavaScript's number for each of Java's groups, from 0. They differ, as atomic groups need captures of their own. */
  readonly groups: readonly number[];
  readonly names: ReadonlyMap<string, number>;
  /** For `Backtracker`: the source with ids in the place of group numbers, and those ids in order. */
  readonly draft: string;
  readonly ids: readonly string[];
  /** JavaScript would match differently. */
  readonly needsBacktracker: boolean;
  /** Groups that a later round of a repetition may skip. Java then keeps the earlier text, but JavaScript forgets it. */
  readonly forgotten: ReadonlySet<number>;
}

const CONTROLS = new Map(Object.entries({ t: 9, n: 10, f: 12, r: 13, a: 7, e: 27 }));
const OTHER_BREAKS = '\\x85\\u2028\\u2029';
const WORD = '[\\p{L}\\p{Nd}\\p{Mn}_]';

export function malformedRegex(pattern: string, reason: string): SqlError {
  return new SqlError(
    'INVALID_PARAMETER_VALUE.PATTERN',
    `${quoteText(pattern)} is not a valid regular expression: ${reason}.`,
  );
}

export function translate(pattern: string): Translation {
  return new Translator(pattern).translate();
}

class Translator {
  private rest: string;
  private flags = '';
  private groupCount = 0;
  private atomicCount = 0;
  private lookingBehind = false;
  private needsBacktracker = false;
  private readonly names = new Map<string, number>();
  /** Groups that may have been skipped on the way here. A reference to one fails in Java, but matches in JavaScript. */
  private readonly skippable = new Set<number>();
  private readonly forgotten = new Set<number>();

  constructor(private readonly pattern: string) {
    const escaped = (all: string, quoted?: string): string =>
      quoted === undefined ? all : [...quoted].map((each) => `\\x{${each.codePointAt(0)?.toString(16)}}`).join('');
    this.rest = pattern.replace(/\\Q(.*?)(?:\\E|$)|\\./gs, escaped);
  }

  /** Groups are written as `(#id#` and references as `\#id#`, and get their numbers here. */
  translate(): Translation {
    const draft = this.alternatives();
    if (this.rest !== '') throw this.malformed('a ) closes nothing');
    const ids = ['0', ...Array.from(draft.matchAll(/\(#(\w+)#/g), (match) => match[1])];
    const source = draft
      .replace(/\(#\w+#/g, '(')
      .replace(/\\#(\w+)#/g, (_all, id: string) => (ids.includes(id) ? `(?:\\${ids.indexOf(id)})` : '[]'));
    const groups = Array.from({ length: this.groupCount + 1 }, (_, group) => ids.indexOf(String(group)));
    const { names, forgotten, needsBacktracker } = this;
    return { source, groups, names, draft, ids, needsBacktracker, forgotten };
  }

  private malformed(reason: string): SqlError {
    return malformedRegex(this.pattern, reason);
  }

  private unsupported(what: string): SqlError {
    return unsupported(`In the regular expression ${quoteText(this.pattern)}, ${what}`);
  }

  private take(start: RegExp): RegExpExecArray | null {
    const match = start.exec(this.rest);
    if (match) this.rest = this.rest.slice(match[0].length);
    return match;
  }

  private has(flag: string): boolean {
    return this.flags.includes(flag);
  }

  private skipComments(): void {
    if (this.has('x')) this.take(/^(?:[ \t-\r]|#.*)*/);
  }

  private alternatives(): string {
    const before = this.groupCount;
    const branches = [this.sequence()];
    while (this.take(/^\|/)) {
      this.markSkippable(before);
      branches.push(this.sequence());
    }
    if (branches.length > 1) this.markSkippable(before);
    return branches.join('|');
  }

  private sequence(): string {
    let source = '';
    for (this.skipComments(); /^[^|)]/.test(this.rest); this.skipComments()) source += this.repeatedAtom();
    return source;
  }

  private markSkippable(after: number): void {
    for (let group = after + 1; group <= this.groupCount; group++) this.skippable.add(group);
  }

  private repeatedAtom(): string {
    const before = this.groupCount;
    const atom = this.atom();
    this.skipComments();
    const match = this.take(/^([*+?]|\{\d+(?:,\d*)?\})([?+]?)/);
    if (!match) return atom;
    const [, count, manner] = match;
    if (atom === '') throw this.malformed(`${count} repeats nothing`);
    if (count !== '?') for (const group of this.skippable) if (group > before) this.forgotten.add(group);
    if (/^([*?]|\{0+[,}])/.test(count)) this.markSkippable(before);
    return manner === '+' ? this.atomic(`(?:${atom})${count}`) : `(?:${atom})${count}${manner}`;
  }

  /** A lookahead never gives back what it matched, and a reference then consumes that. */
  private atomic(source: string): string {
    this.needsBacktracker ||= this.lookingBehind;
    const id = `a${++this.atomicCount}`;
    return `(?=(#${id}#${source}))\\#${id}#`;
  }

  private atom(): string {
    if (this.take(/^\(/)) return this.group();
    if (this.take(/^\[/)) return sourceOf(this.bracketed());
    if (this.take(/^\./)) return this.has('s') ? '[^]' : this.has('d') ? '[^\\n]' : `[^\\n\\r${OTHER_BREAKS}]`;
    if (this.take(/^\^/)) return this.has('m') ? this.lineStart() : '^';
    if (this.take(/^\$/)) return this.has('m') ? `(?=${this.lineBreak()}|$)` : this.lastLineEnd();
    if (/^\{\d+(,\d*)?\}/.test(this.rest)) return '(?:)';
    if (/^[*+?{]/.test(this.rest)) throw this.malformed(`${this.rest[0]} repeats nothing`);
    return this.reference() ?? this.assertion() ?? sourceOf(this.namedSet() ?? this.span(this.character()));
  }

  private lineBreak(): string {
    return this.has('d') ? '\\n' : `(?:\\r\\n|(?<!\\r)\\n|[\\r${OTHER_BREAKS}])`;
  }

  private lineStart(): string {
    return `(?<=^|${this.has('d') ? '\\n' : `[\\n${OTHER_BREAKS}]|\\r(?!\\n)`})(?!$)`;
  }

  private lastLineEnd(): string {
    return `(?=${this.lineBreak()}?$)`;
  }

  private assertion(): string | undefined {
    const letter = this.take(/^\\(b\{g\}|[AzZbBRGXN])/)?.[1];
    switch (letter) {
      case undefined:
        return undefined;
      case 'A':
        return '^';
      case 'z':
        return '$';
      case 'Z':
        return this.lastLineEnd();
      case 'b':
        return `(?:(?<=${WORD})(?!${WORD})|(?<!${WORD})(?=${WORD}))`;
      case 'B':
        return `(?:(?<=${WORD})(?=${WORD})|(?<!${WORD})(?!${WORD}))`;
      case 'G':
        this.needsBacktracker = true;
        return '\\G';
      case 'R':
        return `(?:\\r\\n|[${VERTICAL_SPACE}])`;
      default:
        throw this.unsupported(`\\${letter}`);
    }
  }

  private reference(): string | undefined {
    const match = this.take(/^\\(?:k<([a-zA-Z\d]+)>|([1-9]))/);
    if (!match) return undefined;
    let group = match[1] ? this.names.get(match[1]) : Number(match[2]);
    if (group === undefined) throw this.malformed(`no group is named ${match[1]}`);
    // More digits belong to the number for as long as such a group has been opened.
    while (match[2] && /^\d/.test(this.rest) && group * 10 + Number(this.rest[0]) <= this.groupCount) {
      group = group * 10 + Number(this.take(/^\d/));
    }
    this.needsBacktracker ||= this.has('i') || this.skippable.has(group);
    return `\\#${group}#${!this.has('i') ? '' : this.has('u') || this.has('U') ? '~u' : '~a'}`;
  }

  private group(): string {
    const { flags, lookingBehind } = this;
    const change = this.take(/^\?([idmsuxU]*)(?:-([idmsuxU]*))?([:)])/);
    if (change) {
      const [, on, off = '', end] = change;
      this.flags = [...(flags + on)].filter((flag) => !off.includes(flag)).join('');
      if (end === ')') return '';
    }
    const kind = change ? '?:' : (this.take(/^\?(?:<?[=!]|>)/)?.[0] ?? this.capture());
    this.lookingBehind ||= kind.startsWith('?<');
    const body = this.alternatives();
    if (!this.take(/^\)/)) throw this.malformed('a ( is never closed');
    Object.assign(this, { flags, lookingBehind });
    return kind === '?>' ? this.atomic(body) : `(${kind}${body})`;
  }

  private capture(): string {
    const name = this.take(/^\?<([a-zA-Z][a-zA-Z\d]*)>/)?.[1];
    if (name === undefined && this.rest[0] === '?') throw this.malformed('(? starts no known kind of group');
    if (name !== undefined && this.names.has(name)) throw this.malformed(`two groups are named ${name}`);
    this.groupCount++;
    if (name !== undefined) this.names.set(name, this.groupCount);
    return `#${this.groupCount}#`;
  }

  private bracketed(): CharacterSet {
    const negated = this.take(/^\^/);
    const operands: CharacterSet[][] = [[]];
    // A ] in first place stands for itself.
    do {
      this.skipComments();
      if (this.rest === '') throw this.malformed('a [ is never closed');
      if (this.take(/^&&/)) operands.push([]);
      else operands[operands.length - 1].push(this.member());
      this.skipComments();
    } while (!this.take(/^\]/));
    const sets = operands.filter((members) => members.length > 0).map(union);
    if (sets.length === 0) throw this.malformed('&& has nothing to intersect');
    const set = sets.reduce(intersection);
    return negated ? complement(set) : set;
  }

  private member(): CharacterSet {
    const set = this.take(/^\[/) ? this.bracketed() : this.namedSet();
    if (set) return set;
    const first = this.character();
    const last = this.take(/^-(?=[^[\]])/) ? this.character() : first;
    if (last < first) throw this.malformed('a range runs backwards');
    return this.span(first, last);
  }

  private span(first: number, last = first): CharacterSet {
    return range(first, last, !this.has('i') ? 'none' : this.has('u') || this.has('U') ? 'unicode' : 'ascii');
  }

  private namedSet(): CharacterSet | undefined {
    const short = this.take(/^\\([dswhv])/i);
    if (short) return shorthand(short[1], this.has('U'));
    const property = this.take(/^\\([pP])(?:\{([^}]*)\}|([A-Z]))/);
    if (!property) return undefined;
    let members = propertyMembers(property[2] ?? property[3], this.has('U'));
    if (members === undefined && /^(In|block=|blk=)/.test(property[2] ?? ''))
      throw this.unsupported(`the block ${property[0]}`);
    if (members === undefined) throw this.malformed(`${property[0]} is no known property`);
    if (this.has('i'))
      members = members.replace(/^(a-z|A-Z)$/, 'a-zA-Z').replace(/^\\p\{(L[ult]|(Low|Upp)ercase)\}$/, '\\p{LC}');
    return property[1] === 'p' ? { members } : complement({ members });
  }

  /** One literal character, however it is written. */
  private character(): number {
    const pair = this.take(/^\\u([dD][89abAB]\w\w)\\u([dD][c-fC-F]\w\w)/);
    if (pair) return 0x10000 + ((parseInt(pair[1], 16) & 0x3ff) << 10) + (parseInt(pair[2], 16) & 0x3ff);
    const hex = this.take(/^\\(?:x([\da-fA-F]{2})|u([\da-fA-F]{4})|x\{0*((?:10|[\da-fA-F])?[\da-fA-F]{1,4})\})/);
    if (hex) return parseInt(hex[1] ?? hex[2] ?? hex[3], 16);
    const octal = this.take(/^\\0([0-3][0-7]{2}|[0-7]{1,2})/);
    if (octal) return parseInt(octal[1], 8);
    const control = this.take(/^\\(?:c(.)|([tnfrae]))/);
    if (control) return CONTROLS.get(control[2]) ?? control[1].charCodeAt(0) ^ 0x40;
    const point = this.take(/^(?:\\(?![a-zA-Z\d])|(?!\\))(.)/su)?.[1].codePointAt(0);
    if (point === undefined) throw this.malformed(`${this.rest.slice(0, 2)} is no known escape`);
    return point;
  }
}
