/** For an OR of equalities: a hash table for each alternative, whose rows are merged so that each is tried once. */
import type { Batch } from '../../columnar/vector.js';
import { compare } from '../../plan/build.js';
import type { Expression } from '../../plan/expression.js';
import { conjunctsOf } from '../../plan/expression-tree.js';
import type { Allocator } from '../memory/allocator.js';
import { GroupCandidates, type Candidates } from './candidates.js';
import { comparisonsIn, sideValues, type SideComparison } from './conditions.js';
import type { Join } from './join-table.js';
import { finderOf, indexRows, type KeyedRows, type KeyFinder } from './keyed-rows.js';

/** Plain data. */
export interface AlternativeIndex {
  readonly kind: 'alternatives';
  readonly tables: readonly { readonly equalities: readonly SideComparison[]; readonly rows: KeyedRows }[];
}

const MOST_ALTERNATIVES = 16;

function alternativesOf(term: Expression): readonly Expression[] {
  if (term.kind === 'In') return term.list.map((item) => compare('=', term.value, item));
  return term.kind === 'Or' ? term.terms.flatMap(alternativesOf) : [term];
}

export function* indexAlternatives(
  join: Join,
  rows: Batch,
  allocate: Allocator,
): Generator<Batch, AlternativeIndex | undefined> {
  const isEquality = ({ operator }: SideComparison): boolean => operator === '=' || operator === '<=>';
  const found = conjunctsOf(join.condition)
    .map((term) => alternativesOf(term).map((each) => comparisonsIn(conjunctsOf(each), join).filter(isEquality)))
    .find((all) => all.length > 0 && all.length <= MOST_ALTERNATIVES && all.every(({ length }) => length > 0));
  if (!found) return undefined;
  const shared = join.build.keys.map((position, key): SideComparison => ({
    build: join.build.columns[position],
    operator: join.nullSafe[key] ? '<=>' : '=',
    probe: join.probe.columns[join.probe.keys[key]],
  }));
  const tables: AlternativeIndex['tables'][number][] = [];
  for (const own of found) {
    const equalities = [...shared, ...own];
    const keys = equalities.map(({ build }) => build);
    const columns = sideValues(keys, join.build)(rows);
    if (!columns) return undefined;
    const types = keys.map(({ type }) => type);
    tables.push({ equalities, rows: yield* indexRows(types, { length: rows.length, columns }, allocate) });
  }
  return { kind: 'alternatives', tables };
}

export class AlternativeCandidates implements Candidates {
  private readonly lists: readonly GroupCandidates[];
  private readonly lookups: readonly {
    valuesOf: ReturnType<typeof sideValues>;
    finder: KeyFinder;
    nullSafe: boolean[];
  }[];

  constructor({ tables }: AlternativeIndex, join: Join, buildRows: number, settled: Uint8Array | null) {
    this.lists = tables.map(({ rows: { groups } }) =>
      groups ? new GroupCandidates(groups, settled) : GroupCandidates.ofUniqueRows(buildRows, null),
    );
    this.lookups = tables.map(({ equalities, rows }) => ({
      valuesOf: sideValues(
        equalities.map(({ probe }) => probe),
        join.probe,
      ),
      finder: finderOf(
        rows,
        equalities.map(({ build }) => build.type),
      ),
      nullSafe: equalities.map(({ operator }) => operator === '<=>'),
    }));
  }

  open(batch: Batch): boolean {
    return this.lookups.every(({ valuesOf, finder, nullSafe }, index) => {
      const keys = valuesOf(batch);
      return keys !== null && this.lists[index].open(batch, finder.find(keys, batch.length, nullSafe));
    });
  }

  list(row: number, rows: Int32Array, at: number, limit: number): number {
    let to = at;
    for (; to < limit; to++) {
      let first = Infinity;
      for (const list of this.lists) {
        const place = (list.next[row] = list.unsettled(list.next[row], list.ends[row]));
        if (place < list.ends[row]) first = Math.min(first, list.groups.members[place]);
      }
      if (first === Infinity) break;
      rows[to] = first;
      for (const { next, ends, groups } of this.lists)
        if (next[row] < ends[row] && groups.members[next[row]] === first) next[row]++;
    }
    return to;
  }
}
