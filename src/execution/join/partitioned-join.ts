import type { Batch } from '../../columnar/vector.js';
import { allocatePrivate } from '../memory/allocator.js';
import { readBlocks, rowsIn, type Block } from '../memory/blocks.js';
import { blocksOf, type Partition } from '../memory/partitioner.js';
import { NO_ROWS, type ThreadContext } from '../operator.js';
import { buildJoinTable, buildRows, tableBytes, type Join } from './join-table.js';
import { Prober } from './prober.js';

/** Rows of both sides that match no others: those whose keys have the same hash, or all if there are no keys. */
export interface JoinPartition {
  readonly build: Partition | readonly Block[];
  readonly probe: Partition | readonly Block[];
}

/**
 * One thread joins a whole partition, with a table of its own. No hash divides the rows of one key, so a build side that
 * is still too large is taken a part at a time, and the probe side is read once for each part.
 */
export function* joinPartition(join: Join, partition: JoinPartition, context: ThreadContext): Generator<Batch> {
  const [build, probe] = [partition.build, partition.probe].map((rows) => ('runs' in rows ? blocksOf(rows) : rows));
  const reservation = context.memory.reserve();
  const parts = partsThatFit(join, build, context);
  const outcomes = parts.length > 1 ? new Uint8Array(rowsIn(probe)) : undefined;
  for (const part of parts) {
    reservation.resize(tableBytes(join, part) + (outcomes?.length ?? 0));
    const table = yield* buildJoinTable(join, buildRows(join, part, allocatePrivate), allocatePrivate);
    const prober = new Prober(join, table, context);
    const isLast = part === parts.at(-1);
    let seen = 0;
    for (const batch of readBlocks(probe, context.batchRows)) {
      yield NO_ROWS;
      yield* prober.probe(batch, outcomes && { outcomes: outcomes.subarray(seen, (seen += batch.length)), isLast });
    }
    yield* prober.remainder(0, table.rows.length);
  }
  reservation.resize(0);
}

function partsThatFit(join: Join, blocks: readonly Block[], { memory, batchRows }: ThreadContext): Block[][] {
  const parts: Block[][] = [[]];
  let [rows, bytes] = [0, 0];
  for (const block of blocks) {
    if (bytes > memory.share && rows > 2 * batchRows) {
      parts.push([]);
      rows = bytes = 0;
    }
    parts[parts.length - 1].push(block);
    rows += block.rows;
    bytes += tableBytes(join, [block]);
  }
  return parts;
}
