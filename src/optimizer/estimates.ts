/** How many rows a plan is likely to emit. No result depends on these figures: only the choice between plans does. */
import { columnsIn, conjunctsOf } from '../plan/expression-tree.js';
import type { Column, Expression } from '../plan/expression.js';
import type { Aggregate, Filter, Join, LogicalPlan, Scan } from '../plan/logical-plan.js';
import { outputOf } from '../plan/plan-tree.js';
import { childTypes, type DataType, isBytes } from '../types/data-type.js';
import { outputIds } from './plan-traits.js';
import { combinedOdds, type KeyPair, matchOdds, type Profile, sourceProfile } from './statistics/profile.js';
import { selectivityOf } from './statistics/selectivity.js';
import { asBound, joinKeysOf } from './terms.js';

export interface Estimate {
  readonly rows: number;
  readonly bytes: number;
}

/** Guesses, for what statistics do not tell. */
const ELEMENTS_PER_COLLECTION = 4;
const ROUNDS_OF_RECURSION = 10;
const ROWS_PER_ROUND = 100;
const MOST_ROWS = 1e18;

export function estimateOf(plan: LogicalPlan): Estimate {
  const rows = Math.round(rowsOf(plan));
  return { rows, bytes: rows * outputOf(plan).reduce((sum, { type }) => sum + widthOf(type), 1) };
}

function widthOf(type: DataType): number {
  if (type.kind === 'string' || isBytes(type)) return 20;
  if (type.kind === 'int' || type.kind === 'date' || type.kind === 'float') return 4;
  const inner = childTypes(type).reduce((sum, child) => sum + widthOf(child), 0);
  return inner === 0 ? 8 : inner * (type.kind === 'struct' ? 1 : ELEMENTS_PER_COLLECTION);
}

const knownRows = new WeakMap<LogicalPlan, number>();

/** At least one, so that a product of estimates keeps its other factors. */
export function rowsOf(plan: LogicalPlan): number {
  let rows = knownRows.get(plan);
  if (rows === undefined) knownRows.set(plan, (rows = Math.min(Math.max(deriveRows(plan), 1), MOST_ROWS)));
  return rows;
}

function deriveRows(plan: LogicalPlan): number {
  switch (plan.kind) {
    case 'Scan':
      return plan.relation.estimate.rows * filterSelectivity(plan, plan.filters);
    case 'Values':
      return plan.rows.length;
    case 'Range':
      return Math.ceil((Number(plan.end) - Number(plan.start)) / Number(plan.step));
    case 'Filter':
      return rowsOf(plan.child) * filterSelectivity(plan, conjunctsOf(plan.condition));
    case 'Aggregate':
      return groupsOf(plan);
    case 'Expand':
      return rowsOf(plan.child) * plan.projections.length;
    case 'Generate':
      return rowsOf(plan.child) * ELEMENTS_PER_COLLECTION;
    case 'Join':
      return joinRows(plan);
    case 'Union':
      return plan.children.reduce((sum, child) => sum + rowsOf(child), 0);
    case 'SetOperation':
      return rowsOf(plan.left);
    case 'Limit':
      return Math.min(plan.count, rowsOf(plan.child) - plan.offset);
    case 'Shared':
      return rowsOf(plan.plan);
    case 'Recursive':
      return rowsOf(plan.anchor) + rowsOf(plan.step) * ROUNDS_OF_RECURSION;
    case 'RecursiveRef':
      return ROWS_PER_ROUND;
    default:
      return rowsOf(plan.child);
  }
}

/** The share of the node's input that meets the terms. */
export function filterSelectivity(node: Scan | Filter, terms: readonly Expression[]): number {
  if (node.kind === 'Filter') return selectivityOf(terms, (each) => profileOf(node.child, each));
  const { rows } = node.relation.estimate;
  return selectivityOf(terms, (each) => expressionProfile(node, rows, each, (column) => storedProfile(node, column)));
}

/** Keys from one table cannot make more groups than that table has rows left. */
function groupsOf({ child, keys }: Aggregate): number {
  const bySource = new Map<object, number>();
  for (const key of keys) {
    const { source, distinct, rowsLeft } = profileOf(child, key.expression);
    bySource.set(source, Math.min((bySource.get(source) ?? 1) * distinct, rowsLeft));
  }
  const combinations = [...bySource.values()].reduce((product, count) => product * count, 1);
  return Math.min(combinations, rowsOf(child));
}

function joinRows(join: Join): number {
  const [left, right] = [rowsOf(join.left), rowsOf(join.right)];
  if (join.type === 'mark' || join.type === 'single') return left;
  const { keys, others } = joinKeysOf(join);
  const pairs = [...keys, ...(join.nullAware ?? [])].map((key) =>
    keyPair(profileOf(join.left, key.left), profileOf(join.right, key.right)),
  );
  const residual = selectivityOf(others, (each) =>
    expressionProfile(join, Math.max(left, right), each, (column) => columnProfile(sideWith(join, column), column)),
  );
  const odds = combinedOdds(pairs, Math.max(left, right));
  if (join.type === 'semi' || join.type === 'anti') {
    const values = Math.min(
      right * residual,
      pairs.reduce((product, pair) => product * pair.right.distinct, 1),
    );
    const matched = Math.min(values / odds, 1);
    return left * (join.type === 'semi' ? matched : Math.max(1 - matched, 0.25));
  }
  const matches = ((left * right) / odds) * residual;
  const keepsLeft = join.type === 'left' || join.type === 'full';
  const keepsRight = join.type === 'right' || join.type === 'full';
  return Math.max(matches, keepsLeft ? left : 0, keepsRight ? right : 0);
}

export function keyPair(left: Profile, right: Profile): KeyPair {
  return { left, right, odds: matchOdds(left, right) };
}

function sideWith(join: Join, column: Column): LogicalPlan {
  return outputIds(join.right).has(column.id) ? join.right : join.left;
}

/** The values of an expression over the rows that `plan` emits. */
export function profileOf(plan: LogicalPlan, expression: Expression): Profile {
  return expressionProfile(plan, rowsOf(plan), expression, (column) => columnProfile(plan, column));
}

/** A function of one column has no more values than the column. */
export function expressionProfile(
  source: object,
  rows: number,
  expression: Expression,
  lookUp: (column: Column) => Profile,
): Profile {
  if (expression.kind === 'Column') return lookUp(expression);
  const columns = [...columnsIn([expression]).values()];
  if (columns.length === 1) {
    const profile = lookUp(columns[0]);
    return { ...profile, range: undefined, measured: profile.measured && expression.kind === 'Cast' };
  }
  return sourceProfile(source, rows, expression.type, columns.length === 0 ? { distinct: 1 } : {});
}

const knownProfiles = new WeakMap<LogicalPlan, Map<number, Profile>>();

function columnProfile(plan: LogicalPlan, column: Column): Profile {
  const profiles = knownProfiles.get(plan) ?? new Map<number, Profile>();
  let profile = profiles.get(column.id);
  if (!profile) {
    const rows = rowsOf(plan);
    profile = deriveProfile(plan, column) ?? sourceProfile(plan, rows, column.type);
    if (profile.rowsLeft > rows) profile = { ...profile, rowsLeft: rows, distinct: Math.min(profile.distinct, rows) };
    knownProfiles.set(plan, profiles.set(column.id, profile));
  }
  return profile;
}

function deriveProfile(plan: LogicalPlan, column: Column): Profile | undefined {
  const position = (): number => outputOf(plan).findIndex(({ id }) => id === column.id);
  switch (plan.kind) {
    case 'Scan':
      return narrowedProfile(plan, column);
    case 'Range': {
      const ends = [Number(plan.start), Number(plan.end)];
      return sourceProfile(plan, rowsOf(plan), column.type, { min: Math.min(...ends), max: Math.max(...ends) });
    }
    case 'Project':
    case 'Aggregate': {
      const item = (plan.kind === 'Project' ? plan.items : plan.keys)[position()];
      return item && profileOf(plan.child, item.expression);
    }
    case 'Expand': {
      const values = plan.projections.map((row) => row[position()]);
      const varying = values.find((value) => value && value.kind !== 'Literal');
      if (varying) return profileOf(plan.child, varying);
      return sourceProfile(plan, rowsOf(plan), column.type, { distinct: values.length });
    }
    case 'Join':
      return columnProfile(sideWith(plan, column), column);
    case 'Union':
    case 'Shared': {
      const inputs = plan.kind === 'Union' ? plan.children : [plan.plan];
      const index = position();
      if (index < 0) return undefined;
      const profiles = inputs.map((input) => columnProfile(input, outputOf(input)[index]));
      const widest = profiles.reduce((a, b) => (b.distinct > a.distinct ? b : a));
      if (plan.kind === 'Shared') return widest;
      const sourceRows = profiles.reduce((sum, profile) => sum + profile.sourceRows, 0);
      const distinct = Math.max(widest.distinct, inputs.length);
      return {
        ...widest,
        source: plan,
        sourceRows,
        rowsLeft: rowsOf(plan),
        distinct,
        domain: Math.max(widest.domain, distinct),
      };
    }
    default:
      return 'child' in plan && outputIds(plan.child).has(column.id) ? columnProfile(plan.child, column) : undefined;
  }
}

function storedProfile(scan: Scan, column: Column): Profile {
  const { rows, columns } = scan.relation.estimate;
  const ordinal = scan.ordinals[scan.output.findIndex(({ id }) => id === column.id)];
  return sourceProfile(scan, Math.min(rows, MOST_ROWS), column.type, columns?.[ordinal]);
}

/** Filters on the column itself leave only their share of its values. */
function narrowedProfile(scan: Scan, column: Column): Profile {
  const profile = storedProfile(scan, column);
  const own = scan.filters.filter((term) => {
    const subject = term.kind === 'In' ? term.value : asBound(term)?.column;
    return subject?.kind === 'Column' && subject.id === column.id;
  });
  return own.length === 0
    ? profile
    : { ...profile, distinct: Math.max(profile.domain * filterSelectivity(scan, own), 1) };
}
