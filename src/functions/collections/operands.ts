/** The types of array and map arguments, and the rules by which they meet. */
import { HEAP_BYTES, useHeap } from '../../errors/heap.js';
import { SqlError } from '../../errors/sql-error.js';
import { commonType, tightestType, widerType } from '../../types/common-type.js';
import {
  arrayType,
  isIntegral,
  isOrderable,
  type ArrayType,
  type DataType,
  type MapType,
} from '../../types/data-type.js';
import { ANY_ARRAY, ANY_MAP, exactly, typeClass } from '../../types/type-class.js';
import { typeSql } from '../../types/type-names.js';
import type { Value } from '../../values/value.js';
import type { CallSite } from '../definition.js';

export type List = readonly Value[];

/** These take no untyped NULL. */
export const ARRAY_ONLY = exactly(ANY_ARRAY);
export const MAP_ONLY = exactly(ANY_MAP);

export const SMALL_INTEGER = typeClass('an INT', (type) => isIntegral(type) && type.kind !== 'bigint');

/** Spark stops near 2^31, but a JavaScript array of that size would exhaust the heap first. */
const MOST_ELEMENTS = 50_000_000;

export function arrayAt({ types }: CallSite, index = 0): ArrayType {
  return types[index] as ArrayType;
}

export function mapAt({ types }: CallSite, index = 0): MapType {
  return types[index] as MapType;
}

export function mismatch(subclass: string, call: CallSite, need: string, types = call.types): SqlError {
  return new SqlError(
    `DATATYPE_MISMATCH.${subclass}`,
    `${call.name} needs ${need}, but got ${types.map(typeSql).join(', ')}.`,
  );
}

export function requireOrderable(call: CallSite, type: DataType): void {
  if (!isOrderable(type)) throw mismatch('INVALID_ORDERING_TYPE', call, 'values that can be compared', [type]);
}

export function checkedLength(length: number, name: string): number {
  if (length > MOST_ELEMENTS)
    throw new SqlError(
      'COLLECTION_SIZE_LIMIT_EXCEEDED.FUNCTION',
      `${name} would give ${length} elements; an array holds at most ${MOST_ELEMENTS}.`,
    );
  useHeap(length * HEAP_BYTES.number);
  return length;
}

export function sharedType(call: CallSite, types: readonly DataType[], subclass = 'DATA_DIFF_TYPES'): DataType {
  const type = commonType(types, call.settings);
  if (type) return type;
  throw mismatch(subclass, call, 'values of one type', types);
}

/** Elements meet by the same rules in and outside ANSI mode, and never as strings. Only `wide` makes new decimals. */
export function meetElements(call: CallSite, a: DataType, b: DataType, wide = false): DataType | undefined {
  const rules = { ansi: false, caseSensitive: call.settings.caseSensitive };
  return wide ? widerType(a, b, rules, false) : tightestType(a, b, rules);
}

/** The `coerce` of a function whose first argument is an array, and whose last is an element for it. */
export function arrayAndElement(call: CallSite, wide = false): DataType[] | undefined {
  const [array] = call.types;
  if (array.kind !== 'array') return undefined;
  const element = meetElements(call, array.element, call.types[call.types.length - 1], wide);
  if (element) return call.types.with(0, arrayType(element, array.containsNull)).with(-1, element);
  throw mismatch('ARRAY_FUNCTION_DIFF_TYPES', call, 'an array and a value of the type of its elements');
}

/** The type of the elements once the last argument is among them; it may allow more NULLs inside than either did. */
export function joinedElement(call: CallSite): DataType {
  const { element } = arrayAt(call);
  return meetElements(call, element, call.types[call.types.length - 1]) ?? element;
}
