/** The stages of a join: its build side is kept, and then either shared by all threads or partitioned. */
import { vectorKindOf } from '../../columnar/vector.js';
import { named, passThrough } from '../../plan/build.js';
import type { Column, Named } from '../../plan/expression.js';
import { columnsIn } from '../../plan/expression-tree.js';
import type { JoinNode, PhysicalNode } from '../../planner/physical-plan.js';
import { releaseNode } from '../ledger.js';
import { sharedArena } from '../memory/allocator.js';
import { readBlock, rowsIn, type Block } from '../memory/blocks.js';
import { mergePartitions, type Partitions } from '../memory/partitioner.js';
import { blockPipeline, followedBy, TYPICAL_ROW_BYTES, type Pipeline, type Pipelines } from '../pipeline.js';
import type { Scheduler } from '../scheduler.js';
import { buildJoinTable, tableBytes, type Join, type JoinSide, type JoinTable } from './join-table.js';
import { buildKeyFilter, type KeyFilter } from './key-filter.js';
import { filtersBelow, sourceColumn, type RuntimeFilter } from './runtime-filters.js';

export interface JoinHost {
  readonly scheduler: Scheduler;
  pipelines(node: PhysicalNode, filters: readonly RuntimeFilter[]): Pipelines;
  note(node: number, figure: string, value: number): void;
}

/** One thread builds a shared table. Past this size, all threads build their partitions' tables sooner. */
const MOST_SHARED_ROWS = 1 << 23;
const MOST_SHARED_BYTES = 1 << 30;
/** The part of the memory limit that shared tables may fill. */
const SHARED_FRACTION = 0.6;

const MOST_PARTITIONS = 1024;
const LARGEST_PARTITION_BYTES = 32 << 20;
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
  const { memory } = scheduler.contextOf(node.id);
  const fits =
    bytes <= MOST_SHARED_BYTES && rowsIn(blocks) <= MOST_SHARED_ROWS && memory.hasRoom(bytes, SHARED_FRACTION);
  if (node.kind === 'PartitionedHashJoin' || (node.kind === 'BroadcastHashJoin' && !fits)) {
    const count = partitionCount(bytes, memory.share, scheduler.limits.threads);
    host.note(node.id, 'partitions', count);
    const built = await partition(
      [blockPipeline(node.id, blocks, scheduler.limits.splitBytes)],
      join,
      'build',
      count,
      scheduler,
    );
    // This generator lives for as long as the join runs, and would keep the rows in memory.
    blocks.length = 0;
    const probed = await partition(rowsOf(probe), join, 'probe', count, scheduler);
    const splits = built.map((blocks, index) => ({ build: blocks, probe: probed[index] }));
    yield { reader: { kind: 'joinPartitions', id: node.id, join }, operators: [], splits, bytes };
    return;
  }

  const table = await scheduler.inSteps(node.id, buildJoinTable(join, blocks, sharedArena()));
  blocks.length = 0;
  releaseNode(scheduler.ledger, node.id);
  memory.reserve().resize(bytes);
  yield* followedBy(rowsOf(probe, derivedFilters(node, probe, join, table)), {
    kind: 'probe',
    id: node.id,
    join,
    table,
  });
  if (table.matched) yield remainderPipeline(join, table);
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

function derivedFilters(node: JoinNode, probe: Side, join: Join, { keys: { keys, size } }: JoinTable): RuntimeFilter[] {
  if (!dropsUnmatchedProbeRows(join)) return [];
  return node.keys.flatMap((key, index) => {
    const column = sourceColumn(key[probe.name]);
    const kind = vectorKindOf(key.left.type);
    if (column === undefined || key.nullSafe || (kind !== 'int' && kind !== 'exact')) return [];
    let filter: KeyFilter | undefined;
    return [{ column, buildKeys: size, keys: () => (filter ??= buildKeyFilter(keys[index].subarray(0, size))) }];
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
): Promise<Partitions> {
  const { columns, keys } = join[side];
  const types = columns.map((column) => column.type);
  const partials = await scheduler.runInto<Partitions>(pipelines, {
    kind: 'partitions',
    id: join.id,
    types,
    keys,
    count,
  });
  return mergePartitions([Array.from({ length: count }, () => []), ...partials]);
}
