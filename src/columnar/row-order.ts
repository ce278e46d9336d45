/** Comparing rows where they lie, in the order of `values/ordering.ts`. */
import type { DataType } from '../types/data-type.js';
import { comparatorFor, compareBytes, compareFloats } from '../values/ordering.js';
import { MAX_SAFE } from '../values/value.js';
import { isNullAt, readValue } from './read.js';
import {
  childVectorTypes,
  vectorKindOf,
  type BytesVector,
  type ExactVector,
  type FloatVector,
  type IntVector,
  type ListVector,
  type StructVector,
  type Vector,
} from './vector.js';

export type RowComparator<V = Vector> = (a: V, aRow: number, b: V, bRow: number) => number;

/** A loop that V8 has optimized for one comparator would start again with each new one, however alike. */
const comparators = new Map<string, RowComparator>();

export function rowComparator(type: DataType, descending = false, nullsFirst = !descending): RowComparator {
  const kind = vectorKindOf(type);
  if (kind === 'list' || kind === 'struct') return newComparator(type, descending, nullsFirst);
  const key = `${kind} ${descending} ${nullsFirst}`;
  const comparator = comparators.get(key) ?? newComparator(type, descending, nullsFirst);
  comparators.set(key, comparator);
  return comparator;
}

function newComparator(type: DataType, descending: boolean, nullsFirst: boolean): RowComparator {
  const compare = presentComparator(type) as RowComparator;
  const direction = descending ? -1 : 1;
  const nullOrder = nullsFirst ? -1 : 1;
  return (a, aRow, b, bRow) => {
    const aIsNull = isNullAt(a, aRow);
    const bIsNull = isNullAt(b, bRow);
    if (aIsNull || bIsNull) return aIsNull === bIsNull ? 0 : aIsNull ? nullOrder : -nullOrder;
    return direction * compare(a, aRow, b, bRow);
  };
}

const compareInts: RowComparator<IntVector> = (a, i, b, j) => a.values[i] - b.values[j];

const compareDoubles: RowComparator<FloatVector> = (a, i, b, j) => compareFloats(a.values[i], b.values[j]);

const compareExacts: RowComparator<ExactVector> = (a, i, b, j) => {
  if (a.values[i] !== b.values[j]) return a.values[i] < b.values[j] ? -1 : 1;
  if (a.wide === null || b.wide === null || Math.abs(a.values[i]) <= MAX_SAFE) return 0;
  const [left, right] = [a.wide[2 * i + 1], b.wide[2 * j + 1]];
  if (left !== right) return left < right ? -1 : 1;
  const [aLow, bLow] = [BigInt.asUintN(64, a.wide[2 * i]), BigInt.asUintN(64, b.wide[2 * j])];
  return aLow === bLow ? 0 : aLow < bLow ? -1 : 1;
};

const compareTexts: RowComparator<BytesVector> = (a, i, b, j) =>
  compareBytes(a.data, a.starts[i], a.ends[i], b.data, b.starts[j], b.ends[j]);

function presentComparator(type: DataType): RowComparator<never> {
  if (type.kind === 'map') {
    const compare = comparatorFor(type);
    return (a: Vector, i, b: Vector, j) => compare(readValue(a, i, type), readValue(b, j, type));
  }
  const children = childVectorTypes(type).map((child) => rowComparator(child));
  switch (vectorKindOf(type)) {
    case 'bool':
    case 'int':
      return compareInts;
    case 'float':
      return compareDoubles;
    case 'exact':
      return compareExacts;
    case 'bytes':
      return compareTexts;
    case 'struct':
      return (a: StructVector, i, b: StructVector, j) => {
        let order = 0;
        for (let index = 0; order === 0 && index < children.length; index++) {
          order = children[index](a.children[index], i, b.children[index], j);
        }
        return order;
      };
    case 'list':
      return (a: ListVector, i, b: ListVector, j) => {
        const [aSize, bSize] = [a.ends[i] - a.starts[i], b.ends[j] - b.starts[j]];
        let order = 0;
        for (let index = 0; order === 0 && index < aSize && index < bSize; index++) {
          order = children[0](a.child, a.starts[i] + index, b.child, b.starts[j] + index);
        }
        return order || aSize - bSize;
      };
  }
}
