/** One run of a plan: walks it from the top, running what has to come first and describing the rest as pipelines. */
import { sliceBatch } from '../columnar/batches.js';
import { readValue } from '../columnar/read.js';
import type { Batch } from '../columnar/vector.js';
import { SqlError } from '../errors/sql-error.js';
import { isDeterministic } from '../plan/expression-tree.js';
import type { LogicalPlan } from '../plan/logical-plan.js';
import {
  inputsOf,
  type AggregateNode,
  type LimitNode,
  type PhysicalNode,
  type RangeNode,
  type RecursiveNode,
  type SharedNode,
} from '../planner/physical-plan.js';
import type { Value } from '../values/value.js';
import { GroupLayout } from './aggregate/group-table.js';
import { lanesOf } from './aggregate/lanes.js';
import { readCounter, releaseNode } from './counters.js';
import { joinPipelines, type JoinHost } from './join/join-pipelines.js';
import { tooManyRows } from './join/prober.js';
import { filtersBelow, type RuntimeFilter } from './join/runtime-filters.js';
import { rowsIn, type Block } from './memory/blocks.js';
import type { Metrics } from './metrics.js';
import type { NodeSpec } from './operator.js';
import { rangeSplits } from './operators/range.js';
import { blockPipeline, followedBy, TYPICAL_ROW_BYTES, type Pipeline, type Pipelines } from './pipeline.js';
import { Scans, type RunOptions } from './scan-pipeline.js';
import type { Scheduler } from './scheduler.js';
import { sortPipelines } from './sort/sort.js';
import { breakerFor } from './stages/breakers.js';
import type { BreakerNode } from './stages/stage.js';
import { bindSubqueries, subqueriesReading } from './subqueries.js';

const RANGE_SPLIT_ROWS = 1 << 18;

export class QueryRun implements JoinHost {
  private readonly scans: Scans;
  private readonly nodes = new Set<PhysicalNode>();
  private readonly subqueryValues = new Map<LogicalPlan, Value>();
  private readonly sharedRows = new Map<PhysicalNode, readonly Block[]>();
  /** The latest level of each recursive query that is running. */
  private readonly levels = new Map<number, readonly Block[]>();
  /** The `Expand` nodes whose rows go straight into an aggregate that ignores their order. */
  private readonly unordered = new Set<number>();
  private readonly figures = new Map<number, Map<string, number>>();

  constructor(
    root: PhysicalNode,
    readonly scheduler: Scheduler,
    options: RunOptions,
  ) {
    this.scans = new Scans(scheduler, options, (node, figure, value) => this.note(node, figure, value));
    this.register(root);
  }

  /** The sources that the plan reads. */
  get formats(): string[] {
    return [...new Set([...this.nodes].flatMap((node) => (node.kind === 'Scan' ? node.scan.relation.format : [])))];
  }

  /** Rows that fail one of `filters` may be left out. */
  async *pipelines(planned: PhysicalNode, filters: readonly RuntimeFilter[] = []): Pipelines {
    const node = planned.subqueries.length > 0 ? await this.withSubqueries(planned) : planned;
    const pipelines = this.pipelinesOf(node, filters);
    yield* this.scheduler.measured ? followedBy(pipelines, { kind: 'countRows', id: node.id }) : pipelines;
    if (node.kind !== 'Shared') releaseNode(this.scheduler.counters, node.id);
  }

  note(node: number, figure: string, value: number): void {
    const figures = this.figures.get(node) ?? new Map<string, number>();
    this.figures.set(node, figures.set(figure, (figures.get(figure) ?? 0) + value));
  }

  fillMetrics(metrics: Metrics): void {
    const { counters } = this.scheduler;
    for (const { id } of this.nodes) {
      metrics.set(id, {
        rows: readCounter(counters, id, 'rows'),
        milliseconds: readCounter(counters, id, 'nanoseconds') / 1e6,
        peakBytes: readCounter(counters, id, 'peak'),
        spilledBytes: readCounter(counters, id, 'spilled'),
        details: this.figures.get(id) ?? new Map(),
      });
    }
  }

  private register(node: PhysicalNode): void {
    if (this.nodes.has(node)) return;
    this.nodes.add(node);
    if (node.kind === 'Scan') this.scans.expect(node);
    if (node.kind === 'Shared') this.register(node.plan);
    for (const input of [...inputsOf(node), ...node.subqueries.map(({ root }) => root)]) this.register(input);
  }

  private async *pipelinesOf(node: PhysicalNode, filters: readonly RuntimeFilter[]): Pipelines {
    const { id } = node;
    const rowsOf = (input: PhysicalNode): Pipelines => this.pipelines(input, filtersBelow(node, input, filters));
    switch (node.kind) {
      case 'Scan':
        return yield await this.scans.open(node, filters);
      case 'Values':
        return yield { reader: { kind: 'values', id, node }, operators: [], splits: [null], bytes: 0 };
      case 'Range':
        return yield this.range(node);
      case 'Filter':
        return yield* followedBy(rowsOf(node.child), { kind: 'filter', id, node: stepOf(node) });
      case 'Project': {
        const expressions = node.items.map((item) => item.expression);
        return yield* followedBy(rowsOf(node.child), { kind: 'project', id, expressions, input: node.input });
      }
      case 'Expand':
        return yield* followedBy(rowsOf(node.child), {
          kind: 'expand',
          id,
          node: stepOf(node),
          rowByRow: !this.unordered.has(id),
        });
      case 'Generate':
        return yield* followedBy(rowsOf(node.child), { kind: 'generate', id, node: stepOf(node) });
      case 'HashAggregate':
        return yield* this.aggregate(node, filters);
      case 'Sort':
        return yield* sortPipelines(stepOf(node), rowsOf(node.child), this.scheduler);
      case 'Window':
        return yield* (await import('./window/window.js')).windowPipelines(
          stepOf(node),
          rowsOf(node.child),
          this.scheduler,
        );
      case 'TopK':
      case 'WindowGroupLimit':
        return yield await this.runBreaker(node, rowsOf(node.child));
      case 'BroadcastHashJoin':
      case 'PartitionedHashJoin':
      case 'BroadcastNestedLoopJoin':
        return yield* joinPipelines(node, filters, this);
      case 'Limit':
        return yield* this.limit(node);
      case 'Union':
        for (const child of node.children) yield* rowsOf(child);
        return;
      case 'Shared':
        return yield this.keptRows(id, await this.shared(node));
      case 'Recursive':
        return yield* this.recursive(node);
      case 'RecursiveRef':
        return yield this.keptRows(id, this.levels.get(node.loop) ?? []);
    }
  }

  private async withSubqueries(node: PhysicalNode): Promise<PhysicalNode> {
    for (const { plan, root } of node.subqueries) {
      if (!this.subqueryValues.has(plan)) this.subqueryValues.set(plan, await this.onlyValue(root));
    }
    return { ...bindSubqueries(node, this.subqueryValues), subqueries: [] };
  }

  private async onlyValue(root: PhysicalNode): Promise<Value> {
    let value: Value | undefined;
    for await (const pipeline of this.pipelines(root)) {
      for await (const { length, columns } of this.scheduler.batches(pipeline, 2)) {
        if (length > 1 || value !== undefined) throw tooManyRows();
        value = readValue(columns[0], 0, root.output[0].type);
      }
    }
    return value ?? null;
  }

  private range(node: RangeNode): Pipeline {
    const { splitBytes } = this.scheduler.limits;
    const splits = rangeSplits(node, splitBytes === undefined ? RANGE_SPLIT_ROWS : Math.ceil(splitBytes / 8));
    const bytes = splits.reduce((sum, split) => sum + split.rows, 0);
    return { reader: { kind: 'range', id: node.id }, operators: [], splits, bytes };
  }

  private keptRows(id: number, blocks: readonly Block[]): Pipeline {
    return blockPipeline(id, blocks, this.scheduler.limits.splitBytes);
  }

  private async runBreaker(planned: BreakerNode, input: Pipelines): Promise<Pipeline> {
    const node = stepOf(planned);
    return this.combined(node, await this.scheduler.runInto(input, { kind: 'breaker', id: node.id, node }));
  }

  private async combined(node: NodeSpec<BreakerNode>, partials: readonly unknown[]): Promise<Pipeline> {
    const { scheduler } = this;
    const { id } = node;
    const breaker = await breakerFor(node.kind);
    const { pieces, rows, mainThreadOnly } = scheduler.charged(id, () =>
      breaker.combine(node, partials, scheduler.contextOf(id)),
    );
    return {
      reader: { kind: 'breaker', id, node },
      operators: [],
      splits: pieces,
      bytes: rows * TYPICAL_ROW_BYTES,
      mainThreadOnly,
    };
  }

  private async *aggregate(node: AggregateNode, filters: readonly RuntimeFilter[]): Pipelines {
    const { id, child } = node;
    const { orderSensitive, sequential } = new GroupLayout(node);
    const isPlainExpand = child.kind === 'Expand' && child.subqueries.length === 0 && !sequential;
    const lanes = isPlainExpand ? lanesOf(stepOf(node), stepOf(child)) : undefined;
    if (!lanes || !isPlainExpand) {
      if (!orderSensitive) this.unordered.add(child.id);
      const input = this.pipelines(child, filtersBelow(node, child, filters));
      return yield await this.runBreaker(node, sequential ? this.inSequence(node, input) : input);
    }
    const counted = (input: Pipelines): Pipelines => followedBy(input, { kind: 'countRows', id: child.id });
    const input = (this.scheduler.measured ? lanes : []).reduce(counted, this.pipelines(child.child));
    const partials = await this.scheduler.runInto<unknown[]>(input, {
      kind: 'lanes',
      id,
      nodes: lanes.map((lane) => lane.node),
    });
    for (const [index, lane] of lanes.entries()) {
      const pipeline = await this.combined(
        lane.node,
        partials.map((each) => each[index]),
      );
      yield { ...pipeline, operators: [{ kind: 'project', id, expressions: lane.outputs, input: lane.node.output }] };
    }
  }

  /** All rows in order on the main thread, while the other threads prepare them. */
  private async *inSequence(node: AggregateNode, input: Pipelines): Pipelines {
    // Functions such as `input_file_name` have to run where the split is read.
    const tied = [...node.keys, ...node.aggregates].some(({ expression }) => !isDeterministic(expression));
    for await (const pipeline of input) {
      const alone = tied || pipeline.mainThreadOnly || this.scheduler.limits.threads === 1;
      yield alone
        ? { ...pipeline, mainThreadOnly: true }
        : gathered(node.id, pipeline, this.scheduler.batches(pipeline));
    }
  }

  private async *limit({ id, child, offset, count }: LimitNode): Pipelines {
    const end = offset + count;
    let seen = 0;
    async function* wanted(batches: AsyncIterable<Batch>): AsyncGenerator<Batch> {
      for await (const batch of batches) {
        const [from, to] = [Math.max(offset - seen, 0), Math.min(end - seen, batch.length)];
        seen += batch.length;
        if (from < to) yield sliceBatch(batch, from, to);
        if (seen >= end) return;
      }
    }
    if (count === 0) return;
    const numbering = { splits: 0 };
    for await (const pipeline of this.pipelines(child)) {
      yield gathered(id, pipeline, wanted(this.scheduler.batches(pipeline, end - seen, numbering)));
      if (seen >= end) return;
    }
  }

  private async shared({ id, plan }: SharedNode): Promise<readonly Block[]> {
    const blocks = this.sharedRows.get(plan) ?? (await this.scheduler.keep(this.pipelines(plan), id, plan.output));
    this.sharedRows.set(plan, blocks);
    return blocks;
  }

  private async *recursive({ id, name, loop, anchor, step, output, maxLevels, maxRows }: RecursiveNode): Pipelines {
    let rows = 0;
    const changing = subqueriesReading(step, loop);
    for (let level = 1; ; level++) {
      for (const plan of changing) this.subqueryValues.delete(plan);
      // As in Spark, each step's seeded functions start from the next seed, which a later partition number gives.
      const blocks = await this.scheduler.keep(
        this.pipelines(level === 1 ? anchor : step),
        id,
        output,
        Math.max(level - 2, 0),
      );
      if (blocks.length === 0) return;
      if (level > maxLevels) {
        throw new SqlError(
          'RECURSION_LEVEL_LIMIT_EXCEEDED',
          `${name} still finds rows after ${maxLevels} levels. If it does end, allow more with MAX RECURSION LEVEL.`,
        );
      }
      if ((rows += rowsIn(blocks)) >= maxRows) {
        throw new SqlError(
          'RECURSION_ROW_LIMIT_EXCEEDED',
          `${name} has reached ${maxRows} rows. Add a LIMIT, or raise spark.sql.cteRecursionRowLimit.`,
        );
      }
      yield this.keptRows(id, blocks);
      this.levels.set(loop, blocks);
    }
  }
}

function stepOf<Node extends Extract<PhysicalNode, { child: unknown }>>(node: Node): NodeSpec<Node> {
  const { child, subqueries, ...step } = node;
  return step as NodeSpec<Node>;
}

/** Goes on, on the main thread, with the rows of another pipeline in order. */
function gathered(id: number, { live }: Pipeline, batches: AsyncGenerator<Batch>): Pipeline {
  return { reader: { kind: 'gathered', id }, operators: [], splits: [batches], bytes: 0, mainThreadOnly: true, live };
}
