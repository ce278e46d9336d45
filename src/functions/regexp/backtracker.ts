/**
 * A matcher for the few things that Java's engine does and JavaScript's cannot: `\G`, references that ignore case or
 * name a group that was skipped, and groups that keep their text through later rounds of a repetition. It is much
 * slower, and so takes only the patterns that need it. It reads the draft that the translator writes.
 */

/** As much of a match as callers read. */
export type Match = readonly (string | undefined)[] & { readonly index: number; readonly 0: string };

type Next = (at: number) => boolean;
/** Tries each way to match from `at`, until `next` accepts one. */
type Step = (at: number, next: Next) => boolean;

const GROUP_START = /^\((?:#(\w+)#|\?(?::|<?[=!]))/;
const REFERENCE = /^\\#(\w+)#(?:~([au]))?/;
const ONE_CHARACTER = /^\[(?:\\.|[^\]\\])*\]|^\\(?:x\w\w|u\{\w+\}|u\w{4}|.)/su;
const REPETITION = /^(?:([*+?])|\{(\d+)(,?)(\d*)\})(\??)/;

export class Backtracker {
  private rest: string;
  private readonly pattern: Step;
  private text = '';
  private previousEnd = 0;
  private groups = new Map<string, string | undefined>();

  /** A match has its groups in the order of `ids`. */
  constructor(
    draft: string,
    private readonly ids: readonly string[],
  ) {
    this.rest = draft;
    this.pattern = this.alternatives();
  }

  find(text: string, start: number, previousEnd: number): Match | null {
    Object.assign(this, { text, previousEnd, groups: new Map() });
    for (let index = start; index <= text.length; index += this.widthAt(index)) {
      if (!this.pattern(index, (end) => !!this.groups.set('0', text.slice(index, end)))) continue;
      return Object.assign(
        this.ids.map((id) => this.groups.get(id)),
        { index, 0: this.groups.get('0') ?? '' },
      );
    }
    return null;
  }

  private widthAt(at: number): number {
    return (this.text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1;
  }

  private take(start: RegExp): RegExpExecArray | null {
    const match = start.exec(this.rest);
    if (match) this.rest = this.rest.slice(match[0].length);
    return match;
  }

  private alternatives(): Step {
    const branches = [this.sequence()];
    while (this.take(/^\|/)) branches.push(this.sequence());
    return branches.length === 1 ? branches[0] : (at, next) => branches.some((branch) => branch(at, next));
  }

  private sequence(): Step {
    const steps: Step[] = [];
    while (/^[^|)]/.test(this.rest)) steps.push(this.repeated());
    if (steps.length === 0) return (at, next) => next(at);
    return steps.reduceRight((later, step) => (at, next) => step(at, (middle) => later(middle, next)));
  }

  private repeated(): Step {
    const single = /^\(\?:(\[(?:\\.|[^\]\\])*\])\)/s.exec(this.rest)?.[1];
    const step = this.atom();
    const match = this.take(REPETITION);
    if (!match) return step;
    const [, mark, from, comma, to, lazy] = match;
    const least = mark ? Number(mark === '+') : Number(from);
    const most = mark === '?' ? 1 : mark || (comma && !to) ? Infinity : Number(to || from);
    if (single && !lazy) return this.run(new RegExp(`${single}{0,${most === Infinity ? '' : most}}`, 'uy'), least);
    const round = (count: number, at: number, next: Next): boolean => {
      // A round that matched nothing is the last.
      const again = (): boolean =>
        count < most && step(at, (end) => (end === at && count >= least ? next(end) : round(count + 1, end, next)));
      if (count < least) return again();
      return lazy ? next(at) || again() : again() || next(at);
    };
    return (at, next) => round(0, at, next);
  }

  /** A run of characters from one set, which needs no stack. */
  private run(longest: RegExp, least: number): Step {
    return (at, next) => {
      longest.lastIndex = at;
      const characters = [...(longest.exec(this.text)?.[0] ?? '')];
      for (let end = longest.lastIndex; characters.length >= least; end -= characters.pop()?.length ?? 0) {
        if (next(end)) return true;
        if (characters.length === 0) break;
      }
      return false;
    };
  }

  private atom(): Step {
    const start = this.take(GROUP_START);
    if (start) {
      const body = this.alternatives();
      this.take(/^\)/);
      return start[1] ? this.capture(start[1], body) : start[0] === '(?:' ? body : this.lookaround(start[0], body);
    }
    const reference = this.take(REFERENCE);
    if (reference) return this.reference(reference[1], reference.at(2));
    if (this.take(/^\\G/)) return (at, next) => at === this.previousEnd && next(at);
    if (this.take(/^\^/)) return (at, next) => at === 0 && next(at);
    if (this.take(/^\$/)) return (at, next) => at === this.text.length && next(at);
    const character = new RegExp((this.take(ONE_CHARACTER) ?? this.take(/^./su))?.[0] ?? '', 'uy');
    return (at, next) => {
      character.lastIndex = at;
      return character.test(this.text) && next(character.lastIndex);
    };
  }

  private capture(id: string, body: Step): Step {
    return (at, next) =>
      body(at, (end) => {
        const before = this.groups.get(id);
        this.groups.set(id, this.text.slice(at, end));
        if (next(end)) return true;
        this.groups.set(id, before);
        return false;
      });
  }

  private lookaround(opening: string, body: Step): Step {
    const behind = (at: number): boolean => {
      for (let start = at; start >= 0; start--) if (body(start, (end) => end === at)) return true;
      return false;
    };
    const found = opening.includes('<') ? behind : (at: number): boolean => body(at, () => true);
    return (at, next) => found(at) === opening.endsWith('=') && next(at);
  }

  private reference(id: string, folding: string | undefined): Step {
    const fold = (text: string): string =>
      folding === undefined
        ? text
        : text.replace(folding === 'a' ? /[a-z]/g : /./gsu, (letter) =>
            letter.toUpperCase().toLowerCase() === letter.toLowerCase() ? letter.toUpperCase() : letter,
          );
    return (at, next) => {
      const wanted = this.groups.get(id);
      return (
        wanted !== undefined &&
        fold(this.text.slice(at, at + wanted.length)) === fold(wanted) &&
        next(at + wanted.length)
      );
    };
  }
}
