import { sizeText } from '../config/sizes.js';
import { STDERR, write } from './streams.js';

const QUIET_MILLIS = 1000;
const REDRAW_MILLIS = 100;
const BAR_CELLS = 20;

/** One line on standard error, for work that has taken more than a second. */
export class ProgressBar {
  private readonly started = performance.now();
  private readonly timer = setInterval(() => this.draw(), REDRAW_MILLIS).unref();
  private quietUntil = this.started + QUIET_MILLIS;
  private done = 0;
  private total = 0;
  private visible = false;

  update(done: number, total: number): void {
    [this.done, this.total] = [done, total];
    this.draw();
  }

  /** Makes way for other text. The bar comes back only if that text is followed by silence. */
  hide(): void {
    if (this.visible) write(STDERR, '\r\x1b[K');
    this.visible = false;
    this.quietUntil = performance.now() + QUIET_MILLIS;
  }

  end(): void {
    clearInterval(this.timer);
    this.hide();
  }

  private draw(): void {
    const now = performance.now();
    if (now < this.quietUntil) return;
    this.quietUntil = now + REDRAW_MILLIS / 2;
    this.visible = true;
    const line = progressText(this.done, this.total, (now - this.started) / 1000);
    write(STDERR, `\r${line.slice(0, (process.stderr.columns || 80) - 1)}\x1b[K`);
  }
}

export function progressText(done: number, total: number, seconds: number): string {
  if (done === 0 || done >= total) return `Working, ${Math.floor(seconds)} s so far`;
  const rate = `${sizeText(done / seconds)}/s`;
  if (!Number.isFinite(total)) return `${sizeText(done)} read, ${rate}`;
  const share = done / total;
  const bar = '█'.repeat(Math.floor(share * BAR_CELLS)).padEnd(BAR_CELLS, '░');
  return `${bar} ${Math.floor(100 * share)}% of ${sizeText(total)}, ${rate}, ${Math.ceil(seconds / share - seconds)} s left`;
}
