import { compileProjection, type Projection } from '../../codegen/projection.js';
import { scratchColumn } from '../../codegen/vector-parts.js';
import type { Batch } from '../../columnar/vector.js';
import { caseWhen, passThrough } from '../../plan/build.js';
import { sameExpression } from '../../plan/expression-key.js';
import { isDeterministic, mapSortKeys } from '../../plan/expression-tree.js';
import type { Column, Expression } from '../../plan/expression.js';
import type { AggregateNode } from '../../planner/physical-plan.js';
import { byHash, Partitioner, type Run } from '../memory/partitioner.js';
import type { NodeSpec, ThreadContext } from '../operator.js';
import type { GroupLayout } from './group-table.js';

/** Rows of state, or rows that have not been aggregated yet. */
export interface GroupRun extends Run {
  readonly isRaw: boolean;
}

/** The keys and operands of an aggregate, which a raw row holds, and the same aggregate over such rows. */
export function rawFormOf(node: NodeSpec<AggregateNode>): { expressions: Expression[]; node: NodeSpec<AggregateNode> } {
  const expressions = node.keys.map((key) => key.expression);
  const input: Column[] = expressions.map(scratchColumn);
  const keys = input.map(passThrough);
  const stored = (value: Expression): Expression => {
    if (value.kind === 'Literal') return value;
    const known = isDeterministic(value) ? expressions.findIndex((each) => sameExpression(each, value)) : -1;
    if (known >= 0) return input[known];
    expressions.push(value);
    return input[input.push(scratchColumn(value)) - 1];
  };
  const aggregates = node.aggregates.map(({ column, expression: call }) => {
    const { filter } = call;
    // An operand may fail for the rows that the filter rejects.
    const operand = (value: Expression): Expression =>
      stored(
        filter && value.kind !== 'Column' && value.kind !== 'Literal'
          ? caseWhen([{ when: filter, then: value }])
          : value,
      );
    const [args, orderBy] = [call.args.map(operand), mapSortKeys(call.orderBy, operand)];
    return { column, expression: { ...call, args, orderBy, filter: filter && stored(filter) } };
  });
  return { expressions, node: { ...node, keys, aggregates, input } };
}

/** Divides states and raw rows by their keys, and keeps them in one order. */
export class GroupPartitioner {
  readonly runs: GroupRun[] = [];
  split = 0;
  private readonly partitioners: (Partitioner | undefined)[] = [];
  private current: Partitioner | undefined;
  private projection: Projection | undefined;

  constructor(
    private readonly node: NodeSpec<AggregateNode>,
    private readonly layout: GroupLayout,
    private readonly context: ThreadContext,
    private readonly level = 0,
    readonly count = layout.partitions,
  ) {}

  pushStates(states: Iterable<Batch>): this {
    for (const state of states) this.partitioner(false).push(state);
    return this;
  }

  pushRaw(rows: Batch): void {
    this.partitioner(true).push(rows);
  }

  pushInput(batch: Batch): void {
    this.projection ??= compileProjection(rawFormOf(this.node).expressions, this.node.input, this.context.task);
    this.pushRaw(this.projection.project(batch, null, batch.length));
  }

  flush(): void {
    this.current?.flush();
  }

  finish(): GroupRun[] {
    for (const partitioner of this.partitioners) partitioner?.finish();
    return this.runs;
  }

  private partitioner(isRaw: boolean): Partitioner {
    const { node, layout, count } = this;
    const wanted = (this.partitioners[Number(isRaw)] ??= new Partitioner(
      isRaw ? rawFormOf(node).expressions.map(({ type }) => type) : layout.stateTypes,
      count,
      byHash([...node.keys.keys()], count, this.level),
      this.context.memory,
      (run) => this.runs.push({ ...run, split: this.split, isRaw }),
    ));
    if (wanted !== this.current) this.flush();
    return (this.current = wanted);
  }
}
