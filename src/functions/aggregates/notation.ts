import { SqlError } from '../../errors/sql-error.js';
import type { CallSite } from '../definition.js';

export function aggregateText(name: string, args: readonly string[], call: CallSite): string {
  return `${name}(${call.distinct ? 'DISTINCT ' : ''}${args.join(', ')})`;
}

/** For the functions whose column name leaves out their tuning arguments. */
export function firstArgumentOnly(args: readonly string[], call: CallSite): string {
  return aggregateText(call.name, args.slice(0, 1), call);
}

/** Checks a function that aggregates its one WITHIN GROUP key, rather than an argument. */
export function checkSingleOrdering({ name, orderBy, distinct }: CallSite): void {
  if (orderBy.length === 0) {
    throw new SqlError(
      'INVALID_WITHIN_GROUP_EXPRESSION.WITHIN_GROUP_MISSING',
      `${name} needs WITHIN GROUP (ORDER BY ...).`,
    );
  }
  if (distinct) {
    throw new SqlError(
      'INVALID_WITHIN_GROUP_EXPRESSION.DISTINCT_UNSUPPORTED',
      `${name} cannot combine DISTINCT with WITHIN GROUP.`,
    );
  }
  if (orderBy.length > 1) {
    throw new SqlError(
      'INVALID_WITHIN_GROUP_EXPRESSION.WRONG_NUM_ORDERINGS',
      `${name} takes one WITHIN GROUP key, not ${orderBy.length}.`,
    );
  }
}
