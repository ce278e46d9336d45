/** From an optimized plan to the operators that run it. */
import type { EvalSettings } from '../config/eval-settings.js';
import { setting } from '../config/settings.js';
import { internalError } from '../errors/sql-error.js';
import { estimateOf } from '../optimizer/estimates.js';
import { passThrough } from '../plan/build.js';
import { columnsIn, forEachNode, isDeterministic } from '../plan/expression-tree.js';
import type { Column, Expression } from '../plan/expression.js';
import type { Filter, Join, Limit, LogicalPlan, Range, Recursive, Shared, Window } from '../plan/logical-plan.js';
import { expressionsOf, forEachPlan, outputOf } from '../plan/plan-tree.js';
import { chooseJoin } from './join-selection.js';
import type { NodeBase, PhysicalNode, PhysicalPlan, PlannedSubquery } from './physical-plan.js';
import { rangeLength } from './range-length.js';
import { rankLimitOf, type RankLimit } from './rank-limit.js';

export function planQuery(optimized: LogicalPlan, settings: EvalSettings): PhysicalPlan {
  const planner = new Planner(optimized, settings);
  const root = planner.whole(optimized);
  return { root, nodeCount: planner.nodeCount };
}

/** What the operators above ask of a plan. */
interface Demand {
  /** The ids of the columns that they use. Others may be left out. */
  readonly columns: ReadonlySet<number>;
  /** They use no more than this many of the first rows. */
  readonly rows?: number;
  /** They use only the first ranks of a window. */
  readonly ranks?: Expression;
}

/** Past this many rows, sorting everything is no slower than keeping the best, and it can spill. */
const LARGEST_TOP_K = 100_000;

/** How finely a range is divided for functions such as a seeded `rand`, which start afresh in each partition. */
const RANGE_PARTITION_ROWS = 1 << 22;

const idsOf = (columns: readonly Column[]): Set<number> => new Set(columns.map((column) => column.id));

class Planner {
  nodeCount = 0;
  private readonly shared = new Map<number, PhysicalNode>();
  private readonly subqueries = new Map<LogicalPlan, PlannedSubquery>();

  constructor(
    private readonly query: LogicalPlan,
    private readonly settings: EvalSettings,
  ) {}

  /** With all of the plan's columns, in order. */
  whole(plan: LogicalPlan, rows?: number): PhysicalNode {
    return this.convert(plan, { columns: idsOf(outputOf(plan)), rows });
  }

  private convert(plan: LogicalPlan, demand: Demand): PhysicalNode {
    const used = new Set(columnsIn(expressionsOf(plan)).keys());
    const passed = new Set([...demand.columns, ...used]);
    const wanted = (columns: readonly Column[]): Column[] => columns.filter(({ id }) => demand.columns.has(id));
    switch (plan.kind) {
      case 'Scan':
        return { kind: 'Scan', ...this.base(plan), scan: plan };
      case 'Values':
        return { kind: 'Values', ...this.base(plan), rows: plan.rows };
      case 'Range': {
        const { start, end, step } = plan;
        return { kind: 'Range', ...this.base(plan), start, end, step, partitions: this.partitionsOf(plan) };
      }
      case 'Project': {
        const ranks = plan.items.every((item) => isDeterministic(item.expression)) ? demand.ranks : undefined;
        const below = this.below(plan.child, { columns: used, rows: demand.rows, ranks });
        return { kind: 'Project', ...this.base(plan), ...below, items: plan.items };
      }
      case 'Filter':
        return this.filter(plan, passed, wanted);
      case 'Aggregate': {
        const below = this.below(plan.child, { columns: used });
        return { kind: 'HashAggregate', ...this.base(plan), ...below, keys: plan.keys, aggregates: plan.aggregates };
      }
      case 'Expand': {
        const below = this.below(plan.child, { columns: used });
        return { kind: 'Expand', ...this.base(plan), ...below, projections: plan.projections };
      }
      case 'Generate': {
        const below = this.below(plan.child, { columns: passed });
        const { generator, generated } = plan;
        const base = this.base(plan, [...wanted(below.input), ...generated]);
        return { kind: 'Generate', ...base, ...below, generator, generated };
      }
      case 'Window':
        return this.window(plan, passed, demand.ranks && rankLimitOf(plan, demand.ranks));
      case 'Sort': {
        const below = this.narrowed(plan.child, passed);
        const sort = { ...this.base(plan, below.input), ...below, keys: plan.keys };
        const { rows = Infinity } = demand;
        if (rows > LARGEST_TOP_K) return { kind: 'Sort', ...sort };
        return { kind: 'TopK', ...sort, estimate: atMost(sort.estimate, rows), count: Math.max(rows, 1) };
      }
      case 'Limit':
        return this.limit(plan, demand);
      case 'Join':
        return this.join(plan, passed, wanted(outputOf(plan)));
      case 'Union': {
        const children = plan.children.map((child) => this.whole(child, demand.rows));
        return { kind: 'Union', ...this.base(plan), children };
      }
      case 'Shared':
        return this.sharedUse(plan);
      case 'Recursive':
        return this.recursive(plan, demand.rows);
      case 'RecursiveRef':
        return { kind: 'RecursiveRef', ...this.base(plan), loop: plan.id };
      case 'Hint':
      case 'Alias':
        return this.convert(plan.child, demand);
      case 'SetOperation':
        throw internalError('The optimizer left a set operation in the plan.');
    }
  }

  private base(plan: LogicalPlan, output = outputOf(plan), expressions = expressionsOf(plan)): NodeBase {
    const subqueries = new Set<PlannedSubquery>();
    for (const expression of expressions) {
      forEachNode(expression, (node) => node.kind === 'Subquery' && subqueries.add(this.subquery(node.plan)));
    }
    const { rows, bytes } = estimateOf(plan);
    return { id: this.nodeCount++, output, estimate: { rows, bytes }, subqueries: [...subqueries] };
  }

  private subquery(plan: LogicalPlan): PlannedSubquery {
    const planned = this.subqueries.get(plan) ?? { plan, root: this.whole(plan) };
    this.subqueries.set(plan, planned);
    return planned;
  }

  private below(plan: LogicalPlan, demand: Demand): Below {
    return asInput(this.convert(plan, demand));
  }

  /** For an operator that keeps its input: without the columns that only a scan's filters use. */
  private narrowed(plan: LogicalPlan, columns: ReadonlySet<number>): Below {
    const below = this.below(plan, { columns });
    const output = below.input.filter(({ id }) => columns.has(id));
    if (output.length === below.input.length) return below;
    return asInput({ kind: 'Project', ...this.base(plan, output, []), ...below, items: output.map(passThrough) });
  }

  private filter(plan: Filter, columns: Demand['columns'], wanted: (all: readonly Column[]) => Column[]): PhysicalNode {
    const { condition } = plan;
    const below = this.below(plan.child, { columns, ranks: isDeterministic(condition) ? condition : undefined });
    return { kind: 'Filter', ...this.base(plan, wanted(below.input)), ...below, condition };
  }

  private window(plan: Window, columns: Demand['columns'], limit: RankLimit | undefined): PhysicalNode {
    let below = this.narrowed(plan.child, columns);
    if (limit) {
      const { partitionBy, orderBy } = plan.functions[0].expression;
      const base = this.base(plan.child, below.input, [...partitionBy, ...orderBy.map((key) => key.expression)]);
      below = asInput({ kind: 'WindowGroupLimit', ...base, ...below, partitionBy, orderBy, ...limit });
    }
    const { functions } = plan;
    const output = [...below.input, ...functions.map((item) => item.column)];
    return { kind: 'Window', ...this.base(plan, output), ...below, functions };
  }

  private limit(plan: Limit, demand: Demand): PhysicalNode {
    const { offset, count } = plan;
    const rows = offset + Math.min(count, demand.rows ?? Infinity);
    const below = this.below(plan.child, { columns: demand.columns, rows });
    if (offset === 0 && below.child.kind === 'TopK' && count > 0) return below.child;
    return { kind: 'Limit', ...this.base(plan, below.input), ...below, offset, count };
  }

  private join(plan: Join, columns: Demand['columns'], output: readonly Column[]): PhysicalNode {
    const left = this.convert(plan.left, { columns });
    const right = this.convert(plan.right, { columns });
    const { type, mark } = plan;
    return { ...chooseJoin(plan, this.settings), ...this.base(plan, output), type, left, right, mark };
  }

  private sharedUse(use: Shared): PhysicalNode {
    const plan = this.shared.get(use.id) ?? this.whole(use.plan);
    this.shared.set(use.id, plan);
    return { kind: 'Shared', ...this.base(use), name: use.name, plan };
  }

  /** As in Spark, a LIMIT takes the place of the row limit. */
  private recursive(plan: Recursive, limit = Infinity): PhysicalNode {
    const bound = (value: number): number => (value < 0 ? Infinity : value);
    return {
      kind: 'Recursive',
      ...this.base(plan),
      name: plan.name,
      loop: plan.id,
      anchor: this.whole(plan.anchor),
      step: this.whole(plan.step),
      maxLevels: bound(plan.maxLevels ?? setting(plan.settings, 'spark.sql.cteRecursionLevelLimit')),
      maxRows: limit < Infinity ? Infinity : bound(setting(plan.settings, 'spark.sql.cteRecursionRowLimit')),
    };
  }

  private partitionsOf(range: Range): number | undefined {
    let observed = false;
    forEachPlan(this.query, (plan) => (observed ||= !expressionsOf(plan).every(isDeterministic)));
    if (!observed) return undefined;
    return range.partitions ?? Math.min(Math.ceil(Number(rangeLength(range)) / RANGE_PARTITION_ROWS), 4096);
  }
}

interface Below {
  readonly child: PhysicalNode;
  readonly input: readonly Column[];
}

function asInput(child: PhysicalNode): Below {
  return { child, input: child.output };
}

function atMost(estimate: NodeBase['estimate'], rows: number): NodeBase['estimate'] {
  return estimate.rows <= rows ? estimate : { rows, bytes: (estimate.bytes * rows) / estimate.rows };
}
