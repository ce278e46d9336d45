/** Finding the cheapest order: greedy steps until few parts are left, then dynamic programming over all their subsets. */
import { internalError } from '../../errors/sql-error.js';
import { combine, singleInputs, type Candidate } from './candidate.js';
import type { JoinGraph } from './graph.js';

/** The exhaustive search takes three times as long with each further part. */
const MOST_PARTS_TO_SEARCH = 7;

export function cheapestOrder(graph: JoinGraph): Candidate {
  const greedy = new GreedySearch(graph);
  const parts = greedy.reduceTo(MOST_PARTS_TO_SEARCH);
  return searchSubsets(graph, parts) ?? greedy.reduceTo(1)[0];
}

const areLinked = (a: Candidate, b: Candidate): boolean => (a.neighbours & b.inputs) !== 0n;

/** Gives `undefined` if the parts cannot all be joined without a cross join. */
function searchSubsets(graph: JoinGraph, parts: readonly Candidate[]): Candidate | undefined {
  const best = new Array<Candidate | undefined>(1 << parts.length).fill(undefined);
  parts.forEach((part, index) => (best[1 << index] = part));
  for (let set = 3; set < best.length; set++) {
    for (let subset = (set - 1) & set; subset > set - subset; subset = (subset - 1) & set) {
      const a = best[set - subset];
      const b = best[subset];
      if (!a || !b || a.cost + b.cost >= (best[set]?.cost ?? Infinity) || !areLinked(a, b)) continue;
      const joined = combine(graph, a, b);
      if (joined && joined.cost < (best[set]?.cost ?? Infinity)) best[set] = joined;
    }
  }
  return best.at(-1);
}

/** Joins, again and again, the two linked parts that give the fewest rows for their size. */
class GreedySearch {
  private parts: Candidate[];
  private options: Candidate[] | undefined;

  constructor(private readonly graph: JoinGraph) {
    this.parts = singleInputs(graph);
  }

  reduceTo(count: number): readonly Candidate[] {
    while (this.parts.length > count) {
      this.options ??= this.parts.flatMap((part, index) => this.joinsOf(part, this.parts.slice(0, index), areLinked));
      const chosen = smallest(this.options) ?? this.smallestCrossJoin();
      const isApart = ({ inputs }: Candidate): boolean => (inputs & chosen.inputs) === 0n;
      const others = this.parts.filter(isApart);
      this.options = [...this.options.filter(isApart), ...this.joinsOf(chosen, others, areLinked)];
      this.parts = [...others, chosen];
    }
    return this.parts;
  }

  private joinsOf(part: Candidate, others: readonly Candidate[], allowed: typeof areLinked): Candidate[] {
    return others.flatMap((other) => (allowed(other, part) ? (combine(this.graph, other, part) ?? []) : []));
  }

  private smallestCrossJoin(): Candidate {
    const free = this.parts.filter((part) => part.prerequisites === undefined);
    const first = smallest(free);
    const chosen =
      first &&
      smallest(
        this.joinsOf(
          first,
          this.parts.filter((part) => part !== first),
          () => true,
        ),
      );
    if (!chosen) throw internalError('No two inputs of a join can be joined.');
    return chosen;
  }
}

function smallest(candidates: readonly Candidate[]): Candidate | undefined {
  return candidates.reduce<Candidate | undefined>(
    (best, each) => (best && best.rows <= each.rows ? best : each),
    undefined,
  );
}
