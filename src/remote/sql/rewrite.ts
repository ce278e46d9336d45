/** Changing parts of a statement's text, while remembering where each character that is sent came from. */
import type { Span, SqlText } from '../../errors/sql-error.js';
import type { ServerPlace } from '../connect/failures.js';

export interface Range {
  readonly start: number;
  readonly end: number;
}

/** New text, or a range of the original with the changes inside it. */
export type Replacement = string | Range;

export interface Edit extends Range {
  readonly pieces: readonly Replacement[];
}

interface Segment {
  /** In the new text. */
  readonly at: number;
  /** What it copies, or else what it replaces. */
  readonly origin: Range;
  readonly isCopy: boolean;
}

/** Edits may nest, but may not overlap otherwise. */
export class Rewrite {
  text = '';
  private readonly segments: Segment[] = [];

  constructor(
    readonly source: SqlText,
    edits: readonly Edit[],
    range: Range = { start: 0, end: source.text.length },
  ) {
    this.copy(
      range,
      edits.toSorted((a, b) => a.start - b.start || b.end - a.end),
    );
  }

  /** The part of the original that the character at this offset stands for. */
  originOf(offset: number): Range {
    const { at, origin, isCopy } = this.segments.findLast((segment) => segment.at <= offset) ?? this.segments[0];
    return isCopy ? { start: origin.start + offset - at, end: origin.start + offset - at + 1 } : origin;
  }

  /** Where in the original an error of the server's lies, if it lies in this text at all. */
  spanOf(place: ServerPlace): Span | undefined {
    const sent = this.rangeOf(place);
    if (!sent) return undefined;
    const { start } = this.originOf(sent.start);
    return { source: this.source, start, end: Math.max(this.originOf(sent.end - 1).end, start + 1) };
  }

  private rangeOf({ context, line, column = 0 }: ServerPlace): Range | undefined {
    const { text } = this;
    if (context?.fragment) {
      const { start = 0, fragment } = context;
      if (fragment.length >= text.trim().length) return undefined;
      // Spark counts code points, but cuts the fragment as if they were UTF-16 units.
      if (text.startsWith(fragment, start))
        return { start: unitsIn(text, start), end: unitsIn(text, start + fragment.length) };
      // The offsets are those of a text in which values have taken the place of parameter markers.
      const at = text.indexOf(fragment);
      if (at >= 0) return { start: at, end: at + fragment.length };
    }
    const lines = text.split('\n');
    if (line === undefined || line < 1 || line > lines.length || (line === 1 && column === 0)) return undefined;
    const start = lines.slice(0, line - 1).join('\n').length + Number(line > 1) + unitsIn(lines[line - 1], column);
    return { start, end: start + (/^\w+/.exec(text.slice(start))?.[0].length ?? 1) };
  }

  private copy({ start, end }: Range, edits: readonly Edit[]): void {
    let at = start;
    for (const edit of edits) {
      if (edit.start < at || edit.end > end) continue;
      this.append(this.source.text.slice(at, edit.start), { start: at, end: edit.start }, true);
      const others = edits.filter((other) => other !== edit);
      for (const piece of edit.pieces) {
        if (typeof piece === 'string') this.append(piece, edit, false);
        else this.copy(piece, others);
      }
      at = edit.end;
    }
    this.append(this.source.text.slice(at, end), { start: at, end }, true);
  }

  private append(text: string, origin: Range, isCopy: boolean): void {
    this.segments.push({ at: this.text.length, origin, isCopy });
    this.text += text;
  }
}

function unitsIn(text: string, codePoints: number): number {
  return [...text].slice(0, codePoints).join('').length;
}
