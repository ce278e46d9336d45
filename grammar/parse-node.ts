/** What a rule matched, or one token. `kind` is the rule's name, or the terminal as the grammar spells it. */
export class ParseNode {
  constructor(
    readonly kind: string,
    readonly start: number,
    readonly end: number,
    /** The token as written; empty for a rule. */
    readonly image: string,
    readonly parts: readonly ParseNode[],
  ) {}

  has(kind: string): boolean {
    return this.find(kind) !== undefined;
  }

  find(kind: string): ParseNode | undefined {
    return this.parts.find((part) => part.kind === kind);
  }

  /** A part that the rule always has. */
  get(kind: string): ParseNode {
    const part = this.find(kind);
    if (!part) throw new Error(`The rule ${this.kind} has no ${kind}.`);
    return part;
  }

  all(kind: string): ParseNode[] {
    return this.parts.filter((part) => part.kind === kind);
  }

  /** The part that follows a keyword, if the keyword is there. */
  after(keyword: string): ParseNode | undefined {
    const index = this.parts.findIndex((part) => part.kind === keyword);
    return index < 0 ? undefined : this.parts[index + 1];
  }
}
