import { literal } from '../../plan/build.js';
import { DOUBLE, INT, type DataType } from '../../types/data-type.js';
import { ANY, exactly } from '../../types/type-class.js';
import { constantInRange } from '../constant-arguments.js';
import {
  analyticFunction,
  constant,
  optional,
  rest,
  type AnalyticFunction,
  type AnalyticSignature,
} from '../definition.js';

/** Where a row stands, counted from zero: itself, its run of peers, and how many such runs precede it. */
interface Standing {
  row: number;
  peersStart: number;
  peersEnd: number;
  runs: number;
  size: number;
}

function byStanding(returns: DataType, valueOf: (standing: Standing, argument: number) => number): AnalyticSignature {
  return {
    params: {},
    returns,
    nullable: false,
    compute: (call) => {
      const argument = Number(call.constant(0));
      const standing: Standing = { row: 0, peersStart: 0, peersEnd: 0, runs: 0, size: 0 };
      return ({ start, end, startsPeers }, results) => {
        standing.size = end - start;
        standing.peersEnd = 0;
        standing.runs = -1;
        for (let row = 0; row < standing.size; row++) {
          if (row === standing.peersEnd) {
            standing.peersStart = row;
            standing.runs++;
            do standing.peersEnd++;
            while (standing.peersEnd < standing.size && startsPeers[start + standing.peersEnd] === 0);
          }
          standing.row = row;
          results.append(valueOf(standing, argument));
        }
      };
    },
  };
}

/** Spark accepts arguments to the rank functions, ignores them, and shows the name in capitals. */
const AS_RANK: Partial<AnalyticSignature> = {
  params: { ignored: rest(ANY) },
  display: (_args, { name }) => `${name.toUpperCase()}()`,
};

function ranking(
  name: string,
  summary: string,
  results: string,
  signature: AnalyticSignature,
  args = '',
): AnalyticFunction {
  const sql = `SELECT ${name}(${args}) OVER (ORDER BY n) FROM VALUES (10), (20), (20), (30), (40) t(n)`;
  return analyticFunction({ name, summary, ...signature, examples: [{ sql, result: results.replaceAll(' ', '\n') }] });
}

/** The first `size % buckets` buckets have one row more than the rest. */
function bucketOf({ row, size }: Standing, buckets: number): number {
  const small = Math.floor(size / buckets);
  const larger = size % buckets;
  const inLarger = larger * (small + 1);
  return 1 + Math.floor(row < inLarger ? row / (small + 1) : larger + (row - inLarger) / small);
}

export const RANKING = [
  ranking(
    'row_number',
    "The row's position in its partition, from 1.",
    '1 2 3 4 5',
    byStanding(INT, ({ row }) => row + 1),
  ),
  ranking('rank', 'One more than the number of rows that sort before this one, so ties leave gaps.', '1 2 2 4 5', {
    ...byStanding(INT, ({ peersStart }) => peersStart + 1),
    ...AS_RANK,
  }),
  ranking('dense_rank', 'Like `rank`, but with no gaps after ties.', '1 2 2 3 4', {
    ...byStanding(INT, ({ runs }) => runs + 1),
    ...AS_RANK,
  }),
  ranking('percent_rank', 'The rank on a scale from 0 to 1.', '0.0 0.25 0.25 0.75 1.0', {
    ...byStanding(DOUBLE, ({ peersStart, size }) => (size > 1 ? peersStart / (size - 1) : 0)),
    ...AS_RANK,
  }),
  ranking(
    'cume_dist',
    'The share of the partition that sorts before this row or with it.',
    '0.2 0.6 0.6 0.8 1.0',
    byStanding(DOUBLE, ({ peersEnd, size }) => peersEnd / size),
  ),
  ranking(
    'ntile',
    'Cuts the partition into `buckets` runs of nearly equal size, and gives the number of the run, from 1.',
    '1 1 1 2 2',
    {
      ...byStanding(INT, bucketOf),
      params: { buckets: constant(optional(exactly(INT), literal(1, INT))) },
      returns: (call) => (constantInRange(call, 0, 'buckets', 1), INT),
    },
    '2',
  ),
];
