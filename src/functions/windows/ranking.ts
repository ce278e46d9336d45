import { FloatBuilder, IntBuilder } from '../../columnar/builders.js';
import { literal } from '../../plan/build.js';
import { DOUBLE, INT, type DataType } from '../../types/data-type.js';
import { ANY, exactly } from '../../types/type-class.js';
import type { WindowChunk } from '../analytic.js';
import { constantInRange } from '../constant-arguments.js';
import {
  analyticFunction,
  constant,
  optional,
  rest,
  type AnalyticFunction,
  type AnalyticSignature,
  type BoundCall,
  type RankKind,
} from '../definition.js';

/** Writes a result for each row of a chunk. */
type Ranker = (chunk: WindowChunk, results: Int32Array | Float64Array) => void;

function ranks(returns: DataType, usesPeers: boolean, prepare: (call: BoundCall) => Ranker): AnalyticSignature {
  return {
    params: {},
    returns,
    nullable: false,
    usesPeers,
    compute: (call) => {
      const rank = prepare(call);
      const results = returns === INT ? new IntBuilder() : new FloatBuilder();
      return (chunk) => {
        rank(chunk, results.restart(chunk.count, null).values);
        return results.build();
      };
    },
  };
}

const rowNumbers: Ranker = ({ start, count, partitions }, results) => {
  const { starts } = partitions();
  for (let index = 0; index < count; index++) results[index] = start + index - starts[index] + 1;
};

const gappedRanks: Ranker = ({ count, partitions, peers }, results) => {
  const [{ starts }, { starts: peerStarts }] = [partitions(), peers()];
  for (let index = 0; index < count; index++) results[index] = peerStarts[index] - starts[index] + 1;
};

function denseRanks(): Ranker {
  let rank = 0;
  return ({ start, count, partitions, peers }, results) => {
    const [{ starts }, { starts: peerStarts }] = [partitions(), peers()];
    for (let index = 0; index < count; index++) {
      if (starts[index] === start + index) rank = 0;
      results[index] = rank += Number(peerStarts[index] === start + index);
    }
  };
}

const percentRanks: Ranker = ({ count, partitions, peers }, results) => {
  const [{ starts, ends }, { starts: peerStarts }] = [partitions(), peers()];
  for (let index = 0; index < count; index++) {
    results[index] = (peerStarts[index] - starts[index]) / Math.max(ends[index] - starts[index] - 1, 1);
  }
};

const cumulativeShares: Ranker = ({ count, partitions, peers }, results) => {
  const [{ starts, ends }, { ends: peerEnds }] = [partitions(), peers()];
  for (let index = 0; index < count; index++)
    results[index] = (peerEnds[index] - starts[index]) / (ends[index] - starts[index]);
};

function tiles(call: BoundCall): Ranker {
  const buckets = Number(call.constant(0));
  return ({ start, count, partitions }, results) => {
    const { starts, ends } = partitions();
    for (let index = 0; index < count; index++) {
      results[index] = bucketOf(start + index - starts[index], ends[index] - starts[index], buckets);
    }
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
  signature: AnalyticSignature & { readonly rank?: RankKind },
  args = '',
): AnalyticFunction {
  const sql = `SELECT ${name}(${args}) OVER (ORDER BY n) FROM VALUES (10), (20), (20), (30), (40) t(n)`;
  return analyticFunction({ name, summary, ...signature, examples: [{ sql, result: results.replaceAll(' ', '\n') }] });
}

/** The first `size % buckets` buckets have one row more than the rest. */
function bucketOf(row: number, size: number, buckets: number): number {
  const small = Math.floor(size / buckets);
  const larger = size % buckets;
  const inLarger = larger * (small + 1);
  return 1 + Math.floor(row < inLarger ? row / (small + 1) : larger + (row - inLarger) / small);
}

export const RANKING = [
  ranking('row_number', "The row's position in its partition, from 1.", '1 2 3 4 5', {
    ...ranks(INT, false, () => rowNumbers),
    rank: 'row_number',
  }),
  ranking('rank', 'One more than the number of rows that sort before this one, so ties leave gaps.', '1 2 2 4 5', {
    ...ranks(INT, true, () => gappedRanks),
    ...AS_RANK,
    rank: 'rank',
  }),
  ranking('dense_rank', 'Like `rank`, but with no gaps after ties.', '1 2 2 3 4', {
    ...ranks(INT, true, denseRanks),
    ...AS_RANK,
    rank: 'dense_rank',
  }),
  ranking('percent_rank', 'The rank on a scale from 0 to 1.', '0.0 0.25 0.25 0.75 1.0', {
    ...ranks(DOUBLE, true, () => percentRanks),
    ...AS_RANK,
  }),
  ranking(
    'cume_dist',
    'The share of the partition that sorts before this row or with it.',
    '0.2 0.6 0.6 0.8 1.0',
    ranks(DOUBLE, true, () => cumulativeShares),
  ),
  ranking(
    'ntile',
    'Cuts the partition into `buckets` runs of nearly equal size, and gives the number of the run, from 1.',
    '1 1 1 2 2',
    {
      ...ranks(INT, false, tiles),
      params: { buckets: constant(optional(exactly(INT), literal(1, INT))) },
      returns: (call) => (constantInRange(call, 0, 'buckets', 1), INT),
    },
    '2',
  ),
];
