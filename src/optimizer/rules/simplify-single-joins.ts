import { planRule } from '../rule.js';
import { matchesAtMostOnce } from '../terms.js';

/** A scalar subquery that cannot give two rows needs no check for that, and is then a left join like any other. */
export const simplifySingleJoins = planRule('SimplifySingleJoins', 'Join', (join) =>
  join.type === 'single' && matchesAtMostOnce(join) ? { ...join, type: 'left' } : join,
);
