import { SqlError } from '../../errors/sql-error.js';
import { arrayType, BOOLEAN, DOUBLE, field, structType } from '../../types/data-type.js';
import { ANY } from '../../types/type-class.js';
import { comparatorFor, setKey } from '../../values/ordering.js';
import type { Value } from '../../values/value.js';
import { presentConstant } from '../constant-arguments.js';
import { aggregateFunction, constant, optional, type CallSite } from '../definition.js';
import { firstInSparkMapOrder } from './jvm-order.js';
import { checkSingleOrdering, firstArgumentOnly } from './notation.js';
import { objectAggregate } from './states/objects.js';

type Tally = [value: Value, rows: number];

/** Which of several equally frequent values wins, if the call says. */
function tieBreak(call: CallSite): 'least' | 'greatest' | undefined {
  if (call.args.length === 0) return call.orderBy[0].descending ? 'greatest' : 'least';
  return call.args.length > 1 && presentConstant(call, 1, 'deterministic') ? 'least' : undefined;
}

function count(tallies: Map<unknown, Tally>, value: Value, rows: number): void {
  const key = setKey(value);
  const tally = tallies.get(key);
  if (tally) tally[1] += rows;
  else tallies.set(key, [value, rows]);
}

export const mode = aggregateFunction({
  name: 'mode',
  summary:
    'The most frequent value. Of several, `deterministic` picks the least, and `mode() WITHIN GROUP` the first in its order.',
  withinGroup: 'optional',
  params: { value: optional(ANY), deterministic: constant(optional(BOOLEAN)) },
  returns: (call) => {
    if (call.args.length === 0) checkSingleOrdering(call);
    else if (call.orderBy.length > 0) {
      const subclass = call.distinct ? 'DISTINCT_UNSUPPORTED' : 'WRONG_NUM_ORDERINGS';
      throw new SqlError(
        `INVALID_WITHIN_GROUP_EXPRESSION.${subclass}`,
        'mode takes an argument or WITHIN GROUP, not both.',
      );
    }
    return call.types[0] ?? call.orderBy[0].expression.type;
  },
  // Spark names the column with the direction turned round.
  display: (args, call) => {
    const tie = tieBreak(call);
    return tie
      ? `mode() WITHIN GROUP (ORDER BY ${args[0]}${tie === 'least' ? ' DESC' : ''})`
      : firstArgumentOnly(args, call);
  },
  ...objectAggregate<Map<unknown, Tally>, Tally[]>((call) => {
    const [tie, compare] = [tieBreak(call), comparatorFor(call.type)];
    return {
      savedType: arrayType(structType([field('value', call.type), field('rows', DOUBLE)])),
      create: () => new Map(),
      add: (tallies, value: Value) => count(tallies, value, 1),
      save: (tallies) => [...tallies.values()],
      merge: (tallies, saved) => saved.forEach(([value, rows]) => count(tallies, value, rows)),
      finish(tallies) {
        const all = [...tallies.values()];
        const most = all.reduce((best, [, rows]) => Math.max(best, rows), 0);
        const tied = all.filter(([, rows]) => rows === most).map(([value]) => value);
        if (tied.length === 0) return null;
        if (!tie) return firstInSparkMapOrder(tied, call.type, all.length);
        return tied.reduce((best, value) => (compare(value, best) < 0 === (tie === 'least') ? value : best));
      },
    };
  }),
  examples: [{ sql: "SELECT mode(s), mode(n, true) FROM VALUES ('x', 9), ('y', 7), ('y', 8) t(s, n)", result: 'y\t7' }],
});
