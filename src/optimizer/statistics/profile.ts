/** What is believed about the values of one column, and what that means for a join on it. */
import type { ColumnEstimate } from '../../plan/logical-plan.js';
import { isIntegral, type DataType } from '../../types/data-type.js';
import type { Value } from '../../values/value.js';

export interface Profile {
  /** The node that first emits the values, and its number of rows before any filter. */
  readonly source: object;
  readonly sourceRows: number;
  /** How many distinct values the source has. With nothing to go by, one for each row. */
  readonly domain: number;
  /** How many values lie between the least and the greatest, where that is known. Otherwise `domain`. */
  readonly span: number;
  /** False when `domain` is only the number of rows. */
  readonly measured: boolean;
  /** The most distinct values that are left after filters and joins. */
  readonly distinct: number;
  /** The most rows of the source that are left. */
  readonly rowsLeft: number;
  readonly nullShare: number;
  /** For numbers, dates and timestamps. */
  readonly range?: { readonly min: number; readonly max: number };
}

export function numberOf(value: Value | undefined): number | undefined {
  return typeof value === 'number' || typeof value === 'bigint' ? Number(value) : undefined;
}

export function sourceProfile(source: object, rows: number, type: DataType, known: ColumnEstimate = {}): Profile {
  const [min, max] = [numberOf(known.min), numberOf(known.max)];
  const range = min !== undefined && max !== undefined && Number.isFinite(max - min) ? { min, max } : undefined;
  const isDiscrete = isIntegral(type) || type.kind === 'date' || type.kind === 'decimal';
  const possible = type.kind === 'boolean' ? 2 : range && isDiscrete ? range.max - range.min + 1 : Infinity;
  const measure = Math.min(known.distinct ?? Infinity, possible);
  const domain = Math.max(1, Math.min(measure, rows));
  const measured = measure < Infinity;
  const nullShare = known.nullShare ?? 0;
  const span = possible < Infinity ? possible : domain;
  return { source, sourceRows: rows, domain, span, measured, distinct: domain, rowsLeft: rows, nullShare, range };
}

function looksLikeKey({ domain, sourceRows }: Profile): boolean {
  return domain >= 0.9 * sourceRows;
}

/**
 * One pair of rows in this many has equal values.
 *
 * Where one side is a key, the other's values are taken to be among its values. If both could be, the smaller table is
 * the one with the key. A filter on the key's table is taken to pick values that the other side has, as a filter on a
 * calendar picks years with sales.
 */
export function matchOdds(a: Profile, b: Profile): number {
  const key = looksLikeKey(b) && (!looksLikeKey(a) || b.sourceRows < a.sourceRows) ? b : a;
  if (!looksLikeKey(key)) return Math.max(Math.min(a.domain, b.domain), a.distinct, b.distinct);
  return Math.max(Math.min(key.domain, (key === a ? b : a).span), key.distinct);
}

export interface KeyPair {
  readonly left: Profile;
  readonly right: Profile;
  readonly odds: number;
}

/**
 * The odds that all pairs match. Several columns between the same two tables are far from independent: they are taken
 * for one key of the smaller table, and all together they tell no more rows apart than the larger side has.
 */
export function combinedOdds(pairs: readonly KeyPair[], mostRows: number): number {
  if (pairs.length === 1) return pairs[0].odds;
  let odds = 1;
  let rest = pairs;
  while (rest.length > 0) {
    const [{ left, right }] = rest;
    const linksSameTables = (pair: KeyPair): boolean =>
      (pair.left.source === left.source && pair.right.source === right.source) ||
      (pair.left.source === right.source && pair.right.source === left.source);
    const each = rest.filter(linksSameTables).map((pair) => pair.odds);
    const independent = each.reduce((product, factor) => product * factor);
    odds *= Math.max(...each, Math.min(independent, left.sourceRows, right.sourceRows));
    rest = rest.filter((pair) => !linksSameTables(pair));
  }
  return Math.max(Math.min(odds, mostRows), ...pairs.map((pair) => pair.odds));
}
