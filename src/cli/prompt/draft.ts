/** The text being typed, and the cursor in it. */
export class Draft {
  text = '';
  cursor = 0;
  /** What was last cut, for Ctrl-Y. */
  private clipboard = '';

  get before(): string {
    return this.text.slice(0, this.cursor);
  }

  get after(): string {
    return this.text.slice(this.cursor);
  }

  get previousCharacter(): number {
    return this.cursor - sizeOfMatch(/\P{M}\p{M}*$/u, this.before.slice(-16));
  }

  get nextCharacter(): number {
    return this.cursor + sizeOfMatch(/^[^]\p{M}*/u, this.after);
  }

  get previousWord(): number {
    return this.cursor - sizeOfMatch(/[\p{L}\p{N}_]*[^\p{L}\p{N}_]*$/u, this.before.slice(-200));
  }

  get nextWord(): number {
    return this.cursor + sizeOfMatch(/^[^\p{L}\p{N}_]*[\p{L}\p{N}_]*/u, this.after);
  }

  get lineStart(): number {
    return this.before.lastIndexOf('\n') + 1;
  }

  get lineEnd(): number {
    return this.cursor + sizeOfMatch(/^[^\n]*/, this.after);
  }

  set(text: string, cursor = text.length): void {
    [this.text, this.cursor] = [text, cursor];
  }

  /** Puts `text` in the place of what lies between the cursor and `other`. */
  replace(text: string, other = this.cursor): void {
    const [start, end] = [Math.min(this.cursor, other), Math.max(this.cursor, other)];
    this.set(this.text.slice(0, start) + text + this.text.slice(end), start + text.length);
  }

  cut(other: number): void {
    this.clipboard = this.text.substring(this.cursor, other) || this.clipboard;
    this.replace('', other);
  }

  paste(): void {
    this.replace(this.clipboard);
  }

  /** Keeps the column. False if there is no line that way. */
  changeLine(direction: -1 | 1): boolean {
    const column = [...this.text.slice(this.lineStart, this.cursor)].length;
    const neighbour = direction < 0 ? this.lineStart - 1 : this.lineEnd + 1;
    if (neighbour < 0 || neighbour > this.text.length) return false;
    this.cursor = neighbour;
    const line = [...this.text.slice(this.lineStart, this.lineEnd)];
    this.cursor = this.lineStart + line.slice(0, column).join('').length;
    return true;
  }
}

function sizeOfMatch(pattern: RegExp, text: string): number {
  return pattern.exec(text)?.[0].length ?? 0;
}
