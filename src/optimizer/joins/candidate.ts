/** One way to join some of a graph's inputs, with its estimated size and cost. */
import { compare } from '../../plan/build.js';
import type { LogicalPlan } from '../../plan/logical-plan.js';
import { keyPair, rowsOf } from '../estimates.js';
import { filterBy, joinOn } from '../nodes.js';
import { combinedOdds, type KeyPair } from '../statistics/profile.js';
import { bitOf, type EqualColumns, type Input, type JoinGraph, type Link, type Member } from './graph.js';

/** The work for one row, where emitting a row is 1. */
const BUILD_COST = 2;
const PROBE_COST = 0.3;
const PAIR_COST = 0.3;

export interface Candidate {
  readonly inputs: bigint;
  /** The inputs that share a term with one of these. */
  readonly neighbours: bigint;
  readonly rows: number;
  readonly cost: number;
  readonly parts: Input | readonly [Candidate, Candidate];
  /** Set for an attached input that is not joined yet: what the other side has to hold. */
  readonly prerequisites?: bigint;
}

export function singleInputs(graph: JoinGraph): Candidate[] {
  const groups = [...graph.links, ...graph.equalColumns].map(({ inputs }) => inputs);
  graph.inputs.forEach(
    ({ attachedBy }, index) => attachedBy && groups.push(graph.prerequisitesOf(index) | bitOf(index)),
  );
  return graph.inputs.map((input, index) => {
    const inputs = bitOf(index);
    const neighbours = groups.reduce((all, group) => (group & inputs ? all | group : all), 0n);
    const prerequisites = input.attachedBy && graph.prerequisitesOf(index);
    return { inputs, neighbours, rows: rowsOf(input.plan), cost: 0, parts: input, prerequisites };
  });
}

const holds = (set: bigint, subset: bigint): boolean => (set & subset) === subset;

/** The terms that first become testable when the two are joined. */
function linksBetween(graph: JoinGraph, left: Candidate, right: Candidate): Link[] {
  const both = left.inputs | right.inputs;
  const hasTested = (side: Candidate, inputs: bigint): boolean => holds(side.inputs, inputs) && !('plan' in side.parts);
  return graph.links.filter(
    ({ inputs }) => holds(both, inputs) && !hasTested(left, inputs) && !hasTested(right, inputs),
  );
}

function equalitiesBetween(graph: JoinGraph, left: Candidate, right: Candidate): [Member, Member][] {
  return graph.equalColumns
    .filter(({ inputs }) => inputs & left.inputs && inputs & right.inputs)
    .map((equal) => [memberIn(equal, left), memberIn(equal, right)]);
}

/** The member with the fewest values, which are the only ones that the others have left too. */
function memberIn({ members }: EqualColumns, side: Candidate): Member {
  return members
    .filter(({ input }) => input & side.inputs)
    .reduce((a, b) => (b.profile.domain < a.profile.domain ? b : a));
}

/** Gives `undefined` if the two cannot be joined yet. */
export function combine(graph: JoinGraph, a: Candidate, b: Candidate): Candidate | undefined {
  const [left, right] = a.prerequisites === undefined ? [a, b] : [b, a];
  if (left.prerequisites !== undefined || !holds(left.inputs, right.prerequisites ?? 0n)) return undefined;

  const pairs: KeyPair[] = equalitiesBetween(graph, left, right).map(([x, y]) => keyPair(x.profile, y.profile));
  let share = 1;
  for (const { key, selectivity } of linksBetween(graph, left, right)) {
    const splits = (x: Candidate, y: Candidate): boolean =>
      !!key && holds(x.inputs, key.left) && holds(y.inputs, key.right);
    if (key && (splits(left, right) || splits(right, left))) pairs.push(key.pair);
    else share *= selectivity;
  }
  const attachedBy = right.prerequisites !== undefined && 'plan' in right.parts ? right.parts.attachedBy : undefined;
  const matches = attachedBy
    ? (left.rows * rowsOf(attachedBy)) / rowsOf(attachedBy.left)
    : (left.rows * right.rows) / combinedOdds(pairs, Math.max(left.rows, right.rows));
  const rows = Math.max(matches * share, 1);
  const hashing = BUILD_COST * Math.min(left.rows, right.rows) + PROBE_COST * Math.max(left.rows, right.rows);
  return {
    inputs: left.inputs | right.inputs,
    neighbours: left.neighbours | right.neighbours,
    rows,
    cost: left.cost + right.cost + hashing + PAIR_COST * matches + rows,
    // The larger side goes left, where a reader expects the side that is streamed.
    parts: attachedBy || left.rows >= right.rows ? [left, right] : [right, left],
  };
}

export function planOf(graph: JoinGraph, { parts }: Candidate): LogicalPlan {
  if ('plan' in parts) return parts.plan;
  const [left, right] = parts;
  const terms = [
    ...equalitiesBetween(graph, left, right).map(([x, y]) => compare('=', x.column, y.column)),
    ...linksBetween(graph, left, right).map(({ term }) => term),
  ];
  const attachedBy = 'plan' in right.parts ? right.parts.attachedBy : undefined;
  const sides = { left: planOf(graph, left), right: planOf(graph, right) };
  return attachedBy ? filterBy({ ...attachedBy, ...sides }, terms) : joinOn('inner', sides.left, sides.right, terms);
}
