import { named } from '../../plan/build.js';
import type { Column, Expression, Named, WindowCall } from '../../plan/expression.js';
import { expressionKey } from '../../plan/expression-key.js';
import { expectKind, mapOperands, replaceDown } from '../../plan/expression-tree.js';
import type { LogicalPlan } from '../../plan/logical-plan.js';
import { sortKeyText, columnName } from '../../plan/printing/expression-text.js';
import { columnsUsedBy } from '../expressions/correlation.js';
import { findKind } from '../expressions/placement.js';
import { withColumns } from '../names/attributes.js';
import type { Generated } from './items.js';

/**
 * Stacks the operators of one SELECT. An item is computed as late as possible, but only once: below the first clause
 * or item that names it. Window functions move to Window nodes below their first use.
 */
export class Layers {
  private readonly pending = new Map<number, Named>();
  private readonly computedIds = new Set<number>();
  private readonly windowResults = new Map<string, Column>();

  constructor(
    public plan: LogicalPlan,
    computed: readonly Named[],
  ) {
    for (const item of computed) this.pending.set(item.column.id, item);
  }

  /** Adds what the expressions need to the plan, and gives them as they read on top of it. */
  prepare(expressions: readonly Expression[]): readonly Expression[] {
    if (this.pending.size > 0) this.compute([...columnsUsedBy(expressions).keys()]);
    return this.extractWindows(expressions);
  }

  filter(condition: Expression): void {
    const [prepared] = this.prepare([condition]);
    this.plan = { kind: 'Filter', child: this.plan, condition: prepared };
  }

  generate({ generator, columns }: Generated): void {
    const [input] = this.prepare([generator.input]);
    this.plan = { kind: 'Generate', child: this.plan, generator: { ...generator, input }, generated: columns };
  }

  /** Computes the windows of all items now, so that a later filter does not change what they see. */
  settleWindows(): void {
    this.extractWindows([...this.pending.values()].map((item) => item.expression));
  }

  /** The items of the last projection. */
  finish(items: readonly Named[]): Named[] {
    const prepared = this.prepare(items.map((item) => this.current(item)));
    return items.map(({ column }, index) => ({
      column,
      expression: this.wasComputed(column) ? column : prepared[index],
    }));
  }

  private wasComputed({ id }: Column): boolean {
    return this.computedIds.has(id);
  }

  private current({ column, expression }: Named): Expression {
    return this.wasComputed(column) ? column : expression;
  }

  private compute(ids: readonly number[]): void {
    const wanted = ids.flatMap((id) => this.pending.get(id) ?? []);
    if (wanted.length === 0) return;
    const prepared = this.prepare(wanted.map((item) => item.expression));
    const items = wanted
      .map(({ column }, index) => ({ column, expression: prepared[index] }))
      .filter(({ column }) => this.pending.delete(column.id));
    for (const { column } of items) this.computedIds.add(column.id);
    this.plan = withColumns(this.plan, items);
  }

  /** Functions with the same partitioning and order share a node. */
  private extractWindows(expressions: readonly Expression[]): readonly Expression[] {
    const groups = new Map<string, Named<WindowCall>[]>();
    const flush = (): void => {
      for (const functions of groups.values()) this.plan = { kind: 'Window', child: this.plan, functions };
      groups.clear();
    };
    const replace = (node: Expression): Expression | undefined => {
      if (node.kind !== 'WindowCall') return undefined;
      const key = expressionKey(node);
      const known = this.windowResults.get(key);
      if (known) return known;
      const flat = mapOperands(node, (operand) => {
        if (!findKind(operand, 'WindowCall')) return operand;
        flush();
        return this.extractWindows([operand])[0];
      });
      const item = named(columnName(node), expectKind(flat, 'WindowCall'));
      const layout = layoutOf(item.expression);
      const functions = groups.get(layout) ?? [];
      groups.set(layout, functions);
      functions.push(item);
      this.windowResults.set(key, item.column);
      return item.column;
    };
    const results = expressions.map((expression) => replaceDown(expression, replace));
    flush();
    return results;
  }
}

function layoutOf({ partitionBy, orderBy }: WindowCall): string {
  return JSON.stringify([partitionBy.map(expressionKey), orderBy.map((key) => sortKeyText(key, expressionKey))]);
}
