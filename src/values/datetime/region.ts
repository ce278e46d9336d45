/** The offsets of a named region. `Intl` is slow, so it is asked once per stretch of time, and its answers are kept. */
import { DAYS_PER_ERA } from './calendar.js';
import { SECONDS_PER_DAY } from './micros.js';

/** About 48 days. */
const STRETCH = 2 ** 22;
/** About 3 days: no region has changed its offset and changed it back within that time. */
const PROBE = 2 ** 18;
/** In 1797. Before it, every region keeps its local mean time. */
const EARLIEST = -1300 * STRETCH;
/** In 2102. From then on the rules repeat with the calendar, every 400 years. */
const CYCLE_START = 1000 * STRETCH;
const CYCLE = DAYS_PER_ERA * SECONDS_PER_DAY;

/** An offset that holds before the second `until`, and what follows it. */
interface Period {
  readonly offset: number;
  readonly until: number;
  readonly next: Period | undefined;
}

export class Region {
  private readonly stretches = new Array<Period | undefined>(Math.ceil((CYCLE_START + CYCLE - EARLIEST) / STRETCH));

  private constructor(private readonly format: Intl.DateTimeFormat) {}

  static find(id: string): Region | undefined {
    if (!/^[A-Z][\w+-]+(\/[A-Z][\w+-]*)*$/.test(id)) return undefined;
    try {
      const format = new Intl.DateTimeFormat('en-US', { timeZone: id, timeZoneName: 'longOffset', hour: 'numeric' });
      const known = format.resolvedOptions().timeZone;
      // Intl ignores case, and Java does not.
      return known !== id && known.toLowerCase() === id.toLowerCase() ? undefined : new Region(format);
    } catch {
      return undefined;
    }
  }

  /** Seconds east of UTC, at a second since 1970. */
  offsetAt(seconds: number): number {
    const at = seconds < CYCLE_START ? Math.max(seconds, EARLIEST) : CYCLE_START + ((seconds - CYCLE_START) % CYCLE);
    const index = ((at - EARLIEST) / STRETCH) | 0;
    const start = EARLIEST + index * STRETCH;
    let period = (this.stretches[index] ??= this.periodsBetween(start, start + STRETCH));
    while (at >= period.until && period.next) period = period.next;
    return period.offset;
  }

  private periodsBetween(start: number, end: number): Period {
    const offset = this.lookUp(start);
    let low = start;
    while (low < end && this.lookUp(low + PROBE) === offset) low += PROBE;
    if (low >= end) return { offset, until: end, next: undefined };
    let high = low + PROBE;
    while (high - low > 1) {
      const middle = (low + high) / 2;
      if (this.lookUp(middle) === offset) low = middle;
      else high = middle;
    }
    return { offset, until: high, next: this.periodsBetween(high, end) };
  }

  private lookUp(seconds: number): number {
    const match = /GMT([+-])(\d+):(\d+)(?::(\d+))?/.exec(this.format.format(seconds * 1000));
    if (!match) return 0;
    const size = Number(match[2]) * 3600 + Number(match[3]) * 60 + Number(match[4] ?? 0);
    return match[1] === '-' ? 0 - size : size;
  }
}
