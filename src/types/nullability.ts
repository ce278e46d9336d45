import { arrayType, mapType, structType, type DataType } from './data-type.js';

/** The same type, with NULL allowed in every element, value and field. */
export function allNullable(type: DataType): DataType {
  if (type.kind === 'array') return arrayType(allNullable(type.element));
  if (type.kind === 'map') return mapType(allNullable(type.key), allNullable(type.value));
  if (type.kind !== 'struct') return type;
  return structType(type.fields.map((field) => ({ ...field, type: allNullable(field.type), nullable: true })));
}
