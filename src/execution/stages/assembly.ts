/** Turns a stage's plain data into working parts, on one thread. */
import { newTask } from '../../codegen/task.js';
import type { Batch } from '../../columnar/vector.js';
import { loadWriter } from '../../formats/writer.js';
import type { Task } from '../../functions/definition.js';
import { loadUserFunctions } from '../../functions/user/code.js';
import { aggregateBreaker } from '../aggregate/hash-aggregate.js';
import { addToCounter } from '../counters.js';
import { indexReader } from '../join/hashed-rows.js';
import { joinPartition, type JoinPartition } from '../join/partitioned-join.js';
import { Prober } from '../join/prober.js';
import { readBlocks, type Block } from '../memory/blocks.js';
import { Memory } from '../memory/budget.js';
import { NO_ROWS, type Operator, type Reader, type Sink, type ThreadContext } from '../operator.js';
import { expandOperator } from '../operators/expand.js';
import { generateOperator } from '../operators/generate.js';
import { readRange, type RangeSplit } from '../operators/range.js';
import { filterOperator, projectOperator } from '../operators/row-operators.js';
import { scanReader } from '../operators/scan.js';
import { readValues } from '../operators/values.js';
import { sortedReader } from '../sort/sort.js';
import { breakerFor } from './breakers.js';
import { allSinks, batchSink, blockSink, chunkSink, partitionSink } from './sinks.js';
import type { OperatorSpec, Output, ReaderSpec, SinkSpec, Stage } from './stage.js';
import { timedOperator, timedReader, timedSink } from './timing.js';

export interface Assembly {
  readonly task: Task;
  readonly reader: Reader<unknown>;
  /** All of the operators as one, which yields at least once for each batch. */
  readonly flow: Operator;
  readonly sink: Sink<unknown>;
}

export function threadContext(
  { threads, batchRows, counters }: Pick<Stage, 'threads' | 'batchRows' | 'counters'>,
  node: number,
  thread: number,
  task: Task,
): ThreadContext {
  return { threads, batchRows, task, isMainThread: thread === 0, memory: new Memory(counters, node, thread) };
}

export async function assemble(stage: Stage, thread: number, emit: (output: Output) => void): Promise<Assembly> {
  await loadUserFunctions(stage.userFunctions);
  const task = newTask();
  const contextOf = ({ id }: { id: number }): ThreadContext => threadContext(stage, id, thread, task);
  const charge = (id: number) => (milliseconds: number) =>
    addToCounter(stage.counters, id, 'nanoseconds', 1e6 * milliseconds);
  const operators = stage.operators.map((spec) => {
    const operator = operatorFor(spec, contextOf(spec));
    return stage.timed ? timedOperator(operator, charge(spec.id)) : operator;
  });
  const sink = await sinkFor(stage.sink, contextOf(stage.sink), emit);
  const reader = (await readerFor(stage.reader, contextOf(stage.reader))) as Reader<unknown>;
  return {
    task,
    reader: stage.timed && stage.reader.kind !== 'gathered' ? timedReader(reader, charge(stage.reader.id)) : reader,
    flow: (batch) => flowThrough(operators, batch),
    sink: stage.timed && !isStreamed(stage.sink) ? timedSink(sink, charge(stage.sink.id)) : sink,
  };
}

function isStreamed({ kind }: SinkSpec): boolean {
  return kind === 'batches' || kind === 'chunks';
}

/** Depth first, so that each operator's batch is used up before it makes the next. */
function* flowThrough(operators: readonly Operator[], input: Batch): Generator<Batch> {
  const pending: Iterator<Batch>[] = [[input].values()];
  while (pending.length > 0) {
    const next = pending[pending.length - 1].next();
    if (next.done) pending.pop();
    else if (next.value.length === 0 || pending.length > operators.length) yield next.value;
    else pending.push(operators[pending.length - 1](next.value)[Symbol.iterator]());
  }
  yield NO_ROWS;
}

async function readerFor(spec: ReaderSpec, context: ThreadContext): Promise<Reader> {
  switch (spec.kind) {
    case 'scan':
      return scanReader(spec.scan, spec.keyFilters, context);
    case 'values':
      return { read: () => readValues(spec.node, context) };
    case 'range':
      return { read: (split: RangeSplit) => readRange(split, context.batchRows) };
    case 'blocks':
      return { read: (blocks: readonly Block[]) => readBlocks(blocks, context.batchRows) };
    case 'gathered':
      return { read: (batches: AsyncIterator<Batch>) => batches };
    case 'breaker': {
      const read = (await breakerFor(spec.node.kind)).reader(spec.node, context);
      return { read: (piece) => read(piece)[Symbol.iterator]() };
    }
    case 'sorted':
      return sortedReader(spec.sorting, context);
    case 'window':
      return new (await import('../window/window.js')).WindowReader(spec.node, context);
    case 'joinIndex':
      return indexReader(spec.index);
    case 'joinRemainder': {
      const prober = new Prober(spec.join, spec.table, context);
      return { read: ([start, end]: readonly number[]) => prober.remainder(start, end) };
    }
    case 'joinPartitions':
      return { read: (partition: JoinPartition) => joinPartition(spec.join, partition, context) };
  }
}

function operatorFor(spec: OperatorSpec, context: ThreadContext): Operator {
  switch (spec.kind) {
    case 'filter':
      return filterOperator(spec.node, context.task);
    case 'project':
      return projectOperator(spec.expressions, spec.input, context.task);
    case 'expand':
      return expandOperator(spec.node, spec.rowByRow, context);
    case 'generate':
      return generateOperator(spec.node, context);
    case 'probe': {
      const prober = new Prober(spec.join, spec.table, context);
      return (batch) => prober.probe(batch);
    }
    case 'countRows':
      return (batch) => {
        addToCounter(context.memory.counters, spec.id, 'rows', batch.length);
        return [batch];
      };
  }
}

async function sinkFor(spec: SinkSpec, context: ThreadContext, emit: (output: Output) => void): Promise<Sink<unknown>> {
  switch (spec.kind) {
    case 'breaker':
      return (await breakerFor(spec.node.kind)).sink(spec.node, context);
    case 'lanes':
      return allSinks(spec.nodes.map((node) => aggregateBreaker.sink(node, context)));
    case 'blocks':
      return blockSink(spec.types, context.memory);
    case 'partitions':
      return partitionSink(spec, context);
    case 'batches':
      return batchSink(spec.limit, emit);
    case 'chunks':
      return chunkSink(await (await loadWriter(spec.encoding.format)).encoder(spec.encoding), spec.live, emit);
  }
}
