import type { Collation } from '../../values/collation/collation.js';

/** Finding text in text under a collation. Positions are in UTF-16 units. */
export type Match = readonly [start: number, end: number];

/** A character is never equal to more than this many. */
const MOST_EXPANSION = 4;

export class Searcher {
  private readonly unit: RegExp;

  constructor(private readonly collation: Collation) {
    // Under ICU's collations, a match never parts a letter from its accents.
    this.unit = collation.locale ? /.\p{M}*/gsu : /./gsu;
  }

  /** Trailing spaces count. */
  equals(a: string, b: string): boolean {
    const { prepare, compare } = this.collation;
    return compare(prepare(`${a}|`).slice(0, -1), prepare(`${b}|`).slice(0, -1)) === 0;
  }

  /** The start of each character, and the end. */
  boundaries(text: string): number[] {
    return [...Array.from(text.matchAll(this.unit), ({ index }) => index), text.length];
  }

  /** Those that start at `from` or later, and that overlap only if `overlaps`. `part` is not empty. */
  *matches(text: string, part: string, from = 0, overlaps = false): Generator<Match> {
    const marks = this.boundaries(text);
    const longest = MOST_EXPANSION * part.length;
    for (let first = 0, free = from; first < marks.length; first++) {
      for (let last = first + 1; marks[first] >= free && last < marks.length && last - first <= longest; last++) {
        if (!this.equals(text.slice(marks[first], marks[last]), part)) continue;
        yield [marks[first], marks[last]];
        free = overlaps ? 0 : marks[last];
        break;
      }
    }
  }

  split(text: string, separator: string): string[] {
    const found = separator === '' ? [] : [...this.matches(text, separator)];
    return [[0, 0], ...found].map(([, end], at) => text.slice(end, found[at]?.[0]));
  }

  /** The longest run of up to two characters at each place that `find` knows, or else one character. */
  pieces<T>(text: string, find: (piece: string) => T | undefined): { text: string; found: T | undefined }[] {
    const marks = this.boundaries(text);
    const pieces = [];
    for (let at = 0; at + 1 < marks.length; at++) {
      const pair = at + 2 < marks.length ? find(text.slice(marks[at], marks[at + 2])) : undefined;
      const piece = text.slice(marks[at], marks[pair === undefined ? at + 1 : ++at + 1]);
      pieces.push({ text: piece, found: pair ?? find(piece) });
    }
    return pieces;
  }
}
