const UNITS = 'bkmgtp';

/** `512m` or `1.5GB` in bytes, counting 1,024 to the unit as Spark does; `undefined` if it is no size. */
export function parseSize(text: string): number | undefined {
  const match = /^(-?\d+(?:\.\d+)?)\s*(?:([kmgtp])i?)?b?$/.exec(text.trim().toLowerCase());
  return match ? Math.floor(Number(match[1]) * 1024 ** UNITS.indexOf(match[2] ?? 'b')) : undefined;
}

/** `1.5 MiB`. */
export function sizeText(bytes: number): string {
  const power = Math.min(Math.floor(Math.log2(Math.max(bytes, 1)) / 10), UNITS.length - 1);
  return power === 0
    ? `${Math.round(bytes)} B`
    : `${(bytes / 1024 ** power).toFixed(1)} ${UNITS[power].toUpperCase()}iB`;
}
