import { JavaRandom } from './java-random.js';

export type Bin = [centre: number, rows: number];

/** Ben-Haim and Tom-Tov's streaming histogram: past its size, the two closest bins become one. */
export class Histogram {
  bins: Bin[] = [];
  /** Ties are broken by Java's generator from Spark's seed, so that the bins come out as Spark's do. */
  private readonly random = new JavaRandom(31183);

  constructor(private readonly size: number) {}

  add(value: number): void {
    const above = this.bins.findIndex(([centre]) => centre >= value);
    if (above >= 0 && this.bins[above][0] === value) this.bins[above][1]++;
    else this.bins.splice(above < 0 ? this.bins.length : above, 0, [value, 1]);
    this.trim();
  }

  merge(bins: readonly Bin[]): void {
    this.bins = [...this.bins, ...bins].sort(([a], [b]) => a - b);
    this.trim();
  }

  private trim(): void {
    const { bins } = this;
    while (bins.length > this.size) {
      let closest = 0;
      let least = bins[1][0] - bins[0][0];
      for (let index = 1, ties = 1; index < bins.length - 1; index++) {
        const gap = bins[index + 1][0] - bins[index][0];
        if (gap < least) [closest, least, ties] = [index, gap, 1];
        else if (gap === least && this.random.nextDouble() <= 1 / ++ties) closest = index;
      }
      const [[low, lowRows], [high, highRows]] = bins.slice(closest, closest + 2);
      const rows = lowRows + highRows;
      bins.splice(closest, 2, [low * (lowRows / rows) + (high / rows) * highRows, rows]);
    }
  }
}
