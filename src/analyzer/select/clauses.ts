/** HAVING, QUALIFY and ORDER BY: the clauses that can name both the input of a SELECT and its items. */
import { SqlError, type Span } from '../../errors/sql-error.js';
import type { Attributes } from '../../plan/attributes.js';
import { columnsIn, forEachNode, someNode } from '../../plan/expression-tree.js';
import type { Expression, SortKey } from '../../plan/expression.js';
import { columnName } from '../../plan/printing/expression-text.js';
import type { Name, SortItem, SyntaxExpression } from '../../syntax/tree/expressions.js';
import { BOOLEAN } from '../../types/data-type.js';
import type { Environment } from '../environment.js';
import { resolveCast } from '../expressions/casts.js';
import { isGroupingFunction } from '../expressions/grouping-calls.js';
import { findKind, rejectAggregates, rejectWindows, requireCondition } from '../expressions/placement.js';
import { Scope } from '../expressions/scope.js';
import { attributesOf } from '../names/attributes.js';
import { UnresolvedColumnError } from '../names/unresolved.js';
import type { Aggregation } from './aggregation.js';
import type { Item } from './items.js';
import { resolveOrder } from './order.js';

/** Gives expressions over the aggregation's output, if there is one, in which the items appear as their columns. */
export class LaterClauses {
  private readonly output: Attributes;
  /** Whether HAVING aggregates or groups by something that is no item of the select list. */
  private havingAdds = false;

  constructor(
    private readonly input: Attributes,
    private readonly items: readonly Item[],
    private readonly aggregation: Aggregation | undefined,
    private readonly env: Environment,
  ) {
    this.output = { visible: items.map((item) => item.attribute), hidden: [] };
  }

  /** Unlike WHERE, HAVING casts its condition to BOOLEAN. */
  having(node: SyntaxExpression): Expression {
    const plain = this.items.filter(({ expression }) => !findKind(expression, 'WindowCall'));
    const output = { visible: plain.map((item) => item.attribute), hidden: [] };
    const value = this.condition(node, 'HAVING', output);
    rejectWindows(value, 'HAVING', 'UNSUPPORTED_EXPR_FOR_OPERATOR');
    this.havingAdds =
      this.aggregation?.readsBeyond(
        value,
        this.items.map((item) => item.expression),
      ) ?? false;
    if (value.type.kind === 'boolean') return value;
    return resolveCast({ type: BOOLEAN, isTry: false, span: node.span }, value, this.env);
  }

  qualify(node: SyntaxExpression): Expression {
    const condition = requireCondition(this.condition(node, 'QUALIFY', this.output), 'QUALIFY', node.span);
    const expressions = [condition, ...this.items.map((item) => item.expression)];
    if (expressions.some((expression) => findKind(expression, 'WindowCall'))) return condition;
    throw new SqlError(
      'QUALIFY_REQUIRES_WINDOW_FUNCTION',
      'QUALIFY needs a window function, in itself or in the select list. Otherwise, use WHERE or HAVING.',
      node.span,
    );
  }

  /** An item wins over an input column of the same name. */
  order(order: readonly SortItem[]): SortKey[] {
    const { output, input } = this;
    const setKeys = { visible: attributesOf(this.aggregation?.setKeys() ?? []), hidden: [] };
    const scopes = [this.scope(() => [output, input, setKeys]), this.scope(() => [input, output])];
    const keys = resolveOrder(order, output.visible, scopes);
    const expressions = keys.map((key) => key.expression);
    for (const expression of expressions) rejectWindows(expression, 'ORDER BY', 'UNSUPPORTED_EXPR_FOR_OPERATOR');
    this.checkReach(expressions, order[0].expression.span);
    return keys.map((key, index) => ({
      ...key,
      expression: this.lift(key.expression, 'ORDER BY', order.at(index)?.expression),
    }));
  }

  /** Spark's sort cannot reach the aggregation through a window, or through a HAVING that added to it. */
  private checkReach(keys: readonly Expression[], span: Span | undefined): void {
    if (!this.aggregation || !(this.havingAdds || this.items.some((item) => findKind(item.expression, 'WindowCall'))))
      return;
    const advice = 'Add the key to the select list, and sort by its alias.';
    const lost = this.aggregation.droppedColumn(keys);
    if (lost) {
      throw new SqlError('UNRESOLVED_COLUMN.WITH_SUGGESTION', `This ORDER BY cannot see ${lost.name}. ${advice}`, span);
    }
    if (keys.some((key) => someNode(key, (node) => node.kind === 'AggregateCall' && !isGroupingFunction(node.name)))) {
      throw new SqlError('UNSUPPORTED_EXPR_FOR_OPERATOR', `This ORDER BY cannot aggregate. ${advice}`, span);
    }
  }

  /** An input column wins over an item of the same name, but only where it is grouped or aggregated. */
  private condition(node: SyntaxExpression, clause: string, output: Attributes): Expression {
    const { input } = this;
    const ungrouped = new Set<Name>();
    const written = new Map<Expression, Name>();
    const sources = (name: Name): Attributes[] => (ungrouped.has(name) ? [output] : [input, output]);
    const scope = this.scope(sources, (column, name) => written.set(column, name));
    let condition = scope.resolve(node);
    this.aggregation?.lift(condition, (column) => {
      const name = written.get(column);
      if (name) ungrouped.add(name);
    });
    if (ungrouped.size > 0) condition = scope.resolve(node);
    return this.lift(condition, clause, node);
  }

  private scope(sources: (name: Name) => Attributes[], onColumn?: (column: Expression, name: Name) => void): Scope {
    const grouped = this.aggregation !== undefined;
    return new Scope(this.env, this.input, { sources, onColumn, grouped });
  }

  private lift(expression: Expression, clause: string, node: SyntaxExpression | undefined): Expression {
    if (!this.aggregation) {
      rejectAggregates(expression, `${clause} of a query that is not grouped`, 'UNSUPPORTED_EXPR_FOR_OPERATOR');
      return expression;
    }
    this.rejectAggregatedItems(expression, this.aggregation);
    return this.aggregation.lift(expression, ({ name }) => {
      throw new UnresolvedColumnError([name], this.output.visible, node?.span);
    });
  }

  private rejectAggregatedItems(expression: Expression, aggregation: Aggregation): void {
    forEachNode(expression, (call) => {
      if (call.kind !== 'AggregateCall') return;
      const used = columnsIn([call]);
      const item = this.items.find(({ attribute: { column } }) => used.has(column.id) && !aggregation.reads(column));
      if (!item) return;
      throw new SqlError(
        'MISSING_ATTRIBUTES.RESOLVED_ATTRIBUTE_MISSING_FROM_INPUT',
        `In ${columnName(call)}, ${item.attribute.column.name} means an item of the select list, which cannot be aggregated. Qualify the column, or rename the item.`,
        call.span,
      );
    });
  }
}
