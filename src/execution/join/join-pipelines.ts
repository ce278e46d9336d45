/** The stages of a join: its build side is kept, and then either shared by all threads or partitioned. */
import type { Batch, IntVector } from '../../columnar/vector.js';
import { named, passThrough } from '../../plan/build.js';
import { columnsIn } from '../../plan/expression-tree.js';
import type { Column, Named } from '../../plan/expression.js';
import type { JoinNode, PhysicalNode } from '../../planner/physical-plan.js';
import { releaseNode } from '../counters.js';
import { SLOTS_PER_KEY } from '../keys/key-table.js';
import { sharedArena } from '../memory/allocator.js';
import { readBlock, rowsIn, type Block } from '../memory/blocks.js';
import { partitionsOf, type Partition } from '../memory/partitioner.js';
import { blockPipeline, followedBy, TYPICAL_ROW_BYTES, type Pipeline, type Pipelines } from '../pipeline.js';
import type { Scheduler } from '../scheduler.js';
import { hashRowsInParallel } from './hashed-rows.js';
import {
  buildJoinTable,
  buildRows,
  keysOf,
  tableBytes,
  type Join,
  type JoinSide,
  type JoinTable,
} from './join-table.js';
import { boundsOf, buildKeyFilter, holdsSafeIntegers, type KeyFilter } from './key-filter.js';
import { groupsOf } from './keyed-rows.js';
import type { JoinPartition } from './partitioned-join.js';
import { filtersBelow, sourceColumn, type RuntimeFilter } from './runtime-filters.js';

export interface JoinHost {
  readonly scheduler: Scheduler;
  pipelines(node: PhysicalNode, filters: readonly RuntimeFilter[]): Pipelines;
  note(node: number, figure: string, value: number): void;
}

/** Past this size, partitioning both sides costs less than the cache misses in one shared table. */
const MOST_SHARED_ROWS = 1 << 23;
const MOST_SHARED_BYTES = 1 << 30;
/** The part of the memory limit that shared tables may fill. */
const SHARED_FRACTION = 0.6;

/** From these many batches of rows, all threads build a shared table. */
const SHARED_BUILD_BATCHES = 24;
const SHARED_INTEGER_BUILD_BATCHES = 256;
/** A smaller build side without keys is held whole, whatever the limit. */
const LEAST_DIVIDED_BATCHES = 8;

const MOST_PARTITIONS = 1024;
const LARGEST_PARTITION_BYTES = 32 << 20;
/** A filter of hashes is made only for a scan with this many times more rows than there are keys. */
const HASHING_COST = 4;
const REMAINDER_SPLIT_ROWS = 1 << 16;

export async function* joinPipelines(node: JoinNode, filters: readonly RuntimeFilter[], host: JoinHost): Pipelines {
  const { scheduler } = host;
  const build = new Side(node, node.build);
  const probe = new Side(node, node.build === 'left' ? 'right' : 'left');
  const rowsOf = (side: Side, derived: readonly RuntimeFilter[] = []): Pipelines =>
    side.project(host.pipelines(side.input, [...filtersBelow(node, side.input, filters), ...derived]));

  const blocks = await scheduler.keep(rowsOf(build), node.id, build.layout.columns);
  const join = describeJoin(node, build.layout, probe.layout, blocks);
  host.note(node.id, 'build rows', rowsIn(blocks));
  if (blocks.length === 0 && dropsUnmatchedProbeRows(join)) return;

  const bytes = tableBytes(join, blocks);
  const { memory, batchRows } = scheduler.contextOf(node.id);
  const hasRoom = memory.hasRoom(bytes, SHARED_FRACTION);
  const fits = bytes <= MOST_SHARED_BYTES && rowsIn(blocks) <= MOST_SHARED_ROWS && hasRoom;
  const inPartitions = (splits: readonly JoinPartition[]): Pipeline => ({
    reader: { kind: 'joinPartitions', id: node.id, join },
    operators: [],
    splits,
    bytes,
  });
  if (node.kind === 'PartitionedHashJoin' || (node.kind === 'BroadcastHashJoin' && !fits)) {
    const count = partitionCount(bytes, memory.share, scheduler.limits.threads);
    host.note(node.id, 'partitions', count);
    // This generator lives for as long as the join runs, and would keep the rows in memory.
    const kept = blockPipeline(node.id, blocks.splice(0), scheduler.limits.splitBytes);
    const built = await partition([kept], join, 'build', count, scheduler);
    const probed = await partition(rowsOf(probe), join, 'probe', count, scheduler);
    return yield inPartitions(built.map((build, index) => ({ build, probe: probed[index] })));
  }
  if (!hasRoom && rowsIn(blocks) > LEAST_DIVIDED_BATCHES * batchRows) {
    const probed = await scheduler.keep(rowsOf(probe), node.id, probe.layout.columns);
    // A build row's outcome is known only to a thread that has seen all probe rows.
    const shares = join.build.outer || join.tested === 'build' ? 1 : scheduler.limits.threads;
    const size = Math.max(Math.ceil(probed.length / shares), 1);
    const starts = Array.from({ length: Math.max(Math.ceil(probed.length / size), 1) }, (_, share) => share * size);
    return yield inPartitions(starts.map((start) => ({ build: blocks, probe: probed.slice(start, start + size) })));
  }

  const table = await sharedTable(join, blocks, scheduler);
  if (table.search) host.note(node.id, table.search.kind === 'ranges' ? 'range indexes' : 'indexes of alternatives', 1);
  blocks.length = 0;
  releaseNode(scheduler.counters, node.id);
  memory.reserve().resize(bytes);
  yield* followedBy(rowsOf(probe, derivedFilters(node, probe, join, table)), {
    kind: 'probe',
    id: node.id,
    join,
    table,
  });
  if (table.matched) yield remainderPipeline(join, table);
}

async function sharedTable(join: Join, blocks: readonly Block[], scheduler: Scheduler): Promise<JoinTable> {
  const { id } = join;
  const allocate = sharedArena();
  const rows = scheduler.charged(id, () => buildRows(join, blocks, allocate));
  const { types, keys } = keysOf(join, rows);
  if (!repaysAllThreads(keys, scheduler.contextOf(id).batchRows))
    return scheduler.inSteps(id, buildJoinTable(join, rows, allocate));
  const { index, ids, size } = await hashRowsInParallel(id, types, keys, scheduler);
  const groups = size === rows.length ? null : scheduler.charged(id, () => groupsOf(ids, rows.length, allocate));
  return scheduler.inSteps(id, buildJoinTable(join, rows, allocate, { keys: index, size, groups }));
}

/** One thread indexes small integers about as fast as several could share them out, and they are then quicker to find. */
function repaysAllThreads({ length, columns }: Batch, batchRows: number): boolean {
  if (!columns.every(holdsSafeIntegers)) return length >= SHARED_BUILD_BATCHES * batchRows;
  if (columns.length === 0 || length < SHARED_INTEGER_BUILD_BATCHES * batchRows) return false;
  const [low, high] = boundsOf(columns[0] as IntVector);
  return columns.length > 1 || high - low > SLOTS_PER_KEY * length;
}

/** One input of a join, cut down to the columns that the join uses, with its keys computed. */
class Side {
  readonly input: PhysicalNode;
  readonly layout: JoinSide;
  private readonly items: readonly Named[];

  constructor(
    private readonly node: JoinNode,
    readonly name: 'left' | 'right',
  ) {
    const { type, condition, nullAware } = node;
    this.input = node[name];
    const tests = [condition, nullAware].filter((test) => typeof test === 'object');
    const keys = node.keys.map(({ [name]: key }) => (key.kind === 'Column' ? passThrough(key) : named('key', key)));
    const used = columnsIn([...node.output, ...tests, ...keys.map((key) => key.column)]);
    const passed = this.input.output.filter(({ id }) => used.has(id)).map(passThrough);
    this.items = [...passed, ...keys.filter((key) => key.expression.kind !== 'Column')];
    const columns = this.items.map((item): Column => item.column);
    this.layout = {
      columns,
      keys: keys.map((key) => columns.findIndex(({ id }) => id === key.column.id)),
      outer: type === 'full' || type === name || (type === 'single' && name === 'left'),
    };
  }

  project(pipelines: Pipelines): Pipelines {
    const expressions = this.items.map((item) => item.expression);
    const { output: input } = this.input;
    if (expressions.length === input.length && expressions.every((each, index) => each === input[index]))
      return pipelines;
    return followedBy(pipelines, { kind: 'project', id: this.node.id, expressions, input });
  }
}

function describeJoin(node: JoinNode, build: JoinSide, probe: JoinSide, blocks: readonly Block[]): Join {
  const { id, type, output, condition, mark, nullAware } = node;
  const tests = type === 'semi' || type === 'anti' || type === 'mark';
  const tested = node.build === 'left' ? 'build' : 'probe';
  const nullSafe = node.keys.map((key) => key.nullSafe);
  const join: Join = {
    id,
    type,
    output,
    condition,
    mark,
    nullAware,
    build,
    probe,
    nullSafe,
    tested: tests ? tested : undefined,
  };
  if (nullAware !== 'key') return join;
  const hasNull = blocks.some((block) => readBlock(block).columns[build.keys[0]].nulls?.includes(1));
  return { ...join, buildKeys: hasNull ? 'nulls' : blocks.length > 0 ? 'values' : 'none' };
}

function dropsUnmatchedProbeRows({ probe, tested, type }: Join): boolean {
  return !probe.outer && (tested !== 'probe' || type === 'semi');
}

function derivedFilters(node: JoinNode, probe: Side, join: Join, { rows, size }: JoinTable): RuntimeFilter[] {
  if (!dropsUnmatchedProbeRows(join)) return [];
  return node.keys.flatMap((key, index) => {
    const column = sourceColumn(key[probe.name]);
    const values = rows.columns[join.build.keys[index]];
    const isHashed = values.kind === 'bytes' || (values.kind === 'exact' && values.wide !== null);
    if (column === undefined || key.nullSafe || !(isHashed || holdsSafeIntegers(values))) return [];
    let filter: KeyFilter | undefined;
    return [
      { column, buildKeys: isHashed ? HASHING_COST * size : size, keys: () => (filter ??= buildKeyFilter(values)) },
    ];
  });
}

function remainderPipeline(join: Join, table: JoinTable): Pipeline {
  const { length } = table.rows;
  const splits: [number, number][] = [];
  for (let start = 0; start < length; start += REMAINDER_SPLIT_ROWS) {
    splits.push([start, Math.min(start + REMAINDER_SPLIT_ROWS, length)]);
  }
  return {
    reader: { kind: 'joinRemainder', id: join.id, join, table },
    operators: [],
    splits,
    bytes: length * TYPICAL_ROW_BYTES,
  };
}

/** From the build side's real size, so that each partition's table fits with room to spare for uneven keys. */
function partitionCount(bytes: number, share: number, threads: number): number {
  const aim = Math.min(Math.max(share / 2, 64 << 10), LARGEST_PARTITION_BYTES);
  return Math.min(2 ** Math.ceil(Math.log2(Math.max(bytes / aim, 4 * threads))), MOST_PARTITIONS);
}

async function partition(
  pipelines: Pipelines | Iterable<Pipeline>,
  join: Join,
  side: 'build' | 'probe',
  count: number,
  scheduler: Scheduler,
): Promise<Partition[]> {
  const { columns, keys } = join[side];
  const types = columns.map((column) => column.type);
  return partitionsOf(
    await scheduler.partition(pipelines, { id: join.id, types, count, by: keys, isOrdered: false }),
    count,
  );
}
