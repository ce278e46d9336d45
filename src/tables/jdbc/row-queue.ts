import { cellBytes, type Cell } from './dialect.js';

export interface Page {
  readonly rows: readonly (readonly Cell[])[];
  readonly bytes: number;
}

/** A connection's reading, which the queue turns off while it is full. */
export interface Tap {
  pause(): void;
  resume(): void;
}

const MOST_BYTES = 1 << 22;

/** The rows that have arrived and not been taken. A full queue stops the socket, and so in the end the server. */
export class RowQueue {
  tap: Tap | undefined;
  private rows: (readonly Cell[])[] = [];
  private bytes = 0;
  private paused = false;
  private outcome: 'ended' | { readonly error: unknown } | undefined;
  private wake: (() => void) | undefined;

  constructor(private readonly mostRows: number) {}

  /** The server has nothing more to do. */
  get isSettled(): boolean {
    return this.outcome !== undefined;
  }

  push(row: readonly Cell[]): void {
    this.rows.push(row);
    for (const cell of row) this.bytes += cellBytes(cell);
    if (!this.paused && (this.rows.length >= this.mostRows || this.bytes >= MOST_BYTES)) {
      this.paused = true;
      this.tap?.pause();
    }
    this.notify();
  }

  end(): void {
    this.outcome ??= 'ended';
    this.notify();
  }

  fail(error: unknown): void {
    this.outcome ??= { error };
    this.notify();
  }

  /** All that has arrived, once there is something; `undefined` only after a complete result. */
  async take(): Promise<Page | undefined> {
    if (this.rows.length === 0 && !this.outcome) await new Promise<void>((resolve) => (this.wake = resolve));
    if (typeof this.outcome === 'object') throw this.outcome.error;
    if (this.rows.length === 0) return undefined;
    const page = { rows: this.rows, bytes: this.bytes };
    this.rows = [];
    this.bytes = 0;
    if (this.paused) {
      this.paused = false;
      this.tap?.resume();
    }
    return page;
  }

  private notify(): void {
    this.wake?.();
    this.wake = undefined;
  }
}
