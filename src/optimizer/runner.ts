/**
 * Runs rules. A batch makes one pass from the leaves up, and remembers each node that it has finished, so reaching a
 * fixed point costs only as much as the nodes that change.
 */
import { internalError, type SqlError } from '../errors/sql-error.js';
import type { Evaluator } from '../functions/resolve.js';
import { mapOperands, type Rewrite } from '../plan/expression-tree.js';
import type { Expression } from '../plan/expression.js';
import type { LogicalPlan } from '../plan/logical-plan.js';
import { mapExpressions } from '../plan/plan-tree.js';
import { addIfNew } from '../values/first-seen.js';
import type { ExpressionRule, GlobalRule, LocalRule, RuleBatch, RuleContext } from './rule.js';
import { mapInputs, memoized } from './traversal.js';
import { verifyExpression, verifyNode, verifyWholePlan } from './verify.js';

/** One change that a rule made: to an expression, or to the part of the plan below a node. */
export type RuleStep =
  | { readonly rule: string; readonly on: 'plan'; readonly before: LogicalPlan; readonly after: LogicalPlan }
  | { readonly rule: string; readonly on: 'expression'; readonly before: Expression; readonly after: Expression };

export interface OptimizerOptions {
  readonly evaluate: Evaluator;
  /** Names of rules to leave out; `*` stands for all. Required rules run regardless. */
  readonly excludedRules?: Iterable<string>;
  readonly trace?: (step: RuleStep) => void;
  /** Checks the result of every rule. For tests. */
  readonly verify?: boolean;
}

/** For one node. Only rules that undo each other get this far. */
const MOST_ROUNDS = 10_000;

export class RuleRunner implements RuleContext {
  readonly evaluate: Evaluator;
  private readonly excluded: ReadonlySet<string>;
  private readonly seenKeys = new Set<string>();
  private readonly planPasses = new Map<RuleBatch, Rewrite<LogicalPlan>>();
  private readonly expressionPasses = new Map<readonly ExpressionRule[], Rewrite<Expression>>();

  constructor(private readonly options: OptimizerOptions) {
    this.evaluate = options.evaluate;
    // Spark users write a rule's name after its package.
    this.excluded = new Set(Array.from(options.excludedRules ?? [], (name) => name.trim().replace(/^.*\./, '')));
  }

  firstTime(key: string): boolean {
    return addIfNew(this.seenKeys, key);
  }

  run(batch: RuleBatch, plan: LogicalPlan): LogicalPlan {
    let pass = this.planPasses.get(batch);
    if (!pass) this.planPasses.set(batch, (pass = this.planPass(batch)));
    return pass(plan);
  }

  runGlobal(rule: GlobalRule, before: LogicalPlan): LogicalPlan {
    const after = this.isEnabled(rule) ? rule.apply(before, this) : before;
    if (after === before) return before;
    if (this.options.verify) verifyWholePlan(rule.name, before, after);
    this.options.trace?.({ rule: rule.name, on: 'plan', before, after });
    return after;
  }

  private isEnabled(rule: { readonly name: string; readonly required?: boolean }): boolean {
    return rule.required || !(this.excluded.has(rule.name) || this.excluded.has('*'));
  }

  private planPass({ expressions, plans }: RuleBatch): Rewrite<LogicalPlan> {
    const simplify = expressions.length > 0 ? this.expressionPass(expressions) : undefined;
    const settle = this.fixedPoint(plans, (rule, before, after) => {
      if (this.options.verify) verifyNode(rule, before, after);
      this.options.trace?.({ rule, on: 'plan', before, after });
    });
    const visit: Rewrite<LogicalPlan> = memoized((plan) =>
      settle(plan, (node) => (simplify ? mapExpressions(mapInputs(node, visit), simplify) : mapInputs(node, visit))),
    );
    return visit;
  }

  private expressionPass(rules: readonly ExpressionRule[]): Rewrite<Expression> {
    const known = this.expressionPasses.get(rules);
    if (known) return known;
    const settle = this.fixedPoint(rules, (rule, before, after) => {
      if (this.options.verify) verifyExpression(rule, before, after);
      this.options.trace?.({ rule, on: 'expression', before, after });
    });
    const visitBranch = memoized((expression: Expression) => settle(expression, (node) => mapOperands(node, visit)));
    const visit: Rewrite<Expression> = (node) =>
      node.kind === 'Column' || node.kind === 'Literal' ? node : visitBranch(node);
    this.expressionPasses.set(rules, visit);
    return visit;
  }

  /** Rewrites a node until no rule changes it. Before each round, `finishParts` does the same for what lies below it. */
  private fixedPoint<Node extends { kind: string }>(
    rules: readonly LocalRule<Node>[],
    report: (rule: string, before: Node, after: Node) => void,
  ): (node: Node, finishParts: Rewrite<Node>) => Node {
    const byKind = new Map<string, LocalRule<Node>[]>();
    for (const rule of rules.filter((each) => this.isEnabled(each))) {
      for (const kind of rule.kinds) byKind.set(kind, [...(byKind.get(kind) ?? []), rule]);
    }
    return (start, finishParts) => {
      for (let node = finishParts(start), round = 1; ; round++) {
        let changed = node;
        const rule = byKind.get(node.kind)?.find((each) => (changed = each.apply(node, this)) !== node);
        if (!rule) return node;
        report(rule.name, node, changed);
        if (round === MOST_ROUNDS) throw endlessRewrite(rule.name);
        node = finishParts(changed);
      }
    };
  }
}

function endlessRewrite(rule: string): SqlError {
  return internalError(
    `The optimizer rule ${rule} still changed the plan after ${MOST_ROUNDS} rounds. To go on without it, set spark.sql.optimizer.excludedRules.`,
  );
}
