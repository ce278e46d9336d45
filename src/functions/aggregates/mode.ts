import { Gatherer } from '../../columnar/gather.js';
import { rowComparator } from '../../columnar/row-order.js';
import { SqlError } from '../../errors/sql-error.js';
import { arrayType, BOOLEAN, DOUBLE } from '../../types/data-type.js';
import { ANY } from '../../types/type-class.js';
import type { Accumulator } from '../accumulator.js';
import { presentConstant } from '../constant-arguments.js';
import { aggregateFunction, constant, optional, type BoundCall, type CallSite } from '../definition.js';
import { sparkMapSlots } from './jvm-order.js';
import { checkSingleOrdering, firstArgumentOnly } from './notation.js';
import { Sets } from './states/sets.js';

/** Which of several equally frequent values wins, if the call says. */
function tieBreak(call: CallSite): 'least' | 'greatest' | undefined {
  if (call.args.length === 0) return call.orderBy[0].descending ? 'greatest' : 'least';
  return call.args.length > 1 && presentConstant(call, 1, 'deterministic') ? 'least' : undefined;
}

function modeAccumulator(call: BoundCall): Accumulator {
  const { type } = call;
  const tie = tieBreak(call);
  const compare = rowComparator(type, tie === 'greatest');
  return new Sets(type, true, (rows, start, end, tallies) => {
    const { columns, starts, members } = rows.arrange();
    const [values] = columns;
    const slotOf = sparkMapSlots(values, type);
    const winners = new Int32Array(end - start).fill(-1);
    for (let group = start; group < end; group++) {
      const size = starts[group + 1] - starts[group];
      for (let at = starts[group]; at < starts[group + 1]; at++) {
        const [row, best] = [members[at], winners[group - start]];
        const lead = best < 0 ? 1 : tallies[row] - tallies[best];
        const winsTie =
          lead === 0 && (tie ? compare(values, row, values, best) : slotOf(row, size) - slotOf(best, size)) < 0;
        if (lead > 0 || winsTie) winners[group - start] = row;
      }
    }
    return new Gatherer().take(values, winners, winners.length, true);
  });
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
  stateTypes: ({ type }) => [arrayType(type), arrayType(DOUBLE)],
  accumulator: modeAccumulator,
  keepsRows: true,
  examples: [{ sql: "SELECT mode(s), mode(n, true) FROM VALUES ('x', 9), ('y', 7), ('y', 8) t(s, n)", result: 'y\t7' }],
});
