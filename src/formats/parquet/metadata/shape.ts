/** A file's schema as a tree of structs, lists and leaves, with the levels that mark their NULLs and elements. */
import { Corruption } from '../../../columnar/varints.js';
import { vectorKindOf } from '../../../columnar/vector.js';
import {
  arrayType,
  type DataType,
  field,
  mapType,
  type StructType,
  structType,
  VARIANT,
} from '../../../types/data-type.js';
import type { Rebase } from '../../../values/datetime/legacy-calendar.js';
import type { Value } from '../../../values/value.js';
import { leafType, type Meaning, type TypeRules } from './leaf-types.js';
import {
  calendarOf,
  declaredField,
  declaredPart,
  declaredSchema,
  refineType,
  type SparkType,
} from './spark-properties.js';
import { Converted, type FileMetadata, Physical, Repetition, type SchemaElement } from './structures.js';

/** Levels have to fit in a signed byte. */
const DEEPEST = 120;

interface ShapeBase {
  readonly type: DataType;
  /** The definition level from which the value is not NULL. */
  readonly defined: number;
}

export interface Leaf extends ShapeBase {
  readonly kind: 'leaf';
  /** Its position among the chunks of a row group. */
  readonly column: number;
  readonly path: string;
  /** The number of lists around it, which is its largest repetition level. */
  readonly depth: number;
  readonly physical: number;
  readonly typeLength: number;
  readonly meaning: Meaning;
  readonly rebase: Rebase | undefined;
  /** The type of the file's values. A scan may ask for a wider `type`. */
  readonly stored: DataType;
}

export interface StructShape extends ShapeBase {
  readonly kind: 'struct';
  readonly children: readonly Shape[];
  /** The field id of each child, where the file has them. */
  readonly ids: readonly (number | undefined)[];
  /** A leaf whose levels tell where the struct is NULL, for when none of `children` is in the file. */
  readonly witness?: Leaf;
}

/** An array, or a map as a list of key and value. It has an element from the level `defined + 1`. */
export interface ListShape extends ShapeBase {
  readonly kind: 'list';
  readonly element: Shape;
}

/** A column or field that the file lacks. */
export interface Missing extends ShapeBase {
  readonly kind: 'missing';
  /** In place of NULL. */
  readonly value?: Value;
}

/** A struct with the parts of a VARIANT, whose values may be shredded into typed columns. */
export interface VariantShape extends ShapeBase {
  readonly kind: 'variant';
  readonly parts: StructShape;
}

export type Shape = Leaf | StructShape | ListShape | VariantShape | Missing;

/** `undefined` if the struct cannot hold a VARIANT. */
export function variantShape(parts: StructShape): VariantShape | undefined {
  const hasMetadata = (parts.type as StructType).fields.some(
    ({ name, type }) => name === 'metadata' && vectorKindOf(type) === 'bytes',
  );
  return hasMetadata ? { kind: 'variant', type: VARIANT, defined: parts.defined, parts } : undefined;
}

export function leavesOf(shape: Shape): Leaf[] {
  if (shape.kind === 'variant') return leavesOf(shape.parts);
  if (shape.kind === 'struct') return shape.witness ? [shape.witness] : shape.children.flatMap(leavesOf);
  return shape.kind === 'list' ? leavesOf(shape.element) : shape.kind === 'leaf' ? [shape] : [];
}

interface Node extends SchemaElement {
  readonly children: readonly Node[];
}

/** Where a node stands: the levels of its parent, its dotted path, and what Spark says that it is. */
interface Place {
  readonly defined: number;
  readonly depth: number;
  readonly path: string;
  readonly declared: SparkType | undefined;
}

export function shapeOf(metadata: FileMetadata, rules: TypeRules): StructShape {
  const place = { defined: 0, depth: 0, path: '', declared: declaredSchema(metadata.properties ?? []) };
  return new ShapeBuilder(metadata, rules).struct(treeOf(metadata.schema), place);
}

function treeOf(elements: readonly SchemaElement[]): Node {
  let next = 0;
  const read = (level: number): Node => {
    if (next >= elements.length) throw new Corruption('its schema is cut off');
    if (level > DEEPEST) throw new Corruption(`its schema nests more than ${DEEPEST} levels deep`);
    const element = elements[next++];
    const children: Node[] = [];
    while (children.length < (element.childCount ?? 0)) children.push(read(level + 1));
    return { ...element, children };
  };
  return read(0);
}

class ShapeBuilder {
  private columns = 0;

  constructor(
    private readonly metadata: FileMetadata,
    private readonly rules: TypeRules,
  ) {}

  struct(node: Node, place: Place): StructShape {
    const children = node.children.map((child, position) =>
      this.field(child, {
        ...place,
        path: place.path === '' ? child.name : `${place.path}.${child.name}`,
        declared: declaredField(place.declared, position),
      }),
    );
    const type = structType(children.map((child, position) => field(node.children[position].name, child.type)));
    return { kind: 'struct', type, defined: place.defined, children, ids: node.children.map(({ id }) => id) };
  }

  private field(node: Node, place: Place): Shape {
    // A repeated field outside a list is a list that is never NULL.
    if (node.repetition === Repetition.repeated) return this.list(place, (inner) => this.value(node, inner));
    return this.value(node, node.repetition === Repetition.optional ? { ...place, defined: place.defined + 1 } : place);
  }

  /** What a node holds, its own repetition aside. */
  private value(node: Node, place: Place): Shape {
    if (node.children.length === 0 && node.physical !== undefined) return this.leaf(node, place);
    if (node.logical?.variant || place.declared === 'variant') {
      const parts = this.struct(node, place);
      return variantShape(parts) ?? parts;
    }
    const [entry] = node.children;
    if (node.children.length !== 1 || entry.repetition !== Repetition.repeated) return this.struct(node, place);
    const isMap = node.logical?.map || node.converted === Converted.map || node.converted === Converted.mapKeyValue;
    if (isMap && entry.children.length === 2) return this.map(entry, place);
    if (!isMap && !node.logical?.list && node.converted !== Converted.list) return this.struct(node, place);
    // Older writers repeat the element itself, where the standard repeats a wrapper around it.
    const isElement =
      entry.children.length !== 1 ||
      entry.children[0].repetition === Repetition.repeated ||
      entry.name === 'array' ||
      entry.name === `${node.name}_tuple`;
    return this.list(place, (inner) => (isElement ? this.value(entry, inner) : this.field(entry.children[0], inner)));
  }

  private list(place: Place, elementAt: (place: Place) => Shape): ListShape {
    const element = elementAt(inside(place, declaredPart(place.declared, 'elementType')));
    return { kind: 'list', type: arrayType(element.type), defined: place.defined, element };
  }

  private map(entry: Node, place: Place): ListShape {
    const fields = [
      { type: declaredPart(place.declared, 'keyType') },
      { type: declaredPart(place.declared, 'valueType') },
    ];
    const element = this.struct(entry, inside(place, { fields }));
    const [key, value] = element.children;
    return { kind: 'list', type: mapType(key.type, value.type), defined: place.defined, element };
  }

  private leaf(node: Node, { defined, depth, path, declared }: Place): Leaf {
    const [stored, meaning = 'itself'] = leafType(node, this.rules);
    const { physical = 0, typeLength = 0 } = node;
    const hasCalendar = stored.kind === 'date' || stored.kind === 'timestamp';
    const rebase = hasCalendar
      ? calendarOf(this.metadata.properties ?? [], physical === Physical.int96, this.rules)
      : undefined;
    const type = refineType(stored, declared);
    const column = this.columns++;
    return { kind: 'leaf', type, defined, column, path, depth, physical, typeLength, meaning, rebase, stored };
  }
}

function inside(list: Place, declared: SparkType | undefined): Place {
  return { defined: list.defined + 1, depth: list.depth + 1, path: list.path, declared };
}
