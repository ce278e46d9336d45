/**
 * Windows. Rows are divided by the hash of their partition keys, and each part is put in order by one thread. A part that
 * is too large for that, as when there are no such keys, is sorted by all threads and then read back block by block.
 */
import { scratchColumn } from '../../codegen/vector-parts.js';
import { BatchBuilder } from '../../columnar/batches.js';
import { BatchGatherer } from '../../columnar/gather.js';
import { groupRows } from '../../columnar/row-groups.js';
import type { Batch } from '../../columnar/vector.js';
import { operandsOf } from '../../plan/expression-tree.js';
import type { Column, Expression } from '../../plan/expression.js';
import type { WindowNode } from '../../planner/physical-plan.js';
import { KeyTable } from '../keys/key-table.js';
import { bytesIn, collectBlocks, rowsIn, slicesOf, type Block } from '../memory/blocks.js';
import { allBlocksOf, blocksOf, partitionsOf, type Partition } from '../memory/partitioner.js';
import { NO_ROWS, type NodeSpec, type Reader, type ThreadContext } from '../operator.js';
import { followedBy, type Pipeline, type Pipelines } from '../pipeline.js';
import type { Scheduler } from '../scheduler.js';
import { ascending, KeyedColumns, type OrderKey } from '../sort/order-keys.js';
import { sortedPipelines } from '../sort/sort.js';
import { RowSorter } from '../sort/sorted-rows.js';
import { usesPeers, windowFunction, type WindowFunction } from './calls.js';
import { Stretches, type Chunk } from './frames.js';
import { NEW_PARTITION, NEW_PEERS, OrderedRows } from './ordered-rows.js';

/** A hash partition, all the rows of a small input, or rows that are in order already. */
type Unit = Partition | { readonly blocks: readonly Block[]; readonly isSorted: boolean };

/** In batches: an input that one thread sorts whole, and the longest partition that is computed in one go. */
const SMALL_INPUT = 16;
const LONGEST_CHUNK = 16;

/** The kept columns are the input's, then the keys and the functions' operands that are not among them. */
function layoutOf({ input, functions }: NodeSpec<WindowNode>): {
  kept: KeyedColumns;
  columns: Column[];
  operands: Expression[][];
  partitionKeys: OrderKey[];
  orderKeys: OrderKey[];
} {
  const { partitionBy, orderBy } = functions[0].expression;
  const kept = new KeyedColumns(input, [...partitionBy.map(ascending), ...orderBy]);
  const places = functions.map(({ expression }) =>
    operandsOf(expression.call).map((operand) => (operand.kind === 'Literal' ? operand : kept.include(operand))),
  );
  const columns = kept.expressions.map((expression, index) => input.at(index) ?? scratchColumn(expression));
  const operands = places.map((each) => each.map((place) => (typeof place === 'number' ? columns[place] : place)));
  const [partitionKeys, orderKeys] = [kept.keys.slice(0, partitionBy.length), kept.keys.slice(partitionBy.length)];
  return { kept, columns, operands, partitionKeys, orderKeys };
}

export async function* windowPipelines(node: NodeSpec<WindowNode>, input: Pipelines, scheduler: Scheduler): Pipelines {
  const { id } = node;
  const { kept, partitionKeys } = layoutOf(node);
  const { expressions, types, keys } = kept;
  const { memory, batchRows } = scheduler.contextOf(id);
  const rows = kept.isExtended ? followedBy(input, { kind: 'project', id, expressions, input: node.input }) : input;
  const pipelineOf = (splits: readonly Unit[], bytes: number): Pipeline => ({
    reader: { kind: 'window', id, node },
    operators: [],
    splits,
    bytes,
  });
  const fits = (count: number, bytes: number): boolean =>
    count <= batchRows || 2 * bytes + RowSorter.BYTES_PER_ROW * count <= memory.share;
  const whole = async (blocks: Block[], isDivisible: boolean): Promise<Pipeline> => {
    const [count, bytes] = [rowsIn(blocks), bytesIn(blocks)];
    const isSmall = isDivisible && count <= SMALL_INPUT * batchRows && fits(count, bytes);
    if (isSmall || keys.length === 0) return pipelineOf([{ blocks, isSorted: keys.length === 0 }], bytes);
    const sorted = sortedPipelines(blocks, { id, types, keys, width: types.length }, scheduler);
    return pipelineOf([{ blocks: await scheduler.keep(sorted, id, expressions), isSorted: true }], bytes);
  };
  if (partitionKeys.length === 0) return yield await whole(await scheduler.keep(rows, id, expressions), true);

  const count = node.estimate.rows > 1 << 23 ? 256 : 64;
  const by = partitionKeys.map(({ column }) => column);
  const runs = await scheduler.partition(rows, { id, types, count, by, isOrdered: true });
  const parts = partitionsOf(runs, count).filter((part) => part.rows > 0);
  const all = runs.flatMap(allBlocksOf);
  // A small result comes out in the order of the keys, as it does in Spark.
  if (rowsIn(all) <= SMALL_INPUT * batchRows) return yield await whole(all, true);
  const fitting = parts.filter((part) => fits(part.rows, part.bytes));
  yield pipelineOf(fitting, bytesIn(all));
  for (const part of parts) if (!fitting.includes(part)) yield await whole(blocksOf(part), false);
}

export class WindowReader implements Reader<Unit> {
  private readonly layout: ReturnType<typeof layoutOf>;
  private readonly functions: readonly WindowFunction[];
  private readonly collected: BatchBuilder;
  private readonly partitionTable: KeyTable;
  private readonly sorter = new RowSorter();
  private readonly gatherer = new BatchGatherer();
  private readonly partitions = new Stretches(NEW_PARTITION);
  private readonly peers = new Stretches(NEW_PEERS);

  constructor(
    private readonly node: NodeSpec<WindowNode>,
    private readonly context: ThreadContext,
  ) {
    const { kept, columns, operands, partitionKeys } = (this.layout = layoutOf(node));
    this.functions = node.functions.map(({ expression }, at) =>
      windowFunction(expression, operands[at], columns, context),
    );
    this.collected = new BatchBuilder(kept.types);
    this.partitionTable = new KeyTable(partitionKeys.map(({ type }) => type));
  }

  *read(piece: Unit): Generator<Batch> {
    const { batchRows, memory } = this.context;
    const blocks = 'runs' in piece ? blocksOf(piece) : piece.blocks;
    if (blocks.length === 0) return;
    const reservation = memory.reserve();
    const isSorted = 'isSorted' in piece && piece.isSorted;
    reservation.resize(isSorted ? rowsIn(blocks) : 2 * bytesIn(blocks) + RowSorter.BYTES_PER_ROW * rowsIn(blocks));
    const rows = isSorted
      ? yield* this.marked(blocks)
      : 'runs' in piece
        ? this.grouped(blocks)
        : yield* this.sorted(blocks);
    for (const chunk of this.chunksOf(rows)) {
      const { start, count } = chunk;
      const passed = rows.read(start, start + count).columns.slice(0, this.node.input.length);
      yield* slicesOf({ length: count, columns: [...passed, ...this.functions.map((each) => each(chunk))] }, batchRows);
    }
    reservation.resize(0);
  }

  private *marked(blocks: readonly Block[]): Generator<Batch, OrderedRows> {
    const rows = new OrderedRows(blocks, this.layout.kept.types);
    for (let block = 0; block < blocks.length; block++) {
      rows.markChanges(block, this.layout.partitionKeys, NEW_PARTITION);
      if (this.needsPeers) rows.markChanges(block, this.layout.orderKeys, NEW_PEERS);
      yield NO_ROWS;
    }
    return rows;
  }

  private sorted(blocks: readonly Block[]): Generator<Batch, OrderedRows> {
    const batch = collectBlocks(blocks, this.collected);
    return this.marked([this.inOrder(batch, this.sorter.sort(batch, this.layout.kept.keys))]);
  }

  /** Brings each partition's rows together by counting, and sorts only within it. */
  private grouped(blocks: readonly Block[]): OrderedRows {
    const { partitionKeys, orderKeys, kept } = this.layout;
    const batch = collectBlocks(blocks, this.collected);
    this.partitionTable.clear();
    const groups = this.partitionTable.insertAll(
      partitionKeys.map(({ column }) => batch.columns[column]),
      batch.length,
    );
    const starts = new Int32Array(this.partitionTable.size + 1);
    const order = this.sorter.rowsFor(batch.length);
    groupRows(groups, batch.length, starts, order);
    this.sorter.sortStretches(batch, orderKeys, starts);
    const rows = new OrderedRows([this.inOrder(batch, order)], kept.types);
    for (let group = 0; group < starts.length - 1; group++) rows.marks[starts[group]] = NEW_PARTITION;
    if (this.needsPeers) rows.markChanges(0, orderKeys, NEW_PEERS);
    return rows;
  }

  private get needsPeers(): boolean {
    return this.node.functions.some(({ expression }) => usesPeers(expression));
  }

  private inOrder(batch: Batch, order: Int32Array): Block {
    return { rows: batch.length, bytes: 0, content: this.gatherer.take(batch, order, batch.length) };
  }

  private *chunksOf(rows: OrderedRows): Generator<Chunk> {
    const { marks } = rows;
    for (let start = 0, end; start < rows.length; start = end) {
      const count =
        (end = chunkEnd(marks, start, rows.firsts[rows.blockAt(start) + 1], this.context.batchRows)) - start;
      let [partitions, peers]: (ReturnType<Stretches['of']> | undefined)[] = [];
      yield {
        rows,
        start,
        count,
        partitions: () => (partitions ??= this.partitions.of(marks, start, count)),
        peers: () => (peers ??= this.peers.of(marks, start, count)),
      };
    }
  }
}

/** A chunk has whole partitions where it can, and otherwise about a batch of the rows of one. */
function chunkEnd(marks: Uint8Array, start: number, blockEnd: number, batchRows: number): number {
  const isBoundary = (row: number): boolean => row === marks.length || marks[row] === NEW_PARTITION;
  const aim = Math.min(start + batchRows, blockEnd);
  let end = aim;
  if (!isBoundary(start)) {
    for (end = start + 1; end < aim && !isBoundary(end);) end++;
    return end;
  }
  while (end > start && !isBoundary(end)) end--;
  if (end > start) return end;
  const limit = Math.min(start + LONGEST_CHUNK * batchRows, blockEnd);
  for (end = aim; end < limit && !isBoundary(end);) end++;
  return isBoundary(end) ? end : aim;
}
