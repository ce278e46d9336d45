import type { Claim } from './stage.js';

/** Hands out the splits of a stream in order, pulling each only when a thread has asked for one. */
export class SplitFeed {
  /** The splits that have been handed out and not yet finished. */
  private readonly open = new Map<number, unknown>();
  private readonly waiting: number[] = [];
  private readonly iterator: AsyncIterator<unknown>;
  private pulling = false;
  private closed = false;
  private hasWorkers = false;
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
    this.hasWorkers ||= thread !== 0;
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
      // Without a turn of the event loop, requests that keep coming would hold up the main thread's own split.
      if (claim && this.hasWorkers) await new Promise((resolve) => setImmediate(resolve));
      // The main thread also makes the splits, so it takes one only if no worker wants it.
      const [thread] = this.waiting.splice(
        Math.max(
          this.waiting.findIndex((each) => each !== 0),
          0,
        ),
        1,
      );
      this.events.grant(thread, claim);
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
