import type { DataType } from '../types/data-type.js';
import { childVectorTypes, listVector, structVector, type Vector } from './vector.js';

/** A view without the struct fields, at any depth, that `wanted` lacks. For a source that cannot skip them itself. */
export function narrowVector(vector: Vector, type: DataType, wanted: DataType): Vector {
  if (type === wanted) return vector;
  if (vector.kind === 'list') {
    const child = narrowVector(vector.child, childVectorTypes(type)[0], childVectorTypes(wanted)[0]);
    return listVector(vector.length, vector.nulls, vector.starts, vector.ends, child);
  }
  if (vector.kind !== 'struct' || type.kind !== 'struct' || wanted.kind !== 'struct') return vector;
  const complete = wanted.fields.length === type.fields.length;
  const children = wanted.fields.map((field, position) => {
    const index = complete ? position : type.fields.findIndex(({ name }) => name === field.name);
    return narrowVector(vector.children[index], type.fields[index].type, field.type);
  });
  return structVector(vector.length, vector.nulls, children);
}
