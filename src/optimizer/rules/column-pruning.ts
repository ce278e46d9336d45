import { update, type Rewrite } from '../../plan/expression-tree.js';
import type { Column, Named } from '../../plan/expression.js';
import type { Join, LogicalPlan, Shared } from '../../plan/logical-plan.js';
import { expressionsOf, mapChildren, outputOf } from '../../plan/plan-tree.js';
import { traitsOf } from '../expression-traits.js';
import { projectTo } from '../nodes.js';
import { globalRule } from '../rule.js';
import { matchesAtMostOnce } from '../terms.js';
import { mapInputs, mapSubqueries, memoized, sharedPlansOf } from '../traversal.js';

/** Reads and computes only the columns that are used. A shared plan keeps those that any of its uses needs. */
export const columnPruning = globalRule('ColumnPruning', (root) => new Pruner().pruneAll(root));

/** The same list when all of it stays. */
function keepOnly<T>(items: readonly T[], keep: (item: T, index: number) => boolean): readonly T[] {
  const kept = items.filter(keep);
  return kept.length === items.length ? items : kept;
}

/** Goes from the top down. Ids are unique, so one set can hold all that the nodes seen so far use. */
class Pruner {
  private readonly used = new Set<number>();
  private readonly sharedPositions = new Map<number, Set<number>>();
  private readonly pruneWhole: Rewrite<LogicalPlan> = memoized((plan) => this.pruneTo(plan, outputOf(plan)));

  pruneAll(root: LogicalPlan): LogicalPlan {
    const pruned = this.pruneWhole(root);
    if (this.sharedPositions.size === 0) return pruned;
    const plans = new Map<number, LogicalPlan>();
    const narrow = ({ id }: Shared, columns: readonly Column[]): readonly Column[] =>
      keepOnly(columns, (_, index) => this.sharedPositions.get(id)?.has(index) ?? false);
    for (const use of sharedPlansOf(pruned)) plans.set(use.id, this.pruneTo(use.plan, narrow(use, outputOf(use.plan))));
    const visit: Rewrite<LogicalPlan> = memoized((node) =>
      node.kind === 'Shared'
        ? update(node, { plan: visit(plans.get(node.id) ?? node.plan), output: narrow(node, node.output) })
        : mapInputs(node, visit),
    );
    return visit(pruned);
  }

  /** For a plan whose columns are taken by position. */
  private pruneTo(plan: LogicalPlan, columns: readonly Column[]): LogicalPlan {
    for (const { id } of columns) this.used.add(id);
    return projectTo(this.prune(plan), columns);
  }

  private prune(plan: LogicalPlan): LogicalPlan {
    if (plan.kind === 'Join' && this.addsNothing(plan)) return this.prune(plan.left);
    const node = this.dropUnused(plan);
    if (node.kind === 'Window' && node.functions.length === 0) return this.prune(node.child);
    if (node.kind === 'Aggregate' && node.keys.length + node.aggregates.length === 0) {
      return { kind: 'Values', output: [], rows: [[]] };
    }
    this.markUsedBy(node);
    return mapSubqueries(this.pruneChildren(node), this.pruneWhole);
  }

  private markUsedBy(node: LogicalPlan): void {
    for (const expression of expressionsOf(node)) {
      if (expression.kind === 'Column') this.used.add(expression.id);
      else for (const id of traitsOf(expression).columns) this.used.add(id);
    }
  }

  private pruneChildren(node: LogicalPlan): LogicalPlan {
    switch (node.kind) {
      case 'Union': {
        const isKept = (_: Column, index: number): boolean => this.used.has(node.output[index].id);
        const pruned = mapChildren(node, (child) => this.pruneTo(child, outputOf(child).filter(isKept)));
        return update(pruned as typeof node, { output: keepOnly(node.output, isKept) });
      }
      case 'Recursive':
        return mapChildren(node, this.pruneWhole);
      case 'Sort':
      case 'Window':
        // These hold their input, which should not include columns that only a filter needed.
        return mapChildren(node, (child) =>
          this.pruneTo(
            child,
            outputOf(child).filter(({ id }) => this.used.has(id)),
          ),
        );
      default:
        return mapChildren(node, (child) => this.prune(child));
    }
  }

  private dropUnused(node: LogicalPlan): LogicalPlan {
    const isUsed = ({ column }: Named): boolean => this.used.has(column.id);
    const atUsed = <T>(items: readonly T[]): readonly T[] =>
      keepOnly(items, (_, index) => this.used.has(outputOf(node)[index].id));
    switch (node.kind) {
      case 'Scan':
        this.markUsedBy(node);
        return update(node, { output: atUsed(node.output), ordinals: atUsed(node.ordinals) });
      case 'Values':
      case 'Expand': {
        const output = atUsed(node.output);
        if (output === node.output) return node;
        if (node.kind === 'Values') return { ...node, output, rows: node.rows.map(atUsed) };
        return { ...node, output, projections: node.projections.map(atUsed) };
      }
      case 'Project':
        return update(node, { items: keepOnly(node.items, isUsed) });
      case 'Aggregate':
        return update(node, { aggregates: keepOnly(node.aggregates, isUsed) });
      case 'Window':
        return update(node, { functions: keepOnly(node.functions, isUsed) });
      case 'Shared': {
        const positions = this.sharedPositions.get(node.id) ?? new Set();
        node.output.forEach(({ id }, index) => this.used.has(id) && positions.add(index));
        this.sharedPositions.set(node.id, positions);
        return node;
      }
      default:
        return node;
    }
  }

  /** Whether the join emits each left row once, and none of its other columns is used. */
  private addsNothing(join: Join): boolean {
    if (join.mark) return !this.used.has(join.mark.id);
    if (join.type !== 'left' && join.type !== 'single') return false;
    if (outputOf(join.right).some(({ id }) => this.used.has(id))) return false;
    return join.type === 'single' || matchesAtMostOnce(join);
  }
}
