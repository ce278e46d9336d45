/** Counts and times as plans show them. They do not depend on the locale. */

export function countText(count: number): string {
  return count >= 1e15 ? count.toExponential(1) : String(Math.round(count)).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function timeText(milliseconds: number): string {
  return milliseconds >= 1000 ? `${(milliseconds / 1000).toFixed(2)} s` : `${milliseconds.toFixed(1)} ms`;
}
