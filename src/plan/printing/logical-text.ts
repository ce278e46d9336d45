/** Logical plans as text, under the names that Spark gives the same nodes. */
import { addIfNew } from '../../values/first-seen.js';
import { forEachNode } from '../expression-tree.js';
import type { Expression, Named } from '../expression.js';
import type { Generator, JoinType, LogicalPlan } from '../logical-plan.js';
import { childrenOf, expressionsOf } from '../plan-tree.js';
import { planText, sortKeyText } from './expression-text.js';
import { listText, type TextTree } from './tree-text.js';

export const JOIN_NAMES: Readonly<Record<JoinType, string>> = {
  inner: 'Inner',
  left: 'LeftOuter',
  right: 'RightOuter',
  full: 'FullOuter',
  semi: 'LeftSemi',
  anti: 'LeftAnti',
  single: 'LeftSingle',
  mark: 'ExistenceJoin',
};

export function expressionsText(expressions: readonly Expression[]): string {
  return listText(expressions.map(planText));
}

export function itemText({ column, expression }: Named): string {
  const [value, name] = [planText(expression), planText(column)];
  return value === name ? name : `${value} AS ${name}`;
}

export function generatorText({ name, input }: Generator): string {
  return `${name}(${planText(input)})`;
}

/** A shared plan is drawn under its first use. `annotate` gives text to put after each node. */
export function logicalTree(root: LogicalPlan, annotate: (plan: LogicalPlan) => string = () => ''): TextTree {
  const drawn = new Set<number>();
  const draw = (plan: LogicalPlan): TextTree => {
    const nested: TextTree[] = [];
    for (const expression of expressionsOf(plan)) {
      forEachNode(expression, (node) => node.kind === 'Subquery' && nested.push(draw(node.plan)));
    }
    const isFirstUse = plan.kind === 'Shared' && addIfNew(drawn, plan.id);
    const inputs = isFirstUse ? [plan.plan] : childrenOf(plan);
    return { label: labelOf(plan) + annotate(plan), nested, children: inputs.map(draw) };
  };
  return draw(root);
}

function labelOf(plan: LogicalPlan): string {
  switch (plan.kind) {
    case 'Scan': {
      const filters = plan.filters.length > 0 ? `, Filters: ${expressionsText(plan.filters)}` : '';
      const limit = plan.limit === undefined ? '' : `, Limit: ${plan.limit}`;
      return `Relation ${expressionsText(plan.output)} ${plan.relation.format} ${plan.relation.location}${filters}${limit}`;
    }
    case 'Values':
      if (plan.rows.length === 1 && plan.output.length === 0) return 'OneRowRelation';
      return `LocalRelation ${plan.rows.length === 0 ? '<empty>, ' : ''}${expressionsText(plan.output)}`;
    case 'Range':
      return `Range (${plan.start}, ${plan.end}, step=${plan.step}), [${planText(plan.column)}]`;
    case 'Project':
      return `Project ${listText(plan.items.map(itemText))}`;
    case 'Filter':
      return `Filter ${planText(plan.condition)}`;
    case 'Aggregate': {
      const keys = plan.keys.length > 0 ? `${expressionsText(plan.keys.map((key) => key.expression))}, ` : '';
      return `Aggregate ${keys}${listText([...plan.keys, ...plan.aggregates].map(itemText))}`;
    }
    case 'Expand':
      return `Expand ${listText(plan.projections.map(expressionsText))}, ${expressionsText(plan.output)}`;
    case 'Window':
      return `Window ${listText(plan.functions.map(itemText))}`;
    case 'Generate':
      return `Generate ${generatorText(plan.generator)}, ${plan.generator.outer}, ${expressionsText(plan.generated)}`;
    case 'Join': {
      const type = JOIN_NAMES[plan.type] + (plan.mark ? `(${planText(plan.mark)})` : '');
      const nullAware = (plan.nullAware ?? []).map(
        ({ left, right }) => `nullaware(${planText(left)} = ${planText(right)})`,
      );
      const parts = [type, ...nullAware, ...(plan.condition ? [planText(plan.condition)] : [])];
      return `${plan.lateral ? 'LateralJoin' : 'Join'} ${parts.join(', ')}`;
    }
    case 'Union':
      return `Union ${expressionsText(plan.output)}`;
    case 'SetOperation':
      return `${plan.operator === 'intersect' ? 'Intersect' : 'Except'} ${plan.all ? 'All' : 'Distinct'}`;
    case 'Sort':
      return `Sort ${listText(plan.keys.map((key) => sortKeyText(key)))}, true`;
    case 'Limit':
      return limitText(plan);
    case 'Hint':
      return `ResolvedHint (${plan.hint.name}${'partitions' in plan.hint ? `, ${plan.hint.partitions}` : ''})`;
    case 'Alias':
      return `SubqueryAlias ${plan.name}`;
    case 'Shared':
      return `CTERelationRef ${plan.name}#${plan.id}, ${expressionsText(plan.output)}`;
    case 'Recursive':
      return `UnionLoop ${plan.name}#${plan.id}, ${expressionsText(plan.output)}`;
    case 'RecursiveRef':
      return `UnionLoopRef #${plan.id}, ${expressionsText(plan.output)}`;
  }
}

function limitText({ count, offset }: { readonly count: number; readonly offset: number }): string {
  if (count === Infinity) return `Offset ${offset}`;
  return `GlobalLimit ${count}${offset > 0 ? `, offset=${offset}` : ''}`;
}
