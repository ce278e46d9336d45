/** The share of rows that a condition keeps. */
import type { Compare, Expression } from '../../plan/expression.js';
import { asBound } from '../terms.js';
import { matchOdds, numberOf, type Profile } from './profile.js';

type ProfileOf = (expression: Expression) => Profile;

/** Guesses, for when statistics say nothing. */
const UNKNOWN_EQUALITY = 0.05;
const UNKNOWN_RANGE = 1 / 3;
const UNKNOWN_TEST = 0.2;
const LEAST_NULL_SHARE = 0.01;

/** Takes the terms to be independent, but for bounds on one column, which make one interval. */
export function selectivityOf(terms: readonly Expression[], profileOf: ProfileOf): number {
  const intervals = new Map<number, { below: number; above: number; least: number }>();
  let share = 1;
  for (const term of terms) {
    const kept = termSelectivity(term, profileOf);
    const bound = asBound(term);
    const profile = bound && bound.operator !== '=' && bound.operator !== '<=>' ? profileOf(bound.column) : undefined;
    if (!bound || !profile?.range) {
      share *= kept;
      continue;
    }
    const interval = intervals.get(bound.column.id) ?? { below: 1, above: 1, least: 1 / profile.domain };
    const side = bound.operator.startsWith('<') ? 'below' : 'above';
    intervals.set(bound.column.id, { ...interval, [side]: Math.min(interval[side], kept) });
  }
  for (const { below, above, least } of intervals.values()) share *= Math.max(below + above - 1, least);
  return share;
}

function termSelectivity(term: Expression, profileOf: ProfileOf): number {
  switch (term.kind) {
    case 'Literal':
      return term.value === true ? 1 : 0;
    case 'And':
      return selectivityOf(term.terms, profileOf);
    case 'Or':
      return 1 - term.terms.reduce((missed, each) => missed * (1 - termSelectivity(each, profileOf)), 1);
    case 'Not':
      return Math.max(1 - termSelectivity(term.child, profileOf), LEAST_NULL_SHARE);
    case 'IsNull':
      return Math.max(profileOf(term.child).nullShare, LEAST_NULL_SHARE);
    case 'IsNotNull':
      return 1 - profileOf(term.child).nullShare;
    case 'In':
      return Math.min(term.list.length * equalShare(profileOf(term.value)), 0.9);
    case 'Compare':
      return comparisonSelectivity(term, profileOf);
    case 'Column':
      return 0.5;
    default:
      return UNKNOWN_TEST;
  }
}

function equalShare({ measured, distinct }: Profile): number {
  return measured ? 1 / distinct : Math.max(UNKNOWN_EQUALITY, 1 / distinct);
}

function comparisonSelectivity({ operator, left, right }: Compare, profileOf: ProfileOf): number {
  const profile = profileOf(left);
  if (operator === '=' || operator === '<=>') {
    if (right.kind !== 'Column') return equalShare(profile);
    return 1 / matchOdds(profile, profileOf(right));
  }
  const limit = left.kind === 'Column' && right.kind === 'Literal' ? numberOf(right.value) : undefined;
  if (limit === undefined || Number.isNaN(limit) || !profile.range) return UNKNOWN_RANGE;
  const { min, max } = profile.range;
  const step = (max - min) / Math.max(profile.domain - 1, 1) || 1;
  const includesLimit = operator === '<=' || operator === '>';
  const below = Math.min(Math.max((limit - min + (includesLimit ? step : 0)) / (max - min + step), 0), 1);
  return operator.startsWith('<') ? below : 1 - below;
}
