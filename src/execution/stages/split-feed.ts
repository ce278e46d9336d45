import type { Claim } from './stage.js';

/** Hands out the splits of a stream in order, pulling each only when a thread has asked for one. */
export class SplitFeed {
  /** The splits that have been handed out and not yet finished. */
  private readonly open = new Map<number, unknown>();
  private readonly waiting: number[] = [];
  private readonly iterator: AsyncIterator<unknown>;
  private pulling = false;
  private closed = false;
  private count = 0;

  constructor(
    splits: AsyncIterable<unknown>,
    private readonly events: {
      grant(thread: number, claim: Claim | undefined): void;
      /** There are `count` splits in all, and after them the stream may have failed. */
      end(count: number, failure?: { error: unknown }): void;
    },
  ) {
    this.iterator = splits[Symbol.asyncIterator]();
  }

  request(thread: number): void {
    this.waiting.push(thread);
    if (!this.pulling) void this.pull();
  }

  splitAt(index: number): unknown {
    return this.open.get(index);
  }

  forget(index: number): void {
    this.open.delete(index);
  }

  /** Does not wait for the stream, which may itself be waiting on a silent pipe. */
  close(): void {
    if (!this.closed) this.iterator.return?.().catch(() => undefined);
    this.closed = true;
  }

  private async pull(): Promise<void> {
    this.pulling = true;
    while (this.waiting.length > 0) {
      const claim = this.closed ? undefined : await this.next();
      this.events.grant(this.waiting.shift() ?? 0, claim);
    }
    this.pulling = false;
  }

  private async next(): Promise<Claim | undefined> {
    let failure: { error: unknown } | undefined;
    try {
      const { done, value } = await this.iterator.next();
      if (!done) {
        this.open.set(this.count, value);
        return { index: this.count++, split: value };
      }
    } catch (error) {
      failure = { error };
    }
    this.closed = true;
    this.events.end(this.count, failure);
    return undefined;
  }
}
