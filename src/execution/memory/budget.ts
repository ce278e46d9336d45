/** One memory limit for all the queries of a process, with their threads and operators. */
import { hold, totalHeld, type QueryCounters } from '../counters.js';

/** A node's access to memory and disk on one thread. What it still holds is released once its rows have been used. */
export class Memory {
  constructor(
    readonly counters: QueryCounters,
    readonly node: number,
    readonly thread: number,
  ) {}

  /** What one thread can count on for its working state, whatever else is held: the size to aim a run or a piece at. */
  get share(): number {
    return this.counters.memoryLimit / (4 * this.counters.threads * this.counters.queries);
  }

  /** Whether the process would still hold at most this fraction of the limit with `bytes` more. */
  hasRoom(bytes: number, fraction: number): boolean {
    return totalHeld(this.counters) + bytes <= fraction * this.counters.memoryLimit;
  }

  reserve(): Reservation {
    return new Reservation(this);
  }
}

/** The rest is for growing an array, which holds the old and the new one at once, and for garbage. */
const USABLE = 0.7;

/** The memory of one growing structure. */
export class Reservation {
  private bytes = 0;

  constructor(private readonly memory: Memory) {}

  /** Records the structure's present size. False means that it is time to spill, and then to record the smaller size. */
  resize(size: number): boolean {
    const { memory } = this;
    const bytes = Math.ceil(size);
    if (bytes !== this.bytes) hold(memory.counters, memory.node, bytes - this.bytes);
    this.bytes = bytes;
    return bytes <= memory.share || memory.hasRoom(0, USABLE);
  }
}
