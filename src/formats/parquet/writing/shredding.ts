/** Taking a column apart into its leaves, each with the definition and repetition levels that say where its values were. */
import { IntBuilder } from '../../../columnar/builders.js';
import { allRows, Gatherer } from '../../../columnar/gather.js';
import { Reused } from '../../../columnar/reused.js';
import { splitVariants, VARIANT_PARTS } from '../../../columnar/variant-parts.js';
import {
  type BytesVector,
  intVector,
  type ListVector,
  type StructVector,
  type Vector,
} from '../../../columnar/vector.js';
import { type ArrayType, BINARY, type DataType, field, type Field, isNested } from '../../../types/data-type.js';
import { Converted, Repetition, type SchemaElement } from '../metadata/structures.js';
import { leafElement, PlainColumn } from './plain-column.js';

/** Where a leaf lies, and the highest levels that it can have. */
interface Place {
  readonly path: readonly string[];
  readonly defined: number;
  readonly depth: number;
}

export interface LeafColumn extends Place {
  readonly column: PlainColumn;
  readonly definitions: IntBuilder;
  readonly repetitions: IntBuilder;
}

/** One for each value at some depth, and one for each NULL or empty list above that depth. */
interface Entries {
  readonly count: number;
  /** A row of the vector at that depth or, where there is none, the complement of the definition level. */
  readonly rows: Int32Array;
  readonly repetitions: Int32Array | null;
}

type Shred = (vector: Vector, entries: Entries) => void;

export const VARIANT_GROUP = { variant: { version: 1 } };

/** In the layout that the format prescribes for lists and maps, and that Spark writes. */
export function schemaElements({ name, type }: Field, isRequired = false): SchemaElement[] {
  const head = { name, repetition: isRequired ? Repetition.required : Repetition.optional };
  const repeated = (inner: string, childCount: number): SchemaElement => ({
    name: inner,
    repetition: Repetition.repeated,
    childCount,
  });
  if (type.kind === 'variant')
    return [
      { ...head, childCount: 2, logical: VARIANT_GROUP },
      ...VARIANT_PARTS.fields.flatMap((each) => schemaElements(each, true)),
    ];
  if (!isNested(type)) return [{ ...head, ...leafElement(type) }];
  switch (type.kind) {
    case 'struct':
      return [{ ...head, childCount: type.fields.length }, ...type.fields.flatMap((each) => schemaElements(each))];
    case 'array':
      return [
        { ...head, childCount: 1, converted: Converted.list, logical: { list: {} } },
        repeated('list', 1),
        ...schemaElements(field('element', type.element)),
      ];
    case 'map':
      return [
        { ...head, childCount: 1, converted: Converted.map, logical: { map: {} } },
        repeated('key_value', 2),
        ...schemaElements(field('key', type.key), true),
        ...schemaElements(field('value', type.value)),
      ];
  }
}

export class Shredder {
  readonly leaves: LeafColumn[] = [];
  private readonly shred: Shred;

  constructor({ name, type }: Field) {
    this.shred = this.shredderOf(type, { path: [name], defined: 1, depth: 0 });
  }

  add(vector: Vector): void {
    this.shred(vector, { count: vector.length, rows: allRows(vector.length), repetitions: null });
  }

  /** A value that is there has the definition level of `place`. */
  private shredderOf(type: DataType, place: Place): Shred {
    const shred =
      isNested(type) || type.kind === 'variant' ? this.nestedShredder(type, place) : this.leafShredder(type, place);
    const rows = new Reused(Int32Array);
    return (vector, entries) => {
      if (vector.nulls === null) return shred(vector, entries);
      shred(vector, {
        ...entries,
        rows: endNulls(vector.nulls, entries, place.defined - 1, rows.atLeast(entries.count)),
      });
    };
  }

  private nestedShredder(type: DataType, { path, defined, depth }: Place): Shred {
    const below = (names: string[], moreDefined: number, moreDepth: number): Place => ({
      path: [...path, ...names],
      defined: defined + moreDefined,
      depth: depth + moreDepth,
    });
    const together = (children: readonly Shred[]): Shred => {
      return (vector, entries) =>
        children.forEach((shred, index) => shred((vector as StructVector).children[index], entries));
    };
    if (type.kind === 'variant') {
      const shred = together(VARIANT_PARTS.fields.map(({ name }) => this.leafShredder(BINARY, below([name], 0, 0))));
      return (vector, entries) => shred(splitVariants(vector as BytesVector), entries);
    }
    if (type.kind === 'struct')
      return together(type.fields.map((each) => this.shredderOf(each.type, below([each.name], 1, 0))));
    const shredItems =
      type.kind === 'map'
        ? together([
            this.shredderOf(type.key, below(['key_value', 'key'], 1, 1)),
            this.shredderOf(type.value, below(['key_value', 'value'], 2, 1)),
          ])
        : this.shredderOf((type as ArrayType).element, below(['list', 'element'], 2, 1));
    const [rows, repetitions] = [new Reused(Int32Array), new Reused(Int32Array)];
    return (vector, entries) => {
      const lists = vector as ListVector;
      const most = countItems(lists, entries);
      shredItems(
        lists.child,
        spread(lists, entries, defined, depth + 1, rows.atLeast(most), repetitions.atLeast(most)),
      );
    };
  }

  private leafShredder(type: DataType, place: Place): Shred {
    const leaf = {
      ...place,
      column: new PlainColumn(type),
      definitions: new IntBuilder(),
      repetitions: new IntBuilder(),
    };
    this.leaves.push(leaf);
    const [present, gatherer] = [new Reused(Int32Array), new Gatherer()];
    return (vector, { count, rows, repetitions }) => {
      const { definitions } = leaf;
      definitions.reserve(count);
      const levels = definitions.values.subarray(definitions.length, (definitions.length += count));
      if (repetitions) leaf.repetitions.appendRange(intVector(count, null, repetitions));
      if (rows === allRows(count)) {
        levels.fill(place.defined);
        return leaf.column.add(vector);
      }
      const picked = present.atLeast(count);
      leaf.column.add(gatherer.take(vector, picked, listPresent(rows, place.defined, levels, picked)));
    };
  }
}

function endNulls(nulls: Uint8Array, { count, rows }: Entries, level: number, results: Int32Array): Int32Array {
  for (let entry = 0; entry < count; entry++)
    results[entry] = rows[entry] >= 0 && nulls[rows[entry]] !== 0 ? ~level : rows[entry];
  return results;
}

function countItems({ starts, ends }: ListVector, { count, rows }: Entries): number {
  let items = count;
  for (let entry = 0; entry < count; entry++) if (rows[entry] >= 0) items += ends[rows[entry]] - starts[rows[entry]];
  return items;
}

/** A list's first item repeats where the list does, and the others at its own depth. */
function spread(
  { starts, ends }: ListVector,
  outer: Entries,
  defined: number,
  depth: number,
  rows: Int32Array,
  repetitions: Int32Array,
): Entries {
  let count = 0;
  for (let entry = 0; entry < outer.count; entry++) {
    const list = outer.rows[entry];
    repetitions[count] = outer.repetitions === null ? 0 : outer.repetitions[entry];
    rows[count++] = list < 0 ? list : starts[list] === ends[list] ? ~defined : starts[list];
    if (list < 0) continue;
    for (let row = starts[list] + 1; row < ends[list]; row++) {
      repetitions[count] = depth;
      rows[count++] = row;
    }
  }
  return { count, rows, repetitions };
}

function listPresent(rows: Int32Array, defined: number, levels: Int32Array, present: Int32Array): number {
  let size = 0;
  for (let entry = 0; entry < levels.length; entry++) {
    const row = (present[size] = rows[entry]);
    levels[entry] = row < 0 ? ~row : defined;
    size += ~row >>> 31;
  }
  return size;
}
