import type { Batch } from '../../columnar/vector.js';
import { allocatePrivate } from '../memory/allocator.js';
import { readBlocks, type Block } from '../memory/blocks.js';
import { NO_ROWS, type ThreadContext } from '../operator.js';
import { buildJoinTable, tableBytes, type Join } from './join-table.js';
import { Prober } from './prober.js';

/** The rows of both sides whose keys have the same hash. */
export interface JoinPartition {
  readonly build: readonly Block[];
  readonly probe: readonly Block[];
}

/** One thread joins a whole partition, with a table of its own. */
export function* joinPartition(join: Join, { build, probe }: JoinPartition, context: ThreadContext): Generator<Batch> {
  const reservation = context.memory.reserve();
  reservation.resize(tableBytes(join, build));
  const table = yield* buildJoinTable(join, build, allocatePrivate);
  const prober = new Prober(join, table, context);
  for (const batch of readBlocks(probe, context.batchRows)) {
    yield NO_ROWS;
    yield* prober.probe(batch);
  }
  yield* prober.remainder(0, table.rows.length);
  reservation.resize(0);
}
