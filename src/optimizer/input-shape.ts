/** Telling that two parts of a plan join the same tables in the same way, although their columns have other ids. */
import type { Column, Expression } from '../plan/expression.js';
import { expressionKey } from '../plan/expression-key.js';
import { substitute } from '../plan/expression-tree.js';
import type { LogicalPlan, Scan } from '../plan/logical-plan.js';
import { renewed } from './nodes.js';

export interface InputShape {
  /** Equal for inputs that differ only in the columns and filters of their scans. */
  readonly key: string;
  /** From left to right, in standard columns. */
  readonly scans: readonly Scan[];
  /** Rewrites an expression on the input's columns to standard columns. */
  standardize(expression: Expression): Expression;
  /** The input in standard columns, with other scans in the place of its own. */
  withScans(scans: readonly Scan[]): LogicalPlan;
}

type Part = { key: string; build: InputShape['withScans'] } | undefined;

/** Gives the same standard column to each input that reads the same stored column at the same place. */
export class InputShapes {
  private readonly standardColumns = new Map<string, Column>();

  /** Gives `undefined` unless the plan is made of scans, inner joins and projections that only pick columns. */
  of(plan: LogicalPlan): InputShape | undefined {
    const scans: Scan[] = [];
    const replacements = new Map<number, Expression>();
    const standardize = (expression: Expression): Expression => substitute(expression, replacements);

    const walk = (node: LogicalPlan): Part => {
      if (node.kind === 'Scan') {
        const place = scans.length;
        const key = JSON.stringify([node.relation.format, node.relation.key]);
        const output = node.output.map((column, index) =>
          this.standard(`${place} ${node.ordinals[index]} ${key}`, column),
        );
        node.output.forEach(({ id }, index) => replacements.set(id, output[index]));
        scans.push({ ...node, output, filters: node.filters.map(standardize) });
        return { key, build: (given) => given[place] };
      }
      if (node.kind === 'Project' && node.items.every(({ expression }) => expression.kind === 'Column')) {
        const child = walk(node.child);
        for (const { column, expression } of node.items) replacements.set(column.id, standardize(expression));
        return child;
      }
      if (node.kind !== 'Join' || node.type !== 'inner') return undefined;
      const left = walk(node.left);
      const right = left && walk(node.right);
      if (!left || !right) return undefined;
      const condition = node.condition && standardize(node.condition);
      return {
        key: `(${left.key} ${right.key} ${condition ? expressionKey(condition) : ''})`,
        build: (given) => ({ ...node, left: left.build(given), right: right.build(given), condition }),
      };
    };
    const whole = walk(plan);
    return whole && { key: whole.key, scans, standardize, withScans: whole.build };
  }

  private standard(key: string, column: Column): Column {
    const standard = this.standardColumns.get(key) ?? renewed(column);
    this.standardColumns.set(key, standard);
    return standard;
  }
}
