/** What a rule is. Every rule gives back the very node that it got when it has nothing to do. */
import type { Evaluator } from '../functions/resolve.js';
import type { Expression } from '../plan/expression.js';
import type { LogicalPlan } from '../plan/logical-plan.js';

export interface RuleContext {
  readonly evaluate: Evaluator;
  /** True once for each key in a run, so that a rule that adds something does not add it for ever. */
  firstTime(key: string): boolean;
  /** Runs a batch on a part of the plan. Work that the batch has done before is not repeated. */
  run(batch: RuleBatch, plan: LogicalPlan): LogicalPlan;
}

interface Rewriter<Node> {
  readonly name: string;
  /** The engine cannot run a plan that this rule has not seen, so it cannot be excluded. */
  readonly required?: boolean;
  apply(node: Node, context: RuleContext): Node;
}

/** Rewrites one node whose operands or inputs the batch has finished with. */
export interface LocalRule<Node extends { kind: string }> extends Rewriter<Node> {
  readonly kinds: readonly Node['kind'][];
}

export type ExpressionRule = LocalRule<Expression>;
export type PlanRule = LocalRule<LogicalPlan>;

/** Sees the whole plan, once, and does its own walking. */
export type GlobalRule = Rewriter<LogicalPlan>;

export type Rule = ExpressionRule | PlanRule | GlobalRule;

/** Local rules that run together, from the leaves up, until none has anything left to do. */
export interface RuleBatch {
  readonly expressions: readonly ExpressionRule[];
  readonly plans: readonly PlanRule[];
}

export function planRule<Kind extends LogicalPlan['kind']>(
  name: string,
  kinds: Kind | readonly Kind[],
  apply: (node: LogicalPlan & { kind: Kind }, context: RuleContext) => LogicalPlan,
): PlanRule {
  return { name, kinds: typeof kinds === 'string' ? [kinds] : kinds, apply };
}

export function expressionRule<Kind extends Expression['kind']>(
  name: string,
  kinds: Kind | readonly Kind[],
  apply: (node: Expression & { kind: Kind }, context: RuleContext) => Expression,
): ExpressionRule {
  return { name, kinds: typeof kinds === 'string' ? [kinds] : kinds, apply };
}

export function globalRule(name: string, apply: GlobalRule['apply']): GlobalRule {
  return { name, apply };
}

export function required<R extends Rule>(rule: R): R {
  return { ...rule, required: true };
}
