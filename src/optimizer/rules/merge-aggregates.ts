import type { Evaluator } from '../../functions/resolve.js';
import { and, named, newId, or } from '../../plan/build.js';
import type { AggregateCall, Expression, Named } from '../../plan/expression.js';
import { expressionKey } from '../../plan/expression-key.js';
import { conjunctsOf, expectKind, type Rewrite } from '../../plan/expression-tree.js';
import { freshCopy } from '../../plan/fresh-copy.js';
import type { Aggregate, LogicalPlan, Scan } from '../../plan/logical-plan.js';
import { expressionsOf, forEachPlan, outputOf } from '../../plan/plan-tree.js';
import { canThrow, traitsOf } from '../expression-traits.js';
import { InputShapes, type InputShape } from '../input-shape.js';
import { conditionOf, project, renewed } from '../nodes.js';
import { isRepeatable } from '../plan-traits.js';
import { globalRule } from '../rule.js';
import { withoutRepeats } from '../terms.js';
import { mapInputs, memoized } from '../traversal.js';

interface Member {
  readonly aggregate: Aggregate;
  readonly shape: InputShape;
}

/**
 * Computes aggregates over the same tables in one pass, wherever they stand in the query. Without keys they may even
 * filter differently: `SELECT (SELECT count(*) FROM t WHERE a = 1), (SELECT count(*) FROM t WHERE a = 2)` reads `t`
 * once, with a FILTER on each count.
 *
 * With keys the filters have to be equal, or one aggregate would get the groups of the other.
 */
export const mergeAggregates = globalRule('MergeAggregates', (root, { evaluate }) => {
  const aggregates = new Set<Aggregate>();
  forEachPlan(root, (node) => node.kind === 'Aggregate' && aggregates.add(node));
  if (aggregates.size < 2) return root;

  const shapes = new InputShapes();
  const groups = new Map<string, Member[]>();
  for (const aggregate of aggregates) {
    const shape = shapes.of(aggregate.child);
    if (!shape || !isRepeatable(aggregate) || hasSubquery(aggregate)) continue;
    const key = groupKey({ aggregate, shape }, evaluate);
    groups.set(key, [...(groups.get(key) ?? []), { aggregate, shape }]);
  }
  const replacements = new Map([...groups.values()].filter((members) => members.length > 1).flatMap(merge));
  if (replacements.size === 0) return root;
  const visit: Rewrite<LogicalPlan> = memoized((node) => replacements.get(node) ?? mapInputs(node, visit));
  return visit(root);
});

/** A subquery might hold another member of the group, which would then wait for its own result. */
function hasSubquery(plan: LogicalPlan): boolean {
  let found = false;
  forEachPlan(plan, (node) => (found ||= expressionsOf(node).some((each) => traitsOf(each).hasSubquery)));
  return found;
}

function groupKey({ aggregate, shape }: Member, evaluate: Evaluator): string {
  let mayDiffer = aggregate.keys.length === 0 && !aggregate.aggregates.some(({ expression }) => expression.distinct);
  // Whatever can fail has to keep seeing only the rows that it saw.
  forEachPlan(aggregate.child, (node) => (mayDiffer &&= !expressionsOf(node).some((each) => canThrow(each, evaluate))));
  if (mayDiffer) return shape.key;
  const keys = aggregate.keys.map((key) => expressionKey(shape.standardize(key.expression)));
  return JSON.stringify([shape.key, keys, shape.scans.map((scan) => scan.filters.map(expressionKey))]);
}

/** What to put in the place of each member. */
function merge(members: readonly Member[]): [LogicalPlan, LogicalPlan][] {
  const [first] = members;
  const merged = first.shape.scans.map((_, place) => mergeScans(members.map(({ shape }) => shape.scans[place])));
  const keys = first.aggregate.keys.map((key) => named(key.column.name, first.shape.standardize(key.expression)));
  const calls = new Map<string, { item: Named<AggregateCall>; position: number }>();
  const positions = members.map(({ aggregate, shape }, index) => {
    const ownTerms = merged.flatMap(({ ownTerms }) => ownTerms[index]);
    const results = aggregate.aggregates.map(({ column, expression }) => {
      const call = expectKind(shape.standardize(expression), 'AggregateCall');
      const item = named(column.name, { ...call, filter: conditionOf([...ownTerms, ...conjunctsOf(call.filter)]) });
      const known = calls.get(expressionKey(item.expression)) ?? { item, position: keys.length + calls.size };
      calls.set(expressionKey(item.expression), known);
      return known.position;
    });
    return [...keys.keys(), ...results];
  });

  const child = first.shape.withScans(merged.map(({ scan }) => scan));
  const plan = freshCopy({ kind: 'Aggregate', child, keys, aggregates: [...calls.values()].map(({ item }) => item) });
  const id = newId();
  return members.map(({ aggregate }, index) => {
    const output = outputOf(plan).map(renewed);
    const items = outputOf(aggregate).map((column, place) => ({ column, expression: output[positions[index][place]] }));
    return [aggregate, project({ kind: 'Shared', id, name: 'merged aggregates', plan, output }, items)];
  });
}

/** One scan with the columns and rows of all, and for each the terms that it has yet to apply. */
function mergeScans(scans: readonly Scan[]): { scan: Scan; ownTerms: Expression[][] } {
  const keysOf = scans.map((scan) => new Set(scan.filters.map(expressionKey)));
  const isCommon = (term: Expression): boolean => keysOf.every((keys) => keys.has(expressionKey(term)));
  const ownTerms = scans.map((scan) => scan.filters.filter((term) => !isCommon(term)));
  const either = ownTerms.every((terms) => terms.length > 0) ? [or(withoutRepeats(ownTerms.map(and)))] : [];
  const columns = new Map(scans.flatMap((scan) => scan.output.map((column, index) => [scan.ordinals[index], column])));
  const filters = [...scans[0].filters.filter(isCommon), ...either];
  return { scan: { ...scans[0], output: [...columns.values()], ordinals: [...columns.keys()], filters }, ownTerms };
}
